"""The legacy features, the commands and constants that give each away, and what takes its place."""

import functools
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from legacygl._commands.table import COMMANDS
from legacygl._dropin import registry
from legacygl._enums import GL
from legacygl._errors import enum_name
from legacygl._faces.dispatch import parameters_of
from legacygl._state.textures import TARGETS


class Feature(NamedTuple):
    title: str
    pattern: str  # matches the start of a command's name, or of a word for a legacy argument
    replacement: str


# Each has two lines: its title and replacement, then its pattern. The first that matches counts.
_TABLE = r"""
Extensions' names: the same commands under their core names
    renamed
Two-sided stencil: glStencilFuncSeparate and glStencilOpSeparate
    glActiveStencilFace|GL_STENCIL_TEST_TWO_SIDE
Old GLSL: inputs, outputs and uniforms of your own, as `legacygl port` writes them
    GLSL
Quads and polygons: triangles, with indices
    GL_(QUAD|POLYGON$)
Legacy texture formats: GL_RED, GL_RG or a sized format, with a swizzle
    GL_(COMPRESSED_)?(S?LUMINANCE|INTENSITY|ALPHA(\d|$))|GL_DEPTH_TEXTURE_MODE|a number of components
GL_CLAMP: GL_CLAMP_TO_EDGE, or GL_CLAMP_TO_BORDER where the border is meant to show
    GL_CLAMP$
Polygon modes by face: a draw for each face, with culling
    one face
The string of extensions: glGetStringi
    GL_EXTENSIONS
Vertex arrays: buffers and a vertex array object, with glVertexAttribPointer
    gl(\w+Pointer|\w+ClientState|ArrayElement|InterleavedArrays|ClientActiveTexture|\w*ockArrays)|GL_\w+_ARRAY
Lighting: uniforms, and the lighting equation in a shader
    gl(Light|Material|ColorMaterial|GetLight|GetMaterial)|GL_((MAX_)?LIGHT|COLOR_MATERIAL|COLOR_SUM|NORMALIZE|RESCALE_NORMAL)
Immediate mode: a vertex buffer, with quads and polygons cut into triangles
    gl(Begin$|End$|Vertex|Color([34]|$)|Normal|TexCoord|MultiTexCoord|SecondaryColor|FogCoord|EdgeFlag|Rect|Index)
Matrix stacks: matrices of your own, passed as uniforms
    gl(\w*Matrix|LoadIdentity|Rotate|Translate|Scale|Ortho|Frustum)|glu(Perspective|LookAt|Ortho2D|\w*Project)|GL_\w*MATRIX
Display lists: static vertex buffers, and a function that draws them
    gl\w+Lists?$|glListBase
Shade model: the `flat` qualifier, for GL_FLAT
    glShadeModel
Texture coordinate generation: a few lines in the vertex shader
    gl\w*TexGen|GL_TEXTURE_GEN
Fixed-function texturing: a sampler, and texture() in the fragment shader
    gl\w*TexEnv|GL_TEXTURE_([123]D|CUBE_MAP|RECTANGLE)
Fog: mix() in the fragment shader
    glFog|GL_FOG
Alpha test: `discard` in the fragment shader
    glAlphaFunc|GL_ALPHA_TEST
Clip planes: gl_ClipDistance in the vertex shader
    gl\w*ClipPlane|GL_CLIP_PLANE
Stipple: `discard` in the fragment shader
    gl\w+Stipple|GL_\w+_STIPPLE
Wide lines: a quad for each segment
    a width over 1
Smooth points and sprites: gl_PointCoord in the fragment shader
    GL_POINT_(SMOOTH|SPRITE)
Point attenuation: gl_PointSize in the vertex shader
    GL_POINT_(SIZE_M|DISTANCE)
Queries of a buffer's bits: glGetFramebufferAttachmentParameteriv
    GL_(RED|GREEN|BLUE|ALPHA|DEPTH|STENCIL)_BITS
GLUT text: quads textured from a glyph atlas
    glut(Bitmap|Stroke)
Raster images: a textured quad, or glBlitFramebuffer
    gl(RasterPos|WindowPos|Bitmap|DrawPixels|CopyPixels|(Get)?Pixel(Zoom|Transfer|Map))|GL_CURRENT_RASTER
Attribute stacks: setting the state that each draw needs
    gl(Push|Pop)\w*Attrib
Selection and feedback: object numbers drawn into a framebuffer, or transform feedback
    gl(RenderMode|SelectBuffer|FeedbackBuffer|PassThrough|\w+Names?$)
Accumulation buffer: blending into a floating-point framebuffer
    gl\w*Accum|GL_ACCUM
Evaluators and NURBS: a mesh computed once
    gl(Map[12]|MapGrid|Eval|GetMap)|GL_(MAP[12]|AUTO_NORMAL)|glu\w*(Nurbs|Curve|Surface|Trim)
GLU and GLUT shapes: a mesh computed once
    glut(Solid|Wire)|glu\w*(Quadric|Sphere|Cylinder|Disk)
Tessellator: a triangulation library
    glu\w*(Tess|Polygon|Contour)
Automatic and GLU mipmaps: glGenerateMipmap
    glu(Build|ScaleImage)|GL_GENERATE_MIPMAP
"""
FEATURES = tuple(
    Feature(title, pattern, replacement) for title, replacement, pattern in re.findall(r"(.+?): (.+)\n +(.+)", _TABLE)
)
_OTHER = Feature("Other things that a core profile lacks", "", "values that your program keeps, or nothing")
_SWITCHES = ("glEnable", "glDisable", "glIsEnabled")
_ENUM_PARAMETERS = frozenset("cap target pname param params mode format internalformat type name buf src".split())  # noqa: SIM905
_DRAWN_MODES = {GL.QUADS: "GL_QUADS", GL.QUAD_STRIP: "GL_QUAD_STRIP", GL.POLYGON: "GL_POLYGON"}
_LEAST_ENUM = 0x100  # smaller values have many meanings


@functools.cache
def _core_names() -> frozenset[str]:
    """Those of the core profile of OpenGL 3.3."""
    versions = [group for group in registry.groups() if re.fullmatch(r"GL_VERSION_[123]_\d", group)]
    return frozenset(name for version in versions for name in registry.names_in(version)) - registry.removed_from_core()


@functools.cache
def _legacy_constants() -> dict[int, str]:
    """Those that legacygl has and a core profile lacks, under any name."""
    taken = {registry.value_of(name) for name in _core_names() if not name.endswith("_BIT")}
    removed = {registry.value_of(name) for name in registry.removed_from_core() if not name.endswith("_BIT")}
    # Formats that only an extension has, such as GL_LUMINANCE16F_ARB, went with those that they extend.
    removed |= {value for name, value in vars(GL).items() if re.match("LUMINANCE|INTENSITY|ALPHA\\d", name)}
    values = [value for value in removed - taken if value and value >= _LEAST_ENUM]
    return {value: enum_name(value) for value in values if enum_name(value).startswith("GL_")}


@functools.cache
def feature_of(name: str) -> Feature | None:
    """Of a command, or of one of the words that `legacy_arguments` gives."""
    if name in _core_names() and name.startswith("gl"):
        return None
    plain = re.sub("(ARB|EXT)$", "", name) if name.startswith("gl") else name
    is_renamed = plain != name and (plain in _core_names() or re.search("Object|InfoLog|Handle", plain))
    found = next((each for each in FEATURES if re.match(each.pattern, "renamed" if is_renamed else plain)), None)
    return found or (_OTHER if plain in registry.removed_from_core() or not name.startswith("gl") else None)


@functools.cache
def _parameter_names(name: str) -> tuple[str, ...]:
    """Of a command that a core profile has, and that takes a constant."""
    command = COMMANDS.get(name)
    if command is None or command.function is None or re.sub("(ARB|EXT)$", "", name) not in _core_names():
        return ()
    names = tuple(parameter.name for parameter in parameters_of(command))
    return names if {"mask", "width", *_ENUM_PARAMETERS} & {*names} else ()


def _legacy_use(name: str, parameter: str, value: float) -> str | None:
    """What the registry cannot tell, because a core profile has the value for another use."""
    if name in _SWITCHES:
        is_gone = value in (*TARGETS, GL.STENCIL_TEST_TWO_SIDE_EXT) or GL.CLIP_PLANE0 <= value <= GL.CLIP_PLANE5
        return enum_name(int(value)) if is_gone else None
    uses = {
        "GL_ACCUM_BUFFER_BIT": name == "glClear" and int(value) & GL.ACCUM_BUFFER_BIT,
        "a width over 1": name == "glLineWidth" and value > 1,
        "GL_EXTENSIONS": name == "glGetString" and value == GL.EXTENSIONS,
        "one face": name == "glPolygonMode" and value in (GL.FRONT, GL.BACK),
        "GL_ALPHA": parameter.endswith("format") and value == GL.ALPHA,
        "a number of components": parameter == "internalformat" and value <= 4,
    }
    drawn = _DRAWN_MODES.get(int(value)) if parameter == "mode" and "Draw" in name else None
    return drawn or next((use for use, is_so in uses.items() if is_so), None)


def legacy_arguments(name: str, given: Sequence[object], keywords: Mapping[str, object]) -> set[str]:
    """What a core profile would refuse in a call of a command that it has."""
    found = set()
    for parameter, given_value in (*zip(_parameter_names(name), given, strict=False), *keywords.items()):
        value = getattr(given_value, "value", given_value)
        if isinstance(value, int | float | np.number) and abs(float(value)) < 1 << 32 and _parameter_names(name):
            constant = _legacy_constants().get(int(value)) if parameter in _ENUM_PARAMETERS else None
            is_data = parameter.startswith("param") and "Tex" not in name
            found.add(_legacy_use(name, parameter, float(value)) or (None if is_data else constant))
    return {each for each in found if each}
