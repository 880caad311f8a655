"""Copies of the live state, with the origin of each vector that it holds in eye space."""

import types
from typing import Any, cast

from .._core import Core
from .._enums import GL
from .._state.groups import Group
from .._state.state import State
from .chains import Chain
from .frames import Placed

_MOST_KEPT = 4096


class _Frozen:
    """Has a state's groups under the same names. Compared by identity."""


def freeze(state: State, placed: dict[tuple[float, ...], Placed], copies: dict[object, Any], keys: Any) -> State:
    """A group whose key is among the `copies` has not changed."""

    def copy(group: Group) -> Any:
        if keys[group.number] not in copies:
            copies[keys[group.number]] = types.SimpleNamespace(**vars(group))
        return copies[keys[group.number]]

    frozen = _Frozen()
    for name, value in vars(state).items():
        if isinstance(value, Group):
            setattr(frozen, name, copy(value))
        elif isinstance(value, list) and value and isinstance(value[0], Group):
            setattr(frozen, name, [copy(group) for group in value])
    vars(frozen).update(multisampling=state.multisampling, placed=placed)
    return cast(State, frozen)


def initial_state(size: tuple[int, int], config: Any) -> State:
    state = State(size, config)
    state.update(state.output, size=size, config=config, buffers=(0,))
    return freeze(state, {}, {}, range(len(state.groups)))


def origin_of(state: State, vector: tuple[float, ...]) -> Placed | None:
    return cast("Placed | None", vars(state)["placed"].get(vector))


class Freezer:
    """Gives the same copy for the same state, so that two are quick to compare."""

    def __init__(self) -> None:
        self._states: dict[tuple[object, ...], State] = {}
        self._groups: dict[object, Any] = {}
        self._placed: dict[object, tuple[tuple[float, ...], Placed]] = {}

    def state_of(self, core: Core) -> State:
        snapshots = tuple(core.queue.resolver.take_snapshots())
        if snapshots not in self._states:
            if len(self._states) > _MOST_KEPT:
                self._states, self._groups = {}, {}
            self._states[snapshots] = freeze(core.state, dict(self._placed.values()), self._groups, snapshots)
        return self._states[snapshots]

    def note_placing(self, core: Core, name: str, arguments: list[Any], model_view: Chain) -> None:
        """After glLight, glClipPlane or glTexGen."""
        state, (which, *_, given) = core.state, arguments
        if name.startswith("glClipPlane"):
            in_eye = state.transform.clip_planes[which - GL.CLIP_PLANE0]
        elif arguments[1] == GL.EYE_PLANE:
            in_eye = state.unit.eye_planes[which - GL.S]
        elif arguments[1] in (GL.POSITION, GL.SPOT_DIRECTION):
            light = state.lights[which - GL.LIGHT0]
            in_eye = light.position if arguments[1] == GL.POSITION else light.spot_direction
        else:
            return
        self._placed[which, given.pname, state.active_unit] = in_eye, Placed(given.values, model_view)
