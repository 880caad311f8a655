"""Keeps what each frame draws."""

from collections.abc import Sequence

from .._core import Core
from .._enums import GL
from .._memory import Array
from . import chains
from .dependence import leading_to
from .film import Film
from .frames import Blit, Block, Draw, Event, Frame, Inputs, Leftover, Patch, Surface
from .freezing import Freezer
from .resources import Resources
from .sites import Site, current_site

_LONGEST_HISTORY = 5000  # events


class Capture:
    """With `films`, it also keeps the picture after each event.

    Some programs never present a frame, and read their pictures back. With `keeps_readings`, the latest such picture
    stands in until there is a frame.
    """

    def __init__(self, films: bool = False, keeps_readings: bool = False) -> None:
        self.keeps_readings, self._was_read = keeps_readings, False
        self.reading: Frame | None = None
        self.events: list[Event] = []
        self.notes: dict[str, Site] = {}
        self.resources, self.freezer, self.chains = Resources(self.events, self.note), Freezer(), chains.Chains()
        self.film = Film() if films else None
        self.compiled_at: dict[int, Site] = {}
        self.origins: dict[object, Site] = {}  # of the blocks in display lists
        self.accumulates: bool | None = None  # whether the frame adds to what earlier ones accumulated
        self._histories: dict[Surface, list[Event]] = {}  # what each window has had since it was last cleared
        self._run_sites: dict[Site, int] = {}  # where each is among the latest draws, which have the same inputs

    def add(self, event: Event, core: Core) -> None:
        self.events.append(event)
        self._run_sites = {}
        if self.film:
            self.film.expect(event, core)

    def note(self, words: str) -> None:
        """The call that is running does something that a port cannot carry over as it was."""
        self.notes.setdefault(words, current_site())

    def look(self, even_if_thinned: bool = False) -> None:
        """To be called before anything more is drawn."""
        if self.film:
            self.film.take(even_if_thinned)

    def add_block(self, block: Block, surface: Surface, inputs: Inputs, core: Core) -> None:
        """Blocks with the same inputs are one draw if they come from one line, or from lines that take turns."""
        last = self.events[-1] if self.events else None
        if not (isinstance(last, Draw) and last.surface is surface and last.inputs == inputs):
            self._run_sites = {}
        position = self._run_sites.get(block.site)
        if position is None:
            self.look()
            sites = self._run_sites
            self.add(Draw(block.site, surface, inputs, [block]), core)
            sites[block.site], self._run_sites = len(self.events) - 1, sites
            return
        first, *later = (event for event in self.events[position:] if isinstance(event, Draw))
        for draw in later:
            first.blocks += draw.blocks
            first.patches += draw.patches
            self._run_sites.update({each.site: position for each in draw.blocks})
        first.blocks.append(block)
        del self.events[position + 1 :]
        if self.film:
            self.film.expect(first, core)

    def _window_of(self, core: Core) -> Surface:
        window = self.resources.surface(core, core.state.window)
        window.shows_front = core.target.draws_to_front
        return window

    def _inlaid(self, window: Surface, core: Core, left: int, top: int) -> list[Event]:
        """A sub-window is put on its parent. If the frame did not draw it, its latest drawing comes first."""
        inlay = self._window_of(core)
        own = [event for event in self.events if event.surface is inlay]
        earlier = [] if own else self._histories.get(inlay, [])
        self._histories[inlay] = own or earlier
        (width, height), bottom = inlay.size, window.size[1] - top - inlay.size[1]
        corners = (0, 0, width, height, left, bottom, left + width, bottom + height)
        site = next((event.site for event in own or earlier if event.site.places), Site())
        return [*earlier, Blit(site, window, inlay, 0, corners, GL.COLOR_BUFFER_BIT, GL.NEAREST, None, (0, 1))]

    def end_frame(self, core: Core, picture: Array, inlays: Sequence[tuple[Core, int, int]] = ()) -> Frame:
        """`core` is the one whose window shows the picture. Each of its sub-windows comes with its top left corner."""
        self.look(even_if_thinned=True)
        window = self._window_of(core)
        self.resources.draw_over(core, core.state.window, window, 0)
        shown = {window, *(self._window_of(each[0]) for each in inlays)}
        events = [event for event in self.events if event.surface in shown or not event.surface.is_window]
        events += [event for each in inlays for event in self._inlaid(window, *each)]
        if inlays and self.film:
            events[-1].patches.append(Patch(0, 0, picture[..., :3]))
        leftovers, stands_alone = _leftovers_on(window, events), self._stands_alone(window)
        earlier = None if stands_alone else self._histories.get(window)
        frame = Frame(window, events, picture, dict(self.notes), stands_alone, earlier)
        self._histories[window] = (earlier or []) + [each for each in events if not (earlier and each in leftovers)]
        if len(self._histories[window]) > _LONGEST_HISTORY or not (stands_alone or earlier):
            del self._histories[window]
        self.keeps_readings, self.reading = False, None
        self._start_frame()
        return frame

    def note_reading(self, surface: Surface, picture: Array) -> None:
        self.look(even_if_thinned=True)
        events = leading_to(surface, self.events)
        self.reading = Frame(surface, events, picture, dict(self.notes), self._stands_alone(surface), None)
        self._was_read, self._run_sites = True, {}

    def note_clearing(self, surface: Surface) -> None:
        """All its colours are about to be cleared. After a reading, that starts the next picture."""
        if self._was_read and any(event.surface is surface for event in self.events):
            self._start_frame()

    def _stands_alone(self, surface: Surface) -> bool:
        return not self.accumulates and all(each.is_plain for each in _leftovers_on(surface, self.events))

    def _start_frame(self) -> None:
        self.events.clear()
        self.notes.clear()
        self.resources.end_frame()
        self.film, self.accumulates, self._run_sites, self._was_read = self.film and Film(), None, {}, False


def _leftovers_on(surface: Surface, events: Sequence[Event]) -> list[Leftover]:
    return [event for event in events if isinstance(event, Leftover) and event.surface is surface]
