# cython: annotation_typing=True, binding=True
"""The server's and the client's attribute stacks (section 6.1.14)."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import GLError
from .._state import groups
from .._state.buffers import Buffer
from .._state.capabilities import CAPABILITIES
from .._state.groups import Group
from .._state.pixel_store import PixelStore
from .lighting import settle_color_material
from .table import command
from .texture_objects import bind_to_unit, set_parameters
from .whole_framebuffer import set_draw_buffers

Restore = Callable[[], object]

_GROUPS: dict[int, list[tuple[type[Group], int]]] = {
    GL.LIGHTING_BIT: [(groups.Lighting, 1), (groups.Light, _limits.LIGHTS)],
    GL.COLOR_BUFFER_BIT: [(groups.AlphaTest, 1), (groups.ColorBuffer, 1)],
    GL.TEXTURE_BIT: [(groups.TextureUnit, _limits.TEXTURE_UNITS)],
    **{
        getattr(GL, f"{name}_BIT"): [(getattr(groups, group), 1)]
        for name, _, group in (
            entry.partition("=")
            for entry in """ACCUM_BUFFER=Accum DEPTH_BUFFER=Depth EVAL=Evaluators FOG=Fog
            HINT=Hints LINE=Line LIST=ListState MULTISAMPLE=Multisample PIXEL_MODE=PixelMode POINT=Point
            POLYGON=Polygon POLYGON_STIPPLE=PolygonStipple SCISSOR=Scissor STENCIL_BUFFER=Stencil TRANSFORM=Transform
            VIEWPORT=Viewport""".split()  # noqa: SIM905
        )
    },
}
# By a group's number: the bit that saves it, and its fields that GL_ENABLE_BIT saves.
_BITS = {group.NUMBER + k: bit for bit, members in _GROUPS.items() for group, count in members for k in range(count)}
_UNIT = groups.TextureUnit.NUMBER
# Fields that no bit saves, although they lie in a group that one does.
_UNSAVED = {groups.Transform.NUMBER: ("seamless_cube_maps",), groups.Multisample.NUMBER: ("masked", "mask")}
_ENABLES: dict[int, set[str]] = {}
for _number, _field, _ in CAPABILITIES.values():
    for _unit in range(_limits.TEXTURE_UNITS if _number == _UNIT else 1):
        if _field not in _UNSAVED.get(_number, ()):
            _ENABLES.setdefault(_number + _unit, set()).add(_field)


def _save_current(gl: Core) -> Restore:
    current, raster = gl.recorder.current_array, gl.raster
    saved = current.copy(), raster.array.copy(), raster.position, raster.valid

    def restore() -> None:
        current[:], raster.array[:], (raster.x, raster.y, raster.z, raster.w), raster.valid = saved

    return restore


def _save_materials(gl: Core) -> Restore:
    settle_color_material(gl)
    return partial(gl.transforms.set_materials, gl.transforms.material_array.tobytes())


def _save_textures(gl: Core) -> Restore:
    state, active, defaults = gl.state, gl.state.active_unit, gl.state.default_textures
    bindings = [bound if bound is defaults else bound.copy() for bound in state.bound_textures]
    parameters = {each: each.parameters for each in defaults.values()}
    for bound in bindings:
        if bound is not defaults:
            for each in bound.values():
                parameters[each] = each.parameters

    def restore() -> None:
        state.select_unit(active)
        living = gl.objects.textures.objects
        deleted = [each for each in parameters if each.name and living.get(each.name) is not each]
        for unit, bound in enumerate(bindings):
            now = state.bound_textures[unit]
            if now is not bound and (deleted or now != bound):
                for target, each in bound.items():
                    bind_to_unit(gl, unit, defaults[target] if each in deleted else each)
        for each, saved in parameters.items():
            if each.parameters is not saved and each not in deleted:
                set_parameters(gl, each, saved)

    return restore


def _save_draw_buffers(gl: Core) -> Restore:
    return partial(set_draw_buffers, gl, gl.state.draw_framebuffer, gl.state.draw_framebuffer.draw_buffers)


def _save_read_buffer(gl: Core) -> Restore:
    return partial(setattr, gl.state.read_framebuffer, "read_buffer", gl.state.read_framebuffer.read_buffer)


def _save_matrix_mode(gl: Core) -> Restore:
    mode = gl.transforms.mode
    return lambda: gl.transforms.select(mode, gl.state.active_unit)


_BEYOND_GROUPS: tuple[tuple[int, Callable[[Core], Restore]], ...] = (
    (GL.TRANSFORM_BIT, _save_matrix_mode),
    (GL.CURRENT_BIT, _save_current),
    (GL.LIGHTING_BIT, _save_materials),
    (GL.TEXTURE_BIT, _save_textures),
    (GL.COLOR_BUFFER_BIT, _save_draw_buffers),
    (GL.PIXEL_MODE_BIT, _save_read_buffer),
)


def _check_room(stack: list[Any]) -> None:
    if len(stack) == _limits.ATTRIB_DEPTH:
        raise GLError(GL.STACK_OVERFLOW, f"the attribute stack is full: it holds {_limits.ATTRIB_DEPTH} entries")


def _pop(stack: list[Any]) -> Any:
    if not stack:
        raise GLError(GL.STACK_UNDERFLOW, "the attribute stack is empty")
    return stack.pop()


@command(listed=True)
def push_attrib(gl: Core, mask: int) -> None:
    stack = gl.state.attribute_stack
    _check_room(stack)
    beyond = [save(gl) for bit, save in _BEYOND_GROUPS if mask & bit]
    idle = gl.state.idle_units
    idle_fields = {number: dict(vars(unit)) for number, unit in idle.items()} if idle else {}
    # All groups: it costs less than choosing.
    stack.append((mask, gl.queue.resolver.take_snapshots()[:], beyond, idle_fields))


def _restore(gl: Core, mask: Any, number: Any, group: Any, fields: dict[str, Any]) -> None:
    if mask & _BITS.get(number, 0):
        if number in _UNSAVED:
            for name in _UNSAVED[number]:
                del fields[name]
        gl.state.assign(group, fields)
    elif mask & GL.ENABLE_BIT and number in _ENABLES:
        for name in _ENABLES[number]:
            gl.state.set(group, name, fields[name])


@command(listed=True)
def pop_attrib(gl: Core) -> None:
    mask, snapshots, beyond_groups, idle_fields = _pop(gl.state.attribute_stack)
    settle_color_material(gl)
    for restore in beyond_groups:
        restore()
    for number in gl.queue.resolver.changed_since(snapshots):
        _restore(gl, mask, number, gl.state.groups[number], snapshots[number].fields())
    for number, unit in gl.state.idle_units.items():
        _restore(gl, mask, _UNIT, unit, idle_fields.get(number, groups.TextureUnit.INITIAL))


def _is_deleted(gl: Core, buffer: Buffer | None) -> bool:
    return buffer is not None and gl.objects.buffers.objects.get(buffer.name) is not buffer


def _without_deleted(gl: Core, store: PixelStore) -> PixelStore:
    return store._replace(buffer=None) if _is_deleted(gl, store.buffer) else store


@command(in_block=True)
def push_client_attrib(gl: Core, mask: int) -> None:
    state = gl.state
    _check_room(state.client_attribute_stack)
    stores = (state.pack, state.unpack) if mask & GL.CLIENT_PIXEL_STORE_BIT else None
    state.client_attribute_stack.append((stores, state.arrays.copy() if mask & GL.CLIENT_VERTEX_ARRAY_BIT else None))


@command(in_block=True)
def pop_client_attrib(gl: Core) -> None:
    state = gl.state
    stores, arrays = _pop(state.client_attribute_stack)
    if stores:
        state.pack, state.unpack = _without_deleted(gl, stores[0]), _without_deleted(gl, stores[1])
    if arrays:
        gl.forget_arrays()
        # An object that was deleted meanwhile is not brought back.
        state.arrays = state.vertex_arrays.objects.get(arrays.name, state.default_arrays)
        if state.arrays.name == arrays.name:
            state.arrays.take_values(arrays)
        for target, buffer in state.arrays.bindings.items():
            if _is_deleted(gl, buffer):
                state.arrays.bindings[target] = None
