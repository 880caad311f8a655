"""The textures that the samplers of a user's program read."""

from .._glsl.user.names import restored
from .._glsl.user.programs import Sampler
from .._glsl.user.texture_functions import way_of
from .._objects.executable import Executable
from .._state.state import State
from .._state.textures import ALL_TARGETS, Store

# The driver's own default textures have no image, so they give the opaque black of an incomplete one (section 3.11.2).
_INCOMPLETE = {target: Store(target) for target in ALL_TARGETS}
for _store in _INCOMPLETE.values():
    _store.applied = _store.wanted


def conflict_in(executable: Executable) -> str:
    """Why the program cannot draw with its samplers as they are set, if it cannot."""
    first: dict[int, Sampler] = {}
    for sampler in executable.program.samplers:
        unit = executable.values.whole_numbers.item(sampler.word)
        other = first.setdefault(unit, sampler)
        if other.type.target != sampler.type.target:
            names = f"{restored(other.name)} and {restored(sampler.name)}"
            return f"the samplers {names} are of different types, and both read texture unit {unit}"
    return ""


def sampled_by(executable: Executable, state: State) -> tuple[list[Store], tuple[int, ...]]:
    """For each sampler, a store and the way to read it."""
    stores, ways = [], []
    for sampler in executable.program.samplers:
        target = sampler.type.target
        texture = state.bound_textures[executable.values.whole_numbers.item(sampler.word)][target]
        stores.append(texture.store if texture.sampling else _INCOMPLETE[target])
        ways.append(way_of(texture.sampling) if texture.sampling else 0)
    return stores, tuple(ways)
