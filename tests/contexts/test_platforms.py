"""What is particular to one platform, or to two that meet. Each needs a process of its own."""

import os
import sys
from pathlib import Path

import pytest
from support.programs import ROOT, call, write

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs EGL and GLX")
PATHS = {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests"), os.environ.get("PYTHONPATH", "")])}
LIBEGL = {"EGL": "libEGL.so.1", "GLX": "absent.so"}
IMPORTS = "import ctypes, gc, legacygl\nfrom support.jobs import painted, shown_by\n"
CORE_WINDOW = """
import glfw
glfw.init()

def core_window(api):
    hints = {glfw.CONTEXT_VERSION_MAJOR: 3, glfw.CONTEXT_VERSION_MINOR: 3, glfw.CONTEXT_CREATION_API: api}
    for hint, value in (hints | {glfw.OPENGL_PROFILE: glfw.OPENGL_CORE_PROFILE}).items():
        glfw.window_hint(hint, value)
    window = glfw.create_window(37, 21, "application", None, None)
    glfw.default_window_hints()
    glfw.make_context_current(window)
    return window

def viewport_width():
    box = (ctypes.c_int * 4)()
    ctypes.CDLL("libGL.so.1").glGetIntegerv(0x0BA2, box)
    return box[2]
"""


def output(folder, source, display=None, platform="EGL", **variables):
    command = [sys.executable, "-X", "faulthandler", write(folder, source)]
    result = call(command, folder, display, GLCONTEXT_LINUX_LIBEGL=LIBEGL[platform], **PATHS, **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.split()


@on_linux
@pytest.mark.parametrize("ours", LIBEGL)
@pytest.mark.parametrize("theirs", ["EGL", "NATIVE"])
def test_an_applications_window_stays_current_whichever_platform_each_is_on(ours, theirs, tmp_path, display):
    source = f"""
window = core_window(glfw.{theirs}_CONTEXT_API)
with painted(5) as gl:
    print(gl._core.device.backend, shown_by(gl), viewport_width())
    glfw.make_context_current(window)
    glfw.swap_buffers(window)
print(viewport_width())
"""
    assert output(tmp_path, IMPORTS + CORE_WINDOW + source, display, ours) == [ours, "5", "37", "37"]


@on_linux
def test_glx_lets_go_when_nothing_was_current_and_keeps_the_applications_error_handler(tmp_path, display):
    source = """
handler = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)(lambda display, error: 0)
set_handler = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)(("XSetErrorHandler", ctypes.CDLL("libX11.so.6")))
set_handler(handler)
for let_go in (legacygl.Context.close, legacygl.Context.release_current, id):
    gl = painted(3)
    print(shown_by(gl))
    let_go(gl)
    gc.collect()
print(set_handler(None) == ctypes.cast(handler, ctypes.c_void_p).value)
"""
    # The debugging allocator fills new memory, so that a use of what was never set does not depend on luck.
    assert output(tmp_path, IMPORTS + source, display, "GLX", PYTHONMALLOC="debug") == ["3", "3", "3", "True"]


@on_linux
@pytest.mark.parametrize(
    "opening",
    [
        "import glfw; glfw.init(); glfw.make_context_current(glfw.create_window(8, 8, 'old', None, None))",
        "import pygame; pygame.display.set_mode((8, 8), pygame.OPENGL | pygame.DOUBLEBUF)",
        "from OpenGL.GLUT import *; glutInit(); glutCreateWindow('old')",
    ],
    ids=["glfw", "pygame", "GLUT"],
)
def test_a_glx_window_of_ours_opens_and_draws_beside_an_egl_context(opening, tmp_path, display):
    source = f"""
legacygl.install()
gl = painted(1)
print(shown_by(gl))
{opening}
window = legacygl.current_context()
for number in (2, 3):
    window.color3ub(number, 0, 0)
    window.rectf(-1, -1, 1, 1)
    print(window.screenshot()[0, 0, 0], shown_by(painted(number, gl)))
"""
    assert output(tmp_path, IMPORTS + source, display) == ["1", "2", "2", "3", "3"]


@on_linux
def test_opening_and_destroying_a_window_of_ours_leaves_the_applications_current(tmp_path, display):
    source = """
core_window(glfw.NATIVE_CONTEXT_API)
old = glfw.create_window(8, 8, "old", None, None)
print(viewport_width())
glfw.destroy_window(old)
print(viewport_width(), bool(glfw.get_current_context()))
"""
    assert output(tmp_path, IMPORTS + "legacygl.install()" + CORE_WINDOW + source, display) == ["37", "37", "True"]


FINDING_ONLY_IF = """
from legacygl._device import creation
from legacygl._device.platforms import current_binding

class Choosy:
    def __init__(self, created):
        self.created, self.release = created, created.backend.release

    def load(self, name):
        return self.created.backend.load(name) if {} else 0

create = creation.create
creation.create = lambda device: (made := create(device))._replace(backend=Choosy(made))
"""


def test_functions_are_looked_for_only_while_their_context_is_current_as_wgl_demands(tmp_path):
    source = FINDING_ONLY_IF.format("current_binding() == self.created.binding") + "print(shown_by(painted(3)))"
    assert output(tmp_path, IMPORTS + source) == ["3"]


def test_a_function_that_the_driver_lacks_is_named(tmp_path):
    source = "try:\n    painted(3)\nexcept legacygl.ContextError as error:\n    print(error)"
    assert output(tmp_path, IMPORTS + FINDING_ONLY_IF.format("name != 'glUseProgram'") + source)[-1] == "glUseProgram"


@on_linux
def test_the_tests_of_current_contexts_and_threads_pass_on_a_fake_cgl(tmp_path):
    files = [Path(__file__).with_name(name) for name in ("test_current.py", "test_threads.py")]
    options = ["-p", "support.fake_cgl", "-p", "no:cacheprovider", "-k", "not any_moment"]
    source = f"import sys, pytest\nsys.exit(pytest.main({[*options, *map(str, files)]}))"
    assert "contexts come from CGL" in " ".join(output(tmp_path, source))


@on_linux
def test_a_mac_with_only_a_legacy_context_is_refused_and_the_context_destroyed(tmp_path):
    source = """
from support import fake_cgl
fake_cgl.best_version = 210
try:
    legacygl.Context((8, 8))
except legacygl.ContextError as error:
    print("needs OpenGL 3.3" in str(error), len(fake_cgl.alive), fake_cgl.misuses)
"""
    assert output(tmp_path, IMPORTS + source, MESA_GL_VERSION_OVERRIDE="2.1") == ["True", "0", "[]"]


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
def test_the_advice_names_the_folder_that_windows_looks_in(tmp_path):
    source = """
import _winapi, os
try:
    legacygl.Context((8, 8))
except legacygl.ContextError as error:
    print(str(error).endswith("opengl32.dll in " + os.path.dirname(_winapi.GetModuleFileName(0))))
"""
    assert output(tmp_path, IMPORTS + source, GLCONTEXT_WIN_LIBGL="absent.dll") == ["True"]
