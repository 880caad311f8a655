"""The framebuffers that commands draw to and read from."""

from typing import Any

import numpy as np

from .. import _limits
from .._device import framebuffers, textures
from .._device.device import Device
from .._device.framebuffers import NEITHER, BorrowedSurface, Surface
from .._enums import GL
from .._errors import GLError, InvalidOperation, enum_name
from .._memory import Array
from .._pixels.internal_formats import CHANNELS, FLOAT_STORAGES, S3TC_FORMATS, blank_unused_channels
from .._state.framebuffers import Attachment, Config, Framebuffer
from .._state.state import State
from .._state.textures import Image

COLOR_POINTS = range(GL.COLOR_ATTACHMENT0, GL.COLOR_ATTACHMENT0 + _limits.COLOR_ATTACHMENTS)
_FRONT_ONLY = (GL.FRONT, GL.FRONT_LEFT)
_BACK_ONLY = (GL.BACK, GL.BACK_LEFT)
_NEEDED_CHANNEL = {GL.DEPTH_ATTACHMENT: "DEPTH", GL.STENCIL_ATTACHMENT: "STENCIL"}


def _suits(point: int, attachment: Attachment) -> bool:
    image = attachment.image
    if image is None or 0 in image.size or attachment.layer >= image.size[2] or image.storage in S3TC_FORMATS:
        return False
    channels = CHANNELS[image.base_format]
    return _NEEDED_CHANNEL[point] in channels if point in _NEEDED_CHANNEL else not {"DEPTH", "STENCIL"} & {*channels}


def _attached_or_none(framebuffer: Framebuffer, point: int) -> int:
    return point if point in framebuffer.attachments else GL.NONE


class Target:
    def __init__(self, device: Device, state: State, surface: Surface) -> None:
        self._device = device
        self._state = state
        self.surface = surface
        self.follows = isinstance(surface, BorrowedSurface)  # the application may bind another at any time

    def status(self, framebuffer: Framebuffer) -> int:
        if self.follows and not framebuffer.name:
            self.surface.follow()
            framebuffer.config = self.surface.config
        if framebuffer.status is None:
            framebuffer.size, framebuffer.config = (0, 0), Config(color=(0, 0, 0))
            framebuffer.status = self._judge(framebuffer)
        return framebuffer.status

    def complete(self, framebuffer: Framebuffer) -> Framebuffer:
        status = self.status(framebuffer)
        if status != GL.FRAMEBUFFER_COMPLETE:
            description = f"framebuffer {framebuffer.name} is not complete: its status is {enum_name(status)}"
            raise GLError(GL.INVALID_FRAMEBUFFER_OPERATION, description)
        return framebuffer

    def _judge(self, framebuffer: Framebuffer) -> int:
        device, attachments = self._device, framebuffer.attachments
        if not attachments:
            return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
        if not all(_suits(point, attachment) for point, attachment in attachments.items()):
            return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        samples = {attachment.samples for attachment in attachments.values()}
        if len(samples) > 1:
            return GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
        if any(each.image and each.image.base_format == GL.INTENSITY for each in attachments.values()):
            return GL.FRAMEBUFFER_UNSUPPORTED  # blending would need an alpha that follows red
        with device as driver:
            framebuffer.handle = framebuffer.handle or driver.create("Framebuffer")
            framebuffers.bind_for_drawing(device, framebuffer.handle, (GL.NONE,))
            framebuffers.bind_for_reading(device, framebuffer.handle, GL.NONE)
            for point in (*COLOR_POINTS, *_NEEDED_CHANNEL):
                framebuffers.attach(device, point, attachments.get(point))
            status: int = driver.CheckFramebufferStatus(GL.DRAW_FRAMEBUFFER)
        if status == GL.FRAMEBUFFER_COMPLETE:
            images = {point: attachment.image for point, attachment in attachments.items() if attachment.image}
            sizes = [image.size for image in images.values()]
            framebuffer.size = min(size[0] for size in sizes), min(size[1] for size in sizes)
            color = self.bits(images[min(images)])
            floats = {point for point, image in images.items() if image.storage in FLOAT_STORAGES}
            framebuffer.config = Config(
                samples.pop(),
                self.bits(images.get(GL.DEPTH_ATTACHMENT)).get("DEPTH", 0),
                self.bits(images.get(GL.STENCIL_ATTACHMENT)).get("STENCIL", 0),
                color.get("ALPHA", 0),
                color=tuple(color.get(name, 0) for name in ("RED", "GREEN", "BLUE")),
                float_depth=GL.DEPTH_ATTACHMENT in floats,
                float_color=any(point in COLOR_POINTS for point in floats),
            )
        return status

    def bits(self, image: Image | None) -> dict[str, int]:
        if image is None:
            return {}
        stored = textures.channel_bits(self._device, image)
        return {name: stored[channel] for name, channel in CHANNELS[image.base_format].items()}

    def _drawn_sides(self) -> tuple[int, ...]:
        """For each of the window's buffers that is drawn to, whether it is the front one."""
        window = self._state.window
        first = window.draw_buffers[0]
        if not any(window.draw_buffers):
            return ()
        if isinstance(self.surface, BorrowedSurface):
            return (False,) * self.surface.draw_buffers
        if len(window.draw_buffers) > 1:
            return tuple(buffer in _FRONT_ONLY if buffer else NEITHER for buffer in window.draw_buffers)
        if first in _FRONT_ONLY or not window.config.double_buffer:
            return (True,)
        return (False,) if first in _BACK_ONLY else (False, True)

    @property
    def draws_to_front(self) -> bool:
        """Whether the window's picture is in its front buffer alone."""
        return self._drawn_sides() == (True,)

    def describe_output(self) -> None:
        state = self._state
        framebuffer = self.complete(state.draw_framebuffer)
        if framebuffer.name:
            buffers = tuple([_attached_or_none(framebuffer, point) for point in framebuffer.draw_buffers])
        else:
            buffers = self._drawn_sides()
        state.update(
            state.output,
            framebuffer=framebuffer.handle,
            buffers=buffers,
            broadcasts=len(framebuffer.draw_buffers) == 1,
            size=framebuffer.size,
            config=framebuffer.config,
        )

    def bind_for_drawing(self, output: dict[str, Any]) -> None:
        """By a snapshot of the output group."""
        if output["framebuffer"]:
            framebuffers.bind_for_drawing(self._device, output["framebuffer"], output["buffers"])
        else:
            self.surface.bind_for_drawing(output["buffers"])

    def bind_for_reading(self) -> None:
        framebuffer = self._state.read_framebuffer
        if framebuffer.name:
            point = _attached_or_none(framebuffer, framebuffer.read_buffer)
            framebuffers.bind_for_reading(self._device, framebuffer.handle, point)
        else:
            self.surface.bind_for_reading(framebuffer.read_buffer not in _BACK_ONLY)

    def has_color(self, framebuffer: Framebuffer, buffer: int) -> bool:
        return buffer in framebuffer.attachments if framebuffer.name else buffer != GL.NONE

    def check_has(self, framebuffer: Framebuffer, format: int) -> None:
        config = self.complete(framebuffer).config
        if format in (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL) and not config.depth:
            raise InvalidOperation("the framebuffer has no depth buffer")
        if format in (GL.STENCIL_INDEX, GL.DEPTH_STENCIL) and not config.stencil:
            raise InvalidOperation("the framebuffer has no stencil buffer")

    def check_readable(self, format: int) -> None:
        framebuffer = self._state.read_framebuffer
        self.check_has(framebuffer, format)
        if framebuffer.name and framebuffer.config.samples:
            raise InvalidOperation("a multisampled framebuffer object must be resolved with glBlitFramebuffer first")
        if format == GL.RGBA and not self.has_color(framebuffer, framebuffer.read_buffer):
            raise InvalidOperation("the read buffer names no color buffer that exists")

    def read(self, x: int, y: int, width: int, height: int, format: int) -> tuple[Array, int, int]:
        """The part of a rectangle that lies in the framebuffer, and its offset in the rectangle.

        `format` is GL_RGBA, GL_DEPTH_COMPONENT or GL_STENCIL_INDEX, and the shape (1, height, width, components).
        """
        framebuffer = self._state.read_framebuffer
        left, bottom = max(x, 0), max(y, 0)
        right, top = min(x + width, framebuffer.size[0]), min(y + height, framebuffer.size[1])
        attachment = framebuffer.attachments.get(framebuffer.read_buffer) if format == GL.RGBA else None
        image = attachment.image if attachment else None
        deep = format == GL.DEPTH_COMPONENT or max(self.bits(image).values(), default=8) > 8
        shape = (max(top - bottom, 0), max(right - left, 0), 4 if format == GL.RGBA else 1)
        pixels = np.empty(shape, np.float32 if deep else np.uint8)
        if pixels.size:
            self.read_into(left, bottom, format, pixels)
        if image:
            blank_unused_channels(pixels, image.base_format)
        return pixels[np.newaxis], left - x, bottom - y

    def holds_bytes(self, x: int, y: int, width: int, height: int) -> bool:
        """Whether the rectangle lies in a buffer of plain colours, a byte to a channel."""
        framebuffer = self._state.read_framebuffer
        attachment = framebuffer.attachments.get(framebuffer.read_buffer)
        image = attachment.image if attachment else None
        is_plain = image is None or (image.base_format == GL.RGBA and image.storage == GL.RGBA8)
        return is_plain and min(x, y, framebuffer.size[0] - x - width, framebuffer.size[1] - y - height) >= 0

    def read_into(self, x: int, y: int, format: int, pixels: Array) -> None:
        framebuffer = self._state.read_framebuffer
        with self._device:
            if framebuffer.name:
                self.bind_for_reading()
            else:
                self.surface.bind_resolved(framebuffer.read_buffer not in _BACK_ONLY, format)
            framebuffers.read_pixels(self._device, x, y, format, pixels)

    def screenshot(self, front: bool = False, into: Array | None = None) -> Array:
        pixels = np.empty((*self.surface.size[::-1], 4), np.uint8) if into is None else into
        with self._device:
            self.surface.follow()
            self.surface.bind_resolved(front or self.draws_to_front, GL.RGBA)
            framebuffers.read_top_down(self._device, pixels)
        return pixels

    def swap(self) -> None:
        with self._device:
            self.surface.copy_back_to_front()

    def present(self, size: tuple[int, int]) -> None:
        """Copy the front buffer to the window that the driver's context belongs to."""
        with self._device:
            self.surface.bind_resolved(True, GL.RGBA)
            framebuffers.bind_for_drawing(self._device, 0, None)
            framebuffers.copy_whole(self._device, self.surface.size, GL.COLOR_BUFFER_BIT, size)
