"""Moves every piece of state from its initial value, to one of two others: `change_everything(0 or 1)`."""

import numpy as np

from legacygl.GL import *
from support.c_calls import c
from support.drawing import noise
from support.state_queries import ARRAYS, CAPABILITIES, STORAGE, enum

MEMORY = np.zeros(256, "f4")


def change_everything(k):
    color = ((0.1, 0.3, 0.6, 0.8), (0.7, 0.2, 0.4, 0.9))[k]
    vector = ((1.2, -2.3, 3.4, 0.7), (-0.6, 2.7, 1.1, 1.9))[k]
    _transforms(k, vector)
    for unit in (1 - k, k):
        _unit(k, unit, color, vector)
    _vertex(k, color, vector)
    _lighting(k, color, vector)
    _rasterization(k, color)
    _fragments(k, color)
    _pixels(k)
    _arrays(k)
    for name in CAPABILITIES:
        (glEnable if (name in ("DITHER", "MULTISAMPLE")) == k else glDisable)(enum(name))
    for name in ("PERSPECTIVE_CORRECTION", "POINT_SMOOTH", "LINE_SMOOTH", "POLYGON_SMOOTH", "FOG", "GENERATE_MIPMAP"):
        glHint(enum(f"{name}_HINT"), GL_FASTEST + k)
    glHint(GL_TEXTURE_COMPRESSION_HINT, GL_NICEST - k)
    glMapGrid1f(3 + k, *vector[:2])
    glMapGrid2f(4 + k, *vector[:2], 7 + k, *vector[2:])
    glListBase(10 + k)
    glMatrixMode((GL_PROJECTION, GL_TEXTURE)[k])


def _transforms(k, vector):
    for mode in (GL_PROJECTION, GL_MODELVIEW):
        glMatrixMode(mode)
        glPushMatrix()
        glRotatef(20 + k, *vector[:3])
        glTranslatef(0.1, 0.2, 0)
    glViewport(1 + k, 2, 30 + k, 40)
    glDepthRange(0.1 + k / 10, 0.8)
    for plane in range(6):
        glClipPlane(GL_CLIP_PLANE0 + plane, (*vector[:3], 9 + plane))


def _unit(k, unit, color, vector):
    glActiveTexture(GL_TEXTURE0 + unit)
    glMatrixMode(GL_TEXTURE)
    glScalef(2.2 + k, 1.1 + unit, 1)
    glMultiTexCoord4f(GL_TEXTURE0 + unit, *vector)
    for axis in range(4):
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, (GL_OBJECT_LINEAR, GL_EYE_LINEAR)[k])
        glTexGenfv(GL_S + axis, GL_EYE_PLANE, vector)
        glTexGendv(GL_S + axis, GL_OBJECT_PLANE, vector[::-1])
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GL_COMBINE, GL_DECAL)[k])
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color)
    for part in ("RGB", "ALPHA"):
        glTexEnvi(GL_TEXTURE_ENV, enum(f"COMBINE_{part}"), (GL_ADD, GL_SUBTRACT)[k])
        glTexEnvf(GL_TEXTURE_ENV, enum(f"{part}_SCALE"), 2 << k)
        for n in range(3):
            glTexEnvi(GL_TEXTURE_ENV, enum(f"SRC{n}_{part}"), (GL_PRIMARY_COLOR, GL_TEXTURE1)[k])
            glTexEnvi(GL_TEXTURE_ENV, enum(f"OPERAND{n}_{part}"), GL_ONE_MINUS_SRC_ALPHA - k)
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1.25 + k)
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, 1 - k)
    for n, target in enumerate((GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP)):
        glBindTexture(target, 1 + n + 4 * unit + 8 * k * unit)  # unit 0 changes the same objects both times
        glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, color)
        for pname, values in _TEXTURE_PARAMETERS.items():
            glTexParameterf(target, pname, values[k])
    c.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2 << k, 8, 0, GL_RGB, GL_FLOAT, None)


_TEXTURE_PARAMETERS = {
    GL_TEXTURE_MIN_FILTER: (GL_NEAREST, GL_LINEAR),
    GL_TEXTURE_MAG_FILTER: (GL_NEAREST, GL_LINEAR),
    **dict.fromkeys((GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R), (GL_CLAMP, GL_MIRRORED_REPEAT)),
    GL_TEXTURE_PRIORITY: (0.25, 0.75),
    GL_TEXTURE_MIN_LOD: (-2.25, 1.25),
    GL_TEXTURE_MAX_LOD: (4.25, 7),
    GL_TEXTURE_BASE_LEVEL: (1, 2),
    GL_TEXTURE_MAX_LEVEL: (5, 6),
    GL_TEXTURE_LOD_BIAS: (-1.25, 2),
    GL_DEPTH_TEXTURE_MODE: (GL_ALPHA, GL_INTENSITY),
    GL_TEXTURE_COMPARE_MODE: (GL_COMPARE_R_TO_TEXTURE, GL_NONE),
    GL_TEXTURE_COMPARE_FUNC: (GL_GEQUAL, GL_LESS),
    GL_GENERATE_MIPMAP: (1, 0),
}


def _vertex(k, color, vector):
    glColor4f(*color)
    glSecondaryColor3f(*color[1:])
    glNormal3f(*color[:3])
    glFogCoordf(vector[2])
    glIndexi(5 + k)
    glEdgeFlag(k)
    glWindowPos3f(3.3 + k, 4.1, 0.3)


def _lighting(k, color, vector):
    for light in range(GL_LIGHT0, GL_LIGHT7 + 1):
        for pname in (GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR):
            glLightfv(light, pname, color)
        glLightfv(light, GL_POSITION, vector)
        glLightfv(light, GL_SPOT_DIRECTION, vector[1:])
        for pname in range(GL_SPOT_EXPONENT, GL_QUADRATIC_ATTENUATION + 1):
            glLightf(light, pname, pname % 16 + k + 0.25)
    glColorMaterial((GL_FRONT, GL_BACK)[k], (GL_EMISSION, GL_SPECULAR)[k])
    glDisable(GL_COLOR_MATERIAL)
    for face in (GL_FRONT, GL_BACK):
        for pname in (GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION):
            glMaterialfv(face, pname, color[::-1])
        glMaterialf(face, GL_SHININESS, 9.25 + k)
        glMaterialfv(face, GL_COLOR_INDEXES, (2 + k, 4, 5))
    glGetMaterialfv(GL_FRONT, GL_AMBIENT)  # else Mesa applies them later, over what tracking or a pop has set
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, color)
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1 - k)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1 - k)
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR - k)
    glShadeModel(GL_FLAT + k)


def _rasterization(k, color):
    glFogfv(GL_FOG_COLOR, color)
    for pname in (GL_FOG_INDEX, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END):
        glFogf(pname, pname % 16 + k + 2.25)
    glFogi(GL_FOG_MODE, (GL_LINEAR, GL_EXP2)[k])
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD + k)
    glPointSize(2.25 + k)
    for pname in (GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE):
        glPointParameterf(pname, pname % 16 + k + 0.25)
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, color[:3])
    glLineWidth(3.75 + k)
    glLineStipple((300, 4)[k], 0xF0A0 + k)
    glCullFace((GL_FRONT, GL_FRONT_AND_BACK)[k])
    glFrontFace(GL_CW + k)
    glPolygonMode(GL_FRONT, GL_POINT + k)
    glPolygonMode(GL_BACK, GL_LINE - k)
    glPolygonOffset(1.25 + k, -3 - k)
    c.glPolygonStipple(noise(1024, seed=k))
    glSampleCoverage(color[0], 1 - k)


def _fragments(k, color):
    glScissor(3 + k, 4, 50, 60 + k)
    glAlphaFunc(GL_LESS + k, color[1])
    glStencilFunc(GL_LEQUAL + k, 7 + k, 0x3C + k)
    glStencilOp(GL_INCR + k, GL_DECR_WRAP - k, GL_REPLACE + k)
    glDepthFunc(GL_GREATER + k)
    glBlendFuncSeparate(GL_SRC_ALPHA + k, GL_SRC_COLOR + k, GL_DST_COLOR + k, GL_DST_ALPHA + k)
    glBlendEquation(GL_MIN + k)
    glBlendColor(*color)
    glLogicOp(GL_XOR + k)
    glDrawBuffer((GL_NONE, GL_FRONT)[k])
    glIndexMask(5 + k)
    glColorMask(k, 0, 1, 1 - k)
    glDepthMask(k)
    glStencilMask(0x71 + k)
    glClearColor(*color)
    glClearIndex(3 + k)
    glClearDepth(color[2])
    glClearStencil(9 + k)
    glClearAccum(-color[0], *color[1:])


def _pixels(k):
    for name in ("RED", "GREEN", "BLUE", "ALPHA", "DEPTH"):
        glPixelTransferf(enum(f"{name}_SCALE"), 2.25 + k)
        glPixelTransferf(enum(f"{name}_BIAS"), 0.25 + k)
    for pname, value in (
        (GL_MAP_COLOR, 1 - k),
        (GL_MAP_STENCIL, 1 - k),
        (GL_INDEX_SHIFT, k - 2),
        (GL_INDEX_OFFSET, 3 + k),
    ):
        glPixelTransferi(pname, value)
    for pixel_map in range(GL_PIXEL_MAP_I_TO_I, GL_PIXEL_MAP_A_TO_A + 1):
        c.glPixelMapfv(pixel_map, 2 << k, MEMORY)
    glPixelZoom(-2.25, 3 + k)
    glReadBuffer((GL_FRONT, GL_LEFT)[k])
    for way in ("PACK", "UNPACK"):
        for field, value in zip(STORAGE, (1 - k, 1 - k, 3 + k, 1 + k, 40 + 8 * k, 2 + k, 8 << k), strict=True):
            glPixelStorei(enum(f"{way}_{field}"), value)
        glPixelStorei(enum(f"{way}_ALIGNMENT"), 1 + k)


def _arrays(k):
    glClientActiveTexture(GL_TEXTURE1 - k)
    glBindBuffer(GL_ARRAY_BUFFER, 1 + k)
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3 + k)
    kind, stride = (GL_DOUBLE, GL_SHORT)[k], 32 << k
    for pointer in (c.glVertexPointer, c.glTexCoordPointer):
        pointer(2 + k, kind, stride, 8)
    c.glColorPointer(3 + k, kind, stride, 8)
    c.glSecondaryColorPointer(3, kind, stride, 8)
    c.glNormalPointer(kind, stride, 8)
    c.glIndexPointer(kind, stride, 8)
    c.glFogCoordPointer((GL_DOUBLE, GL_FLOAT)[k], stride, 8)
    c.glEdgeFlagPointer(stride, 8)
    for array in ARRAYS:
        (glDisableClientState if k else glEnableClientState)(enum(f"{array}_ARRAY"))
