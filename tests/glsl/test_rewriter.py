"""The rewriter, on text alone, and with the Khronos validator standing in for a driver that is stricter than Mesa."""

import contextlib
import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.drawing import *
from support.random_shaders import shaders
from support.random_state import Dice
from support.shaders import *

import legacygl
from legacygl._glsl.sources import stage_sources
from legacygl._glsl.user import built_ins, names, texture_functions
from legacygl._glsl.user.rewriter import Source, rewrite
from legacygl._glsl.user.tokens import ShaderError
from legacygl.GL import *

LIMITS = built_ins.Limits(1024, 32)
SEEDED = settings(max_examples=60, derandomize=True, deadline=None, database=None)
_COMMENT_TEXT = st.text(max_size=12) | st.sampled_from(["gl_FragData", "#version 400", "varying", "main", "ü€", "//"])
_ONE_LINE = _COMMENT_TEXT.map(lambda text: re.sub(r"[\r\n\\\0]", "", text))
GAPS = st.one_of(
    st.sampled_from([" ", "\t", "\n", " \\\n"]),
    _ONE_LINE.map(lambda text: f" //{text}\n"),
    _ONE_LINE.map(lambda text: f"/* {text.replace('*', '')}\n*/"),
    st.sampled_from(["\n#if 0\ngl_FragData[1] = gl_Fog.color; { varying\n#endif\n", "\n#define UNUSED gl_FragData\n"]),
)
OWN_NAMES = st.sampled_from(
    ["texture", "flat", "uint", "inverse", "sample", "lgl_Color", "v_color", "f_color", "length"]
)
WORDS = """#version #define #if #endif #extension #line 120 : require struct { } ( ) [ ] ; , ## varying in out uniform
    layout invariant gl_TexCoord gl_Color gl_ main texture2D vec4 a 1 = . /* */ // \\ \ufeff é"""


def rewritten(text, stage=GL_FRAGMENT_SHADER):
    return rewrite(Source(text, stage, LIMITS))


def validate(folder, *stages):
    """Each stage is a list of texts."""
    paths = []
    for suffix, texts in zip(("vert", "frag"), stages, strict=True):
        for text in texts:
            paths.append(folder / f"{len(paths)}.{suffix}")
            paths[-1].write_text(text)
    result = subprocess.run(["glslangValidator", "-l", *paths], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


@pytest.fixture(scope="module")
def gl():
    with legacygl.Context((8, 8)) as context:
        yield context


@SEEDED
@given(st.data(), OWN_NAMES, st.sampled_from(["\n", "\r\n", "\r"]), st.booleans(), st.booleans())
def test_no_way_of_writing_changes_the_picture_or_the_lines(gl, data, name, line_end, has_bom, in_macro):
    words = f"uniform float {name} ; void main ( ) {{ gl_FragColor = COLOR * {name} ; }}".split()
    heading = "#define COLOR gl_Color\n" if in_macro else ""
    text = heading + "".join(word + data.draw(GAPS) for word in words).replace(
        "COLOR", "COLOR" if in_macro else "gl_Color"
    )
    dressed = "\ufeff" * has_bom + text.replace("\n", line_end)
    use(None, dressed)
    glUniform1f(place(name), 0.2)
    tile()
    assert pixel() == (51, 51, 51, 51)
    broken = compiled(GL_FRAGMENT_SHADER, dressed + f"{line_end * 2}wrong wrong")
    assert glGetShaderInfoLog(broken).startswith(b"0:%d(" % (text.count("\n") + 3))
    assert rewritten(dressed).text.isascii()


@settings(SEEDED, max_examples=300)
@given(st.lists(st.sampled_from([*WORDS.split(), "\n", "\n", "\n"]), max_size=30).map(" ".join) | st.text())
def test_any_text_gets_a_status_and_keeps_its_lines(gl, text):
    for stage in (GL_VERTEX_SHADER, GL_FRAGMENT_SHADER):
        shader = compiled(stage, text)
        assert glGetShaderiv(shader, GL_COMPILE_STATUS) or glGetShaderInfoLog(shader)
        glDeleteShader(shader)
        with contextlib.suppress(ShaderError):
            body = rewritten(text, stage).text.partition("#line 1\n")[2]
            assert (
                body.count("\n") - 1 in {len(re.findall("\r\n?|\n", text)) - lost for lost in (0, text.endswith("\\"))}
                or "\\" in text
            )


_OPERANDS = st.sampled_from(
    ["0", "1", "7", "010", "0x1F", "TWO", "MISSING", "defined TWO", "defined(GONE)", "__VERSION__", "defined GL_ES"]
)
_SIGNS = st.sampled_from(["||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "+", "-", "*"])
CONDITIONS = st.recursive(
    _OPERANDS,
    lambda inner: (
        st.tuples(inner, _SIGNS, inner).map(" ".join)
        | st.tuples(st.sampled_from(["({})", "- {}", "!{}", "~{}", "({}) / 3", "({}) % 4", "({} << 2)"]), inner).map(
            lambda pair: pair[0].format(pair[1])
        )
        | st.tuples(inner, inner).filter(lambda pair: "defined" not in str(pair)).map("LESS({0[0]}, {0[1]})".format)
    ),
    max_leaves=5,
)


@SEEDED
@given(CONDITIONS, CONDITIONS)
def test_the_branch_that_is_rewritten_is_the_one_that_the_driver_takes(gl, first, second):
    text = f"""#define TWO (1 + 1)
        #define LESS(a, b) a - b
        #define GONE
        #undef GONE
        void main() {{
        #if {first}
            gl_FragColor = gl_Color;
        #elif {second}
        #if 0
            {{ varying
        #else
            gl_FragData[0] = gl_Fog.color;
        #endif
        #else
            gl_FragColor = gl_SecondaryColor;
        #endif
        }}"""
    shader = compiled(GL_FRAGMENT_SHADER, text)  # the built-ins of any other branch would be undeclared
    assert glGetShaderiv(shader, GL_COMPILE_STATUS), glGetShaderInfoLog(shader)
    assert len(rewritten(text).built_ins) == 2


def test_the_drivers_macros_are_those_of_the_users_version(gl):
    use(None, f"#ifdef GL_FRAGMENT_PRECISION_HIGH\nprecision highp float;\n#endif\n{PLAIN_FRAGMENT}")
    tile()
    assert pixel() == (255, 255, 255, 255)


@pytest.mark.parametrize(
    "unit",
    [
        "a ",
        "/*",
        "\\\n",
        "varying float a;",
        "a,",
        "#extension A : enable\n",
        "#define A B\n",
        "#if A(B)\n#define A(x) x+x\n#else\n",
        "struct{",
        "gl_Fog ## ",
        "layout(",
    ],
)
def test_the_work_is_linear_in_the_length(unit):
    def calls(times):
        counted = []
        sys.setprofile(lambda *event: counted.append(0))
        try:
            with contextlib.suppress(ShaderError):
                rewritten("varying float " + unit * times + "z;")
        finally:
            sys.setprofile(None)
        return len(counted)

    assert calls(800) < 2.2 * calls(400)


@pytest.mark.parametrize("stage", [GL_VERTEX_SHADER, GL_FRAGMENT_SHADER])
def test_every_built_in_is_valid(gl, tmp_path, stage):
    table = built_ins.built_ins(stage, LIMITS)
    variables = [
        name for name, each in table.items() if not each.declaration.startswith("struct") and name != "ftransform"
    ]
    mentions = "".join(f"gl_{name};" for name in variables if name != "FragData")
    mentions += f"\n#if __LINE__ < 0\n{' '.join(texture_functions.FUNCTIONS)}\n#endif\n"  # only the driver skips it
    text = in_main(mentions + ("gl_Position = ftransform();" if stage == GL_VERTEX_SHADER else ""))
    use(*((text, None) if stage == GL_VERTEX_SHADER else (None, text)))
    validate(tmp_path, *stage_sources(gl._core.queue.resolver.key_for(GL_TRIANGLES)))


def test_names_that_later_versions_took_are_valid(gl, tmp_path):
    taken = sorted(set().union(*names.TAKEN_SINCE.values()))
    text = f"uniform float {', '.join(taken)}; void main() {{ gl_FragColor = vec4({' + '.join(taken)}); }}"
    program = use(None, text)
    assert sorted(glGetActiveUniform(program, k)[0].decode() for k in range(len(taken))) == taken
    validate(tmp_path, *stage_sources(gl._core.queue.resolver.key_for(GL_TRIANGLES)))


def test_what_only_110_allows(gl, tmp_path):
    use(
        None,
        """uniform float step;
        struct Outer { struct Inner { float a; } inner; struct { float b; } other; };
        float half_of(float x) { float quotient(float, float); return quotient(x, 2.0); }
        float quotient(float x, float y) { return x / y; }
        void main() { Outer o; o.inner = Inner(step(0.0, step)); float half_of = half_of(0.4); o.other.b = half_of(2.0);
            gl_FragColor = vec4(o.inner.a, half_of, o.other.b, 1.0); }""",
    )
    tile()
    assert pixel() == (255, 51, 255, 255)
    validate(tmp_path, *stage_sources(gl._core.queue.resolver.key_for(GL_TRIANGLES)))


@pytest.mark.parametrize("seed", range(6))
def test_all_that_is_drawn_with_is_valid(tmp_path, seed):
    with legacygl.Context((8, 8)) as context:
        use(*shaders(Dice(seed)))
        enable(GL_ALPHA_TEST, GL_CLIP_PLANE1, GL_VERTEX_PROGRAM_TWO_SIDE, GL_FOG, GL_POINT_SMOOTH, GL_LINE_STIPPLE)
        glAlphaFunc(GL_LESS, 0.5)
        glLineStipple(1, 0xF0F0)
        tile()
        glPolygonMode(GL_FRONT, GL_LINE)
        glPolygonMode(GL_BACK, GL_POINT)
        tile()
        glWindowPos2i(0, 0)
        glBitmap(8, 1, 0, 0, 0, 0, b"\xff" * 4)
        keys = list(context._core.painter.programs._by_key)
    assert len(keys) == 5
    for key in keys:
        validate(tmp_path, *stage_sources(key))
