"""The context's own colour, depth and stencil buffers, and the driver's side of framebuffer objects."""

import ctypes

from .._enums import GL
from .._errors import ContextError
from .._memory import Array
from .._state.framebuffers import Attachment, Config, Renderbuffer
from . import textures
from .device import Device
from .guest import Visit

BACK, FRONT = GL.COLOR_ATTACHMENT0, GL.COLOR_ATTACHMENT1
NEITHER = -1  # in place of whether a draw buffer is the front one
ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT
_DEPTH_FORMATS = {16: GL.DEPTH_COMPONENT16, 24: GL.DEPTH_COMPONENT24, 32: GL.DEPTH_COMPONENT32}
_DRAW_BUFFERS = 8
_WINDOW_BUFFERS = {GL.BACK: GL.BACK_LEFT, **dict.fromkeys((GL.FRONT, GL.LEFT, GL.FRONT_AND_BACK), GL.FRONT_LEFT)}
_FRAMEBUFFER_FLIP_Y, _PACK_INVERT = 0x8BBB, 0x8758
_MASKS = {
    GL.DEPTH_COMPONENT: GL.DEPTH_BUFFER_BIT,
    GL.STENCIL_INDEX: GL.STENCIL_BUFFER_BIT,
    GL.DEPTH_STENCIL: GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT,
}


def allocate_renderbuffer(device: Device, handle: int, storage: int, size: tuple[int, ...], samples: int) -> int:
    """Return the number of samples that the driver gave."""
    driver = device.driver
    driver.BindRenderbuffer(GL.RENDERBUFFER, handle)
    driver.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, storage, *size[:2])
    device.check_allocation("the renderbuffer")
    return driver.integer("GetRenderbufferParameteriv", GL.RENDERBUFFER, GL.RENDERBUFFER_SAMPLES)


def attach(device: Device, point: int, attachment: Attachment | None) -> None:
    """To the bound draw framebuffer."""
    driver, target = device.driver, GL.DRAW_FRAMEBUFFER
    if attachment is None:
        driver.FramebufferRenderbuffer(target, point, GL.RENDERBUFFER, 0)
        return
    texture = attachment.source
    if isinstance(texture, Renderbuffer):
        driver.FramebufferRenderbuffer(target, point, GL.RENDERBUFFER, texture.handle)
        return
    textures.prepare_attachment(device, texture)
    if texture.target == GL.TEXTURE_3D:
        driver.FramebufferTextureLayer(target, point, texture.store.handle, attachment.level, attachment.layer)
    else:
        attach_level = driver.FramebufferTexture1D if texture.target == GL.TEXTURE_1D else driver.FramebufferTexture2D
        attach_level(target, point, attachment.face, texture.store.handle, attachment.level)


def bind_for_drawing(device: Device, handle: int, points: tuple[int, ...] | None) -> None:
    """With no points, the framebuffer keeps the draw buffers that it has."""
    device.destination = None
    device.set(GL.DRAW_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER, handle)
    if points is not None:
        device.driver.DrawBuffers(len(points), (ctypes.c_uint * len(points))(*points))


def bind_for_reading(device: Device, handle: int, point: int | None) -> None:
    device.set(GL.READ_FRAMEBUFFER, GL.READ_FRAMEBUFFER, handle)
    if point is not None:
        device.driver.ReadBuffer(point)


def read_pixels(device: Device, x: int, y: int, format: int, into: Array) -> None:
    height, width = into.shape[:2]
    device.driver.ReadPixels(x, y, width, height, format, textures.transfer_type(format, into), into.ctypes.data)


def read_top_down(device: Device, into: Array) -> None:
    """A whole picture's colours. Fresh memory is so slow to touch that a second array would cost more than the read."""
    if not device.inverts_reads:
        read_pixels(device, 0, 0, GL.RGBA, into)
        into[:] = into[::-1]
        return
    try:
        device.driver.PixelStorei(_PACK_INVERT, 1)
        read_pixels(device, 0, 0, GL.RGBA, into)
    finally:
        device.driver.PixelStorei(_PACK_INVERT, 0)


def copy_whole(device: Device, size: tuple[int, int], mask: int, target_size: tuple[int, int] | None = None) -> None:
    device.set(GL.SCISSOR_TEST, False)
    device.driver.BlitFramebuffer(0, 0, *size, 0, 0, *(target_size or size), mask, GL.NEAREST)


def _attachment(device: Device, point: int, pname: int) -> int:
    """A fact about a buffer of the bound draw framebuffer, or 0 if there is none."""
    query = ("GetFramebufferAttachmentParameteriv", GL.DRAW_FRAMEBUFFER, point)
    present = point and device.driver.integer(*query, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return device.driver.integer(*query, pname) if present else 0


class Surface:
    """An offscreen stand-in for a window."""

    def __init__(self, device: Device, size: tuple[int, int], config: Config) -> None:
        self._device = device
        self.size = size
        self._resolved: Surface | None = None
        driver = device.driver
        self.handle = driver.create("Framebuffer")
        self._renderbuffers: list[int] = []
        color = GL.RGBA8 if config.alpha else GL.RGB8
        self.points = (BACK, FRONT) if config.double_buffer else (BACK,)
        formats = dict.fromkeys(self.points, color)
        if config.stencil:
            formats[GL.DEPTH_STENCIL_ATTACHMENT] = GL.DEPTH32F_STENCIL8 if config.float_depth else GL.DEPTH24_STENCIL8
        elif config.depth:
            formats[GL.DEPTH_ATTACHMENT] = GL.DEPTH_COMPONENT32F if config.float_depth else _DEPTH_FORMATS[config.depth]
        try:
            samples = self._allocate(formats, config)
            # The driver may give other bits than it was asked for.
            depth = config.depth and _attachment(device, GL.DEPTH_ATTACHMENT, GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE)
            self.config = config._replace(samples=samples, depth=depth)
        except BaseException:
            self.release()
            raise

    def _allocate(self, formats: dict[int, int], config: Config) -> int:
        device, driver, wanted_samples = self._device, self._device.driver, config.samples
        bind_for_drawing(device, self.handle, self.points)
        if config.top_row_first and device.flips_framebuffers and not wanted_samples:
            driver.FramebufferParameteriMESA(GL.DRAW_FRAMEBUFFER, _FRAMEBUFFER_FLIP_Y, 1)
        for point, storage in formats.items():
            self._renderbuffers.append(driver.create("Renderbuffer"))
            samples = allocate_renderbuffer(device, self._renderbuffers[-1], storage, self.size, wanted_samples)
            driver.FramebufferRenderbuffer(GL.DRAW_FRAMEBUFFER, point, GL.RENDERBUFFER, self._renderbuffers[-1])
        if driver.CheckFramebufferStatus(GL.DRAW_FRAMEBUFFER) != GL.FRAMEBUFFER_COMPLETE:
            raise ContextError(
                f"{device.renderer} cannot make a framebuffer of {self.size} with {wanted_samples} samples"
            )
        self.wipe()
        return samples

    def follow(self) -> None:
        """Bring `config` up to date, which only a borrowed surface needs."""

    def wipe(self) -> None:
        device = self._device
        bind_for_drawing(device, self.handle, self.points)
        device.set(GL.SCISSOR_TEST, False)
        device.set("ColorMask", True, True, True, True)
        device.set("DepthMask", True)
        device.set(("StencilMaskSeparate", GL.FRONT), GL.FRONT, 0xFF)
        device.set("ClearColor", 0.0, 0.0, 0.0, 0.0)
        device.set("ClearDepth", 1.0)
        device.set("ClearStencil", 0)
        device.driver.Clear(ALL_BUFFERS)

    def point_of(self, front: int) -> int:
        return GL.NONE if front == NEITHER else self.points[-1] if front else BACK

    def bind_for_drawing(self, fronts: tuple[int, ...]) -> None:
        bind_for_drawing(self._device, self.handle, tuple(map(self.point_of, fronts)) or (GL.NONE,))

    def bind_for_reading(self, front: bool) -> None:
        bind_for_reading(self._device, self.handle, self.point_of(front))

    def bind_resolved(self, front: bool, format: int) -> None:
        """Bind pixels that can be read, which samples cannot."""
        self.bind_for_reading(front)
        if self.config.samples:
            plain = self.config._replace(samples=0, double_buffer=False)
            if self._resolved and self._resolved.config != plain:
                self._resolved.release()
                self._resolved = None
            self._resolved = self._resolved or Surface(self._device, self.size, plain)
            self._resolved.bind_for_drawing((False,))
            copy_whole(self._device, self.size, _MASKS.get(format, GL.COLOR_BUFFER_BIT))
            self._resolved.bind_for_reading(False)

    def copy_back_to_front(self) -> None:
        if self.config.double_buffer:
            self.bind_for_reading(False)
            self.bind_for_drawing((True,))
            copy_whole(self._device, self.size, GL.COLOR_BUFFER_BIT)

    def release(self) -> None:
        if self._resolved:
            self._resolved.release()
            self._resolved = None
        self._device.delete("Framebuffer", self.handle)
        self.handle = 0
        while self._renderbuffers:
            self._device.delete("Renderbuffer", self._renderbuffers.pop())


class BorrowedSurface(Surface):
    """Whichever framebuffer the application has bound. Each of its draw buffers gets the same colours."""

    def __init__(self, device: Device, size: tuple[int, int]) -> None:
        self._device = device
        self.size = size
        self._resolved = None
        self._renderbuffers = []
        self.handle = 0  # owns none
        self.draw_buffers = 1
        self._followed: Visit | None = None
        self.follow()

    @property
    def _borrowed(self) -> int:
        return self._device.visit.framebuffer if self._device.visit else 0

    def follow(self) -> None:
        device, driver = self._device, self._device.driver
        if device.visit is None:  # then all is as the application left it, and asking changes nothing
            device.check_current()
        elif device.visit is self._followed:
            return
        else:
            self.bind_for_drawing(())
        colors = [driver.get(GL.DRAW_BUFFER0 + number) for number in range(_DRAW_BUFFERS)]
        self.draw_buffers = max([number + 1 for number, color in enumerate(colors) if color], default=1)
        color = next(filter(None, colors), GL.NONE)
        color = _WINDOW_BUFFERS.get(color, color)
        is_object = driver.get(GL.DRAW_FRAMEBUFFER_BINDING)
        depth, stencil = (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT) if is_object else (GL.DEPTH, GL.STENCIL)
        self.config = Config(
            driver.get(GL.SAMPLES),
            _attachment(device, depth, GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
            _attachment(device, stencil, GL.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
            _attachment(device, color, GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
            double_buffer=True,
            float_depth=_attachment(device, depth, GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL.FLOAT,
            top_row_first=not is_object,
        )
        self._followed = device.visit

    def wipe(self) -> None:
        """The pixels are the application's."""

    def copy_back_to_front(self) -> None:
        """The application swaps its own buffers."""

    def bind_for_drawing(self, fronts: tuple[int, ...]) -> None:
        bind_for_drawing(self._device, self._borrowed, None)

    def bind_for_reading(self, front: bool) -> None:
        bind_for_reading(self._device, self._borrowed, None)
