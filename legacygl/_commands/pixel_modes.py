"""Pixel storage, transfer, maps and zoom (sections 3.6.1 to 3.6.3)."""

from typing import Any

import numpy as np

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, check_enum, check_range, enum_name
from .._memory import Array
from .._pixels.conversion import as_floats
from .._pixels.transfer import pixel_map as map_of
from .._state.pixel_store import PIXEL_STORE_FIELDS
from .pixel_buffers import bytes_to_pack, bytes_to_unpack
from .table import Action, command
from .values import Input, Output, whole

# pname -> the field of PixelMode, and the position within it if it holds several.
TRANSFER_FIELDS: dict[int, tuple[str, int | None]] = {
    **{
        getattr(GL, field.upper()): (field, None)
        for field in ("map_color", "map_stencil", "index_shift", "index_offset", "depth_scale", "depth_bias")
    },
    **{
        getattr(GL, f"{channel}_{field.upper()}"): (field, position)
        for field in ("scale", "bias")
        for position, channel in enumerate(("RED", "GREEN", "BLUE", "ALPHA"))
    },
}
PIXEL_MAPS = range(GL.PIXEL_MAP_I_TO_I, GL.PIXEL_MAP_A_TO_A + 1)
_TO_INDICES = (GL.PIXEL_MAP_I_TO_I, GL.PIXEL_MAP_S_TO_S)


@command("PixelStore{f,i}", in_block=True)
def pixel_store(gl: Core, pname: int, param: float) -> None:
    check_enum("pname", pname, PIXEL_STORE_FIELDS)
    direction, field = PIXEL_STORE_FIELDS[pname]
    value = param != 0 if field in ("swap_bytes", "lsb_first") else whole(param)
    if value < 0 or (field == "alignment" and value not in (1, 2, 4, 8)):
        raise InvalidValue(f"{enum_name(pname)} cannot be {value}")
    store = getattr(gl.state, direction)
    if getattr(store, field) != value:
        setattr(gl.state, direction, store._replace(**{field: value}))


@command("PixelTransfer{f,i}", listed=True)
def pixel_transfer(gl: Core, pname: int, param: float) -> None:
    check_enum("pname", pname, TRANSFER_FIELDS)
    mode, (field, position) = gl.state.pixel_mode, TRANSFER_FIELDS[pname]
    value = param != 0 if field.startswith("map") else whole(param) if field.startswith("index") else float(param)
    gl.state.set(mode, field, value, position)


@command(listed=True)
def pixel_zoom(gl: Core, xfactor: float, yfactor: float) -> None:
    gl.update(gl.state.pixel_mode, zoom=(xfactor, yfactor))


@command("PixelMap{f,ui,us}v", staged=True)
def pixel_map(gl: Core, map: int, mapsize: int, values: Input) -> Action:
    check_enum("map", map, PIXEL_MAPS)
    check_range("mapsize", mapsize, 1, _limits.PIXEL_MAP)
    if map <= GL.PIXEL_MAP_I_TO_A and mapsize & (mapsize - 1):
        raise InvalidValue(f"mapsize must be a power of two for a map of indices, not {mapsize}")
    if gl.state.unpack.buffer is not None:
        unit = values.dtype.itemsize
        values = Input(bytes_to_unpack(gl, values.value, mapsize * unit, unit, "values").data, values.dtype, "values")
    table = np.nan_to_num(values.read(mapsize))
    if map in _TO_INDICES:
        table = np.clip(table.astype(np.float64), -(2**31), 2**32 - 1)
        table = np.rint(table) if map == GL.PIXEL_MAP_S_TO_S else table
    else:
        table = np.clip(as_floats(table), 0, 1).astype(np.float32)
    return _set_map, map, table


def _set_map(gl: Core, map: int, table: Array) -> None:
    gl.state.pixel_maps[map] = table


@command("GetPixelMap{f,ui,us}v")
def get_pixel_map(gl: Core, map: int, values: Output) -> Any:
    check_enum("map", map, PIXEL_MAPS)
    table, is_color, unit = map_of(gl.state, map), map not in _TO_INDICES, values.dtype.itemsize
    if gl.state.pack.buffer is None:
        return values.put(table, is_color)
    memory = bytes_to_pack(gl, values.value, len(table) * unit, unit, "values")
    Output(memory.view(values.dtype), values.dtype, "values").put(table, is_color)
    return None
