"""What lies past a limit is refused before any memory is taken for it."""

import contextlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

import legacygl
from legacygl import _limits
from legacygl.GL import *

REFUSED = """
legacygl.Context((100_000, 100_000))
legacygl.Context((16384, 16384))
legacygl.Context((8192, 8192), samples=4)
gl.resize((16384, 16384))
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16384, 16384, 0, GL_RGBA, GL_FLOAT, None)
glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 2048, 2048, 2048, 0, GL_RGBA, GL_FLOAT, None)
glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 16384, 16384, 0)
glBindRenderbuffer(GL_RENDERBUFFER, 1); glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16384, 16384)
glReadPixels(0, 0, 100_000, 100_000, GL_RGBA, GL_FLOAT)
glDrawPixels(100_000, 100_000, GL_RGBA, GL_FLOAT, b"")
glBitmap(100_000, 100_000, 0, 0, 0, 0, b"")
glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 2**40, None, GL_STATIC_DRAW)
glGenTextures(2**31 - 1)
glGenBuffers(10**12)
glGenLists(2**31 - 1)
glSelectBuffer(2**31 - 1)
glEnable(GL_MAP2_VERTEX_3); glEvalMesh2(GL_FILL, 0, 100_000, 0, 100_000)
glEvalMesh1(GL_LINE, -2**31, 2**31 - 1)
glNewList(1, GL_COMPILE); glRectf(0, 0, 1, 1); glCallList(1); glCallList(1); glEndList(); glCallList(1)
glNewList(1, GL_COMPILE); glCallLists([1] * 1000); glEndList(); glCallLists([1] * 100_000)
[(glNewList(k, GL_COMPILE), glCallLists([k % 60 + 1] * 2), glEndList()) for k in range(1, 61)]; glCallList(1)
[(glNewList(k, GL_COMPILE), glCallLists([k + 1] * 1000), glEndList()) for k in range(1, 13)]; glCallList(1)
""".strip().splitlines()

UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
import legacygl
from legacygl.GL import *
with legacygl.Context((16, 16)) as gl:
    for line in sys.argv[1:]:
        try:
            exec(line)
        except (legacygl.GLError, ValueError) as error:
            print(error)
        gl.reset()
        glRectf(-1, -1, 1, 1)
        assert gl.screenshot().all()
"""


def test_each_limit_refuses_with_its_number_under_two_gibibytes(monkeypatch):
    monkeypatch.setenv("LP_NUM_THREADS", "2")  # each thread reserves address space
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    done = subprocess.run([sys.executable, "-c", UNDER_A_CAP, *REFUSED], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    limits = {str(value) for value in vars(_limits).values()} | {str(_limits.BUFFER_BYTES // 4)}
    for line, message in zip(REFUSED, done.stdout.splitlines(), strict=True):
        assert limits & set(re.findall(r"\d+", message)), f"{line} said: {message}"


def test_a_list_may_call_itself_as_deep_as_lists_nest():
    with legacygl.Context((4, 4)):
        glNewList(1, GL_COMPILE)
        glTranslatef(1, 0, 0)
        glCallList(1)
        glEndList()
        glCallList(1)
        assert glGetFloatv(GL_MODELVIEW_MATRIX)[3][0] == glGetIntegerv(GL_MAX_LIST_NESTING)


def test_the_caches_are_bounded(monkeypatch):
    monkeypatch.setattr(_limits, "SHADER_PROGRAMS", 3)
    with legacygl.Context((4, 4)) as gl:
        glEnable(GL_ALPHA_TEST)
        for func in [GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER] * 2:
            glClear(GL_COLOR_BUFFER_BIT)
            glAlphaFunc(func, 1)
            glRectf(-1, -1, 1, 1)
            assert gl.screenshot().all() == (func in (GL_EQUAL, GL_LEQUAL))
        assert gl.stats.shaders == 10


@pytest.mark.parametrize("name", [name for name in vars(_limits) if name.isupper()])
def test_the_docs_state_each_limit(name):
    value, text = getattr(_limits, name), (Path(__file__).parents[2] / "docs" / "limits.md").read_text()
    assert re.search(rf"(?<![\d,])({int(value):,}|{int(value) >> 20:,} MiB)(?![\d,]\d|\d)", text)


ENDLESS = {
    "draws": lambda: glDrawArrays(GL_POINTS, 0, 100),
    "one block": lambda: glVertex2f(0, 0),
    "elements": lambda: glArrayElement(0),
    "images": lambda: glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, bytes(1024)),
    "bitmaps": lambda: glBitmap(64, 64, 0, 0, 0, 0, bytes(512)),
    "commands": lambda: glEnable(GL_FOG),
}


@pytest.mark.parametrize("call", ENDLESS.values(), ids=ENDLESS)
def test_a_list_that_is_never_ended_meets_its_limit(monkeypatch, call):
    monkeypatch.setattr(_limits, "LIST_BYTES", 100_000)
    with legacygl.Context((4, 4)) as gl:
        glEnableClientState(GL_VERTEX_ARRAY)
        glVertexPointer(2, GL_FLOAT, 0, [(0, 0)] * 100)
        glNewList(1, GL_COMPILE)
        with pytest.raises(legacygl.GLError, match="limit of 100000 bytes: is glEndList missing"):
            for _ in range(30_000):
                call()
        with contextlib.suppress(legacygl.GLError):
            glEndList()
        glRectf(-1, -1, 1, 1)
        assert gl.screenshot().all()
