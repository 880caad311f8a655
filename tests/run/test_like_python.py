"""`legacygl run` takes the programs that `python` takes, and passes itself on to their children."""

import sys
import zipfile

import pytest
from support.programs import CORE_ONLY, RUN, call, run, write

IDENTITY = """
import sys, OpenGL.GL
print(__name__, __package__, sys.argv, sys.path[0], globals().get("__file__"))
print(OpenGL.__spec__.origin == "legacygl", file=sys.stderr)
sys.exit(5)
"""
RENDER = """
import sys, time, pyglet
from pyglet.gl import *
def render(red):
    window = pyglet.window.Window(8, 8, visible=False)
    glColor3ub(red, 0, 0), glRectf(-1, -1, 1, 1)
    glReadPixels(1, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, found := (GLubyte * 4)())
    window.close()
    return found[0]
"""


@pytest.mark.parametrize(
    "words", [["-m", "package"], ["-m", "package.part"], ["package"], ["packed.zip"], ["-c", IDENTITY]], ids=str
)
def test_a_module_a_folder_a_zip_file_and_a_command_see_what_python_shows_them(words, tmp_path):
    for name in ("__main__", "part"):
        write(tmp_path, IDENTITY, f"package/{name}.py")
    write(tmp_path, "", "package/__init__.py")
    with zipfile.ZipFile(tmp_path / "packed.zip", "w") as packed:
        packed.writestr("__main__.py", IDENTITY)
    expected = call([sys.executable, *words, "a", "--out"], tmp_path)
    result = call([*RUN, *words, "--", "a", "--out"], tmp_path)
    assert (result.returncode, result.stdout) == (5, expected.stdout) and result.stderr.endswith("True\n")


def test_a_missing_module_and_a_folder_without_a_main_are_named(tmp_path):
    for words, named in (["-m", "absent"], "No module named absent"), (["."], "__main__.py"):
        result = call([*RUN, *words], tmp_path)
        assert result.returncode and named in result.stderr and "Traceback" not in result.stderr


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
@pytest.mark.parametrize("installed", [False, True], ids=["run", "install"])
def test_workers_draw_though_their_parent_has(method, installed, tmp_path):
    source = f"""
import multiprocessing
if __name__ == "__main__":
    before = render(1)
    with multiprocessing.get_context("{method}").Pool(1) as pool:
        print(before, *pool.map(render, [2, 3]), render(4))
"""
    installing = "if __name__ == '__main__':\n    import legacygl\n    legacygl.install()\n"
    script = write(tmp_path, installing * installed + RENDER + source)
    result = call([sys.executable, script] if installed else [*RUN, script], tmp_path, **CORE_ONLY)
    assert (result.returncode, result.stdout) == (0, "1 2 3 4\n"), result.stderr


def test_a_forked_child_gets_a_new_context_from_pygames_set_mode(tmp_path):
    source = """
import multiprocessing, pygame
from OpenGL.GL import *
def render():
    pygame.display.set_mode((8, 8), pygame.OPENGL)
    glRectf(-1, -1, 1, 1)
    print(glReadPixels(1, 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE)[0])
render()
multiprocessing.get_context("fork").Process(target=render).start()
"""
    assert run(tmp_path, source).stdout == "255\n255\n"


def test_subprocesses_get_legacygl_and_the_runs_rules_but_save_nothing(tmp_path):
    write(tmp_path, RENDER + "import random\nprint(render(7), time.time(), random.random(), MARK)", "child.py")
    write(tmp_path, "import builtins\nbuiltins.MARK = 'own site'", "site/sitecustomize.py")
    source = """
import os, subprocess, sys
subprocess.run([sys.executable, "child.py"], env={"PYTHONPATH": "site"})
subprocess.run(f"PYTHONPATH=$PYTHONPATH:site {sys.executable} child.py", shell=True)
subprocess.run([sys.executable, "-I", "-c", ""])
"""
    result = run(tmp_path, source, "--out", "a.png")
    assert result.stdout == "7 1700000000.0 0.8444218515250481 own site\n" * 2, result.stderr
    assert "-I, -E or -S does not get legacygl" in result.stderr and not (tmp_path / "a.png").exists()
