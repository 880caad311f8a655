"""A test gives the picture that its application drew, or fails with the cause and stores nothing."""

import re

import pytest
from support.programs import write

RED = [255, 0, 0, 255]

# Each makes something once, and then draws red with it.
APPLICATION = """
    import functools
    from legacygl.GL import *
    from legacygl.GLUT import *

    def fill(name, colour=(255, 0, 0, 255)):
        glBindTexture(GL_TEXTURE_2D, name)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes(colour))
        return name

    def red_square():
        glColor3f(1, 0, 0)
        glRectf(-1, -1, 1, 1)

    @functools.cache
    def kept(kind):
        if kind in ("texture", "chosen"):
            return fill(glGenTextures(1) if kind == "texture" else 77)
        if kind == "list":
            glNewList(name := glGenLists(1), GL_COMPILE), red_square(), glEndList()
        if kind in ("buffer", "array"):
            glBindVertexArray(array := glGenVertexArrays(1))
            glBindBuffer(GL_ARRAY_BUFFER, name := glGenBuffers(1))
            glBufferData(GL_ARRAY_BUFFER, np.float32([-3, -3, 9, -3, -3, 9]), GL_STATIC_DRAW)
            glVertexPointer(2, GL_FLOAT, 0, None), glEnableClientState(GL_VERTEX_ARRAY), glBindVertexArray(0)
            return array if kind == "array" else name
        if kind == "framebuffer":
            glBindFramebuffer(GL_FRAMEBUFFER, name := glGenFramebuffers(1))
            glBindRenderbuffer(GL_RENDERBUFFER, colours := glGenRenderbuffers(1))
            glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 256, 256)
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colours)
        if kind == "program":
            glShaderSource(shader := glCreateShader(GL_FRAGMENT_SHADER), "void main() {gl_FragColor = vec4(1,0,0,1);}")
            glCompileShader(shader), glAttachShader(name := glCreateProgram(), shader), glLinkProgram(name)
        return name

    def draw(kind):
        name = kept(kind)
        if kind in ("texture", "chosen"):
            fill(glGenTextures(1), (0, 255, 0, 255))
            glEnable(GL_TEXTURE_2D), glBindTexture(GL_TEXTURE_2D, name), glRectf(-1, -1, 1, 1)
        if kind == "list":
            glCallLists([name])
        if kind == "buffer":
            glBindBuffer(GL_ARRAY_BUFFER, name), glVertexPointer(2, GL_FLOAT, 0, None)
            glEnableClientState(GL_VERTEX_ARRAY), glColor3f(1, 0, 0), glDrawArrays(GL_TRIANGLES, 0, 3)
        if kind == "array":
            glBindVertexArray(name), glColor3f(1, 0, 0), glDrawArrays(GL_TRIANGLES, 0, 3)
        if kind == "framebuffer":
            glBindFramebuffer(GL_FRAMEBUFFER, name), red_square(), glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
            glBlitFramebuffer(0, 0, 256, 256, 0, 0, 256, 256, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        if kind == "program":
            glUseProgram(name), glRectf(-1, -1, 1, 1)

    def open_window():
        glutInit(), glutInitDisplayMode(GLUT_ALPHA), glutCreateWindow("")
"""
KINDS = ["texture", "chosen", "list", "buffer", "array", "framebuffer", "program"]
TWICE = f"""{APPLICATION}
    @pytest.mark.parametrize("kind", {KINDS})
    def test_first(gl, assert_screenshot, kind):
        draw(kind)
        assert_screenshot(gl)

    @pytest.mark.gl(size=(8, 8), stencil=0)
    @pytest.mark.parametrize("kind", {KINDS})
    def test_second(gl, assert_screenshot, kind):
        assert not gl.screenshot().any() and not glIsEnabled(GL_TEXTURE_2D)
        draw(kind)
        assert_screenshot(gl)
"""


@pytest.fixture(autouse=True)
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)


def colours(project):
    return [project.pixels(name)[4, 4].tolist() for name in project.files()]


def test_a_name_from_an_earlier_test_fails_with_the_way_out(project):
    project.write(TWICE)
    output = project.update("--tb=line", passed=7, failed=7)
    for kind in KINDS:
        assert re.search(rf"test_scenes.py:\d+, is from an earlier test, \S+test_first\[{kind}\].*gl_scope", output)
    assert colours(project) == [RED] * 7


@pytest.mark.parametrize(
    ("mark", "options"), [('\n    pytestmark = pytest.mark.gl(scope="module")', []), ("", ["-o", "gl_scope=session"])]
)
def test_a_wider_scope_keeps_every_kind_of_object_and_nothing_else(project, mark, options):
    project.write(TWICE + mark)
    project.update(*options, passed=14)
    assert colours(project) == [RED] * 14


def test_names_that_a_test_fills_or_asks_about_are_its_own(project):
    project.write(f"""{APPLICATION}
    @pytest.mark.parametrize("again", range(2))
    def test_scene(gl, assert_screenshot, again):
        glEnable(GL_TEXTURE_2D), glGenTextures(1), fill(1)
        if not glIsList(5):
            glNewList(5, GL_COMPILE), glRectf(-1, -1, 1, 1), glEndList()
        glCallList(5), glCallList(6)
        assert_screenshot(gl)

    def test_without_a_screenshot(gl):
        glBindTexture(GL_TEXTURE_2D, 1)

    @pytest.mark.gl(scope="day")
    def test_scope(gl):
        pass
    """)
    assert "one of function, class, module, session" in project.update(passed=2, failed=1, errors=1)
    assert colours(project) == [RED] * 2


def test_a_window_has_its_own_picture_and_ends_with_its_test(project):
    project.write(f"""{APPLICATION}
    calls = []

    @pytest.fixture(scope="module", autouse=True)
    def small_windows():
        glutInitWindowSize(20, 10)
        yield
        glutExit()

    def test_blank_fixture(gl, assert_screenshot):
        open_window(), red_square()
        glutTimerFunc(0, calls.append, 1), glutCloseFunc(lambda: calls.append(2))
        assert_screenshot(gl)

    @pytest.mark.parametrize("again", range(2))
    def test_window(assert_screenshot, again):
        assert glutGetWindow() == 0
        open_window(), glutMainLoopEvent(), draw("texture")
        assert calls == [] and legacygl.current_context().size == (20, 10)
        assert_screenshot(legacygl.current_context())

    @pytest.fixture(scope="class")
    def window():
        yield open_window()
        glutExit()

    class TestOneWindow:
        @pytest.mark.parametrize("again", range(2))
        def test_it_stays(self, window, gl, again):
            glutSetWindow(1)
            assert glutCreateWindow("") > 1
    """)
    output = project.update(passed=3, failed=2)
    assert "the application opened a window" in output and "from an earlier test" in output
    assert project.files() == ["test_window-0.png"] and colours(project) == [RED]


@pytest.mark.parametrize(
    ("mark", "ending", "outcome", "level"),
    [
        ("@pytest.mark.xfail(strict=True)", "", "xfailed", 10),
        ("", "pytest.xfail()", "xfailed", 10),
        ("@pytest.mark.xfail(False, reason='elsewhere')", "", "passed", 90),
    ],
)
def test_an_expected_failure_replaces_no_baseline(project, mark, ending, outcome, level):
    source = "{}\ndef test_scene(assert_screenshot):\n    assert_screenshot(flat({}))\n    {}"
    project.write(source.format("", 10, ""))
    project.update(passed=1)
    project.write(source.format(mark, 90, ending))
    assert ("Baselines written" in project.update(**{outcome: 1})) == (level == 90)
    assert project.pixels("test_scene.png")[0, 0, 0] == level


@pytest.mark.parametrize("checking", [True, False])
def test_a_pyopengl_project_is_told_the_one_setting_that_it_needs(project, checking):
    write(project.path, f"import OpenGL\nOpenGL.ERROR_CHECKING = {checking}\nimport OpenGL.GL", "conftest.py")
    project.write("""
        from OpenGL.GL import *

        def test_scene(gl, assert_screenshot):
            gl.clear_color(0, 0, 1, 1), gl.clear(gl.COLOR_BUFFER_BIT), gl.finish()
            glColor3f(1, 0, 0), glRectf(-1, -1, 1, 1)
            assert_screenshot(gl)
    """)
    arguments = "--update-screenshots", "-p", "no:hypothesispytest"
    assert "`legacygl_install = true`" in project.pytester.runpytest_subprocess(*arguments).stdout.str()
    assert not project.baselines.exists()
    project.pytester.makeini("[pytest]\nlegacygl_install = true")
    project.pytester.runpytest_subprocess(*arguments).assert_outcomes(passed=1)
    assert colours(project) == [RED]
