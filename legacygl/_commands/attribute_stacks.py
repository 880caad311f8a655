"""The server's and the client's attribute stacks (section 6.1.14). An entry is a list of what restores each part."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import GLError
from .._state import groups, layout
from .._state.capabilities import CAPABILITIES
from .._state.framebuffers import Framebuffer
from .lighting import settle_color_material
from .matrices import matrix_mode
from .table import Action, command
from .texture_objects import bind_to_unit, set_parameters

_GROUPS = {
    GL.ACCUM_BUFFER_BIT: "accum",
    GL.COLOR_BUFFER_BIT: "color",
    GL.CURRENT_BIT: "raster",
    GL.DEPTH_BUFFER_BIT: "depth",
    GL.EVAL_BIT: "evaluators",
    GL.FOG_BIT: "fog",
    GL.HINT_BIT: "hints",
    GL.LIGHTING_BIT: "lighting",
    GL.LINE_BIT: "line",
    GL.LIST_BIT: "list",
    GL.MULTISAMPLE_BIT: "multisample",
    GL.PIXEL_MODE_BIT: "pixel_mode",
    GL.POINT_BIT: "point",
    GL.POLYGON_BIT: "polygon",
    GL.POLYGON_STIPPLE_BIT: "polygon_stipple",
    GL.SCISSOR_BIT: "scissor",
    GL.STENCIL_BUFFER_BIT: "stencil",
    GL.TEXTURE_BIT: "texturing",
    GL.TRANSFORM_BIT: "transform",
    GL.VIEWPORT_BIT: "viewport",
}
_ENABLES: dict[str, set[str]] = {}
for _group, _field, _ in CAPABILITIES.values():
    _ENABLES.setdefault(_group, set()).add(_field)
del _ENABLES["unit"]


def _save_enables(gl: Core) -> Action:
    state, units = gl.state, gl.state.texturing.units
    saved = [
        (group := getattr(state, name), {each: getattr(group, each) for each in fields})
        for name, fields in _ENABLES.items()
    ]

    def restore() -> None:
        for group, fields in saved:
            gl.update(group, **fields)
        if state.texturing.units is not units:
            pairs = zip(state.texturing.units, units, strict=True)
            restored = (now._replace(enabled=then.enabled, gen_enabled=then.gen_enabled) for now, then in pairs)
            gl.update(state.texturing, units=tuple(restored))

    return restore


def _save_current(gl: Core) -> Action:
    current = gl.recorder.current_array
    saved = current.copy()

    def restore() -> None:
        saved[layout.ROW] = current[layout.ROW]
        current[:] = saved

    return restore


def _save_materials(gl: Core) -> Action:
    settle_color_material(gl)
    transforms = gl.recorder.transforms
    saved = transforms.material_array.copy()

    def restore() -> None:
        transforms.material_array[:] = saved
        transforms.materials_changed = True

    return restore


def _save_textures(gl: Core) -> Action:
    state = gl.state
    saved = [
        (unit, each, each.parameters) for unit, bound in enumerate(state.bound_textures) for each in bound.values()
    ]

    def restore() -> None:
        for unit, texture, parameters in saved:
            if texture.name and state.textures.objects.get(texture.name) is not texture:
                bind_to_unit(gl, unit, state.default_textures[texture.target])  # it was deleted meanwhile
            else:
                bind_to_unit(gl, unit, texture)
                set_parameters(gl, texture, parameters)

    return restore


def _save_draw_buffer(gl: Core) -> Action:
    framebuffer, buffer = gl.state.draw_framebuffer, gl.state.draw_framebuffer.draw_buffer

    def restore() -> None:
        if framebuffer.draw_buffer != buffer:
            gl.change(Framebuffer)
            framebuffer.draw_buffer = buffer

    return restore


def _save_read_buffer(gl: Core) -> Action:
    return partial(setattr, gl.state.read_framebuffer, "read_buffer", gl.state.read_framebuffer.read_buffer)


# What a bit covers besides its group.
_BEYOND_GROUPS: dict[int, Callable[[Core], Action]] = {
    GL.TRANSFORM_BIT: lambda gl: partial(matrix_mode, gl, gl.state.transform.matrix_mode),
    GL.CURRENT_BIT: _save_current,
    GL.LIGHTING_BIT: _save_materials,
    GL.TEXTURE_BIT: _save_textures,
    GL.COLOR_BUFFER_BIT: _save_draw_buffer,
    GL.PIXEL_MODE_BIT: _save_read_buffer,
    GL.ENABLE_BIT: _save_enables,
}


def _push(stack: list[Any], entry: Iterator[Action]) -> None:
    if len(stack) == _limits.ATTRIB_DEPTH:
        raise GLError(GL.STACK_OVERFLOW, f"the attribute stack is full: it holds {_limits.ATTRIB_DEPTH} entries")
    stack.append(list(entry))


def _pop(stack: list[Any]) -> None:
    if not stack:
        raise GLError(GL.STACK_UNDERFLOW, "the attribute stack is empty")
    for restore in stack.pop():
        restore()


def _server_entry(gl: Core, mask: int) -> Iterator[Action]:
    yield partial(settle_color_material, gl)
    yield from (save(gl) for bit, save in _BEYOND_GROUPS.items() if mask & bit)
    for bit, name in _GROUPS.items():
        if mask & bit:
            group: groups.Group = getattr(gl.state, name)
            yield partial(gl.update, group, **vars(group))


@command(listed=True)
def push_attrib(gl: Core, mask: int) -> None:
    _push(gl.state.attribute_stack, _server_entry(gl, mask))


@command(listed=True)
def pop_attrib(gl: Core) -> None:
    _pop(gl.state.attribute_stack)


def _client_entry(gl: Core, mask: int) -> Iterator[Action]:
    state = gl.state
    if mask & GL.CLIENT_PIXEL_STORE_BIT:
        yield partial(vars(state).update, pack=state.pack, unpack=state.unpack)
    if mask & GL.CLIENT_VERTEX_ARRAY_BIT:
        saved = state.arrays.copy()

        def restore() -> None:
            gl.forget_arrays()
            state.arrays = saved
            for target, buffer in saved.bindings.items():
                if buffer and state.buffers.objects.get(buffer.name) is not buffer:
                    saved.bindings[target] = None  # it was deleted meanwhile

        yield restore


@command(in_block=True)
def push_client_attrib(gl: Core, mask: int) -> None:
    _push(gl.state.client_attribute_stack, _client_entry(gl, mask))


@command(in_block=True)
def pop_client_attrib(gl: Core) -> None:
    _pop(gl.state.client_attribute_stack)
