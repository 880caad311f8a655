"""`legacygl run` with no display and no --out: the program runs to its own end."""

import pytest
from support.programs import RUN, call, run, stopped_after, write

OFFSCREEN = "legacygl run: there is no display, so the script runs offscreen\n"
HIDDEN_WINDOWS = {
    "glfw": """
import glfw
glfw.init()
glfw.window_hint(glfw.VISIBLE, False)
window = glfw.create_window(8, 8, "hidden", None, None)
glfw.make_context_current(window)
def present(): glfw.swap_buffers(window)
""",
    "pygame": """
import pygame
pygame.display.set_mode((8, 8), pygame.OPENGL | pygame.DOUBLEBUF | pygame.HIDDEN)
present = pygame.display.flip
""",
    "GLUT": """
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutCreateWindow("hidden")
glutHideWindow()
present = glutSwapBuffers
""",
}
READS_ITS_OWN_PICTURES = """
from OpenGL.GL import *
for level in range(7):
    glColor3ub(level, 0, 0)
    glRectf(-1, -1, 1, 1)
    print(glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)[0], end="")
"""
PRESENTS = "    present()\n"
GLUT_LOOP = """
from OpenGL.GLUT import *
glutCreateWindow("still")
glutDisplayFunc(lambda: print("drawn"))
"""


@pytest.mark.parametrize("toolkit", HIDDEN_WINDOWS)
@pytest.mark.parametrize("ending", [PRESENTS, ""], ids=["presents", "never presents"])
def test_a_script_with_a_hidden_window_runs_to_its_end(toolkit, ending, tmp_path):
    result = run(tmp_path, HIDDEN_WINDOWS[toolkit] + READS_ITS_OWN_PICTURES + ending)
    assert (result.returncode, result.stdout, result.stderr) == (0, "0123456", OFFSCREEN)


def test_with_a_display_it_need_present_no_frame_either(tmp_path, display):
    result = call([*RUN, write(tmp_path, HIDDEN_WINDOWS["glfw"] + READS_ITS_OWN_PICTURES)], tmp_path, display)
    assert (result.returncode, result.stdout, result.stderr) == (0, "0123456", "")


@pytest.mark.parametrize(("ending", "status"), [("sys.exit(7)", 7), ("os._exit(5)", 5), ("1 / 0", 1)])
def test_the_exit_status_is_the_scripts_own(ending, status, tmp_path):
    assert run(tmp_path, f"import os, sys\n{ending}").returncode == status


def test_clocks_are_real_and_the_glut_loop_returns_when_it_has_nothing_left(tmp_path):
    source = """
import time
start = time.monotonic()
glutTimerFunc(50, lambda _: print(time.monotonic() - start > 0.04), 0)
glutMainLoop()
print("ended")
"""
    result = run(tmp_path, GLUT_LOOP + source)
    assert (result.returncode, sorted(result.stdout.split())) == (0, ["True", "drawn", "ended"])


@pytest.mark.parametrize(
    ("options", "printed", "said"),
    [
        (["--frames", 5], "01234", OFFSCREEN),
        (["--out", "a.png"], "012", stopped_after(3)),
        (["--report"], "012", stopped_after(3).replace("--out", "--report")),
    ],
    ids=["frames", "out", "report"],
)
def test_options_that_stop_the_script(options, printed, said, tmp_path):
    result = run(tmp_path, HIDDEN_WINDOWS["glfw"] + READS_ITS_OWN_PICTURES + PRESENTS, *options)
    assert (result.returncode, result.stderr) == (0, said)
    assert result.stdout.startswith(printed) and not result.stdout[: len(printed) + 1].endswith(str(len(printed)))


def test_out_says_that_it_stopped_a_script_that_had_no_more_frames(tmp_path):
    result = run(tmp_path, GLUT_LOOP + "glutMainLoop()\nprint('ended')", "--out", "a.png")
    assert (result.returncode, result.stdout) == (0, "drawn\n")
    assert result.stderr == "legacygl run: --out stopped the script because no more frames were coming\n"


def test_a_script_that_ends_by_itself_on_its_last_frame_is_not_said_to_be_stopped(tmp_path):
    result = run(tmp_path, GLUT_LOOP + "from OpenGL.GL import *\nglFlush()", "--out", "a.png", "--frames", 1)
    assert (result.returncode, result.stderr, (tmp_path / "a.png").exists()) == (0, "", True)


def test_a_run_says_once_that_it_is_interpreted(tmp_path):
    script = write(tmp_path, HIDDEN_WINDOWS["GLUT"] + "present()\npresent()")
    result = call([*RUN, script], tmp_path, LEGACYGL_INTERPRETED="1")
    assert (result.returncode, result.stderr.count("running interpreted")) == (0, 1)
