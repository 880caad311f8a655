"""glEnable and its relatives."""

from .._core import Core
from .._enums import GL
from .._errors import bad_enum
from .._state import replaced
from .._state.capabilities import CAPABILITIES
from .._state.client import ARRAY_SLOTS
from .arrays import switch_array
from .lighting import settle_color_material
from .table import command
from .texture_units import update_unit


def enabled(gl: Core, cap: int) -> bool:
    state = gl.state
    if cap in ARRAY_SLOTS:
        return state.arrays.pointers[state.arrays.slot_of(cap)].enabled
    if cap not in CAPABILITIES:
        raise bad_enum("cap", cap)
    group, field, position = CAPABILITIES[cap]
    value = getattr(getattr(state, group), field)
    return bool(value if position is None else value[position])


def switch(gl: Core, cap: int, on: bool) -> None:
    if enabled(gl, cap) == on:
        return
    if cap in ARRAY_SLOTS:  # as EXT_vertex_array allows
        switch_array(gl, cap, on)
        return
    if cap == GL.COLOR_MATERIAL:
        settle_color_material(gl)
    name, field, position = CAPABILITIES[cap]
    group = getattr(gl.state, name)
    fields = {field: on if position is None else replaced(getattr(group, field), position, on)}
    if name == "unit":
        update_unit(gl, **fields)
    else:
        gl.update(group, **fields)


@command(listed=True)
def enable(gl: Core, cap: int) -> None:
    switch(gl, cap, True)


@command(listed=True)
def disable(gl: Core, cap: int) -> None:
    switch(gl, cap, False)


@command()
def is_enabled(gl: Core, cap: int) -> int:
    return int(enabled(gl, cap))
