"""The textures and framebuffers that a frame uses, and what they held before it did."""

import re
from collections.abc import Callable

import numpy as np

from .._core import Core
from .._draws.target import COLOR_POINTS
from .._enums import GL
from .._state.framebuffers import Attachment, Framebuffer
from .._state.textures import Texture
from .frames import DEPTH, STENCIL, Attached, Binding, Box, Event, Leftover, Picture, Surface
from .names import subject_of, telling
from .readback import read_buffer, read_texture
from .sites import Site, current_site, slug

_BOUND_NAME = re.compile(r"glBindTexture\w*\([^,()]+,\s*(?:int\()?(?:\w+\.)*?(\w+?)(?:\.id|\.value)?\s*[)\[]")
_ANY_TEXTURE = re.compile(r"int|(\w_)?tex(ture)?s?(_?(id|name|obj|object|handle)s?)?")
_OTHER_POINTS = {GL.DEPTH_ATTACHMENT: DEPTH, GL.STENCIL_ATTACHMENT: STENCIL}


def region(box: Box | None) -> tuple[slice, ...]:
    if box is None:
        return ()
    left, bottom, width, height = box
    return slice(max(bottom, 0), max(bottom + height, 0)), slice(max(left, 0), max(left + width, 0))


class Resources:
    def __init__(self, events: list[Event], note: Callable[[str], None]) -> None:
        self._events, self._note = events, note
        self._pictures: dict[Texture, Picture] = {}
        self._bound_at: dict[Texture, Site] = {}
        self._drawn_earlier: set[Texture] = set()
        self._windows: dict[object, Surface] = {}
        self._offscreen: dict[object, Surface] = {}
        self._leftovers: dict[tuple[Surface, int], Leftover | None] = {}  # None once its past does not matter

    def end_frame(self) -> None:
        self._drawn_earlier.update(texture for texture, picture in self._pictures.items() if picture.is_written)
        self._pictures = {texture: each for texture, each in self._pictures.items() if not each.is_written}
        self._offscreen, self._leftovers = {}, {}

    def note_binding(self, texture: Texture) -> None:
        self._bound_at[texture] = current_site()

    def forget(self, texture: Texture) -> None:
        """Its images have changed."""
        picture = self._pictures.pop(texture, None)
        if picture and picture.is_written:
            self._drawn_earlier.add(texture)

    def known_picture(self, texture: Texture) -> Picture | None:
        return self._pictures.get(texture)

    def picture(self, core: Core, texture: Texture) -> Picture:
        if texture not in self._pictures:
            site = self._bound_at.get(texture, Site())
            found = _BOUND_NAME.search(site.place.source)
            name = telling(found[1]) if found and not _ANY_TEXTURE.fullmatch(slug(found[1])) else ""
            self._pictures[texture] = read_texture(core, texture, name, subject_of(Site(site.places[:1]), (), ""))
        return self._pictures[texture]

    def binding(self, core: Core, texture: Texture) -> Binding:
        if texture.sampling is None or texture.target == GL.TEXTURE_2D_MULTISAMPLE:
            if texture.sampling:
                self._note("A shader reads a multisample texture, which is left blank")
            return Binding(Picture(texture.target, GL.RGBA, GL.RGBA8, {}, {}, "missing"), texture.parameters)
        picture = self.picture(core, texture)
        if texture in self._drawn_earlier and not picture.is_written:
            self._note("A texture that the program had drawn itself, before this frame or this change to it, is stored")
        picture.is_touched, picture.parameters = True, texture.parameters
        picture.samplings.add(texture.parameters)
        return Binding(picture, texture.parameters)

    def _attached(self, core: Core, attachment: Attachment) -> Attached | None:
        if not isinstance(attachment.source, Texture) or attachment.samples:
            return None
        picture = self.picture(core, attachment.source)
        if picture.is_touched and not picture.is_written:  # the draws so far keep the images that they had
            self.forget(attachment.source)
            picture = self.picture(core, attachment.source)
        picture.is_written = True
        return Attached(picture, *attachment[1:])

    def surface(self, core: Core, framebuffer: Framebuffer) -> Surface:
        if not framebuffer.name:
            own = core.target.surface
            return self._windows.setdefault((own, own.size), Surface(own.size, framebuffer.config, True))
        attachments = sorted(framebuffer.attachments.items())
        attached = {point: self._attached(core, attachment) for point, attachment in attachments}
        key = tuple((point, attached[point] or (each.source, each.image[:4])) for point, each in attachments)  # type: ignore[index]
        if key not in self._offscreen:
            points = tuple(point for point in attached if point in COLOR_POINTS)
            numbers = {point: number for number, point in enumerate(points)} | _OTHER_POINTS
            textures = {numbers[point]: each for point, each in attached.items() if each}
            self._offscreen[key] = Surface(framebuffer.size, framebuffer.config, False, points, textures)
        return self._offscreen[key]

    def _leftover(self, core: Core, framebuffer: Framebuffer, surface: Surface, buffer: int) -> Leftover | None:
        if buffer in surface.textures:
            surface.textures[buffer].picture.is_touched = True
            return None
        if (surface, buffer) not in self._leftovers:
            source = GL.NONE if buffer < 0 else surface.points[buffer]
            if surface.is_window:
                source = GL.FRONT if core.target.draws_to_front else GL.BACK
            pixels, leftover = read_buffer(core, framebuffer, buffer, source), None
            if pixels is not None:
                leftover = Leftover(Site(), surface, buffer, pixels, *np.zeros((2, *pixels.shape), bool))
                self._events.append(leftover)
            self._leftovers[surface, buffer] = leftover
        return self._leftovers[surface, buffer]

    def draw_over(self, core: Core, framebuffer: Framebuffer, surface: Surface, buffer: int) -> None:
        self._leftover(core, framebuffer, surface, buffer)

    def look_at(self, core: Core, framebuffer: Framebuffer, surface: Surface, buffer: int, box: Box | None) -> None:
        if leftover := self._leftover(core, framebuffer, surface, buffer):
            leftover.used[region(box)] |= ~leftover.cleared[region(box)]

    def replace(
        self, core: Core, surface: Surface, buffer: int, box: Box | None, channels: tuple[bool, ...] = (True,)
    ) -> None:
        """Part of a buffer of the draw framebuffer is about to be cleared."""
        attached, is_whole = surface.textures.get(buffer), box is None and all(channels)
        if attached and is_whole and not attached.picture.is_touched:
            size = attached.picture.sizes[attached.face, attached.level]
            if size == (*surface.size, 1) and buffer != STENCIL:
                attached.picture.texels.pop((attached.face, attached.level), None)
        elif is_whole and (surface, buffer) not in self._leftovers:
            self._leftovers[surface, buffer] = None
        elif leftover := self._leftover(core, core.state.draw_framebuffer, surface, buffer):
            leftover.cleared[region(box)] |= channels
