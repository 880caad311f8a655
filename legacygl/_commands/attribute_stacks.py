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
from .._state.capabilities import CAPABILITIES
from .._state.groups import Group
from .lighting import settle_color_material
from .table import command
from .texture_objects import bind_to_unit, set_parameters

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
_ENABLES: dict[int, set[str]] = {}
for _number, _field, _ in CAPABILITIES.values():
    for _unit in range(_limits.TEXTURE_UNITS if _number == groups.TextureUnit.NUMBER else 1):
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
    state, active = gl.state, gl.state.active_unit
    saved = [
        (unit, each, each.parameters) for unit, bound in enumerate(state.bound_textures) for each in bound.values()
    ]

    def restore() -> None:
        state.select_unit(active)
        for unit, texture, parameters in saved:
            if texture.name and gl.objects.textures.objects.get(texture.name) is not texture:
                bind_to_unit(gl, unit, state.default_textures[texture.target])  # it was deleted meanwhile
            elif state.bound_textures[unit][texture.target] is not texture or texture.parameters is not parameters:
                bind_to_unit(gl, unit, texture)
                set_parameters(gl, texture, parameters)

    return restore


def _save_draw_buffer(gl: Core) -> Restore:
    framebuffer, buffer = gl.state.draw_framebuffer, gl.state.draw_framebuffer.draw_buffer

    def restore() -> None:
        if framebuffer.draw_buffer != buffer:
            gl.state.mark(groups.FRAMEBUFFER)
            framebuffer.draw_buffer = buffer

    return restore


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
    (GL.COLOR_BUFFER_BIT, _save_draw_buffer),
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
    stack.append((mask, gl.queue.resolver.take_snapshots()[:], beyond))  # all groups: it costs less than choosing


@command(listed=True)
def pop_attrib(gl: Core) -> None:
    mask, snapshots, beyond_groups = _pop(gl.state.attribute_stack)
    settle_color_material(gl)
    for restore in beyond_groups:
        restore()
    for number in gl.queue.resolver.changed_since(snapshots):
        group, fields = gl.state.groups[number], snapshots[number].fields()
        if mask & _BITS.get(number, 0):
            gl.state.assign(group, fields)
        elif mask & GL.ENABLE_BIT and number in _ENABLES:
            for name in _ENABLES[number]:
                gl.state.set(group, name, fields[name])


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
        state.pack, state.unpack = stores
    if arrays:
        gl.forget_arrays()
        # An object that was deleted meanwhile is not brought back.
        state.arrays = state.vertex_arrays.objects.get(arrays.name, state.default_arrays)
        if state.arrays.name == arrays.name:
            state.arrays.take_values(arrays)
        for target, buffer in state.arrays.bindings.items():
            if buffer and gl.objects.buffers.objects.get(buffer.name) is not buffer:
                state.arrays.bindings[target] = None
