"""`legacygl port`: its options, its exit status, and the programs that it takes."""

import ast
import re
import sys

import pytest
from support.apps import GAME, seen
from support.ports import GLUT_WINDOW, PORT, assert_passes_ruff, drawn_by, pixels_off
from support.programs import call, picture, write

SQUARE = GLUT_WINDOW + "glColor3f(1, 0, 0); glRectf(-1, -1, 0, 0); glutSwapBuffers()\n"


def port(folder, source, *options, name="old.py"):
    return call([*PORT, write(folder, source, name), "--out", "new", *options], folder)


def test_frames_input_seed_and_arguments_reach_the_program(tmp_path):
    write(tmp_path, "step 2\nclick 30 20\nstep 1\n", "input.txt")
    source = GAME.replace("glutMainLoop()", "print(sys.argv[1:], random.random()); glutMainLoop()")
    result = port(tmp_path, source, "--input", "input.txt", "--frames", 7, "--seed", 1, "--", "--force")
    assert result.returncode == 0, result.stderr
    assert "['--force'] 0.134364" in result.stdout
    assert seen(drawn_by(tmp_path / "new")) == (7, 30, 20)


def test_a_port_that_differs_fails_and_shows_how(tmp_path):
    source = """
        from OpenGL.GL.shaders import *
        text = "void main() { gl_FragColor = gl_FrontMaterial.emission; }"
        glUseProgram(compileProgram(compileShader(text, GL_FRAGMENT_SHADER)))
        glMaterialfv(GL_FRONT, GL_EMISSION, (1, 0, 0, 1))
        glBegin(GL_TRIANGLES)
        glVertex2f(-1, -1); glVertex2f(3, -1); glMaterialfv(GL_FRONT, GL_EMISSION, (0, 1, 0, 1)); glVertex2f(-1, 3)
        glEnd()
        glutSwapBuffers()
    """
    result = port(tmp_path, GLUT_WINDOW + re.sub(r"(?m)^ +", "", source))
    assert result.returncode == 1 and "differs from the original: 3,072 of 3,072 pixels" in result.stdout
    assert picture(tmp_path / "new/comparison.png")[9, 9::64].tolist() == [[255, 0, 0], [0, 255, 0], [255, 0, 64]]
    assert re.search(r"one material for each block.*`old.py:15 in <module>`", (tmp_path / "new/README.md").read_text())


def test_an_edited_file_is_overwritten_only_with_force(tmp_path):
    main = write(tmp_path, "mine = 1\n", "new/main.py")
    refused = port(tmp_path, SQUARE)
    assert refused.returncode == 1 and "main.py" in refused.stderr and "--force" in refused.stderr
    assert list(main.parent.iterdir()) == [main] and main.read_text() == "mine = 1\n"
    assert port(tmp_path, SQUARE, "--force").returncode == 0
    assert "class Scene" in main.read_text()


def test_the_old_program_is_never_overwritten(tmp_path):
    result = port(tmp_path, SQUARE, "--force", name="new/main.py")
    assert result.returncode == 1 and "itself" in result.stderr
    assert (tmp_path / "new/main.py").read_text() == SQUARE


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["absent.py", "--out", "new"], 2, "absent.py"),
        (["old.py"], 2, "--out"),
        (["old.py", "--out", "old.py/new"], 1, "old.py: it is not a folder"),
        (["old.py", "--out", "new", "--frames", "0"], 2, "must be a whole number"),
        (["-c", "pass", "--out", "new"], 2, "never presented a frame"),
        (["-c", "import os; os.kill(os.getpid(), 9)", "--out", "new"], 1, "ended by signal 9"),
    ],
    ids=["no script", "no folder", "a file for a folder", "no frames", "no window", "killed"],
)
def test_trouble_is_said_plainly_and_writes_nothing(tmp_path, words, status, message):
    write(tmp_path, SQUARE, "old.py")
    result = call([*PORT, *words], tmp_path)
    assert result.returncode == status and message in result.stderr and "Traceback" not in result.stderr
    assert not (tmp_path / "new").exists()


def test_names_from_the_program_stay_text(tmp_path):
    name = 'a"""\n\rimport os #noqa <img src=x> `|[b](c) \u202e*\\'
    source = f"""{GLUT_WINDOW}
def draw():
    glCallList(1)
    glutSolidCube(1)
draw.__code__ = draw.__code__.replace(co_name={name!r}, **{{"co_qualname": {name!r}}} if hasattr(draw.__code__, "co_qualname") else {{}})
draw()
glutSwapBuffers()
"""  # noqa: E501
    result = port(tmp_path, source, name=f"{name}.py")
    assert result.returncode == 0, result.stderr
    new = tmp_path / "new"
    main, readme = (new / "main.py").read_text(), (new / "README.md").read_text()
    assert r'# a"""\n\rimport os \x23noqa' in main and "os" not in ast.unparse(ast.parse(main)).split()
    assert_passes_ruff(new)
    assert readme.count("import os") == 3 and "<img" not in readme and "\u202e" not in main + readme
    assert "import os" not in re.sub(r"`` .*? ``", "", readme)
    assert all(re.fullmatch(r"[\w.-]+", path.name, re.A) for path in new.rglob("*"))


def test_a_program_that_only_reads_back_gives_its_last_picture(tmp_path):
    source = f"""{GLUT_WINDOW}
framebuffers = {{}}
for size in (8, 8), (40, 30):
    framebuffers[size] = glGenFramebuffers(1)
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[size])
    glBindRenderbuffer(GL_RENDERBUFFER, size[0])
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, *size)
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, size[0])
for view in range(1, 6):
    for size, framebuffer in framebuffers.items():
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer)
        glViewport(0, 0, *size)
        glClear(GL_COLOR_BUFFER_BIT)
        glColor3ub(view * 50, 0, 0)
        glRectf(-1, 0, 0, 1)
        glReadPixels(0, 0, *size, GL_RGB, GL_UNSIGNED_BYTE)
"""
    result = port(tmp_path, source)
    assert result.returncode == 0, result.stderr
    drawn = drawn_by(tmp_path / "new")
    assert drawn.shape == (30, 40, 3) and drawn[::29, 0].tolist() == [[250, 0, 0], [0, 0, 0]]
    assert (tmp_path / "new/main.py").read_text().count(".draw(") == 1


def test_the_frame_may_be_of_a_second_window(tmp_path):
    source = """
        import glfw
        from OpenGL.GL import *
        glfw.init()
        for side in 16, 32:
            window = glfw.create_window(side, side, "old", None, None)
            glfw.make_context_current(window)
            glClear(GL_COLOR_BUFFER_BIT)
            glRectf(0, 0, 1, 1)
            glfw.swap_buffers(window)
    """
    assert "matches the original: 0 of 1,024 pixels" in port(tmp_path, source).stdout


def test_a_frame_that_builds_on_earlier_ones_draws_those_too(tmp_path):
    source = GLUT_WINDOW + "for x in -1, -0.5, 0:\n    glRectf(x, x, x + 0.4, x + 0.4)\n    glutSwapBuffers()\n"
    assert port(tmp_path, source).returncode == 0
    assert "builds on earlier ones" in (tmp_path / "new/README.md").read_text()
    assert pixels_off(tmp_path / "new") == 0 and not (tmp_path / "new/textures").exists()


def test_a_pyglet_game_names_its_own_lines_and_has_one_camera(tmp_path):
    source = """
        import pyglet
        window = pyglet.window.Window(64, 48)
        sprite = pyglet.sprite.Sprite(pyglet.image.create(16, 16, pyglet.image.CheckerImagePattern()), 8, 8)
        @window.event
        def on_draw():
            window.clear()
            sprite.draw()
            pyglet.gl.glPushMatrix()
            pyglet.gl.glTranslatef(30, 0, 0)
            sprite.draw()
            pyglet.gl.glPopMatrix()
        pyglet.app.run()
    """
    assert "matches the original: 0 of" in port(tmp_path, source).stdout
    main = (tmp_path / "new/main.py").read_text()
    assert "called from old.py:7" in " ".join(main.replace("#", "").split())
    assert "VIEW = identity()" in main and "VIEW @ translate(30, 0, 0)" in main
    named = "sprite.png" if sys.version_info >= (3, 11) else "quad.png"  # before that, frames do not name their class
    assert [path.name for path in (tmp_path / "new/textures").iterdir()] == [named]
