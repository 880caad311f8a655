# cython: annotation_typing=True, binding=True
"""glEnable and its relatives."""

from typing import Any

from .._core import Core
from .._enums import GL
from .._errors import bad_enum
from .._state import groups
from .._state.capabilities import CAPABILITIES
from .._state.client import ARRAY_SLOTS
from .arrays import switch_array
from .lighting import settle_color_material
from .table import command

_UNIT, _COLOR_MATERIAL = groups.TextureUnit.NUMBER, GL.COLOR_MATERIAL
_GENERATION = frozenset(range(GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_Q + 1))
# Plain tuples are quicker to take apart.
_CAPABILITIES: dict[int, Any] = {cap: tuple(place) for cap, place in CAPABILITIES.items()}


def enabled(gl: Core, cap: int) -> bool:
    state = gl.state
    if cap in ARRAY_SLOTS:
        return state.arrays.slot_of(cap) in state.arrays.enabled
    if cap not in CAPABILITIES:
        raise bad_enum("cap", cap)
    number, field, position = CAPABILITIES[cap]
    if cap in _GENERATION:
        state.coordinate_unit()
    value = getattr(state.unit if number == _UNIT else state.groups[number], field)
    return bool(value if position is None else value[position])


def _switch(gl: Core, cap: Any, on: Any) -> None:
    state = gl.state
    found = _CAPABILITIES.get(cap)
    if found is not None:
        if cap == _COLOR_MATERIAL:
            settle_color_material(gl)
        number, field, position = found
        if number == _UNIT and cap in _GENERATION:
            state.coordinate_unit()
        state.set(state.unit if number == _UNIT else state.groups[number], field, on, position)
    elif cap in ARRAY_SLOTS:  # as EXT_vertex_array allows
        switch_array(gl, cap, on)
    else:
        raise bad_enum("cap", cap)


@command(listed=True)
def enable(gl: Core, cap: int) -> None:
    _switch(gl, cap, True)


@command(listed=True)
def disable(gl: Core, cap: int) -> None:
    _switch(gl, cap, False)


@command()
def is_enabled(gl: Core, cap: int) -> int:
    return int(enabled(gl, cap))
