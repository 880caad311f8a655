"""The kit's settings for a state."""

from collections.abc import Iterator

from .._enums import GL
from .._state import layout
from .._state.groups import ColorBuffer, StencilFace
from .._state.state import State
from .code import Node, call, constant, text, unless_default
from .frames import Box, Inputs, Surface
from .passes import Pass

_DEPTH_TESTS = {GL.NEVER: "0", GL.LESS: "<", GL.EQUAL: "==", GL.LEQUAL: "<=", GL.GREATER: ">", GL.NOTEQUAL: "!="}
_DEPTH_TESTS |= {GL.GEQUAL: ">=", GL.ALWAYS: "1"}
_KEEP = constant(GL.KEEP)
_STENCIL_DEFAULTS = {"mask": 0xFF, "on_fail": _KEEP, "on_depth_fail": _KEEP, "on_pass": _KEEP, "write_mask": 0xFF}
_BOX = "left bottom width height"


def _enable(name: str, how: str = "Enable") -> Node:
    return call(how, text(f"GL.{name}"))


def scissor(box: Box | None, surface: Surface) -> list[Node]:
    if box is None:
        return []
    left, bottom = (min(max(box[axis], 0), surface.size[axis]) for axis in range(2))
    right, top = (min(max(box[axis] + box[axis + 2], 0), surface.size[axis]) for axis in range(2))
    return [call("Scissor", left, bottom, right - left, top - bottom, labels=_BOX)]


def color_mask(channels: tuple[bool, ...], buffers: tuple[int, ...] = ()) -> list[Node]:
    letters = "".join(letter for letter, on in zip("rgba", channels, strict=True) if on)
    if buffers:
        return [call("ColorMask", letters, buffers=buffers)]
    return [] if all(channels) else [call("ColorMask", letters)]


def draw_buffers(buffers: tuple[int | None, ...], surface: Surface) -> list[Node]:
    is_usual = surface.is_window or not surface.points or buffers == tuple(range(len(surface.points)))
    return [] if is_usual else [call("DrawBuffers", buffers)]


def _blending(color: ColorBuffer) -> Iterator[Node]:
    factors, more = tuple(map(constant, color.blend_factors)), {}
    if factors[:2] != factors[2:]:
        more["alpha"] = factors[2:]
    if color.blend_equations != (GL.FUNC_ADD, GL.FUNC_ADD):
        more["equations"] = tuple(map(constant, color.blend_equations))
    yield call("Blend", *factors[:2], **more)
    if any(GL.CONSTANT_COLOR <= factor <= GL.ONE_MINUS_CONSTANT_ALPHA for factor in color.blend_factors):
        yield call("BlendColor", color.blend_color)


def _stencil_test(face: StencilFace, side: str = "") -> Node:
    operations = dict(zip(("on_fail", "on_depth_fail", "on_pass"), map(constant, face[3:6]), strict=True))
    more = unless_default(
        _STENCIL_DEFAULTS, mask=face.value_mask & 0xFF, **operations, write_mask=face.write_mask & 0xFF
    )
    return call("StencilTest", constant(face.func), face.ref, **more, **({"face": text(side)} if side else {}))


def _fragment_operations(state: State, surface: Surface, kind: int) -> Iterator[Node]:
    color, depth, stencil, samples = state.color, state.depth, state.stencil, state.multisample
    operates = kind < layout.STORED_COLORS
    if surface.config.depth and (depth.test if operates else kind == layout.STORED_DEPTHS):
        passes = _DEPTH_TESTS[depth.func if operates else GL.ALWAYS]
        yield call("DepthTest", passes, **unless_default({"write": True}, write=depth.mask))
    if surface.config.stencil and (stencil.test if operates else kind == layout.STORED_STENCILS):
        front, back = stencil.faces[0], stencil.faces[2 if stencil.two_side else 1]
        if front == back or kind != layout.TRIANGLES:
            yield _stencil_test(front)
        else:
            yield from (_stencil_test(front, "GL.FRONT"), _stencil_test(back, "GL.BACK"))
    if not operates:
        return
    if color.color_logic_op:
        yield call("LogicOp", constant(color.logic_op))
    elif color.blend:
        yield from _blending(color)
    if surface.config.samples and not samples.enabled:
        yield _enable("MULTISAMPLE", "Disable")
    if state.multisampling:
        yield from [_enable("SAMPLE_ALPHA_TO_COVERAGE")] * samples.alpha_to_coverage
        yield from [_enable("SAMPLE_ALPHA_TO_ONE")] * samples.alpha_to_one
        yield from [call("SampleCoverage", samples.coverage_value, samples.coverage_invert)] * samples.coverage
        yield from [call("SampleMask", samples.mask)] * samples.masked


def _rasterization(state: State, drawn: Pass) -> Iterator[Node]:
    polygon, vertex, style = state.polygon, drawn.key.vertex, drawn.variant.style
    if drawn.primitive == "triangles":
        if drawn.culled:
            yield call("Cull", drawn.culled)
        tells_faces = drawn.culled or vertex.varyings.two_side or vertex.varyings.program or state.stencil.test
        if polygon.front_face == GL.CW and tells_faces:
            yield call("Clockwise")
        if polygon.offset_fill and (polygon.offset_factor or polygon.offset_units):
            yield call("PolygonOffset", polygon.offset_factor, polygon.offset_units)
        yield from [_enable("POLYGON_SMOOTH")] * polygon.smooth
    elif drawn.primitive == "points" or style.points:
        yield _enable("PROGRAM_POINT_SIZE")
        if state.point.origin == GL.LOWER_LEFT:
            yield call("SpritesFromBelow")
    elif state.line.smooth and not (style.shape or state.multisampling):
        yield _enable("LINE_SMOOTH")
    if vertex.clip_planes:
        yield call("ClipPlanes", len(vertex.clip_planes))
    if state.viewport.depth_range != (0, 1):
        yield call("DepthRange", *state.viewport.depth_range)
    yield from [_enable("DEPTH_CLAMP")] * state.transform.depth_clamp


def settings_of(inputs: Inputs, surface: Surface, drawn: Pass, shows: bool) -> list[Node]:
    """Those that as a rule many draws share. It `shows` unless it goes to no colour buffer that is looked at."""
    state, kind = inputs.state, inputs.kind
    settings = list(_fragment_operations(state, surface, kind))
    settings += _rasterization(state, drawn) if kind <= layout.TRIANGLES else ()
    writes = shows and kind not in (layout.STORED_DEPTHS, layout.STORED_STENCILS)
    channels = (*state.color.mask[:3], state.color.mask[3] or (not surface.config.alpha and any(state.color.mask)))
    settings += color_mask(channels if writes else (False,) * 4)
    settings += draw_buffers(inputs.buffers, surface) if writes else ()
    has_cubes = any(each.picture.target == GL.TEXTURE_CUBE_MAP for each in inputs.bindings)
    if has_cubes and not state.transform.seamless_cube_maps:
        settings.append(_enable("TEXTURE_CUBE_MAP_SEAMLESS", "Disable"))
    return settings


def region_of(inputs: Inputs, surface: Surface) -> list[Node]:
    """The viewport and the scissor box, which often differ from draw to draw."""
    state, whole = inputs.state, (0, 0, *surface.size)
    settings = scissor(state.scissor.box if state.scissor.test and state.scissor.box != whole else None, surface)
    if inputs.kind <= layout.TRIANGLES and state.viewport.box != whole:
        settings.insert(0, call("Viewport", *state.viewport.box, labels=_BOX))
    return settings
