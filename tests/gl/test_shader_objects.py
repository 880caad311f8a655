"""Shader and program objects, their logs and their uniforms."""

import ctypes

import numpy as np
import pytest
from support.c_calls import c
from support.drawing import *
from support.images import codes
from support.shaders import *

import legacygl
from legacygl.GL import *

EVERY_TYPE = in_main(
    """gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex * sample + texture.xyzz + float(flat) * layout[2]
        + vec4(uint[1] * vec2(counts), flags.y) + lamps[1].glow + turn[0] + spot;""",
    """uniform float sample = 2.5; uniform vec3 texture; uniform bool flat; uniform vec4 layout[3];
    uniform mat2x3 uint[2];
    uniform ivec2 counts; uniform bvec2 flags; struct Lamp { vec4 glow; }; uniform Lamp lamps[2]; uniform float idle;
    attribute mat4 turn; attribute vec4 spot, absent;""",
)


def log_of(stage, text):
    shader = compiled(stage, text)
    assert not glGetShaderiv(shader, GL_COMPILE_STATUS)
    return glGetShaderInfoLog(shader).decode()


def test_the_versions(gl):
    assert glGetString(GL_VERSION).startswith(b"2.1 ")
    assert glGetString(GL_SHADING_LANGUAGE_VERSION) == b"1.20"


def test_active_variables_and_their_values_are_mesas(matches):
    def scene():
        program = use(EVERY_TYPE, spot=2)
        glUniform3f(place("texture"), 1, 2, 3)
        glUniform1f(place("flat"), 0.25)
        glUniform4fv(place("layout[1]"), 5, np.arange(20, dtype="f4"))
        glUniformMatrix2x3fv(place("uint"), 2, True, np.arange(12, dtype="f4"))
        glUniform2iv(place("counts"), 1, [-7, 2**31 - 1])
        glUniform2i(place("flags"), 0, -3)
        glUniform4f(place("lamps[1].glow"), 4, 3, 2, 1)
        seen = {}
        for name in (
            "sample",
            "texture",
            "flat",
            "layout[0]",
            "layout[2]",
            "uint[1]",
            "counts",
            "flags",
            "lamps[1].glow",
        ):
            seen[name] = np.zeros(16, "f4")
            glGetUniformfv(program, place(name), seen[name])
        for kind, describe, count in (
            ("uniforms", glGetActiveUniform, GL_ACTIVE_UNIFORMS),
            ("attributes", glGetActiveAttrib, GL_ACTIVE_ATTRIBUTES),
        ):
            found = [describe(program, k) for k in range(glGetProgramiv(program, count))]
            seen[kind] = sorted(each for each in found if kind == "attributes" or not each[0].startswith(b"gl_"))
        seen["places"] = [glGetAttribLocation(program, name) for name in ("spot", "turn", "absent", "gl_Vertex")]
        seen["nowhere"] = [place(name) for name in ("idle", "layout[3]", "lamps", "u_mvp", "gl_ModelViewMatrix")]
        return seen

    matches(scene)


def test_errors_are_mesas(matches):
    def scene():
        program, shader, unlinked = use(EVERY_TYPE), glCreateShader(GL_VERTEX_SHADER), glCreateProgram()
        sampled = link(None, in_main("gl_FragColor = texture2D(image, vec2(0));", "uniform sampler2D image;"))
        vector, out = place("texture"), np.zeros(64, "i4")
        return codes(
            ("glCreateShader", GL_TEXTURE_2D),
            ("glCompileShader", program),
            ("glCompileShader", 999),
            ("glLinkProgram", shader),
            ("glUseProgram", unlinked),
            ("glUseProgram", shader),
            ("glAttachShader", unlinked, shader),
            ("glAttachShader", unlinked, shader),
            ("glDetachShader", program, shader),
            ("glDeleteShader", 0),
            ("glDeleteProgram", shader),
            ("glBindAttribLocation", program, 99, b"a"),
            ("glBindAttribLocation", program, 1, b"gl_a"),
            ("glGetUniformLocation", unlinked, b"a"),
            ("glGetActiveUniform", program, 99, 9, None, out, out, out),
            ("glGetShaderInfoLog", shader, -1, None, out),
            ("glGetShaderiv", shader, GL_LINK_STATUS, out),
            ("glGetUniformiv", program, -1, out),
            ("glShaderSource", shader, -1, out, None),
            ("glUniform1f", -1, 0),
            ("glUniform1f", -2, 0),
            ("glUniform1f", 9999, 0),
            ("glUniform2f", vector, 0, 0),
            ("glUniform3i", vector, 0, 0, 0),
            ("glUniform3fv", vector, 2, out),
            ("glUniform3fv", vector, -1, out),
            ("glUniformMatrix3x2fv", place("uint"), 1, 0, out),
            ("glUseProgram", sampled),
            ("glUniform1f", glGetUniformLocation(sampled, "image"), 0),
            ("glUniform1i", glGetUniformLocation(sampled, "image"), 9999),
            ("glUseProgram", 0),
            ("glUniform1f", -1, 0),
        )

    with legacygl.Context((8, 8), errors="record"):
        matches(scene)


def test_a_log_has_the_users_lines_and_names(gl):
    text = "#version 120\r\n/* é\r\n */ uniform vec4 texture;\r\nvoid main() {\r\n gl_FragColor = \\\r\n texture;\r\n"
    log = log_of(GL_FRAGMENT_SHADER, text + " texture.q2 = gl_Vertex + layout(gl_Color) + texture2D(1);\r\n}")
    assert {line.partition("(")[0] for line in log.splitlines()} == {"0:7"}
    assert "gl_Vertex" in log and "'layout'" in log and "lgl" not in log


def test_line_directives_count_as_in_their_version(gl):
    assert log_of(GL_VERTEX_SHADER, "#version 120\n#line 40\nwrong").startswith("0:41(")
    assert log_of(GL_VERTEX_SHADER, "#version 330\n#line 40\nwrong").startswith("0:40(")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("#version 400\n", "#version 400 is not supported"),
        ("#version 100\n", "#version 100 is not supported"),
        ("\n#extension GL_NV_gpu_program4 : require\n", "0:2(1): preprocessor error: #error legacygl does not have"),
        ("float a;\n#version 120\n", "#version"),
        (" " * 2**20 + "x", "longer than 1048576 bytes"),
        ("float a = " + "(" * 90000 + "1." + ")" * 90000 + ";", "nested"),
        ("float a = 1." + "+a" * 200000 + ";", "nested"),
        ("void f() { if (true) {}" + "else if (true) {}" * 50000 + "}", "nested"),
        ("#define A0 1\n" + "".join(f"#define A{k + 1} A{k},A{k}\n" for k in range(60)) + "A60", "macros expand"),
        ("#define F(x) x x\n" + "F(" * 60 + "1" + ")" * 60, "macros expand"),
        ("void main() { gl_Color = vec4(1); }", "error"),
        ("float é;\0", "error"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_bad_shader_gets_a_log(gl, text, said):
    assert said in log_of(GL_VERTEX_SHADER, text)


@pytest.mark.parametrize(
    ("vertex", "fragment", "said"),
    [
        ("void f() { gl_Position = vec4(0); }", None, "no function main"),
        ("void main() {}", None, "does not write to gl_Position"),
        ("void flat(); void main() { flat(); gl_Position = vec4(0); }", None, "`flat'"),
        (PLAIN_VERTEX, "varying vec4 smooth; void main() { gl_FragColor = smooth; }", "`smooth'"),
        (None, "void main() { gl_FragColor = gl_FragData[1] = vec4(1); }", "both gl_FragColor and gl_FragData"),
        ("#version 130\nin int n; void main() { gl_Position = vec4(n); }", None, "holds integers"),
        ("#version 140\nuniform B { vec4 a; }; void main() { gl_Position = a; }", None, "in a block"),
    ],
)
def test_a_bad_program_gets_a_log(gl, vertex, fragment, said):
    program = link(vertex, fragment)
    assert not glGetProgramiv(program, GL_LINK_STATUS)
    assert said in glGetProgramInfoLog(program).decode()


def test_the_source_comes_back_as_it_was_given(gl):
    parts = ["\ufeff// ü\r\n", b"void main() { gl_Position = gl_Vertex; }"]
    shader = compiled(GL_VERTEX_SHADER, parts)
    assert glGetShaderiv(shader, GL_COMPILE_STATUS)
    assert glGetShaderSource(shader) == parts[0].encode() + parts[1]
    c.glShaderSource(shader, 2, ctypes.addressof(texts := (ctypes.c_char_p * 2)(b"abcdef", b"gh")), [3, -1])
    room = np.full(8, 255, "u1")
    c.glGetShaderSource(shader, 5, None, room)
    assert (len(texts), room[:6].tobytes()) == (2, b"abcg\0\xff")


def test_a_link_takes_effect_at_once_and_a_failed_one_never(gl):
    program = use(None, "void main() { gl_FragColor = vec4(1); }")
    (shader,) = glGetAttachedShaders(program)
    for text, expected in (("void main() { gl_FragColor = vec4(0, 1, 0, 1); }", 0), ("void f() {}", 0)):
        glShaderSource(shader, text)
        glCompileShader(shader)
        glLinkProgram(program)
        tile()
        assert pixel() == (expected, 255, 0, 255)


def test_deleting_waits_for_the_last_use(gl):
    program = use(PLAIN_VERTEX)
    (shader,) = glGetAttachedShaders(program)
    glDeleteShader(shader)
    glDeleteProgram(program)
    assert glGetShaderiv(shader, GL_DELETE_STATUS) and glGetProgramiv(program, GL_DELETE_STATUS)
    tile()
    glUseProgram(0)
    assert (glIsShader(shader), glIsProgram(program), pixel()) == (0, 0, (255, 255, 255, 255))


def test_a_list_holds_the_program_and_copies_of_its_uniforms(gl):
    program = link(None, in_main("gl_FragColor = tint;", "uniform vec4 tint;"))
    tint = np.array([0, 1, 1, 1], "f4")
    with new_list(1):
        glUseProgram(program)
        glUniform4fv(glGetUniformLocation(program, "tint"), 1, tint)
        tile()
    tint[:] = 0
    assert glGetIntegerv(GL_CURRENT_PROGRAM) == 0
    glPushAttrib(GL_ALL_ATTRIB_BITS)
    glCallList(1)
    glPopAttrib()
    assert (pixel(), glGetIntegerv(GL_CURRENT_PROGRAM)) == ((0, 255, 255, 255), program)


def test_a_uniform_array_that_is_too_short_is_an_error(gl):
    use(EVERY_TYPE)
    with pytest.raises(ValueError, match="glUniform4fv: value holds 8 values, and 12 are needed"):
        glUniform4fv(place("layout"), 3, np.zeros(8, "f4"))


def test_the_arb_spellings(gl):
    shader, program = glCreateShaderObjectARB(GL_FRAGMENT_SHADER_ARB), glCreateProgramObjectARB()
    glShaderSourceARB(shader, ["uniform float a; void main() { gl_FragColor = vec4(a); }"])
    glCompileShaderARB(shader)
    glAttachObjectARB(program, shader)
    glLinkProgramARB(program)
    glUseProgramObjectARB(program)
    glUniform1fARB(glGetUniformLocationARB(program, b"a"), 1)
    glDeleteObjectARB(shader)
    tile()
    assert (pixel(), glGetHandleARB(GL_PROGRAM_OBJECT_ARB), glGetInfoLogARB(program)) == ((255,) * 4, program, "")
    assert glGetObjectParameterivARB(shader, GL_OBJECT_TYPE_ARB) == GL_SHADER_OBJECT_ARB
    assert glGetAttachedObjectsARB(program).tolist() == [shader]
