"""Every command, with arguments that are wrong in every way. LEGACYGL_EXAMPLES sets the length of the random run."""

import ctypes
import inspect
import os
import re

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.valid_calls import arguments_for, prepare, prepare_shaders

import legacygl
from legacygl import GL
from legacygl._commands.table import COMMANDS
from legacygl._faces.python_functions import NAMES, form_of
from legacygl.GL import *

pytestmark = pytest.mark.filterwarnings("error")

NUMBERS = [-1, 0, 0x7777, 2**31 - 1, -(2**31), 2**32 - 1, 2**40, 10**400, 0.5, 1e38, 1e300, np.nan, np.inf, -np.inf]
READ_ONLY = np.ones(64, "f")
READ_ONLY.flags.writeable = False
OTHERS = [
    *(None, "text", "\N{SNOWMAN}", b"", b"x", object(), 1j, {}, [], [1], [None], ["a"] * 4, [[1, 2], [3]]),
    *([np.nan] * 4, [np.inf] * 16, [10**400] * 3, [-1] * 3, iter([1]), range(3), np.zeros(0), np.ones((2, 3))[:, 1]),
    *(np.array(["a"]), np.ones(2, "f4,u1"), np.ones(3, complex), READ_ONLY, (ctypes.c_ubyte * 1)(), ctypes.c_float(1)),
    *(ctypes.c_void_p(), ctypes.c_void_p(8)),
]
ENUMS = sorted({int(getattr(GL, name)) for name in GL.__all__ if name.startswith("GL_")})
# What the messages of attributes, vectors and PyOpenGL's shorter forms call their arguments.
OTHER_NAMES = {"argument", "arguments", "coordinates", "v", "target", "values", "array", "data", "names", "points"}
OTHER_NAMES |= {"index"}


def argument_names(name):
    related = [each for key, each in COMMANDS.items() if key.startswith(name[:9])]
    functions = [each for each in (form_of(name), *(command.function for command in related)) if each]
    names = {parameter.rstrip("_") for each in functions for parameter in inspect.signature(each).parameters}
    return OTHER_NAMES.union(names, *(each.attribute.components for each in related if each.attribute))


def attempt(name, arguments):
    try:
        getattr(GL, name)(*arguments)
    except legacygl.GLError as error:
        assert error.err in range(GL_INVALID_ENUM, GL_INVALID_FRAMEBUFFER_OPERATION + 1)
        assert error.description
    except IndexError:
        assert name.startswith("glGetActiveUniform")  # as in PyOpenGL
    except (TypeError, ValueError) as error:
        words = set(re.findall(r"\w+", str(error)))
        assert words & argument_names(name), f"{name}{arguments} said: {error}"
        assert "argument" in str(error) or str(error).startswith("gl"), f"{name}{arguments} said: {error}"


def valid_arguments(name):
    """The short forms of PyOpenGL have none that are known, and take any of these."""
    return list(arguments_for(name)) if name in COMMANDS else [GL_RGBA, np.ones((2, 2, 4), "f")]


def scene():
    glBegin(GL_TRIANGLES)
    for color, corner in zip(np.eye(3), [(-1, -1), (1, -1), (0, 1)], strict=True):
        glColor3fv(color)
        glVertex2f(*corner)
    glEnd()


@pytest.fixture(scope="module")
def recover():
    """Draw in whatever state the calls left, and then check a picture from the initial state."""
    with legacygl.Context((16, 16)) as gl:
        scene()
        expected = gl.screenshot()
        assert expected.any()

        def check(set_up):
            for name, arguments in [("glEnd", ()), ("glEndList", ()), ("glCallList", (2,)), ("glEnd", ())]:
                attempt(name, arguments)
            for mode in (GL_LINES, GL_POINTS):
                attempt("glDrawArrays", (mode, 0, 2))
            attempt("glRectf", (0, 0, 1, 1))
            attempt("glDrawPixels", (1, 1, GL_RGBA, GL_UNSIGNED_BYTE, b"abcd"))
            attempt("glFinish", ())
            assert gl._core.device.driver.GetError() == GL_NO_ERROR, "the driver was handed something invalid"
            gl.reset()
            scene()
            assert np.array_equal(gl.screenshot(), expected)
            set_up()

        yield check


def prepare_client_memory():
    prepare()
    glBindBuffer(GL_ARRAY_BUFFER, 0)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, np.eye(2, dtype="f"))


def one_of_each_kind(names):
    """An alias shares all of its code with the command that it stands for."""
    return [name for name in names if not name.endswith(("ARB", "EXT")) or "Pointer" in name]


@pytest.mark.parametrize("part", range(4))
def test_each_argument_of_each_command(recover, part):
    for name in one_of_each_kind(NAMES)[part::4]:
        recover(prepare if "buffer" in name.lower() else prepare_client_memory)
        prepare_shaders(name)
        count = len(valid_arguments(name))
        for position in range(count):
            for value in (*NUMBERS, *OTHERS):
                arguments = valid_arguments(name)
                arguments[position] = value
                attempt(name, arguments)
        for length in range(count + 2):
            attempt(name, [*valid_arguments(name), 0.5][:length])
    recover(prepare)


VALUES = st.one_of(
    st.sampled_from(ENUMS),
    st.integers(-2, 9),
    st.sampled_from(NUMBERS),
    st.sampled_from(OTHERS),
    st.floats(),
    st.lists(st.floats(width=32) | st.integers(-2, 300), max_size=17),
    st.binary(max_size=70),
)
# The attribute commands are most of the table and have little state, so the rest are also drawn from by themselves.
COMMAND_NAMES = st.sampled_from(NAMES) | st.sampled_from([name for name in COMMANDS if not COMMANDS[name].attribute])
OPENINGS = [
    *(("glBegin", GL_QUADS), ("glNewList", 2, GL_COMPILE), ("glNewList", 2, GL_COMPILE_AND_EXECUTE)),
    *(("glDeleteTextures", [1, 2, 3]), ("glDeleteBuffers", [1]), ("glDeleteRenderbuffers", [1])),
    *(("glEnable", cap) for cap in (GL_TEXTURE_2D, GL_LIGHTING, GL_LIGHT1, GL_LINE_STIPPLE, GL_LINE_SMOOTH, GL_FOG)),
    *(("glPolygonMode", GL_FRONT, GL_LINE), ("glPushAttrib", GL_ALL_ATTRIB_BITS), ("glPopAttrib",)),
    *(
        ("glSelectBuffer", 3),
        ("glRenderMode", GL_SELECT),
        ("glFeedbackBuffer", 9, GL_3D),
        ("glRenderMode", GL_FEEDBACK),
    ),
    *(("glEnable", GL_MAP2_VERTEX_3), ("glEnable", GL_MAP1_VERTEX_4), ("glEnable", GL_AUTO_NORMAL)),
]


@st.composite
def calls(draw):
    name = draw(COMMAND_NAMES)
    arguments = valid_arguments(name)
    for position in draw(st.sets(st.integers(0, len(arguments) - 1), max_size=3)) if arguments else ():
        arguments[position] = draw(VALUES)
    return name, *arguments


@settings(
    max_examples=int(os.environ.get("LEGACYGL_EXAMPLES", 150)),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(st.booleans(), st.lists(calls() | st.sampled_from(OPENINGS), min_size=4, max_size=16))
def test_random_calls_in_any_order(recover, in_buffers, sequence):
    recover(prepare if in_buffers else prepare_client_memory)
    for name, *arguments in sequence:
        attempt(name, arguments)
    recover(prepare)
