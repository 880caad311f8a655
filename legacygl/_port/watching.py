"""Turns what a context is about to draw into the events of a capture."""

import functools
import itertools
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._memory import Array
from .._state import layout
from .._state.textures import Texture
from .._vertices.watcher import Pair
from . import chains, frames
from .buffer_commands import BufferCommands, Run
from .capture import Capture
from .frames import DEPTH, STENCIL, Block, Box, Inputs, Rectangle, Surface
from .sites import Site, current_site

_PIXEL_TYPES = {layout.COLORS: ("u1", 4), layout.STORED_COLORS: ("u1", 4), layout.FLOAT_COLORS: ("f4", 4)}
_PIXEL_TYPES |= {layout.DEPTHS: ("f4", 1), layout.STORED_DEPTHS: ("f4", 1), layout.STORED_STENCILS: ("u4", 1)}
_NOTES = {
    "glReadPixels": "The program reads pixels back. What it made of them is in the port as it was in this frame",
    "glGetTexImage": "The program reads a texture back. What it made of that is in the port as it was in this frame",
    "glRenderMode": "Selection and feedback draw nothing, and are left out. To pick, draw object numbers into a target",
    "glBeginQuery": "Occlusion queries are left out. moderngl has them as ctx.query(samples=True)",
}


def watch(core: Core, capture: Capture) -> None:
    core.submit()
    core.recorder.watcher, core.recorder.merges = Watcher(capture, core), False


class Watcher(BufferCommands):
    """Of one context. Each thing is drawn as soon as it has been shown, so the driver's buffers are up to date."""

    def __init__(self, capture: Capture, core: Core) -> None:
        super().__init__(capture, core)
        self.chains = capture.chains
        self.lists: tuple[frames.ListCall, ...] = ()
        self.list_numbers = itertools.count()
        self.in_lists = False  # of glCallLists, which are as a rule the letters of a text
        self.origin: Site | None = None  # of the open block, if that is a list's
        self.anchor: tuple[Any, ...] | None = None
        self.bitmaps: Rectangle | None = None  # since the raster position was last set

    def also_watch(self, core: Core) -> None:
        watch(core, self.capture)

    # What is drawn

    def block(self, mode: int, vertices: Array) -> None:
        core, origin, self.origin = self.core, self.origin, None
        if core.state.output.render_mode != GL.RENDER or not len(vertices):
            return
        inputs = self.inputs(layout.TRIANGLES if mode >= GL.TRIANGLES else layout.LINES if mode else layout.POINTS)
        materials = None
        if inputs.materials and (vertices[:, layout.ROW] != core.recorder.current_array[layout.ROW]).any():
            # glMaterial came within the block.
            executable = core.state.shading.executable
            if executable and executable.program.reads_materials:
                self.capture.note("A shader gets one material for each block: the last that was set within it")
            if core.state.lighting.enabled:
                starts = 4 * vertices[:, layout.ROW, np.newaxis].astype(int) + layout.ROW_MATERIALS
                materials = core.queue.batch.rows.array[starts + np.arange(layout.MATERIALS_SIZE)]
        surface = self.prepare(inputs, core.state.viewport.box)
        self.capture.add_block(Block(mode, vertices.copy(), current_site(), materials, origin), surface, inputs, core)

    def compiling(self, piece: object) -> None:
        self.capture.origins[piece] = current_site()

    def playing(self, piece: object) -> None:
        self.origin = self.capture.origins.get(piece)

    def image(self, kind: int, rows: Any, stride: int, size: tuple[int, int], at: Pair, zoom: Pair) -> None:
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
        result = run()
        if name == "glReadPixels" and self.capture.keeps_readings:
            self.keep_reading(tuple(arguments[2:4]), arguments[4])
        self.capture.note(_NOTES[name.removesuffix("ARB")])
        return result


_HANDLERS: dict[str, Callable[[Watcher, str, list[Any], Run], Any]] = {
    chains.COMMANDS.pattern: Watcher.matrix,
    r"gl(Light[fi]v|ClipPlane|TexGen[fid]v)$": Watcher.placing,
    r"gl(Raster|Window)Pos": Watcher.raster_position,
    r"glNewList": Watcher.new_list,
    r"glCallList": Watcher.call_list,
    rf"({'|'.join(_NOTES)})(ARB)?$": Watcher.noted,
    r"glClear$": Watcher.clear,
    r"glAccum": Watcher.accum,
    r"glBlitFramebuffer": Watcher.blit,
    r"glCopyPixels": Watcher.copy_pixels,
    r"glBindTexture": Watcher.bind_texture,
    r"gl(Compressed)?Tex(Sub)?Image": Watcher.upload,
    r"glGenerateMipmap": Watcher.generate_mipmap,
    r"glCopyTex": Watcher.copy_to_texture,
    r"gl((Bind)?Framebuffer|RenderbufferStorage|Delete(Tex|Frame|Render)|DrawBuffer)": Watcher.changing_output,
}


@functools.cache
def _handler_for(name: str) -> Callable[[Watcher, str, list[Any], Run], Any] | None:
    return next((handler for pattern, handler in _HANDLERS.items() if re.match(pattern, name)), None)
