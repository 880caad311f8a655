"""The legacy features, the commands and capabilities that give each away, and what takes its place."""

import functools
import re
from typing import NamedTuple

from legacygl._dropin import registry


class Feature(NamedTuple):
    title: str
    pattern: str  # matches the start of a command's name, or of the name of a capability given to glEnable
    replacement: str


FEATURES = (
    Feature(
        "Vertex arrays",
        r"gl(\w+Pointer|\w+ClientState|ArrayElement|InterleavedArrays|ClientActiveTexture)",
        "buffers and a vertex array object, with glVertexAttribPointer",
    ),
    Feature(
        "Lighting",
        r"gl(Light|Material|ColorMaterial|GetLight|GetMaterial)|GL_(LIGHT|COLOR_MATERIAL|NORMALIZE|RESCALE_NORMAL)",
        "uniforms, and the lighting equation in a shader",
    ),
    Feature(
        "Immediate mode",
        r"gl(Begin$|End$|Vertex|Color([34]|$)|Normal|TexCoord|MultiTexCoord|SecondaryColor|FogCoord|EdgeFlag|Rect|Index)",
        "a vertex buffer, with quads and polygons cut into triangles",
    ),
    Feature(
        "Matrix stacks",
        r"gl(\w*Matrix|LoadIdentity|Rotate|Translate|Scale|Ortho|Frustum)|glu(Perspective|LookAt|Ortho2D|\w*Project)",
        "matrices of your own, passed as uniforms",
    ),
    Feature("Display lists", r"gl\w+Lists?$|glListBase", "static vertex buffers, and a function that draws them"),
    Feature("Shade model", r"glShadeModel", "the `flat` qualifier, for GL_FLAT"),
    Feature("Texture coordinate generation", r"gl\w*TexGen|GL_TEXTURE_GEN", "a few lines in the vertex shader"),
    Feature(
        "Fixed-function texturing",
        r"gl\w*TexEnv|GL_TEXTURE_([123]D|CUBE_MAP)",
        "a sampler, and texture() in the fragment shader",
    ),
    Feature("Fog", r"glFog|GL_FOG", "mix() in the fragment shader"),
    Feature("Alpha test", r"glAlphaFunc|GL_ALPHA_TEST", "`discard` in the fragment shader"),
    Feature("Clip planes", r"gl\w*ClipPlane|GL_CLIP_PLANE", "gl_ClipDistance in the vertex shader"),
    Feature("Stipple", r"gl\w+Stipple|GL_\w+_STIPPLE", "`discard` in the fragment shader"),
    Feature("Wide lines", r"glLineWidth", "a quad for each segment"),
    Feature("Smooth points and sprites", r"GL_POINT_(SMOOTH|SPRITE)", "gl_PointCoord in the fragment shader"),
    Feature("GLUT text", r"glut(Bitmap|Stroke)", "quads textured from a glyph atlas"),
    Feature(
        "Raster images",
        r"gl(RasterPos|WindowPos|Bitmap|DrawPixels|CopyPixels|Pixel(Zoom|Transfer|Map))",
        "a textured quad, or glBlitFramebuffer",
    ),
    Feature("Attribute stacks", r"gl(Push|Pop)\w*Attrib", "setting the state that each draw needs"),
    Feature(
        "Selection and feedback",
        r"gl(RenderMode|SelectBuffer|FeedbackBuffer|PassThrough|\w+Names?$)",
        "object numbers drawn into a framebuffer, or transform feedback",
    ),
    Feature("Accumulation buffer", r"gl\w*Accum", "blending into a floating-point framebuffer"),
    Feature(
        "Evaluators and NURBS",
        r"gl(Map[12]|MapGrid|Eval|GetMap)|GL_(MAP[12]|AUTO_NORMAL)|glu\w*(Nurbs|Curve|Surface|Trim)",
        "a mesh computed once",
    ),
    Feature("GLU and GLUT shapes", r"glut(Solid|Wire)|glu\w*(Quadric|Sphere|Cylinder|Disk)", "a mesh computed once"),
    Feature("Tessellator", r"glu\w*(Tess|Polygon|Contour)", "a triangulation library"),
    Feature("GLU mipmaps", r"glu(Build|ScaleImage)", "glGenerateMipmap"),
)
_OTHER = Feature("Other commands that a core profile lacks", "", "nothing: they have no part in a shader's work")


@functools.cache
def feature_of(name: str) -> Feature | None:
    found = next((feature for feature in FEATURES if re.match(feature.pattern, name)), None)
    return found or (_OTHER if name in _removed() else None)


_removed = functools.cache(registry.removed_from_core)
