"""How one kind of thing is drawn in one structure of state. A plan holds no value, so it is made seldom."""

from typing import Any, NamedTuple

from .._device import driver as core
from .._device.device import Device
from .._enums import GL
from .._glsl import keys
from .._glsl.keys import Key, Sampled, VertexKey
from .._objects.executable import Executable
from .._state import groups, layout
from .._state.state import State

CULLED = 0
_FILLED = (GL.FILL, GL.FILL)
_ALWAYS_APPLIED = (groups.ColorBuffer.NUMBER, groups.Depth.NUMBER, groups.Stencil.NUMBER)


class Plan(NamedTuple):
    kind: int  # what the driver is given, or the assembler
    key: Key | None  # None for clearing
    settings: tuple[tuple[Any, ...], ...] = ()
    applies: tuple[int, ...] = ()  # the groups whose settings the driver needs
    reads: tuple[int, ...] = ()  # those and the others whose values matter
    splitting: int = layout.FROM_FIRST
    width: int = layout.NARROWEST
    rescales_normals: bool = False
    assembly: "Assembly | None" = None
    executable: Executable | None = None  # whose values each record needs
    tracked: tuple[int, int] = (0, 0)  # the face and the material that follow the colour, if the user's shaders read it


class Assembly(NamedTuple):
    """What is done between the two shader stages, where a core profile cannot do it."""

    render_mode: int
    modes: tuple[int, int]  # of front and back faces
    flat: bool
    clamps_depth: bool
    stipples: bool
    widens: bool
    rectangles: bool  # lines become these, and not stacks of thin lines
    capture: Plan
    outputs: tuple[Plan | None, ...]  # for points, lines and triangles


def _switches(state: State, kind: int, polygons: bool, planes: int, smooth_lines: bool) -> dict[int, bool]:
    color, polygon, samples, config = state.color, state.polygon, state.multisample, state.output.config
    operates, multisampling = kind < layout.STORED_COLORS, state.multisampling
    return {
        GL.BLEND: operates and color.blend and not color.color_logic_op,
        GL.COLOR_LOGIC_OP: operates and color.color_logic_op,
        GL.DITHER: color.dither,
        GL.DEPTH_TEST: state.depth.test and config.depth > 0 if operates else kind == layout.STORED_DEPTHS,
        GL.STENCIL_TEST: state.stencil.test and config.stencil > 0 if operates else kind == layout.STORED_STENCILS,
        GL.SCISSOR_TEST: state.scissor.test,
        # Without it, llvmpipe stores only one sample's stencil value.
        GL.MULTISAMPLE: multisampling if operates or kind == layout.CLEAR else config.samples > 0,
        GL.SAMPLE_ALPHA_TO_COVERAGE: operates and multisampling and samples.alpha_to_coverage,
        GL.SAMPLE_ALPHA_TO_ONE: operates and multisampling and samples.alpha_to_one,
        GL.SAMPLE_COVERAGE: operates and multisampling and samples.coverage,
        GL.SAMPLE_MASK: operates and multisampling and samples.masked,
        GL.DEPTH_CLAMP: kind <= layout.TRIANGLES and state.transform.depth_clamp,
        GL.TEXTURE_CUBE_MAP_SEAMLESS: state.transform.seamless_cube_maps,
        GL.CULL_FACE: polygons and polygon.cull,
        GL.POLYGON_OFFSET_FILL: polygons and polygon.offset_fill,
        GL.POLYGON_SMOOTH: polygons and polygon.smooth,
        GL.LINE_SMOOTH: smooth_lines,
        core.RASTERIZER_DISCARD: False,
        **{core.CLIP_DISTANCE0 + plane: plane < planes for plane in range(6)},
    }


def _groups_read(key: Key) -> set[int]:
    vertex, fragment = key
    read = {groups.Transform.NUMBER} if vertex.clip_planes else set()
    if vertex.varyings.program:
        read |= vertex.varyings.program.groups
    if vertex.lighting:
        read |= {groups.Lighting.NUMBER, *(groups.Light.NUMBER + light.number for light in vertex.lighting.lights)}
    if vertex.points:
        read |= {groups.Point.NUMBER, groups.Viewport.NUMBER}
    for coord in vertex.coords:
        read |= {groups.TextureUnit.NUMBER + coord.unit, groups.TextureMatrix.NUMBER + coord.unit}
    if fragment and fragment.fog_mode:
        read.add(groups.Fog.NUMBER)
    if fragment and fragment.alpha_func != GL.ALWAYS:
        read.add(groups.AlphaTest.NUMBER)
    if fragment and fragment.stippled:
        read.add(groups.PolygonStipple.NUMBER)
    return read | {groups.Output.NUMBER}


def _drawn(state: State, kind: int, key: Key | None, polygons: bool = False, styled_lines: bool = False) -> Plan:
    """`polygons` is false for triangles that stand in for lines. With `styled_lines` the driver widens and smooths."""
    planes = len(key.vertex.clip_planes) if key else 0
    switches = _switches(state, kind, polygons, planes, styled_lines and state.line.smooth)
    switches[GL.CULL_FACE] &= not (key and key.vertex.transformed)
    settings: list[tuple[Any, ...]] = [*switches.items()]
    applies = [*_ALWAYS_APPLIED, (groups.Viewport if kind <= layout.TRIANGLES else groups.Output).NUMBER]
    for group, applied in (
        (groups.Polygon, polygons),
        (groups.Scissor, state.scissor.test),
        (groups.Multisample, state.multisampling),
        (groups.Line, styled_lines),
    ):
        applies += [group.NUMBER] * applied
    if layout.TRIANGLES <= kind < layout.CLEAR and not polygons:  # what stands in for lines and pixels faces the front
        settings.append(("FrontFace", GL.CW if kind == layout.TRIANGLES else GL.CCW))
    if kind == layout.POINTS:
        settings.append(("PointParameteri", GL.POINT_SPRITE_COORD_ORIGIN, state.point.origin))
    if kind == layout.LINES and not styled_lines:
        settings.append(("LineWidth", 1))
    if not state.output.buffers:  # an application's framebuffer keeps its draw buffers
        settings.append(("ColorMask", False, False, False, False))
    if kind in (layout.STORED_DEPTHS, layout.STORED_STENCILS):
        settings += [("ColorMask", False, False, False, False), ("DepthFunc", GL.ALWAYS)]
    reads = {*applies, groups.Output.NUMBER, *(_groups_read(key) if key else ())}
    return Plan(kind, key, tuple(settings), tuple(applies), tuple(sorted(reads)))


class _LineStyle(NamedTuple):
    stipples: bool
    widens: bool
    rectangles: bool
    by_driver: bool

    @property
    def is_assembled(self) -> bool:
        return self.stipples or self.widens or self.rectangles


def _line_style(state: State, device: Device) -> _LineStyle:
    line, output = state.line, state.output
    stipples, widens = line.stipple and line.pattern != 0xFFFF, line.width >= 1.5
    rectangles = line.width != 1 or line.stipple if state.multisampling else line.smooth
    # The driver gives its coverage to only one colour, and only after the shader's alpha test.
    too_late = line.smooth and (state.alpha_test.enabled or len(output.buffers) > 1)
    if device.draws_wide_lines and not (stipples or too_late or output.config.samples):
        return _LineStyle(False, False, False, by_driver=widens or rectangles)
    return _LineStyle(stipples, widens, rectangles, by_driver=False)


def face_modes(state: State) -> tuple[int, int]:
    polygon = state.polygon
    front_culled = polygon.cull and polygon.cull_face != GL.BACK
    back_culled = polygon.cull and polygon.cull_face != GL.FRONT
    return CULLED if front_culled else polygon.front_mode, CULLED if back_culled else polygon.back_mode


def _after_assembly(state: State, kind: int, sampled: Sampled, style: _LineStyle, captured: VertexKey) -> Plan:
    key = keys.for_transformed(keys.key_for(state, kind, sampled), captured)
    if kind == layout.TRIANGLES:
        return _drawn(state, kind, key, polygons=True)
    if kind == layout.LINES and style.rectangles:
        return _drawn(state, layout.TRIANGLES, key.with_varyings(terms="" if state.multisampling else "line"))
    return _drawn(state, kind, key, styled_lines=kind == layout.LINES and style.by_driver)


def _reads_facing(key: Key) -> bool:
    return bool(key.fragment and key.fragment.user and "FrontFacing" in key.fragment.user.used)


def _assembled(state: State, kind: int, key: Key, sampled: Sampled, style: _LineStyle, device: Device) -> Plan:
    modes, render_mode = face_modes(state), state.output.render_mode
    made = {layout.POINTS: GL.POINT, layout.LINES: GL.LINE, layout.TRIANGLES: GL.FILL}
    kinds = [each for each, mode in made.items() if mode in modes] if kind == layout.TRIANGLES else [kind]
    captured = keys.for_capture(key, keys.point_key(state) if layout.POINTS in kinds else None)
    if key.vertex.varyings.program and render_mode == GL.RENDER:
        captured = captured.with_varyings(facing=_reads_facing(key), passed=state.shading.executable.passed(device))
    outputs = tuple(
        _after_assembly(state, each, sampled, style, captured.vertex)
        if each in kinds and render_mode == GL.RENDER
        else None
        for each in made
    )
    planes_off = tuple((core.CLIP_DISTANCE0 + plane, False) for plane in range(6))
    capture = Plan(layout.POINTS, captured, planes_off, reads=tuple(sorted(_groups_read(captured))))
    reads = {*capture.reads, groups.Viewport.NUMBER, groups.Polygon.NUMBER, groups.Line.NUMBER}
    reads.update(*(output.reads for output in outputs if output))
    assembly = Assembly(
        render_mode, modes, key.vertex.varyings.flat, state.transform.depth_clamp, *style[:3], capture, outputs
    )
    return Plan(kind, key, reads=tuple(sorted(reads)), splitting=layout.WITH_MARKS, assembly=assembly)


def _for_polygons(state: State, key: Key, sampled: Sampled, style: _LineStyle, device: Device) -> Plan:
    modes, varyings, polygon = face_modes(state), key.vertex.varyings, state.polygon
    flat = varyings.flat or bool(varyings.program and varyings.program.has_flat)
    if not {GL.LINE, GL.POINT} & {*modes}:
        in_order = flat or polygon.stipple or (polygon.front_mode, polygon.back_mode) != _FILLED
        plan = _drawn(state, layout.TRIANGLES, key, polygons=True)
        return plan._replace(splitting=layout.END_ON_LAST) if in_order else plan
    # Edges that owe nothing to their polygon's facing, depth slope, last colour or clipping are just lines.
    special = flat or _reads_facing(key) or varyings.two_side or key.vertex.clip_planes or polygon.offset_line
    if modes != (GL.LINE, GL.LINE) or special or style.is_assembled:
        return _assembled(state, layout.TRIANGLES, key, sampled, style, device)
    lines = _drawn(state, layout.LINES, keys.key_for(state, layout.LINES, sampled), styled_lines=style.by_driver)
    return lines._replace(splitting=layout.INTO_EDGES)


def plan_for(state: State, kind: int, sampled: Sampled, device: Device) -> Plan:
    if kind == layout.CLEAR:
        return _drawn(state, kind, None)
    key, style = keys.key_for(state, kind, sampled), _line_style(state, device)
    if kind > layout.TRIANGLES:
        key = keys.for_image(key, kind)
        plan = _drawn(state, kind, key)
    elif state.output.render_mode != GL.RENDER or (kind == layout.LINES and style.is_assembled):
        plan = _assembled(state, kind, key, sampled, style, device)
    elif kind == layout.TRIANGLES:
        plan = _for_polygons(state, key, sampled, style, device)
    else:
        plan = _drawn(state, kind, key, styled_lines=kind == layout.LINES and style.by_driver)
    outlines = kind == layout.TRIANGLES and plan.splitting >= layout.INTO_EDGES
    width = max(key.vertex.width, layout.width_for(layout.EDGE_FLAG * (outlines and face_modes(state) != _FILLED)))
    rescales = key.vertex.needs_normal and state.transform.rescale_normal and not state.transform.normalize
    if program := key.vertex.varyings.program:
        lighting = state.lighting
        tracks = lighting.color_material and program.reads_materials
        tracked = (lighting.color_material_face, lighting.color_material_mode) if tracks else (0, 0)
        plan = plan._replace(executable=state.shading.executable, tracked=tracked)
    return plan._replace(width=width, rescales_normals=rescales)
