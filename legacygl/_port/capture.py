"""Watches contexts, and keeps what each frame draws."""

import contextlib
import functools
import itertools
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .._commands.texture_levels import Level
from .._core import Core
from .._enums import GL
from .._errors import GLError
from .._memory import Array
from .._pixels import transfer
from .._state import layout
from .._state.framebuffers import Framebuffer
from .._state.textures import CUBE_FACES, Texture
from . import chains, frames
from .film import Film
from .frames import DEPTH, STENCIL, Attached, Block, Box, Draw, Event, Frame, Inputs, Picture, Rectangle, Surface
from .freezing import Freezer
from .resources import Resources, region
from .sites import Site, current_site

Run = Callable[[], Any]
_LONGEST_HISTORY = 5000  # events
_PIXEL_TYPES = {layout.COLORS: ("u1", 4), layout.STORED_COLORS: ("u1", 4), layout.FLOAT_COLORS: ("f4", 4)}
_PIXEL_TYPES |= {layout.DEPTHS: ("f4", 1), layout.STORED_DEPTHS: ("f4", 1), layout.STORED_STENCILS: ("u4", 1)}
_NOTES = {
    "glReadPixels": "The program reads pixels back. What it made of them is in the port as it was in this frame",
    "glGetTexImage": "The program reads a texture back. What it made of that is in the port as it was in this frame",
    "glRenderMode": "Selection and feedback draw nothing, and are left out. To pick, draw object numbers into a target",
    "glBeginQuery": "Occlusion queries are left out. moderngl has them as ctx.query(samples=True)",
}


class Capture:
    """With `films`, it also keeps the picture after each event."""

    def __init__(self, films: bool = False) -> None:
        self.events: list[Event] = []
        self.notes: dict[str, Site] = {}
        self.resources, self.freezer, self.chains = Resources(self.events, self.notes), Freezer(), chains.Chains()
        self.film = Film() if films else None
        self.compiled_at: dict[int, Site] = {}
        self.accumulates: bool | None = None  # whether the frame adds to what earlier ones accumulated
        self._history: list[Event] | None = None
        self._run_start, self._run_sites = 0, dict[Site, int]()  # of the latest draws that have the same inputs

    def watch(self, core: Core) -> None:
        core.submit()
        core.recorder.watcher, core.recorder.merges = _Watcher(self, core), False

    def add(self, event: Event, core: Core) -> None:
        self.events.append(event)
        self._run_sites = {}
        if self.film:
            self.film.expect(event, core)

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

    def end_frame(self, core: Core, picture: Array) -> Frame:
        """`core` is the one whose window shows the picture."""
        self.look(even_if_thinned=True)
        window = self.resources.surface(core, core.state.window)
        self.resources.draw_over(core, core.state.window, window, 0)
        events = [event for event in self.events if event.surface is window or not event.surface.is_window]
        leftovers = [event for event in events if isinstance(event, frames.Leftover) and event.surface is window]
        stands_alone = not self.accumulates and all(leftover.is_plain for leftover in leftovers)
        earlier = None if stands_alone else self._history
        frame = Frame(window, events, picture, core.target.draws_to_front, dict(self.notes), stands_alone, earlier)
        self._history = events if earlier is None else earlier + [each for each in events if each not in leftovers]
        if len(self._history) > _LONGEST_HISTORY or not (stands_alone or earlier):
            self._history = None
        self.events.clear()
        self.notes.clear()
        self.resources.end_frame()
        self.film, self.accumulates, self._run_sites = self.film and Film(), None, {}
        return frame


def stop_watching(core: Core, merges: bool) -> None:
    core.recorder.watcher, core.recorder.merges = None, merges


class _Watcher:
    """Of one context. Each thing is drawn as soon as it has been shown, so the driver's buffers are up to date."""

    def __init__(self, capture: Capture, core: Core) -> None:
        self.capture, self.core, self.resources, self.chains = capture, core, capture.resources, capture.chains
        self.lists: tuple[frames.ListCall, ...] = ()
        self.list_numbers = itertools.count()
        self.in_lists = False  # of glCallLists, which are as a rule the letters of a text
        self.anchor: tuple[Any, ...] | None = None
        self.bitmaps: Rectangle | None = None  # since the raster position was last set
        self.copied: Callable[[Array], Picture] | None = None  # within glCopyPixels
        self.accumulating = False

    # What is drawn

    def block(self, mode: int, vertices: Array) -> None:
        core = self.core
        if core.state.output.render_mode != GL.RENDER or not len(vertices):
            return
        inputs = self.inputs(layout.TRIANGLES if mode >= GL.TRIANGLES else layout.LINES if mode else layout.POINTS)
        materials = None
        if inputs.materials and core.state.lighting.enabled:
            rows = vertices[:, layout.ROW].astype(int)
            starts = 4 * rows[:, np.newaxis] + layout.ROW_MATERIALS
            if (rows != core.recorder.current_array[layout.ROW]).any():  # glMaterial came within the block
                materials = core.queue.batch.rows.array[starts + np.arange(layout.MATERIALS_SIZE)]
        surface = self.prepare(inputs, core.state.viewport.box)
        self.capture.add_block(Block(mode, vertices.copy(), current_site(), materials), surface, inputs, core)

    def image(
        self, kind: int, rows: Any, stride: int, size: tuple[int, int], at: tuple[float, float], zoom: tuple[float, float]
    ) -> None:  # fmt: skip
        if self.accumulating:
            return
        core, capture, (width, height) = self.core, self.capture, size
        core.queue.resolver.setup(kind)
        inputs = self.inputs(kind)._replace(lists=(), projection=(), model_view=())
        data = np.frombuffer(rows, np.uint8)[: height * stride]
        data = np.pad(data, (0, height * stride - len(data))).reshape(height, stride)
        if kind == layout.BITMAP:
            pixels = data[:, : (width + 7) // 8].copy()
            pixels = np.unpackbits(pixels, axis=1, count=width)[..., np.newaxis]
        else:
            pixels = data.view(_PIXEL_TYPES[kind][0]).reshape(height, width, -1).copy()
        surface, last = self.prepare(inputs, None), self.bitmaps
        if kind == layout.BITMAP and last and capture.events[-1:] == [last] and last.inputs == inputs:
            last.pieces.append(frames.Piece(at, pixels))
            return
        capture.look()
        raster, pieces = core.raster, [frames.Piece(at, pixels)]
        event = Rectangle(current_site(), surface, inputs, raster.array.copy(), raster.z, zoom, pieces, self.anchor)
        event.copied = self.copied(pixels) if self.copied and kind == layout.COLORS else None
        self.bitmaps = event if kind == layout.BITMAP else None
        capture.add(event, core)

    def inputs(self, kind: int) -> Inputs:
        core, chain_of = self.core, self.chains.of
        state, transforms, sampled = core.state, core.transforms, core.queue.resolver.sampled()
        executable = state.shading.executable
        used: list[Texture] = []
        for sampler in executable.program.samplers if executable else ():
            used.append(state.bound_textures[executable.values.whole_numbers.item(sampler.word)][sampler.type.target])
        used += [state.bound_textures[unit][sampling.target] for unit, sampling in sampled.units]
        reads_materials = state.lighting.enabled or (executable and executable.program.reads_materials)
        return Inputs(
            kind,
            self.capture.freezer.state_of(core),
            sampled,
            self.drawn_buffers(),
            chain_of(transforms.projection),
            chain_of(transforms.modelview),
            tuple(map(chain_of, transforms.textures)) if used or executable else (),
            tuple(self.resources.binding(core, texture) for texture in used),
            transforms.material_array.tobytes() if reads_materials else b"",
            executable.values.array.tobytes() if executable else b"",
            self.lists,
        )

    def drawn_buffers(self) -> tuple[int | None, ...]:
        state = self.core.state
        if not state.draw_framebuffer.name:
            return tuple(int(side) for side in state.output.buffers if side >= 0)
        points = self.resources.surface(self.core, state.draw_framebuffer).points
        return tuple(points.index(point) if point else None for point in state.output.buffers)

    def prepare(self, inputs: Inputs, viewport: Box | None) -> Surface:
        """See that what the draw builds on is known."""
        core, state = self.core, self.core.state
        framebuffer = state.draw_framebuffer
        surface, box = self.resources.surface(core, framebuffer), self.scissor() or viewport
        for buffer in self.color_buffers(surface, inputs.buffers):
            self.resources.draw_over(core, framebuffer, surface, buffer)
        if surface.config.depth and (state.depth.test or inputs.kind == layout.STORED_DEPTHS):
            self.resources.look_at(core, framebuffer, surface, DEPTH, box)
        if surface.config.stencil and (state.stencil.test or inputs.kind == layout.STORED_STENCILS):
            self.resources.look_at(core, framebuffer, surface, STENCIL, box)
        return surface

    @staticmethod
    def color_buffers(surface: Surface, buffers: tuple[int | None, ...]) -> list[int]:
        """The front and the back of a window count as one."""
        return [0] * bool(buffers) if surface.is_window else [each for each in buffers if each is not None]

    def scissor(self) -> Box | None:
        """None if it cuts nothing off."""
        scissor, size = self.core.state.scissor, self.core.state.draw_framebuffer.size
        left, bottom, width, height = scissor.box
        is_whole = left <= 0 and bottom <= 0 and left + width >= size[0] and bottom + height >= size[1]
        return None if is_whole or not scissor.test else scissor.box

    # Commands

    def command(self, name: str, function: Callable[..., Any], arguments: list[Any]) -> Any:
        handler, core = _handler_for(name), self.core
        if handler is None or (core.recorder.accepting and not name.startswith("glCallList")):
            return function(*arguments)
        return handler(self, name, arguments[1:], functools.partial(function, *arguments))

    def matrix(self, name: str, arguments: list[Any], run: Run) -> None:
        stack = self.core.transforms.current
        if stack is None:
            run()
        else:
            self.chains.follow(name, stack, arguments, run, bool(self.lists) and not self.in_lists)

    def placing(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        self.capture.freezer.note_placing(self.core, name, arguments, self.chains.of(self.core.transforms.modelview))

    def raster_position(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        state, transforms = self.core.state, self.core.transforms
        self.bitmaps = self.anchor = None
        is_usual = len(arguments) < 4 and state.viewport.depth_range == (0, 1) and not state.shading.executable
        if name.startswith("glRasterPos") and is_usual:
            matrices = self.chains.of(transforms.projection), self.chains.of(transforms.modelview)
            self.anchor = (*matrices, (*arguments, 0)[:3], state.viewport.box)

    def new_list(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        self.capture.compiled_at[arguments[0]] = current_site()

    def call_list(self, name: str, arguments: list[Any], run: Run) -> Any:
        outer, was_in_lists = self.lists, self.in_lists
        if name == "glCallLists":
            self.in_lists = True
        else:
            model_view, origin = self.chains.of(self.core.transforms.modelview), self.capture.compiled_at
            self.lists += (
                frames.ListCall(next(self.list_numbers), arguments[0], origin.get(arguments[0]), model_view),
            )
        try:
            return run()
        finally:
            self.lists, self.in_lists = outer, was_in_lists

    def noted(self, name: str, arguments: list[Any], run: Run) -> Any:
        self.capture.notes.setdefault(_NOTES[name.removesuffix("ARB")], current_site())
        return run()

    def changing_output(self, name: str, arguments: list[Any], run: Run) -> Any:
        self.capture.look(even_if_thinned=True)
        return run()

    def output(self) -> Surface | None:
        """That of a command which is no draw. None if that will fail, or do nothing."""
        with contextlib.suppress(GLError):
            self.core.queue.resolver.setup(layout.CLEAR)
            if self.core.state.output.render_mode == GL.RENDER:
                self.capture.look()
                return self.resources.surface(self.core, self.core.state.draw_framebuffer)
        return None

    def source(self, buffer: int, box: Box | None) -> tuple[Surface, int]:
        """What is about to be read: colours for 0."""
        framebuffer: Framebuffer = self.core.state.read_framebuffer
        surface = self.resources.surface(self.core, framebuffer)
        if buffer == 0 and framebuffer.name:
            buffer = surface.points.index(framebuffer.read_buffer)
        self.resources.look_at(self.core, framebuffer, surface, buffer, box)
        return surface, buffer

    def clear(self, name: str, arguments: list[Any], run: Run) -> None:
        core, state, mask, surface = self.core, self.core.state, arguments[0], self.output()
        bits = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT
        if surface is None or mask & ~bits:
            run()
            return
        box, values, stencil_mask = self.scissor(), dict[int, Any](), state.stencil.faces[0].write_mask & 0xFF
        channels = (*state.color.mask[:3], state.color.mask[3] or not surface.config.alpha)
        if mask & GL.COLOR_BUFFER_BIT and any(state.color.mask):
            values |= {buffer: state.color.clear for buffer in self.drawn_buffers() if buffer is not None}
            for buffer in self.color_buffers(surface, tuple(values)):
                self.resources.replace(core, surface, buffer, box, channels)
        if mask & GL.DEPTH_BUFFER_BIT and surface.config.depth and state.depth.mask:
            values[DEPTH] = state.depth.clear
            self.resources.replace(core, surface, DEPTH, box)
        if mask & GL.STENCIL_BUFFER_BIT and surface.config.stencil and stencil_mask:
            values[STENCIL] = state.stencil.clear & 0xFF
            self.resources.replace(core, surface, STENCIL, box, (stencil_mask == 0xFF,))
        run()
        if mask & GL.ACCUM_BUFFER_BIT and surface.is_window:
            self.accumulated(surface, 0, state.accum.clear)
        if values:
            self.capture.add(frames.Clear(current_site(), surface, values, box, channels, stencil_mask), core)

    def accumulated(self, surface: Surface, operation: int, value: Any) -> None:
        if self.capture.accumulates is None:
            self.capture.accumulates = operation not in (0, GL.LOAD)
        event = frames.Accumulation(
            current_site(), surface, operation, value, self.scissor(), self.core.state.color.mask
        )
        self.capture.add(event, self.core)

    def accum(self, name: str, arguments: list[Any], run: Run) -> None:
        surface, (operation, value), state = self.output(), arguments, self.core.state
        if state.accumulated is None and self.capture.accumulates is None:
            self.capture.accumulates = False
        if surface and surface.is_window:
            self.resources.look_at(self.core, state.window, surface, 0, self.scissor())
        self.accumulating = True
        try:
            run()
        finally:
            self.accumulating = False
        if surface:
            self.accumulated(surface, operation, value)

    def blit(self, name: str, arguments: list[Any], run: Run) -> None:
        core, surface, (*corners, mask, filter) = self.core, self.output(), arguments
        read = core.state.read_framebuffer
        if surface is None or core.target.status(read) != GL.FRAMEBUFFER_COMPLETE:
            run()
            return
        source, number, buffers = self.resources.surface(core, read), 0, self.drawn_buffers()
        if mask & GL.COLOR_BUFFER_BIT and core.target.has_color(read, read.read_buffer):
            number = self.source(0, None)[1]
            is_whole = sorted(corners[4::2]) + sorted(corners[5::2]) == [0, surface.size[0], 0, surface.size[1]]
            for buffer in self.color_buffers(surface, buffers):
                if is_whole and source is not surface:
                    self.resources.replace(core, surface, buffer, self.scissor())
                self.resources.draw_over(core, core.state.draw_framebuffer, surface, buffer)
        else:
            mask &= ~GL.COLOR_BUFFER_BIT
        for buffer, bit, field in ((DEPTH, GL.DEPTH_BUFFER_BIT, "depth"), (STENCIL, GL.STENCIL_BUFFER_BIT, "stencil")):
            if mask & bit and getattr(source.config, field) and getattr(surface.config, field):
                self.source(buffer, None)
                self.resources.draw_over(core, core.state.draw_framebuffer, surface, buffer)
            else:
                mask &= ~bit
        run()
        details = (source, number, tuple(corners), mask, filter, self.scissor(), buffers)
        self.capture.add(frames.Blit(current_site(), surface, *details), core)

    def copy_pixels(self, name: str, arguments: list[Any], run: Run) -> None:
        left, bottom, _, _, type = arguments

        def copied(pixels: Array) -> Picture:
            box = (max(left, 0), max(bottom, 0), *pixels.shape[1::-1])
            picture = Picture(GL.TEXTURE_2D, GL.RGBA, GL.RGBA8, {(GL.TEXTURE_2D, 0): (*box[2:], 1)}, {}, "copied")
            picture.is_written, picture.parameters = True, frames.SHARP
            self.add_copy(0, box, Attached(picture, GL.TEXTURE_2D, 0, 0), (0, 0))
            return picture

        if type == GL.COLOR and not transfer.changes_colors(self.core.state):
            self.copied = copied
        else:
            note = "Copied depths, stencil values or adjusted colours are stored as they were in this frame"
            self.capture.notes.setdefault(note, current_site())
        try:
            run()
        finally:
            self.copied = None

    def add_copy(self, buffer: int, box: Box, destination: Attached, offset: tuple[int, ...]) -> None:
        surface, buffer = self.source(buffer, box)
        self.capture.look()
        self.capture.events.append(frames.Copy(current_site(), surface, buffer, box, destination, offset))

    def texture_named(self, target: Any) -> Texture:
        target = target.target if isinstance(target, Level) else GL.TEXTURE_CUBE_MAP if target in CUBE_FACES else target
        texture: Texture = self.core.state.bound_texture(target)
        return texture

    def bind_texture(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        self.resources.note_binding(self.texture_named(arguments[0]))

    def upload(self, name: str, arguments: list[Any], run: Run) -> Any:
        result = run()
        if isinstance(arguments[0], Level):  # it has been checked, and this is the step that stores it
            self.resources.forget(self.texture_named(arguments[0]))
        return result

    def generate_mipmap(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        self.follow_mipmaps(self.texture_named(arguments[0]))

    def follow_mipmaps(self, texture: Texture) -> None:
        picture = self.resources.known_picture(texture)
        if picture is None or not picture.is_written:
            self.resources.forget(texture)
            return
        for face, level in [each for each in picture.texels if each[1] > texture.parameters.base_level]:
            if not picture.is_touched or (face, texture.parameters.base_level) not in picture.texels:
                del picture.texels[face, level]
        surface = self.resources.surface(self.core, self.core.state.window)
        self.capture.events.append(frames.Mipmaps(current_site(), surface, picture))

    def copy_to_texture(self, name: str, arguments: list[Any], run: Run) -> None:
        run()
        core, (face, level, *rest) = self.core, arguments
        texture = self.texture_named(face)
        image, picture = texture.images[face, level], self.resources.known_picture(texture)
        if "2D" not in name or image.border or transfer.changes_colors(core.state):
            note = "What is copied into a texture of one or three dimensions, or with a border or scaling, is stored"
            self.capture.notes.setdefault(note, current_site())
            self.resources.forget(texture)
            return
        offset, box = (tuple(rest[:2]), tuple(rest[2:])) if "Sub" in name else ((0, 0), tuple(rest[1:5]))
        if not (box[2] and box[3]):
            self.resources.forget(texture)
            return
        same = picture and (picture.sizes.get((face, level)), picture.base_format) == (image.size, image.base_format)
        if not (picture and same and picture.is_written):
            self.resources.forget(texture)
            picture = self.resources.picture(core, texture)
        if not picture.is_touched and (face, level) in picture.texels:
            picture.texels[face, level][0][region((*offset, *box[2:]))] = 0
        picture.is_written = True
        is_depth = image.base_format in (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL)
        self.add_copy(DEPTH if is_depth else 0, box, Attached(picture, face, level, 0), offset)
        if texture.parameters.generate_mipmap and level == texture.parameters.base_level:
            self.follow_mipmaps(texture)


_HANDLERS: dict[str, Callable[[_Watcher, str, list[Any], Run], Any]] = {
    chains.COMMANDS.pattern: _Watcher.matrix,
    r"gl(Light[fi]v|ClipPlane|TexGen[fid]v)$": _Watcher.placing,
    r"gl(Raster|Window)Pos": _Watcher.raster_position,
    r"glNewList": _Watcher.new_list,
    r"glCallList": _Watcher.call_list,
    rf"({'|'.join(_NOTES)})(ARB)?$": _Watcher.noted,
    r"glClear$": _Watcher.clear,
    r"glAccum": _Watcher.accum,
    r"glBlitFramebuffer": _Watcher.blit,
    r"glCopyPixels": _Watcher.copy_pixels,
    r"glBindTexture": _Watcher.bind_texture,
    r"gl(Compressed)?Tex(Sub)?Image": _Watcher.upload,
    r"glGenerateMipmap": _Watcher.generate_mipmap,
    r"glCopyTex": _Watcher.copy_to_texture,
    r"gl(BindFramebuffer|Framebuffer|RenderbufferStorage|Delete(Tex|Frame|Render)|DrawBuffer)": _Watcher.changing_output,
}


@functools.cache
def _handler_for(name: str) -> Callable[[_Watcher, str, list[Any], Run], Any] | None:
    return next((handler for pattern, handler in _HANDLERS.items() if re.match(pattern, name)), None)
