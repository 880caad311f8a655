"""Between a program's formats and the three that GL works in: colours, depths and indices.

Colours are RGBA, as bytes where that loses nothing and as floats otherwise.
"""

import numpy as np

from .._enums import GL
from .._memory import Array, normalization
from .formats import COMPONENTS, PACKINGS, PIXEL_DTYPES, Pixels


def _fields(pixels: Pixels) -> Array:
    packing = PACKINGS[pixels.type]
    return (pixels.array >> np.array(packing.shifts, np.uint32)) & np.array(packing.maxima, np.uint32)


def as_floats(values: Array) -> Array:
    if values.dtype.kind == "f":
        return values
    scale, bias = normalization(values.dtype)
    floats: Array = values.astype(np.float32 if values.itemsize < 4 else np.float64)
    return floats * scale + bias


def colors_of(pixels: Pixels) -> Array:
    values, components = pixels.array, COMPONENTS[pixels.format]
    if pixels.type in (GL.UNSIGNED_INT_8_8_8_8, GL.UNSIGNED_INT_8_8_8_8_REV):
        values = _fields(pixels).astype(np.uint8)
    elif pixels.type in PACKINGS:
        values = _fields(pixels).astype(np.float32) / np.array(PACKINGS[pixels.type].maxima, np.float32)
    elif pixels.type != GL.UNSIGNED_BYTE:
        values = as_floats(values).astype(np.float32, copy=False)
    if components == "RGBA":
        return values
    colors = np.zeros((*values.shape[:-1], 4), values.dtype)
    colors[..., 3] = 255 if values.dtype == np.uint8 else 1
    for position, component in enumerate(components):
        for channel in "RGB" if component == "L" else component:
            colors[..., "RGBA".index(channel)] = values[..., position]
    return colors


def depths_of(pixels: Pixels) -> Array:
    if pixels.type == GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
        return pixels.array[..., :1].view(np.float32)
    return _fields(pixels)[..., :1] / 0xFFFFFF if pixels.format == GL.DEPTH_STENCIL else as_floats(pixels.array)


def indices_of(pixels: Pixels) -> Array:
    if pixels.type == GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
        return (pixels.array[..., 1:] & 0xFF).astype(np.int64)
    if pixels.format == GL.DEPTH_STENCIL:
        return _fields(pixels)[..., 1:].astype(np.int64)
    return np.clip(np.nan_to_num(pixels.array.astype(np.float64)), -(2**31), 2**32 - 1).astype(np.int64)


def within_range(values: Array, type: int) -> Array:
    """Floats of any size, limited to those that a type can stand for."""
    kind = PIXEL_DTYPES[type].kind
    return values if kind == "f" else np.clip(np.nan_to_num(values), -1 if kind == "i" else 0, 1)


def _in_type(values: Array, type: int) -> Array:
    """Values within the type's range, by table 4.7."""
    dtype = PIXEL_DTYPES[type]
    if values.dtype == dtype:
        return values
    values = as_floats(values)
    if type in PACKINGS:
        packing = PACKINGS[type]
        fields = np.rint(values * np.array(packing.maxima)).astype(np.uint32)
        packed: Array = (fields << np.array(packing.shifts, np.uint32)).sum(-1, keepdims=True)
        return packed.astype(dtype)
    if dtype.kind == "f":
        with np.errstate(over="ignore"):  # what a half cannot hold becomes infinite
            return values.astype(dtype)
    scaled: Array = np.rint(values.astype(np.float64) * np.iinfo(dtype).max)
    return scaled.astype(dtype)


def with_luminance(colors: Array, clamps: bool) -> Array:
    """Red becomes the sum that reading pixels gives as luminance (section 4.3.2)."""
    colors = as_floats(colors).copy()
    with np.errstate(all="ignore"):
        colors[..., 0] = np.minimum(colors[..., :3].sum(-1), 1 if clamps else np.inf)
    return colors


def _from_colors(colors: Array, format: int, type: int) -> Array:
    components = COMPONENTS[format]
    if components != "RGBA":
        colors = colors[..., ["RGBA".index(component) for component in components.replace("L", "R")]]
    return _in_type(as_floats(colors) if type in PACKINGS else colors, type)


def to_format(arrays: list[Array], format: int, type: int) -> Array:
    """From colours, depths, indices, or depths and indices."""
    values, dtype = arrays[0], PIXEL_DTYPES[type]
    if type == GL.FLOAT_32_UNSIGNED_INT_24_8_REV:
        return np.concatenate([values.astype(np.float32).view(dtype), (arrays[1] & 0xFF).astype(dtype)], -1)
    if format == GL.DEPTH_STENCIL:
        packed: Array = np.rint(values.astype(np.float64) * 0xFFFFFF).astype(np.int64) << 8 | arrays[1] & 0xFF
        return packed.astype(dtype)
    if format == GL.STENCIL_INDEX:
        if dtype.kind == "f":
            return _in_type(values.astype(np.float64), type)
        return (values & (1 if type == GL.BITMAP else np.iinfo(dtype).max)).astype(dtype)
    return _in_type(values, type) if format == GL.DEPTH_COMPONENT else _from_colors(values, format, type)
