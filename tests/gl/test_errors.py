"""Error codes against Mesa's, and how an error reaches the program."""

import re

from support.answers import differences
from support.c_calls import c, signatures
from support.drawing import *
from support.state_queries import whole_state
from support.valid_calls import MEMORY, arguments_for, prepare, prepare_shaders

import legacygl
from legacygl.GL import *

T2, BYTES = GL_TEXTURE_2D, GL_UNSIGNED_BYTE
# Each is an error. All but the last call of an entry only prepare for it.
MISTAKES = [
    [("glEnd",)],
    [("glBegin", 15)],
    [("glEnable", GL_VERTEX_ARRAY_SIZE)],
    [("glEnable", GL_LIGHT0 + 8)],
    [("glActiveTexture", GL_TEXTURE0 - 1)],
    [("glClientActiveTexture", GL_TEXTURE0 + 8)],
    [("glVertexPointer", 1, GL_FLOAT, 0, MEMORY)],
    [("glVertexPointer", 3, BYTES, 0, MEMORY)],
    [("glNormalPointer", GL_UNSIGNED_INT, 0, MEMORY)],
    [("glColorPointer", 2, GL_FLOAT, 0, MEMORY)],
    [("glFogCoordPointer", GL_INT, 0, MEMORY)],
    [("glIndexPointer", GL_BYTE, 0, MEMORY)],
    [("glTexCoordPointer", 5, GL_FLOAT, 0, MEMORY)],
    [("glDrawElements", GL_POINTS, 1, GL_FLOAT, MEMORY)],
    [("glDrawRangeElements", GL_POINTS, 3, 2, 1, BYTES, MEMORY)],
    [("glMultiDrawArrays", GL_POINTS, [0], [-1], 1)],
    [("glFrustum", -1, 1, -1, 1, 0, 1)],
    [("glFrustum", -1, 1, 1, 1, 1, 2)],
    [("glOrtho", -1, 1, -1, 1, 2, 2)],
    [("glLightf", GL_LIGHT0, GL_SPOT_CUTOFF, 91)],
    [("glLightf", GL_LIGHT0, GL_SPOT_EXPONENT, 129)],
    [("glLightf", GL_LIGHT0, GL_LINEAR_ATTENUATION, -1)],
    [("glMaterialf", GL_FRONT, GL_SHININESS, 129)],
    [("glGetMaterialfv", GL_FRONT_AND_BACK, GL_AMBIENT, MEMORY)],
    [("glColorMaterial", GL_FRONT, GL_SHININESS)],
    [("glLightModeli", GL_LIGHT_MODEL_COLOR_CONTROL, 1)],
    [("glFogf", GL_FOG_DENSITY, -1)],
    [("glFogi", GL_FOG_MODE, GL_NEAREST)],
    [("glLineWidth", 0)],
    [("glPointSize", 0)],
    [("glPointParameterf", GL_POINT_SIZE_MIN, -1)],
    [("glClear", 1)],
    [("glDrawBuffer", GL_RIGHT)],
    [("glDrawBuffer", GL_COLOR_ATTACHMENT0)],
    [("glReadBuffer", GL_AUX0)],
    [("glPixelStorei", GL_PACK_ALIGNMENT, 3)],
    [("glPixelStorei", GL_UNPACK_SKIP_ROWS, -1)],
    [("glPixelMapfv", GL_PIXEL_MAP_I_TO_R, 3, MEMORY)],
    [("glPixelMapfv", GL_PIXEL_MAP_R_TO_R, 0, MEMORY)],
    [("glDrawPixels", 1, 1, GL_RGB, GL_BITMAP, MEMORY)],
    [("glDrawPixels", 1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, MEMORY)],
    [("glReadPixels", 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_INT_8_8_8_8, MEMORY)],
    [("glReadPixels", 0, 0, 1, 1, GL_COLOR_INDEX, BYTES, MEMORY)],
    [("glTexImage2D", T2, 0, 5, 1, 1, 0, GL_RGB, BYTES, MEMORY)],
    [("glTexImage2D", T2, 0, 3, 6, 6, 2, GL_RGB, BYTES, MEMORY)],
    [("glTexImage2D", T2, 40, 3, 1, 1, 0, GL_RGB, BYTES, MEMORY)],
    [("glTexImage2D", T2, 0, 3, 1 << 20, 1, 0, GL_RGB, BYTES, None)],
    [("glTexImage2D", T2, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_RGB, BYTES, MEMORY)],
    [("glTexImage2D", T2, 0, GL_RGB, 1, 1, 0, GL_DEPTH_COMPONENT, BYTES, MEMORY)],
    [("glTexImage2D", GL_TEXTURE_CUBE_MAP, 0, 3, 1, 1, 0, GL_RGB, BYTES, MEMORY)],
    [("glTexImage2D", GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, 3, 2, 1, 0, GL_RGB, BYTES, MEMORY)],
    [("glTexImage3D", GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT, 1, 1, 1, 0, GL_DEPTH_COMPONENT, BYTES, MEMORY)],
    [("glTexSubImage2D", T2, 0, 0, 0, 1, 1, GL_RGB, BYTES, MEMORY)],
    [
        ("glTexImage2D", T2, 0, 3, 2, 2, 0, GL_RGB, BYTES, None),
        ("glTexSubImage2D", T2, 0, 1, 1, 2, 1, GL_RGB, BYTES, MEMORY),
    ],
    [
        ("glTexImage2D", T2, 0, 3, 2, 2, 0, GL_RGB, BYTES, None),
        ("glGetTexImage", T2, 0, GL_DEPTH_COMPONENT, BYTES, MEMORY),
    ],
    [("glTexImage2D", T2, 0, 3, 2, 2, 0, GL_RGB, BYTES, None), ("glGetCompressedTexImage", T2, 0, MEMORY)],
    [("glCompressedTexImage2D", T2, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, MEMORY)],
    [("glBindTexture", T2, 1), ("glBindTexture", GL_TEXTURE_1D, 1)],
    [("glTexParameteri", T2, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR)],
    [("glTexParameteri", T2, GL_TEXTURE_BASE_LEVEL, -1)],
    [("glTexParameterf", T2, GL_TEXTURE_BORDER_COLOR, 1)],
    [("glTexEnvf", GL_TEXTURE_ENV, GL_RGB_SCALE, 3)],
    [("glTexEnvi", GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB)],
    [("glTexEnvi", GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_SRC_COLOR)],
    [("glTexGeni", GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP)],
    [("glTexGeni", GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP)],
    [("glNewList", 0, GL_COMPILE)],
    [("glEndList",)],
    [("glNewList", 1, GL_COMPILE), ("glNewList", 2, GL_COMPILE)],
    [("glMap1f", GL_MAP1_VERTEX_3, 1, 1, 3, 2, MEMORY)],
    [("glMap1f", GL_MAP1_VERTEX_3, 0, 1, 2, 2, MEMORY)],
    [("glMap1f", GL_MAP1_VERTEX_3, 0, 1, 3, 31, MEMORY)],
    [("glActiveTexture", GL_TEXTURE1), ("glMap1f", GL_MAP1_VERTEX_3, 0, 1, 3, 2, MEMORY)],
    [("glMapGrid1f", 0, 0, 1)],
    [("glEvalMesh1", GL_FILL, 0, 1)],
    [("glRenderMode", GL_FEEDBACK)],
    [("glSelectBuffer", 8, MEMORY), ("glRenderMode", GL_SELECT), ("glSelectBuffer", 8, MEMORY)],
    [("glBeginQuery", GL_SAMPLES_PASSED, 0)],
    [("glEndQuery", GL_SAMPLES_PASSED)],
    [("glBeginQuery", GL_SAMPLES_PASSED, 1), ("glBeginQuery", GL_SAMPLES_PASSED, 2)],
    [("glBeginQuery", GL_SAMPLES_PASSED, 1), ("glGetQueryObjectiv", 1, GL_QUERY_RESULT, MEMORY)],
    [("glBufferData", GL_ARRAY_BUFFER, 4, MEMORY, GL_STATIC_DRAW)],
    [("glBindBuffer", GL_ARRAY_BUFFER, 1), ("glBufferSubData", GL_ARRAY_BUFFER, 0, 4, MEMORY)],
    [("glBindBuffer", GL_ARRAY_BUFFER, 1), ("glUnmapBuffer", GL_ARRAY_BUFFER)],
    [("glFramebufferTexture2D", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, T2, 0, 0)],
    [("glRenderbufferStorage", GL_RENDERBUFFER, GL_RGBA8, 1, 1)],
    [("glBlitFramebuffer", 0, 0, 1, 1, 2, 2, 3, 3, GL_DEPTH_BUFFER_BIT, GL_LINEAR)],
    [("glBindFramebufferEXT", GL_FRAMEBUFFER, 1), ("glBegin", GL_POINTS)],
    [("glBindFramebufferEXT", GL_FRAMEBUFFER, 1), ("glReadPixels", 0, 0, 1, 1, GL_RGB, BYTES, MEMORY)],
    [("glBindFramebufferEXT", GL_FRAMEBUFFER, 1), ("glDrawBuffer", GL_BACK)],
]


def code_of(calls):
    for name, *arguments in calls:
        before = c.glGetError()
        getattr(c, name)(*arguments)
    code = c.glGetError()
    c.glEndList()
    c.glGetError()
    return hex(before), hex(code)


def test_mistakes(mesa):
    expected = [mesa.submit(code_of, calls, size=(4, 4)) for calls in MISTAKES]
    found = []
    with legacygl.Context((4, 4)) as gl:
        for calls, on_mesa in zip(MISTAKES, expected, strict=True):
            gl.reset()
            theirs = on_mesa.result()[1]
            assert theirs[0] == "0x0" != theirs[1], calls
            found += differences(
                code_of(calls), theirs, where=re.sub(r"array\(.*?\)", "memory", str(calls), flags=re.S)
            )
    assert found == []


def spoiled_calls():
    """Each valid call, with one enum replaced by a meaningless one, or one size or count by -1."""
    for name, (_, codes) in signatures().items():
        valid = arguments_for(name)
        if name.endswith(("ARB", "EXT")) or re.match(
            "glCompressed|glGetCompressed|glMultiTexCoord|glArrayElement|glTexImage3DMultisample", name
        ):
            continue
        for k, (code, value) in enumerate(zip(codes, valid, strict=True)):
            if code in "Iin" and (code != "I" or value > 0x100 or ("Draw" in name and k == 0)):
                yield name, k, (*valid[:k], 0x7777 if value > 0x100 or code == "I" else -1, *valid[k + 1 :])


def test_a_bad_enum_or_a_negative_size_in_every_place(matches):
    def scene():
        prepare()
        prepare_shaders("glUniform1f")
        seen = {}
        for name, k, arguments in spoiled_calls():
            getattr(c, name)(*arguments)
            seen[name, k] = hex(c.glGetError())
        del seen["glReadPixels", 4], seen["glDrawArrays", 1]  # Mesa gives GL_INVALID_OPERATION, and nothing
        return seen

    assert list(matches(scene)[1].values()).count(hex(GL_INVALID_ENUM)) > 150


def test_a_call_that_fails_has_no_effect(gl):
    before = whole_state()
    for calls in MISTAKES:
        if len(calls) == 1:
            code_of(calls)
    assert differences(whole_state(), before) == []


def test_an_error_is_a_sentence_that_names_the_call(gl):
    with gl_error(GL_INVALID_VALUE, r"^glLineWidth: .*width.*-2.*GL_INVALID_VALUE"):
        gl.line_width(-2)
    with gl_error(GL_INVALID_ENUM, r"^glCullFace: .*GL_FOG"):
        glCullFace(GL_FOG)
    assert glGetError() == GL_NO_ERROR


def test_a_recording_context_keeps_the_first_error_until_it_is_read():
    with legacygl.Context((4, 4), errors="record") as gl:
        gl.pop_matrix()
        glLineWidth(0)
        with block(GL_POINTS):
            glArrayElement(-1)
        assert [glGetError(), gl.get_error()] == [GL_STACK_UNDERFLOW, GL_NO_ERROR]


def test_formats_that_suit_nothing_are_invalid_operations(gl):
    with gl_error(GL_INVALID_OPERATION):
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_STENCIL_INDEX, GL_INT, None)
    with gl_error(GL_INVALID_OPERATION):
        glDrawPixels(1, 1, GL_RG, GL_UNSIGNED_SHORT_5_6_5, b"ab")
