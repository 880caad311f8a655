"""The legacy features, the commands and capabilities that give each away, and what takes its place."""

import functools
import re
from typing import NamedTuple

from legacygl._dropin import registry


class Feature(NamedTuple):
    title: str
    pattern: str  # matches the start of a command's name, or of the name of a capability given to glEnable
    replacement: str


# Each has two lines: its title and replacement, then its pattern. The first that matches counts.
_TABLE = r"""
Vertex arrays: buffers and a vertex array object, with glVertexAttribPointer
    gl(\w+Pointer|\w+ClientState|ArrayElement|InterleavedArrays|ClientActiveTexture)
Lighting: uniforms, and the lighting equation in a shader
    gl(Light|Material|ColorMaterial|GetLight|GetMaterial)|GL_(LIGHT|COLOR_MATERIAL|NORMALIZE|RESCALE_NORMAL)
Immediate mode: a vertex buffer, with quads and polygons cut into triangles
    gl(Begin$|End$|Vertex|Color([34]|$)|Normal|TexCoord|MultiTexCoord|SecondaryColor|FogCoord|EdgeFlag|Rect|Index)
Matrix stacks: matrices of your own, passed as uniforms
    gl(\w*Matrix|LoadIdentity|Rotate|Translate|Scale|Ortho|Frustum)|glu(Perspective|LookAt|Ortho2D|\w*Project)
Display lists: static vertex buffers, and a function that draws them
    gl\w+Lists?$|glListBase
Shade model: the `flat` qualifier, for GL_FLAT
    glShadeModel
Texture coordinate generation: a few lines in the vertex shader
    gl\w*TexGen|GL_TEXTURE_GEN
Fixed-function texturing: a sampler, and texture() in the fragment shader
    gl\w*TexEnv|GL_TEXTURE_([123]D|CUBE_MAP)
Fog: mix() in the fragment shader
    glFog|GL_FOG
Alpha test: `discard` in the fragment shader
    glAlphaFunc|GL_ALPHA_TEST
Clip planes: gl_ClipDistance in the vertex shader
    gl\w*ClipPlane|GL_CLIP_PLANE
Stipple: `discard` in the fragment shader
    gl\w+Stipple|GL_\w+_STIPPLE
Wide lines: a quad for each segment
    glLineWidth
Smooth points and sprites: gl_PointCoord in the fragment shader
    GL_POINT_(SMOOTH|SPRITE)
GLUT text: quads textured from a glyph atlas
    glut(Bitmap|Stroke)
Raster images: a textured quad, or glBlitFramebuffer
    gl(RasterPos|WindowPos|Bitmap|DrawPixels|CopyPixels|Pixel(Zoom|Transfer|Map))
Attribute stacks: setting the state that each draw needs
    gl(Push|Pop)\w*Attrib
Selection and feedback: object numbers drawn into a framebuffer, or transform feedback
    gl(RenderMode|SelectBuffer|FeedbackBuffer|PassThrough|\w+Names?$)
Accumulation buffer: blending into a floating-point framebuffer
    gl\w*Accum
Evaluators and NURBS: a mesh computed once
    gl(Map[12]|MapGrid|Eval|GetMap)|GL_(MAP[12]|AUTO_NORMAL)|glu\w*(Nurbs|Curve|Surface|Trim)
GLU and GLUT shapes: a mesh computed once
    glut(Solid|Wire)|glu\w*(Quadric|Sphere|Cylinder|Disk)
Tessellator: a triangulation library
    glu\w*(Tess|Polygon|Contour)
GLU mipmaps: glGenerateMipmap
    glu(Build|ScaleImage)
"""
FEATURES = tuple(
    Feature(title, pattern, replacement) for title, replacement, pattern in re.findall(r"(.+?): (.+)\n +(.+)", _TABLE)
)
_OTHER = Feature("Other commands that a core profile lacks", "", "nothing: they have no part in a shader's work")


@functools.cache
def feature_of(name: str) -> Feature | None:
    found = next((feature for feature in FEATURES if re.match(feature.pattern, name)), None)
    return found or (_OTHER if name in _removed() else None)


_removed = functools.cache(registry.removed_from_core)
