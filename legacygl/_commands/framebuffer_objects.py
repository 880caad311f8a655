"""Framebuffer and renderbuffer objects (ARB_framebuffer_object). Only blitting is listed."""

from typing import Any

from .. import _limits
from .._core import Core
from .._device import framebuffers
from .._draws.target import COLOR_POINTS
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, OutOfMemory, bad_enum, check_enum, check_range, enum_name
from .._pixels.internal_formats import RENDERBUFFER_FORMATS, SRGB_STORAGES, component_type
from .._state import groups
from .._state.framebuffers import Attachment, Framebuffer, Renderbuffer
from .._state.textures import ALL_TARGETS, CUBE_FACES, WITHOUT_MIPMAPS, Image, Texture, last_level
from .objects import generate_names, removed_objects
from .table import command, enums
from .values import Input, Output

_TARGETS = enums("FRAMEBUFFER DRAW_FRAMEBUFFER READ_FRAMEBUFFER")
_POINTS = {point: (point,) for point in (*COLOR_POINTS, GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT)}
_BOTH_POINTS = {**_POINTS, GL.DEPTH_STENCIL_ATTACHMENT: (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT)}
_FLAT_FACES = (GL.TEXTURE_2D, *CUBE_FACES, *WITHOUT_MIPMAPS)
_CHANNELS = ("RED", "GREEN", "BLUE", "ALPHA", "DEPTH", "STENCIL")
# Of a buffer: the answers that depend on its kind, its bits, and its storage.
_Description = tuple[dict[int, int], dict[str, int], int]


def _bound(gl: Core, target: int) -> Framebuffer:
    check_enum("target", target, _TARGETS)
    return gl.state.read_framebuffer if target == GL.READ_FRAMEBUFFER else gl.state.draw_framebuffer


def _before_change(gl: Core) -> None:
    """Of a framebuffer that waiting records may draw to."""
    gl.submit()
    gl.state.mark(groups.FRAMEBUFFER)


def rejudge_framebuffers(gl: Core, source: Texture | Renderbuffer) -> None:
    for state in gl.objects.users:
        for framebuffer in state.framebuffers.objects.values():
            if framebuffer.uses(source):
                gl.submit()
                state.mark(groups.FRAMEBUFFER)
                framebuffer.status = None


def _release_orphans(gl: Core) -> None:
    if len(gl.objects.users) > 1 and gl.objects.orphans:
        gl.submit()  # a record may sample a texture that another context deleted while it was bound here
    gl.objects.release_orphans()


def forget_deleted(gl: Core, source: Texture | Renderbuffer) -> None:
    """It leaves the bound framebuffers, and lives on for as long as another one uses it."""
    rejudge_framebuffers(gl, source)
    for framebuffer in (gl.state.draw_framebuffer, gl.state.read_framebuffer):
        framebuffer.attachments = {
            at: each for at, each in framebuffer.attachments.items() if each.source is not source
        }
    gl.objects.orphans.append(source)
    _release_orphans(gl)


@command()
def gen_framebuffers(gl: Core, n: int, framebuffers: Output) -> Any:
    return generate_names(gl.state.framebuffers, n, framebuffers)


@command()
def bind_framebuffer(gl: Core, target: int, framebuffer: int) -> None:
    state, objects = gl.state, gl.state.framebuffers.objects
    check_enum("target", target, _TARGETS)
    if framebuffer and framebuffer not in objects:
        objects[framebuffer] = Framebuffer(framebuffer)
        gl.met_unknown("framebuffer", framebuffer, objects[framebuffer])
    chosen = objects.get(framebuffer, state.window)
    if target != GL.READ_FRAMEBUFFER and chosen is not state.draw_framebuffer:
        state.mark(groups.FRAMEBUFFER)
        state.draw_framebuffer = chosen
    if target != GL.DRAW_FRAMEBUFFER:
        state.read_framebuffer = chosen


@command()
def delete_framebuffers(gl: Core, n: int, framebuffers: Input) -> None:
    state = gl.state
    for framebuffer in removed_objects(state.framebuffers, n, framebuffers):
        _before_change(gl)
        state.draw_framebuffer = state.window if state.draw_framebuffer is framebuffer else state.draw_framebuffer
        state.read_framebuffer = state.window if state.read_framebuffer is framebuffer else state.read_framebuffer
        with gl.device:
            gl.device.delete("Framebuffer", framebuffer.handle)
    _release_orphans(gl)


@command()
def is_framebuffer(gl: Core, framebuffer: int) -> int:
    return int(framebuffer in gl.state.framebuffers.objects)


@command()
def check_framebuffer_status(gl: Core, target: int) -> int:
    return gl.target.status(_bound(gl, target))


def _points_of(gl: Core, target: int, attachment: int) -> tuple[Framebuffer, tuple[int, ...]]:
    framebuffer = _bound(gl, target)
    if not framebuffer.name:
        raise InvalidOperation("no framebuffer object is bound to the target")
    if COLOR_POINTS[-1] < attachment < COLOR_POINTS[0] + 32:
        raise InvalidOperation(f"there are only {len(COLOR_POINTS)} color attachments")
    check_enum("attachment", attachment, _BOTH_POINTS)
    return framebuffer, _BOTH_POINTS[attachment]


def _attach(gl: Core, framebuffer: Framebuffer, points: tuple[int, ...], attachment: Attachment | None) -> None:
    _before_change(gl)
    framebuffer.status = None
    for point in points:
        framebuffer.attachments.pop(point, None)
        if attachment:
            framebuffer.attachments[point] = attachment
    _release_orphans(gl)


def _attach_texture(
    gl: Core, target: int, attachment: int, faces: tuple[int, ...], face: int, name: int, level: int, layer: int = 0
) -> None:
    framebuffer, points = _points_of(gl, target, attachment)
    texture = gl.objects.textures.objects.get(name)
    if name:
        if texture is None:
            gl.met_unknown("texture", name)
            raise InvalidOperation(f"{name} is not the name of a texture")
        check_enum("textarget", face, (*ALL_TARGETS, *CUBE_FACES))
        if face not in faces or face not in texture.faces:
            raise InvalidOperation(f"this command cannot attach {enum_name(face)} of a {enum_name(texture.target)}")
        largest = gl.device.largest_side(texture.target)
        check_range("level", level, 0, last_level(texture.target, largest))
        check_range("layer", layer, 0, largest - 1)
        texture.attached = True
    _attach(gl, framebuffer, points, Attachment(texture, face, level, layer) if texture else None)


@command()
def framebuffer_texture_1d(gl: Core, target: int, attachment: int, textarget: int, texture: int, level: int) -> None:
    _attach_texture(gl, target, attachment, (GL.TEXTURE_1D,), textarget, texture, level)


@command()
def framebuffer_texture_2d(gl: Core, target: int, attachment: int, textarget: int, texture: int, level: int) -> None:
    _attach_texture(gl, target, attachment, _FLAT_FACES, textarget, texture, level)


@command()
def framebuffer_texture_3d(
    gl: Core, target: int, attachment: int, textarget: int, texture: int, level: int, zoffset: int
) -> None:
    _attach_texture(gl, target, attachment, (GL.TEXTURE_3D,), textarget, texture, level, zoffset)


@command()
def framebuffer_texture_layer(gl: Core, target: int, attachment: int, texture: int, level: int, layer: int) -> None:
    framebuffer_texture_3d(gl, target, attachment, GL.TEXTURE_3D, texture, level, layer)


@command()
def framebuffer_renderbuffer(
    gl: Core, target: int, attachment: int, renderbuffertarget: int, renderbuffer: int
) -> None:
    check_enum("renderbuffertarget", renderbuffertarget, (GL.RENDERBUFFER,))
    framebuffer, points = _points_of(gl, target, attachment)
    source = gl.objects.renderbuffers.objects.get(renderbuffer)
    if renderbuffer and source is None:
        gl.met_unknown("renderbuffer", renderbuffer)
        raise InvalidOperation(f"{renderbuffer} is not the name of a renderbuffer")
    _attach(gl, framebuffer, points, Attachment(source) if source else None)


def _window_buffer(gl: Core, buffer: int) -> _Description:
    config = gl.state.window.config
    color = dict(zip(_CHANNELS, (*config.color, config.alpha), strict=False))
    bits = {GL.FRONT_LEFT: color, GL.BACK_LEFT: color if config.double_buffer else {}, GL.FRONT_RIGHT: {}}
    bits |= {GL.BACK_RIGHT: {}, GL.DEPTH: {"DEPTH": config.depth}, GL.STENCIL: {"STENCIL": config.stencil}}
    check_enum("attachment", buffer, bits)
    kind = GL.FRAMEBUFFER_DEFAULT if any(bits[buffer].values()) else GL.NONE
    storage = GL.DEPTH_COMPONENT32F if buffer == GL.DEPTH and config.float_depth else GL.RGBA8
    return {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: kind}, bits[buffer], storage


def _attached_buffer(gl: Core, target: int, attachment: int) -> _Description:
    framebuffer, points = _points_of(gl, target, attachment)
    found = framebuffer.attachments.get(points[0])
    if found != framebuffer.attachments.get(points[-1]):
        raise InvalidOperation("the depth and stencil attachments differ")
    answers = {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: found.source.name if found else 0}
    answers[GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE] = GL.RENDERBUFFER if found else GL.NONE
    if found and isinstance(found.source, Texture):
        answers |= {
            GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: GL.TEXTURE,
            GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: found.level,
            GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE: found.face if found.face in CUBE_FACES else 0,
            GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: found.layer,
        }
    image = found.image if found else None
    return answers, gl.target.bits(image), image.storage if image else GL.RGBA8


@command()
def get_framebuffer_attachment_parameteriv(gl: Core, target: int, attachment: int, pname: int, params: Output) -> Any:
    answers, bits, storage = (
        _attached_buffer(gl, target, attachment) if _bound(gl, target).name else _window_buffer(gl, attachment)
    )
    if answers[GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE] != GL.NONE:
        answers |= {getattr(GL, f"FRAMEBUFFER_ATTACHMENT_{name}_SIZE"): bits.get(name, 0) for name in _CHANNELS}
        is_stencil = attachment in (GL.STENCIL, GL.STENCIL_ATTACHMENT)
        answers[GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE] = GL.INDEX if is_stencil else component_type(storage)
        answers[GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING] = GL.SRGB if storage in SRGB_STORAGES else GL.LINEAR
    elif pname not in answers:
        raise InvalidOperation(f"nothing is attached there, so there is no {enum_name(pname)}")
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


@command()
def gen_renderbuffers(gl: Core, n: int, renderbuffers: Output) -> Any:
    return generate_names(gl.objects.renderbuffers, n, renderbuffers)


@command()
def bind_renderbuffer(gl: Core, target: int, renderbuffer: int) -> None:
    check_enum("target", target, (GL.RENDERBUFFER,))
    objects = gl.objects.renderbuffers.objects
    if renderbuffer and renderbuffer not in objects:
        objects[renderbuffer] = Renderbuffer(renderbuffer)
        gl.met_unknown("renderbuffer", renderbuffer, objects[renderbuffer])
    gl.state.bound_renderbuffer = objects.get(renderbuffer)


@command()
def delete_renderbuffers(gl: Core, n: int, renderbuffers: Input) -> None:
    for renderbuffer in removed_objects(gl.objects.renderbuffers, n, renderbuffers):
        if gl.state.bound_renderbuffer is renderbuffer:
            gl.state.bound_renderbuffer = None
        forget_deleted(gl, renderbuffer)


@command()
def is_renderbuffer(gl: Core, renderbuffer: int) -> int:
    return int(renderbuffer in gl.objects.renderbuffers.objects)


def _bound_renderbuffer(gl: Core, target: int) -> Renderbuffer:
    check_enum("target", target, (GL.RENDERBUFFER,))
    if gl.state.bound_renderbuffer is None:
        raise InvalidOperation("no renderbuffer is bound")
    return gl.state.bound_renderbuffer


@command()
def renderbuffer_storage(gl: Core, target: int, internalformat: int, width: int, height: int) -> None:
    renderbuffer_storage_multisample(gl, target, 0, internalformat, width, height)


@command()
def renderbuffer_storage_multisample(
    gl: Core, target: int, samples: int, internalformat: int, width: int, height: int
) -> None:
    renderbuffer, device = _bound_renderbuffer(gl, target), gl.device
    check_enum("internalformat", internalformat, RENDERBUFFER_FORMATS)
    check_range("width", width, 0, device.max_side)
    check_range("height", height, 0, device.max_side)
    check_range("samples", samples, 0, device.max_samples)
    if width * height * max(samples, 1) > _limits.PIXELS:
        raise OutOfMemory(f"the renderbuffer is past the limit of {_limits.PIXELS} samples")
    image = Image((width, height, 1), internalformat, *RENDERBUFFER_FORMATS[internalformat])
    rejudge_framebuffers(gl, renderbuffer)
    with device as driver:
        renderbuffer.handle = renderbuffer.handle or driver.create("Renderbuffer")
        given = framebuffers.allocate_renderbuffer(device, renderbuffer.handle, image.storage, image.size, samples)
    renderbuffer.image = image._replace(samples=given)


@command()
def get_renderbuffer_parameteriv(gl: Core, target: int, pname: int, params: Output) -> Any:
    renderbuffer = _bound_renderbuffer(gl, target)
    image, bits = renderbuffer.image, gl.target.bits(renderbuffer.image)
    answers = {
        GL.RENDERBUFFER_WIDTH: image.size[0] if image else 0,
        GL.RENDERBUFFER_HEIGHT: image.size[1] if image else 0,
        GL.RENDERBUFFER_INTERNAL_FORMAT: image.internal_format if image else GL.RGBA,
        GL.RENDERBUFFER_SAMPLES: image.samples if image else 0,
        **{getattr(GL, f"RENDERBUFFER_{name}_SIZE"): bits.get(name, 0) for name in _CHANNELS},
    }
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


def _depth_beside_stencil(framebuffer: Framebuffer) -> bool | None:
    """Whether the depths that share the stencil buffer's storage are floats; None if there are none."""
    if not framebuffer.name:
        return framebuffer.config.float_depth
    image = framebuffer.attachments[GL.STENCIL_ATTACHMENT].image
    return None if image is None or image.storage == GL.STENCIL_INDEX8 else image.storage == GL.DEPTH32F_STENCIL8


def _blittable(gl: Core, mask: int) -> int:
    """A buffer that either side lacks is left out, without an error."""
    source, target = gl.state.read_framebuffer, gl.state.draw_framebuffer
    drawn = any(gl.target.has_color(target, buffer) for buffer in target.draw_buffers)
    if not (drawn and gl.target.has_color(source, source.read_buffer)):
        mask &= ~GL.COLOR_BUFFER_BIT
    if not (source.config.depth and target.config.depth):
        mask &= ~GL.DEPTH_BUFFER_BIT
    if not (source.config.stencil and target.config.stencil):
        mask &= ~GL.STENCIL_BUFFER_BIT
    sides = (source, target)
    if mask & GL.DEPTH_BUFFER_BIT and len({(each.config.depth, each.config.float_depth) for each in sides}) > 1:
        raise InvalidOperation("the formats of the two depth buffers differ")
    if mask & GL.STENCIL_BUFFER_BIT and {_depth_beside_stencil(each) for each in sides} == {False, True}:
        raise InvalidOperation("the formats of the two stencil buffers differ")
    return mask


@command(listed=True)
def blit_framebuffer(
    gl: Core, srcX0: int, srcY0: int, srcX1: int, srcY1: int, dstX0: int, dstY0: int, dstX1: int, dstY1: int,
    mask: int, filter: int,
) -> None:  # fmt: skip
    source, target = (
        gl.target.complete(each).config for each in (gl.state.read_framebuffer, gl.state.draw_framebuffer)
    )
    if filter not in (GL.NEAREST, GL.LINEAR):
        raise bad_enum("filter", filter)
    if mask & ~framebuffers.ALL_BUFFERS:
        raise InvalidValue(f"mask has bits that name no buffer: {mask & ~framebuffers.ALL_BUFFERS:#x}")
    if mask & ~GL.COLOR_BUFFER_BIT and filter != GL.NEAREST:
        raise InvalidOperation("depth and stencil values can only be copied with GL_NEAREST")
    if source.samples and target.samples and source.samples != target.samples:
        raise InvalidOperation("the two framebuffers have different numbers of samples")
    scaled = (abs(srcX1 - srcX0), abs(srcY1 - srcY0)) != (abs(dstX1 - dstX0), abs(dstY1 - dstY0))
    if scaled and (source.samples or target.samples):
        raise InvalidOperation("samples cannot be scaled: the two rectangles must have one size")
    mask = _blittable(gl, mask)
    with gl.device as driver:
        gl.queue.apply_state()
        gl.target.bind_for_reading()
        driver.BlitFramebuffer(srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1, mask, filter)
