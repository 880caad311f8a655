"""A frame as the files of a moderngl program."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .._glsl.template import render
from .._memory import Array
from .frames import Event, Frame, Leftover, Surface
from .program import Program
from .readme import notes_on, readme
from .rectangles import restoring
from .sites import Site
from .steps import Steps

Files = dict[str, bytes]


class Draft(NamedTuple):
    """Programs that may draw a picture, the plainest first. It holds only plain data, so it can be pickled."""

    versions: list[Files]
    picture: Array


def with_leftovers(events: Iterable[Event], roughly: Surface | None = None) -> Iterator[Event]:
    for event in events:
        if isinstance(event, Leftover):
            yield from restoring(event, exactly=event.surface is not roughly)
        else:
            yield event


def _files(frame: Frame, events: Iterable[Event], title: str, note: str = "") -> Files:
    steps = Steps(frame, list(events))
    program = Program(steps)
    files = program.sources() | steps.meshes.files() | steps.textures.files
    for shaders, name in steps.shaders.items():
        files |= {f"shaders/{name}.{suffix}": source.encode() for suffix, source in shaders.stages.items()}
    for name in ("accumulate.vert", "accumulate.frag") if steps.accumulates else ():
        files[f"shaders/{name}"] = render(name).encode()
    notes = ({note: Site()} if note else {}) | notes_on(steps)
    return files | {"README.md": readme(title, steps, files, program.names.values(), notes).encode()}


def draft_of(frame: Frame, title: str) -> Draft:
    """The title is Markdown. A frame that does not clear the window may or may not show what earlier ones drew."""
    if frame.stands_alone:
        return Draft([_files(frame, with_leftovers(frame.events), title)], frame.picture)
    note = "The old frame does not clear all of the window. The port does, since nothing from before shows"
    versions = [_files(frame, with_leftovers(frame.events, frame.window), title, note)]
    if frame.earlier is not None:
        own = (each for each in frame.events if not (isinstance(each, Leftover) and each.surface is frame.window))
        note = "The old frame builds on earlier ones, so `draw` starts with those, back to the last that cleared"
        versions.append(_files(frame, with_leftovers([*frame.earlier, *own]), title, note))
    else:
        versions.append(_files(frame, with_leftovers(frame.events), title))
    return Draft(versions, frame.picture)
