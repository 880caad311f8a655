"""`--report FILE.html` in a real Chromium, judged by the pixels on the screen."""

import shutil

import numpy as np
import pytest
from playwright.sync_api import expect
from support.browser import on_screen, opened
from support.ports import GLUT_WINDOW
from support.programs import RUN, call, picture, write

NAME = "<img src=x onerror=alert(1)>&amp;'\".py"
MARKUP = "</script><script>alert(2)</script><!--"
PROGRAM = f"""{GLUT_WINDOW}from OpenGL.GL.shaders import *
def left():
    glColor3f(1, 0, 0)
    glRectf(-1, -1, 0, 1)  # {MARKUP}
def right():
    glEnable(GL_BLEND)
    text = "uniform vec4 paint; // {MARKUP}\\nvoid main() {{ gl_FragColor = paint; }}"
    glUseProgram(program := compileProgram(compileShader(text, GL_FRAGMENT_SHADER)))
    glUniform4f(glGetUniformLocation(program, "paint"), 0, 1, 0, 1)
    glRectf(0, 0, 1, 1)
glClearColor(0, 0, 1, 1)
glClear(GL_COLOR_BUFFER_BIT)
left()
right()
glutSwapBuffers()
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """The page alone, and the frame."""
    folder, elsewhere = tmp_path_factory.mktemp("project"), tmp_path_factory.mktemp("elsewhere")
    options = ["--report", elsewhere / "page.html", "--out", elsewhere / "frame.png"]
    result = call([*RUN, write(folder, PROGRAM, NAME), *options], folder, PYTHONHASHSEED="0")
    assert result.returncode == 0, result.stderr
    shutil.rmtree(folder)
    return elsewhere / "page.html"


@pytest.fixture
def page(browser, report):
    with opened(browser, report, (1400, 800)) as page:
        page.get_by_label("Outline the change").uncheck()
        yield page


def shown(page, step):
    """The picture, once that step's is there."""
    expect(page.locator("canvas")).to_have_attribute("data-step", str(step))
    expect(page.locator("#position")).to_have_text(f"{step} of 3")
    return on_screen(page.locator("canvas"))


def colours(pixels):
    return ["".join(letter for letter, on in zip("rgb", pixels[10, x], strict=True) if on) for x in (10, 50)]


def test_it_steps_through_the_picture_so_far(page, report):
    assert colours(shown(page, 1)) == ["b", "b"]
    page.get_by_role("button", name="Next").click()
    assert colours(shown(page, 2)) == ["r", "b"]
    page.keyboard.press("End")
    assert np.array_equal(shown(page, 3)[1:47, 1:31], picture(report.with_name("frame.png"))[1:47, 1:31])
    assert colours(shown(page, 3)) == ["r", "g"]
    page.keyboard.press("ArrowLeft")
    assert colours(shown(page, 2)) == ["r", "b"]
    page.get_by_role("slider").fill("1")
    assert colours(shown(page, 1)) == ["b", "b"]


def test_a_draw_has_its_line_state_and_glsl_and_all_of_it_is_text(page):
    expect(page.locator("h1")).to_have_text(f"Frame 1 of {NAME}")
    page.get_by_role("button", name="left: 2 triangles").click()
    expect(page.locator("#place")).to_have_text(f"{NAME}:11 in left")
    expect(page.locator("#source .current")).to_contain_text(f"glRectf(-1, -1, 0, 1)  # {MARKUP}")
    expect(page.locator("#uniforms")).to_contain_text("(1, 0, 0, 1)the colour of all the vertices")
    expect(page.locator("#state")).not_to_contain_text("Blend")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#state")).to_contain_text("Blend(")
    expect(page.locator("#shaders")).to_contain_text(f"uniform vec4 paint; // {MARKUP}")
    expect(page.locator("#features")).to_contain_text(f"glRectf2 calls: {NAME}:11 {NAME}:17")
    assert page.locator("img").count() == 0 and page.locator("script").count() == 2


def test_it_fits_a_narrow_screen(page):
    page.set_viewport_size({"width": 380, "height": 700})
    page.keyboard.press("End")
    assert colours(shown(page, 3)) == ["r", "g"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
