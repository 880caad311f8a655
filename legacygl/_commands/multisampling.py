"""Coverage, sample masks and multisample textures (section 4.1.3 and ARB_texture_multisample)."""

import ctypes
from typing import Any, NoReturn

from .. import _limits
from .._core import Core
from .._device import textures
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, OutOfMemory, check_enum, check_range
from .._pixels.internal_formats import DEPTH_BASES, RENDERBUFFER_FORMATS
from .._pixels.storage import check_sides
from .._state.textures import Image
from . import texture_levels as levels
from .framebuffer_objects import rejudge_framebuffers
from .table import command, enums
from .values import Output, clamped

MASK_WORDS = 1
_TARGETS = enums("{,PROXY_}TEXTURE_2D_MULTISAMPLE")


@command(listed=True)
def sample_coverage(gl: Core, value: float, invert: bool) -> None:
    gl.update(gl.state.multisample, coverage_value=clamped(value), coverage_invert=invert)


@command(listed=True)
def sample_maski(gl: Core, maskNumber: int, mask: int) -> None:
    check_range("maskNumber", maskNumber, 0, MASK_WORDS - 1)
    gl.update(gl.state.multisample, mask=mask)


@command()
def get_multisamplefv(gl: Core, pname: int, index: int, val: Output) -> Any:
    check_enum("pname", pname, (GL.SAMPLE_POSITION,))
    framebuffer, position = gl.state.draw_framebuffer, (ctypes.c_float * 2)()
    gl.target.status(framebuffer)
    if index >= framebuffer.config.samples:
        raise InvalidValue(f"index is {index}, and the framebuffer has {framebuffer.config.samples} samples")
    with gl.device as driver:
        gl.queue.apply_state()
        driver.GetMultisamplefv(pname, index, position)
    return val.put(tuple(position))


@command()
def tex_image_2d_multisample(
    gl: Core, target: int, samples: int, internalformat: int, width: int, height: int, fixedsamplelocations: bool
) -> None:
    check_enum("target", target, _TARGETS)
    if samples < 1:
        raise InvalidValue(f"samples must be 1 or more, not {samples}")
    check_enum("internalformat", internalformat, RENDERBUFFER_FORMATS)
    check_sides((width, height))
    device, level = gl.device, levels.Level(GL.TEXTURE_2D_MULTISAMPLE, target, 0)
    base, storage = RENDERBUFFER_FORMATS[internalformat]
    if base == GL.STENCIL_INDEX:  # OpenGL 3.3 has no texture of stencil values alone
        storage = GL.DEPTH24_STENCIL8
    image = Image((width, height, 1), internalformat, base, storage, 0, samples, fixedsamplelocations)
    is_color = base not in (*DEPTH_BASES, GL.STENCIL_INDEX)
    most = device.max_color_texture_samples if is_color else device.max_depth_texture_samples
    fault = levels.size_fault(level, image, device.max_side)
    if not fault and (samples > most or width * height * samples > _limits.PIXELS):
        error = (
            InvalidOperation(f"samples is {samples}, and this format can have {most}")
            if samples > most
            else OutOfMemory(f"the image is past the limit of {_limits.PIXELS} samples")
        )
        if target not in levels.PROXIES:
            raise error
        fault = error.description
    if levels.admit(gl, level, image, fault):
        texture = level.texture(gl)
        gl.before_changing(texture)
        rejudge_framebuffers(gl, texture)
        with device:
            texture.images[target, 0] = image._replace(samples=textures.define_samples(device, texture, image))
        texture.changed()


@command("TexImage3DMultisample")
def tex_image_3d_multisample(gl: Core, *arguments: Any) -> NoReturn:
    raise InvalidOperation("legacygl does not support array textures, and so has none with samples")
