"""The names that rewriting gives, and the way back to the user's."""

import re

PREFIX = "lgl_"  # in place of gl_, and before all that legacygl adds to a user's program
ESCAPE = PREFIX + "user_"  # before a name of the user's that GLSL 3.30 or legacygl has taken
_GIVEN = re.compile(rf"\b{PREFIX}(user_)?(\w+?)(?:_way\d+)?\b")
_WITHOUT_GL = ("main", "ftransform", "texture", "shadow", "GL_")


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_SAMPLER_SHAPES = "1D 2D 3D Cube 1DArray 2DArray 2DRect Buffer 2DMS 2DMSArray".split()  # noqa: SIM905
# The keywords and functions that came with each version. Before it, they are a user's to take.
TAKEN_SINCE = {
    120: _words("centroid invariant transpose outerProduct") | {f"mat{c}x{r}" for c in "234" for r in "234"},
    130: _words(
        """case flat smooth noperspective precision lowp mediump highp superp uint uvec2 uvec3 uvec4 common partition
        active filter row_major sampler1DArray sampler2DArray sampler1DArrayShadow sampler2DArrayShadow
        samplerCubeShadow samplerBuffer image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow
        sinh cosh tanh asinh acosh atanh trunc round roundEven modf isnan isinf textureSize texture textureProj
        textureLod textureOffset texelFetch texelFetchOffset textureProjOffset textureLodOffset textureProjLod
        textureProjLodOffset textureGrad textureGradOffset textureProjGrad textureProjGradOffset"""
    )
    | {kind + shape for kind in ("isampler", "usampler", "image", "iimage", "uimage") for shape in _SAMPLER_SHAPES},
    140: _words("layout inverse"),
    150: _words("determinant sampler2DMS sampler2DMSArray EmitVertex EndPrimitive"),
    330: _words("floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat"),
    400: _words("sample patch subroutine precise"),  # some drivers take these in every version
}
# The extensions of the language that 3.30 has without being asked, and the names that each brings to older versions.
EXTENSIONS = {
    "GL_ARB_draw_buffers": frozenset[str](),
    "GL_ARB_texture_rectangle": frozenset[str](),
    "GL_ARB_shader_texture_lod": frozenset[str](),
    "GL_ARB_texture_multisample": _words("sampler2DMS"),
    "GL_ARB_explicit_attrib_location": _words("layout"),
    "GL_ARB_fragment_coord_conventions": _words("layout"),
    "GL_ARB_shader_bit_encoding": TAKEN_SINCE[330],
}
# Of GLSL 1.10, where a variable does not hide a function of the same name.
FUNCTIONS = _words(
    """radians degrees sin cos tan asin acos atan pow exp log exp2 log2 sqrt inversesqrt abs sign floor ceil fract mod
    min max clamp mix step smoothstep length distance dot cross normalize faceforward reflect refract matrixCompMult
    lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual any all not dFdx dFdy fwidth"""
)


def is_ours(name: str) -> bool:
    """Of a name that the driver reports."""
    return name.startswith((PREFIX, "gl_")) and not name.startswith(ESCAPE)


def _original(found: re.Match[str]) -> str:
    if found[1]:
        return found[0].removeprefix(ESCAPE)
    name = found[2].removeprefix("get_")
    return name if name.startswith(_WITHOUT_GL) else f"gl_{name}"


def restored(text: str) -> str:
    """A name or a log of the driver's, in the user's terms."""
    return _GIVEN.sub(_original, text)
