"""GLSL for sampling a texture and for its environment (section 3.8.13)."""

from .._enums import GL
from .._state.groups import Combiner
from .._state.textures import DIMENSIONS
from .keys import StageKey

_SAMPLERS = {GL.TEXTURE_1D: "1D", GL.TEXTURE_2D: "2D", GL.TEXTURE_3D: "3D", GL.TEXTURE_CUBE_MAP: "Cube"}
_SAMPLERS[GL.TEXTURE_RECTANGLE_ARB] = "2DRect"
_DEPTH_TEXELS = {GL.LUMINANCE: "vec4(vec3({}), 1.0)", GL.INTENSITY: "vec4({})", GL.ALPHA: "vec4(vec3(0.0), {})"}
_DEPTH_TEXELS[GL.RED] = "vec4({}, 0.0, 0.0, 1.0)"
_WITHOUT_ALPHA = (GL.LUMINANCE, GL.RED, GL.RG, GL.RGB)
_CLASSIC = {
    GL.REPLACE: "{texel}",
    GL.MODULATE: "{color} * {texel}",
    GL.BLEND: "mix({color}, {constant}, {texel})",
    GL.ADD: "clamp({color} + {texel}, 0.0, 1.0)",
}
# These keep within 0 to 1 unless a float texture does not, and then Mesa does not clamp them either.
_UNCLAMPED = (GL.REPLACE, GL.MODULATE, GL.INTERPOLATE)
_DOT3 = "4.0 * dot({0} - 0.5, {1} - 0.5)"
_FUNCTIONS = {
    GL.REPLACE: "{0}",
    GL.MODULATE: "{0} * {1}",
    GL.ADD: "{0} + {1}",
    GL.ADD_SIGNED: "{0} + {1} - 0.5",
    GL.INTERPOLATE: "mix({1}, {0}, {2})",
    GL.SUBTRACT: "{0} - {1}",
    **dict.fromkeys((GL.DOT3_RGB, GL.DOT3_RGB_EXT), f"vec3({_DOT3})"),
    **dict.fromkeys((GL.DOT3_RGBA, GL.DOT3_RGBA_EXT), f"vec4({_DOT3})"),
}


def sampler_type(stage: StageKey) -> str:
    return f"sampler{_SAMPLERS[stage.sampling.target]}{'Shadow' * stage.sampling.compares}"


def sampling_lines(stage: StageKey) -> list[str]:
    unit, sampling = stage.unit, stage.sampling
    is_cube, is_rectangle = sampling.target == GL.TEXTURE_CUBE_MAP, sampling.target == GL.TEXTURE_RECTANGLE_ARB
    biased = stage.biased and not is_rectangle
    given, coord = f"v_texcoord{unit}", f"coord{unit}"
    projected = (
        "vec3(gl_PointCoord, 0.0)" if stage.sprite else f"{given}.stp" if is_cube else f"{given}.stp / {given}.q"
    )
    lines = [f"vec3 {coord} = {projected};"]
    axes = "stp"[: 3 if is_cube else DIMENSIONS[sampling.target]]
    function, rest = "texture", f", u_lod_bias{unit}" * biased
    if sampling.clamped_axes:
        # The level of detail comes from the coordinate as it was before clamping.
        scale = f" * exp2(u_lod_bias{unit})" * biased
        function, rest = "textureGrad", f", dFdx(free{unit}){scale}, dFdy(free{unit}){scale}"
        clamped = f"{coord}.{sampling.clamped_axes}"
        lines.append(f"{'float' if axes == 's' else f'vec{len(axes)}'} free{unit} = {coord}.{axes};")
        size = f" * vec2(textureSize(u_texture{unit})).{sampling.clamped_axes}" * is_rectangle
        lines.append(f"{clamped} = clamp({clamped}, 0.0{size}, 0.9999999{size});  // GL_CLAMP")
    where = f"{coord}.{axes}"
    if sampling.compares:
        where = f"vec4({coord}, {coord}.p)" if is_cube else f"vec3({coord}.st, clamp({coord}.p, 0.0, 1.0))"
    texel = f"{function}(u_texture{unit}, {where}{rest})"
    if sampling.compares:  # other depths are swizzled by the driver
        texel = _DEPTH_TEXELS[sampling.base_format].format(texel)
    return [*lines, f"vec4 texel{unit} = {texel};"]


def environment_lines(stage: StageKey, sampled_units: set[int]) -> list[str]:
    if stage.mode == GL.COMBINE:
        return _combine(stage, sampled_units)
    unit, base_format = stage.unit, stage.sampling.base_format
    if stage.mode == GL.DECAL:  # defined for RGB and RGBA only; the formula suits the others too
        return [f"color.rgb = mix(color.rgb, texel{unit}.rgb, texel{unit}.a);"]

    def assignment(mode: int, part: str) -> str:
        names = {"color": f"color.{part}", "texel": f"texel{unit}.{part}", "constant": f"u_env_color{unit}.{part}"}
        return f"color.{part} = {_CLASSIC[mode].format(**names)};"

    lines = [] if base_format == GL.ALPHA else [assignment(stage.mode, "rgb")]
    if base_format not in _WITHOUT_ALPHA:
        same_rule = stage.mode == GL.REPLACE or base_format == GL.INTENSITY
        lines.append(assignment(stage.mode if same_rule else GL.MODULATE, "a"))
    return lines


def _used_sources(combiner: Combiner) -> tuple[int, ...]:
    return combiner.sources[: 1 if combiner.function == GL.REPLACE else 3 if combiner.function == GL.INTERPOLATE else 2]


def _combine(stage: StageKey, sampled_units: set[int]) -> list[str]:
    names = {GL.TEXTURE0 + unit: f"texel{unit}" for unit in sampled_units}
    names |= {GL.TEXTURE: f"texel{stage.unit}", GL.CONSTANT: f"u_env_color{stage.unit}"}
    names |= {GL.PRIMARY_COLOR: "primary", GL.PREVIOUS: "color"}
    rgb, alpha = stage.combiners
    parts = [(rgb, True)] if rgb.function in (GL.DOT3_RGBA, GL.DOT3_RGBA_EXT) else [(rgb, True), (alpha, False)]
    if any(source not in names for combiner, _ in parts for source in _used_sources(combiner)):
        return []  # it refers to a unit that is off, which turns this one off (ARB_texture_env_crossbar)

    def expression(combiner: Combiner, is_rgb: bool) -> str:
        arguments = []
        for source, operand in zip(_used_sources(combiner), combiner.operands, strict=False):
            of_color = operand in (GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR)
            value = f"{names[source]}.{'rgb' if of_color else 'aaa' if is_rgb else 'a'}"
            arguments.append(value if operand in (GL.SRC_COLOR, GL.SRC_ALPHA) else f"(1.0 - {value})")
        result = _FUNCTIONS[combiner.function].format(*arguments)
        if combiner.function == GL.DOT3_RGBA:
            result = f"{result} * vec4(vec3({rgb.scale}), {alpha.scale})"
        elif combiner.scale != 1 and combiner.function not in (GL.DOT3_RGB_EXT, GL.DOT3_RGBA_EXT):
            result = f"({result}) * {combiner.scale}"
        return result if combiner.scale == 1 and combiner.function in _UNCLAMPED else f"clamp({result}, 0.0, 1.0)"

    return [f"color = vec4({', '.join(expression(*part) for part in parts)});"]
