"""Calls as real programs make them. `python -m support.forms SIDE` prints what each gives on PyOpenGL or legacygl.

A case is a line of statements, and its value is that of the last one.
"""

import ast
import ctypes
import json
import sys

import numpy as np

SETUP = """
import ctypes, numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.arrays import ArrayDatatype as ADT, vbo
from OpenGL import arrays, error, extensions

QUAD = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], "f")
colour = lambda: glGetFloatv(GL_CURRENT_COLOR)
matrix = lambda: glGetFloatv(GL_MODELVIEW_MATRIX)
centre = lambda: glReadPixels(4, 4, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)
texels = lambda: glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE)
stored = lambda n: bytes(glGetBufferSubData(GL_ARRAY_BUFFER, 0, n))
glEnableClientState(GL_VERTEX_ARRAY)

def drawn():
    glDrawArrays(GL_QUADS, 0, 4)
    return centre()

def block(vertex):
    glBegin(GL_QUADS)
    for corner in QUAD.tolist():
        vertex(corner)
    glEnd()
    return centre()

def failure(call, *args):
    try:
        call(*args)
    except error.Error as raised:
        return type(raised).__name__, int(raised.err), raised.baseOperation.__name__, glGetError()
"""

CASES = """
repr(GL_TRIANGLES), GL_TRIANGLES.name, str(GL_TRIANGLES), int(GL_COMPILE_STATUS), repr(GL_VERTEX_SHADER)
glColor3f(1, True, np.float64(0.5)); colour()
glColor3f(GLfloat(0.25), np.uint8(1), 0); colour()
glColor3ub(307, 0, 0); colour()
glColor3f(1, 0, 0, 1); colour()
glColor3f(1, 0)
glRotatef(angle=1, x=0, y=0, z=1, w=2)
glColor(1, 0, 0); colour()
glColor(255, 128, 0); colour()
glColor([0.5, 0.25, 0, 0.5]); colour()
glColor(np.array([0.5, 0.25, 0])); colour()
glColor3fv(np.array([1, 0, 1])); colour()
glColor4fv(GLfloat_4(0.5, 0, 1, 1)); colour()
glColor3fv((1, 0, 1, 1))
glColor4ubv([255, 0, 51, 255]); colour()
glColor3ubv(b"abc"); colour()
glVertex3fv((1, 0))
block(glVertex), block(lambda c: glVertex(*c)), block(glVertex2fv), block(lambda c: glVertex3dv([*c, 0]))
glNormal(0, 1, 0); glTexCoord(0.5, 1); glGetFloatv(GL_CURRENT_NORMAL), glGetFloatv(GL_CURRENT_TEXTURE_COORDS)
glTranslate(1, 2, 3); glRotate(90, 0, 0, 1); glScale(2, 2, 2); matrix(), glGetDouble(GL_MODELVIEW_MATRIX)
glLoadMatrixf(np.arange(16).reshape(4, 4).T); matrix()
glLoadMatrixd(list(range(16))); glMultMatrixf(np.eye(4).tolist()); matrix()
glLoadMatrixf((GLfloat * 16)(*range(16))); matrix()
glLoadMatrixf([1, 2, 3])
glLight(GL_LIGHT0, GL_DIFFUSE, (0.5, 0.5, 0, 1)); glGetLightfv(GL_LIGHT0, GL_DIFFUSE)
glLightfv(GL_LIGHT0, GL_SPOT_CUTOFF, 30); glGetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF)
glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (0, 1, 0, 1)); glGetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION)
glLightfv(GL_LIGHT0, GL_AMBIENT, [0.5, 0.5, 0.5]); glGetLightfv(GL_LIGHT0, GL_AMBIENT)[:3]
glLightModelfv(GL_LIGHT_MODEL_TWO_SIDE, [1]); glGetBooleanv(GL_LIGHT_MODEL_TWO_SIDE)
glMaterialfv(GL_FRONT, GL_SHININESS, [128]); glGetMaterialfv(GL_FRONT, GL_SHININESS)
glMaterialfv(GL_FRONT, GL_SHININESS, GLfloat(5)); glGetMaterialfv(GL_FRONT, GL_SHININESS)
glMaterialfv(GL_FRONT, GL_SHININESS, [5, 5, 5, 1]); glGetMaterialfv(GL_FRONT, GL_SHININESS)
glMaterial(GL_FRONT, GL_SHININESS, 7); glMaterial(GL_FRONT, GL_DIFFUSE, (1, 0, 0, 1)); glGetMaterialfv(GL_FRONT, GL_DIFFUSE)
glFogfv(GL_FOG_COLOR, [1, 0, 0, 1]); glFogf(GL_FOG_MODE, GL_LINEAR); glGetFloat(GL_FOG_COLOR), glGetInteger(GL_FOG_MODE)
glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR); glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER)
glTexParameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP); glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S)
glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL); glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE)
glClipPlane(GL_CLIP_PLANE0, [1, 0, 0, 2]); glGetClipPlane(GL_CLIP_PLANE0)
glMap2f(GL_MAP2_VERTEX_3, 0, 1, 0, 1, np.zeros((3, 2, 3)).tolist()); glGetMapiv(GL_MAP2_VERTEX_3, GL_ORDER, (GLint * 2)())
glMap1f(GL_MAP1_VERTEX_3, 0, 1, [[0, 0, 0], [1, 1, 1]]); o = (GLint * 1)(); glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, o); o[0]
glVertexPointerf(QUAD), drawn()
glVertexPointerd(QUAD.reshape(2, 2, 2).tolist()), drawn()
glVertexPointerf([0] * 6)
glVertexPointer(2, GL_FLOAT, 0, QUAD.astype("d")), drawn()
glVertexPointer(2, GL_FLOAT, 0, QUAD.tobytes()); drawn()
glVertexPointer(2, GL_FLOAT, 0, (GLfloat * 8)(*QUAD.flat)); drawn()
glVertexPointer(2, GL_FLOAT, 0, QUAD.ctypes.data_as(ctypes.c_void_p)); drawn()
glVertexPointer(2, GL_FLOAT, 0, ADT.voidDataPointer(QUAD)); drawn()
glVertexPointerf(QUAD); glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, np.arange(4)), centre()
glVertexPointerf(QUAD); glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, [0, 1, 2, 3]); centre()
glVertexPointerf(QUAD); glDrawElementsui(GL_QUADS, [[0, 1, 2, 3]]); centre()
glInterleavedArrays(GL_V2F, 0, QUAD); drawn()
glGenTextures(1), glGenTextures(2), glGenBuffers(1), glGenBuffers(3), glGenLists(2), glGenFramebuffers(1), glGenQueries(1)
name = GLuint(); glGenTextures(1, name); name.value
name = GLuint(); glGenBuffers(1, ctypes.byref(name)); glBindBuffer(GL_ARRAY_BUFFER, name); glGetIntegerv(GL_ARRAY_BUFFER_BINDING)
names = (GLuint * 2)(); glGenTextures(2, names); list(names)
glGenTextures(1, 5); 0
t = glGenTextures(1); glBindTexture(GL_TEXTURE_2D, t); first = glIsTexture(t); glDeleteTextures(t); first, glIsTexture(t)
t = glGenTextures(2); glDeleteTextures(t); glDeleteTextures([3, 4]); glDeleteTextures(1, [5]); glDeleteBuffers(1, [3])
glIsEnabled(GL_DITHER), glIsList(1), glGetError(), type(glGetString(GL_VENDOR)).__name__, gluErrorString(GL_INVALID_ENUM)
glGetIntegerv(GL_VIEWPORT), glGetIntegerv(GL_MATRIX_MODE), glGetFloatv(GL_LINE_WIDTH), glGetBooleanv(GL_COLOR_WRITEMASK)
out = (GLint * 4)(); glGetIntegerv(GL_VIEWPORT, out); list(out)
out = (GLfloat * 16)(); glGetFloatv(GL_MODELVIEW_MATRIX, out), list(out)
out = np.zeros(16); glGetDoublev(GL_PROJECTION_MATRIX, out); out
out = GLint(); glGetIntegerv(GL_MATRIX_MODE, out); out.value
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1)); glBufferData(GL_ARRAY_BUFFER, QUAD, GL_STATIC_DRAW); glVertexPointer(2, GL_FLOAT, 0, None); drawn()
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1)); glBufferData(GL_ARRAY_BUFFER, 8, None, GL_STATIC_DRAW); glBufferSubData(GL_ARRAY_BUFFER, 0, QUAD[:2, 0]); stored(8)
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1)); glBufferData(GL_ARRAY_BUFFER, np.ones(2, "f4,u1"), GL_STATIC_DRAW); glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE)
glTexImage2D(GL_TEXTURE_2D, 0, 3, 4, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, np.arange(12).reshape(4, 3)); texels()
glTexImage2D(GL_TEXTURE_2D, 0, 4, 4.0, 1.0, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes(range(16))); texels()
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, list(range(12))); texels()
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, None); glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT)
glReadPixels(0, 0, 3, 2, GL_RGB, GL_UNSIGNED_BYTE), glGetIntegerv(GL_PACK_ALIGNMENT)
glReadPixels(0.0, 0.0, 3, 2, GL_RGB, GL_FLOAT), glReadPixelsf(0, 0, 3, 2, GL_DEPTH_COMPONENT)
block(glVertex); out = (GLubyte * 3)(); glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, out); list(out)
glPolygonStipple([0xAA] * 128), glPolygonStipple(bytes(128)), glBitmap(8, 1, 0, 0, 0, 0, [1, 0, 0, 0])
glNewList(65, GL_COMPILE); glTranslatef(1, 0, 0); glEndList(); glCallLists(b"AA"); glCallLists([65]); glCallLists(1, GL_UNSIGNED_BYTE, b"A"); matrix()
glSelectBuffer(16), glRenderMode(GL_SELECT), list(glRenderMode(GL_RENDER))
glSelectBuffer(16); glRenderMode(GL_SELECT); glPushName(7); glRectf(0, 0, 1, 1); [(h.near, list(h.names), len([*h])) for h in glRenderMode(GL_RENDER)]
gluProject(0, 0, 0), gluUnProject(4, 4, 0.5, np.eye(4), np.eye(4), glGetIntegerv(GL_VIEWPORT))
failure(glEnable, 0), failure(glPopMatrix), failure(glLineWidth, -1)
bool(glActiveTexture), bool(glGenBuffers), bool(glWindowPos2i), bool(glGenerateMipmap)
from OpenGL.GL.ARB.multitexture import *; glActiveTextureARB(GL_TEXTURE1_ARB); glInitMultitextureARB(), glGetIntegerv(GL_ACTIVE_TEXTURE_ARB)
from OpenGL.GL.ARB.vertex_buffer_object import *; glInitVertexBufferObjectARB(), glGenBuffersARB(1)
from OpenGL.GL.EXT.fog_coord import *; glFogCoordfEXT(2); glInitFogCoordEXT(), glGetFloatv(GL_CURRENT_FOG_COORDINATE)
from OpenGL.GL.framebufferobjects import *; checkFramebufferStatus(), glGenRenderbuffersEXT(1)
extensions.hasGLExtension("GL_ARB_multitexture"), extensions.hasGLExtension(b"GL_no_such"), bool(extensions.alternate(glFlush, glFinish))
ADT.arrayByteCount(QUAD), ADT.arraySize(QUAD), ADT.unitSize(QUAD), tuple(ADT.dimensions(QUAD)), int(ADT.arrayToGLType(QUAD))
ADT.arrayByteCount((GLfloat * 3)()), ADT.arrayByteCount(b"abc"), ADT.dataPointer(QUAD) == QUAD.ctypes.data
arrays.GLfloatArray.asArray(np.arange(3)), arrays.GLintArray.zeros((2, 2)), ADT.asArray(np.arange(2), GL_UNSIGNED_BYTE)
b = vbo.VBO(QUAD); b.bind(); glVertexPointer(2, GL_FLOAT, 0, b); drawn(), len(b), b.size, int(b), b.shape
b = vbo.VBO(QUAD, usage=GL_STATIC_DRAW); b.bind(); glVertexPointerf(b); b.unbind(); drawn()
b = vbo.VBO(np.hstack([QUAD * 0, QUAD])); b.bind(); glVertexPointer(2, GL_FLOAT, 16, b + 4 + 4); drawn()
b = vbo.VBO(QUAD.copy()); b.bind(); b[1:2] = QUAD[:1] * 3; b.bind(); stored(32)
b = vbo.VBO(QUAD); b.bind(); b.set_array(QUAD[:2] * 2); b.bind(); stored(16), b.size
b = vbo.VBO(np.arange(4, dtype="H"), target="GL_ELEMENT_ARRAY_BUFFER"); b.bind(); glVertexPointerf(QUAD); glDrawElements(GL_QUADS, 4, GL_UNSIGNED_SHORT, b); centre()
b = vbo.VBO(np.arange(4, dtype="I"), target=GL_ELEMENT_ARRAY_BUFFER); b.bind(); glVertexPointerf(QUAD); glDrawElementsui(GL_QUADS, b); centre()
b = vbo.VBO(QUAD); b.bind(); name = int(b); b.delete(); glIsBuffer(name)
from OpenGL.raw.GL.VERSION import GL_1_1 as raw; names = (GLuint * 2)(); raw.glGenTextures(2, names); raw.glDeleteTextures(2, names); list(names)
from OpenGL.raw.GL.VERSION import GL_1_1 as raw; raw.glVertexPointer(2, GL_FLOAT, 0, ctypes.c_void_p(QUAD.ctypes.data)); drawn()
from OpenGL.raw.GL.VERSION import GL_1_0 as raw; raw.glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, (GLfloat * 6)())
from OpenGL.raw.GL.VERSION import GL_1_0 as raw; out = (GLuint * 8)(); raw.glSelectBuffer(8, out); glGetIntegerv(GL_SELECTION_BUFFER_SIZE)
from OpenGL._bytes import as_8_bit, as_str, long; as_8_bit("é"), as_8_bit(1), as_str(b"a"), long(2)
from OpenGL.constants import GLfloat, GL_FLOAT; GLfloat(1).value, int(GL_FLOAT)
from OpenGL import contextdata; contextdata.setValue("k", 3); contextdata.getValue("k"), contextdata.delValue("k")
from OpenGL import platform; platform.PLATFORM.GL.glEnable(int(GL_FOG)); glIsEnabled(GL_FOG), bool(platform.GetCurrentContext())
""".strip().splitlines()


def describe(value):
    """A value's type and contents, as far as a program could depend on them."""
    if isinstance(value, np.ndarray):
        return [str(value.dtype), value.shape, (np.round(value.astype(float), 4) + 0).tolist()]
    if isinstance(value, np.generic):
        return [type(value).__name__, round(float(value), 4)]
    if isinstance(value, ctypes.Array):
        return ["ctypes", describe(list(value))]
    if isinstance(value, list | tuple):
        return [type(value).__name__, *map(describe, value)]
    return repr(round(value, 4) + 0 if isinstance(value, float) else value)


def outcome(case):
    namespace = {"__name__": "case"}
    exec(SETUP, namespace)
    *statements, last = ast.parse(case).body
    try:
        exec(compile(ast.Module(statements, []), "case", "exec"), namespace)
        return describe(eval(ast.unparse(last), namespace))
    except Exception as error:
        print(case, repr(error), file=sys.stderr)
        return f"raises {type(error).__name__}"


def main(side):
    if side == "legacygl":
        import legacygl

        legacygl.install()
        new_context = legacygl.Context
    else:
        from support.mesa_context import mesa_context as new_context
    outcomes = {}
    for case in CASES:
        with new_context((8, 8)):
            outcomes[case] = outcome(case)
    json.dump(outcomes, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
