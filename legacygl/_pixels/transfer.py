"""The arithmetic of glPixelTransfer and glPixelMap (section 3.6.5)."""

import numpy as np

from .._enums import GL
from .._memory import Array
from .._state.state import State
from .._state.values import WHITE, ZERO
from . import conversion
from .formats import Pixels

_INITIAL_MAP = np.zeros(1, np.float32)


def pixel_map(state: State, name: int) -> Array:
    return state.pixel_maps.get(name, _INITIAL_MAP)


def _clamped(values: Array) -> Array:
    clamped: Array = np.fmin(np.fmax(values, 0), 1)  # unlike clip, these leave no NaN
    return clamped


def changes_colors(state: State) -> bool:
    mode = state.pixel_mode
    return mode.map_color or mode.scale != WHITE or mode.bias != ZERO


def colors(state: State, values: Array, clamps: bool = True) -> Array:
    """Colours on their way to floats are not clamped."""
    mode = state.pixel_mode
    if not changes_colors(state):
        return _clamped(values) if clamps and values.dtype != np.uint8 else values
    with np.errstate(all="ignore"):
        values = conversion.as_floats(values) * np.array(mode.scale, "f") + np.array(mode.bias, "f")
    if clamps or mode.map_color:
        values = _clamped(values)
    if mode.map_color:
        for channel in range(4):
            table = pixel_map(state, GL.PIXEL_MAP_R_TO_R + channel)
            values[..., channel] = table[np.rint(values[..., channel] * (len(table) - 1)).astype(np.intp)]
    return values


def depths(state: State, values: Array) -> Array:
    mode = state.pixel_mode
    with np.errstate(all="ignore"):
        return _clamped(conversion.as_floats(values).astype(np.float64) * mode.depth_scale + mode.depth_bias)


def _shifted(state: State, indices: Array) -> Array:
    shift = state.pixel_mode.index_shift
    indices = indices.astype(np.int64)
    return (indices << min(shift, 31) if shift > 0 else indices >> min(-shift, 63)) + state.pixel_mode.index_offset


def _looked_up(state: State, name: int, indices: Array) -> Array:
    table = pixel_map(state, name)
    found: Array = table[indices & (len(table) - 1)]
    return found


def stencils(state: State, indices: Array) -> Array:
    indices = _shifted(state, indices)
    return _looked_up(state, GL.PIXEL_MAP_S_TO_S, indices).astype(np.int64) if state.pixel_mode.map_stencil else indices


def incoming_colors(state: State, pixels: Pixels, clamps: bool) -> Array:
    if pixels.format != GL.COLOR_INDEX:
        return colors(state, conversion.colors_of(pixels), clamps)
    indices = _shifted(state, conversion.indices_of(pixels))
    return np.concatenate([_looked_up(state, GL.PIXEL_MAP_I_TO_R + channel, indices) for channel in range(4)], -1)
