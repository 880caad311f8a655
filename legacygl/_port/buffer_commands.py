"""Follows the commands that change framebuffers and textures, and are no draws."""

import contextlib
from collections.abc import Callable
from typing import Any

from .._commands.texture_levels import Level
from .._core import Core
from .._enums import GL
from .._errors import GLError
from .._memory import Array
from .._pixels import transfer
from .._state import layout
from .._state.framebuffers import Framebuffer
from .._state.textures import CUBE_FACES, Texture
from . import frames
from .capture import Capture
from .frames import DEPTH, STENCIL, Attached, Box, Picture, Surface
from .readback import as_picture, read_buffer
from .resources import region
from .sites import current_site

Run = Callable[[], Any]
_FRONT = (GL.FRONT, GL.FRONT_LEFT, GL.LEFT)


def _within(size: tuple[int, int], offset: Box, box: Box) -> tuple[Box, Box]:
    """A copy's offset and box, without what lies outside its source."""
    low = [max(box[axis], 0) for axis in range(2)]
    extent = [min(box[axis] + box[axis + 2], size[axis]) - low[axis] for axis in range(2)]
    return tuple(offset[axis] + low[axis] - box[axis] for axis in range(2)), (*low, *extent)


class BufferCommands:
    """Each handler is given a command's name, its arguments, and the function that runs it."""

    def __init__(self, capture: Capture, core: Core) -> None:
        self.capture, self.core, self.resources = capture, core, capture.resources
        self.copied: Callable[[Array], Picture] | None = None  # within glCopyPixels
        self.accumulating = False

    def drawn_buffers(self) -> tuple[int | None, ...]:
        state = self.core.state
        if not state.draw_framebuffer.name:
            return tuple(int(side) for side in state.output.buffers if side >= 0)
        points = self.resources.surface(self.core, state.draw_framebuffer).points
        return tuple(points.index(point) if point else None for point in state.output.buffers)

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
        if mask & GL.COLOR_BUFFER_BIT and all(state.color.mask) and self.scissor() is None:
            self.capture.note_clearing(surface)
            surface = self.resources.surface(core, state.draw_framebuffer)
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

    def keep_reading(self, size: tuple[int, ...], format: int) -> None:
        """After glReadPixels, if that took a whole picture from the first colour buffer."""
        core, framebuffer = self.core, self.core.state.read_framebuffer
        is_colors = format not in (GL.DEPTH_COMPONENT, GL.STENCIL_INDEX, GL.DEPTH_STENCIL)
        if is_colors and size in (framebuffer.size, core.state.viewport.box[2:]):
            surface, buffer = self.source(0, None)
            pixels = read_buffer(core, framebuffer, 0, framebuffer.read_buffer)
            if pixels is not None and buffer == 0:
                surface.shows_front = core.target.draws_to_front
                self.capture.note_reading(surface, as_picture(pixels))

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
            self.capture.note("Copied depths, stencil values or adjusted colours are stored as they were in this frame")
        try:
            run()
        finally:
            self.copied = None

    def add_copy(self, buffer: int, box: Box, destination: Attached, offset: tuple[int, ...]) -> None:
        surface, buffer = self.source(buffer, box)
        reads_front = self.core.state.window.read_buffer in _FRONT
        if surface.is_window and buffer == 0 and reads_front != self.core.target.draws_to_front:
            self.capture.note("The port's window has one colour buffer, so a copy from the other one reads that too")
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
            self.capture.note(note)
            self.resources.forget(texture)
            return
        offset, box = (tuple(rest[:2]), tuple(rest[2:])) if "Sub" in name else ((0, 0), tuple(rest[1:5]))
        offset, box = _within(core.state.read_framebuffer.size, offset, box)
        if min(box[2:]) <= 0:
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
