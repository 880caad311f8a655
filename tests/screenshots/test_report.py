"""The report in a real Chromium, judged by the pixels on the screen."""

import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from support.browser import on_screen, opened

MARKUP = "</h2><img src=x onerror=alert(1)><script>alert(2)</script>&amp;\"'"
BLUE, GREEN, MARK, DOT = (0, 0, 200), (0, 200, 0), (255, 0, 64), (250, 240, 230)
TESTS = f"""
import numpy as np, pytest

@pytest.fixture
def is_old(request):
    return request.config.getoption("--update-screenshots")

def test_a_colour(assert_screenshot, is_old):
    picture = np.zeros((100, 100, 4), np.uint8)  # transparent, as after the default glClear
    picture[..., :3] = {BLUE} if is_old else {GREEN}
    picture[20, 30] = (*{DOT}, 7)
    assert_screenshot(picture)

def test_b_size(assert_screenshot, is_old):
    assert_screenshot(np.zeros((20, 30 if is_old else 40)))

@pytest.mark.parametrize("text", [{MARKUP!r}])
def test_c_missing(assert_screenshot, is_old, text):
    if not is_old:
        assert_screenshot(np.zeros((4, 4)), name=text)
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """The page alone, far from the files that it was made of."""
    folder = tmp_path_factory.mktemp("project")
    (folder / "test_scenes.py").write_text(TESTS)
    for arguments, status in (["--update-screenshots"], 0), ([], 1):
        run = subprocess.run([sys.executable, "-m", "pytest", *arguments], cwd=folder, capture_output=True)
        assert run.returncode == status, run.stdout
    page = tmp_path_factory.mktemp("elsewhere") / "index.html"
    shutil.move(folder / "screenshot-report" / "index.html", page)
    shutil.rmtree(folder)
    return page


@pytest.fixture
def page(browser, report):
    with opened(browser, report) as page:
        yield page


def area(pixels, colour):
    return int((pixels == colour).all(axis=-1).sum())


def test_side_by_side_and_difference(page):
    section = page.locator("section").first
    assert "9999 pixels differ" in section.inner_text()
    pixels = on_screen(section.locator(".pictures"))
    assert [area(pixels, colour) for colour in (BLUE, GREEN, MARK)] == [9999 * 3**2] * 3
    section.get_by_role("button", name="Difference").click()
    pixels = on_screen(section.locator(".pictures"))
    assert [area(pixels, colour) for colour in (BLUE, GREEN, MARK)] == [0, 0, 9999 * 4**2]


def test_the_slider_follows_the_mouse_and_the_keyboard(page):
    section = page.locator("section").first
    section.get_by_role("button", name="Slider").click()
    box = section.locator(".expected img.colour").bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] + 200)
    page.mouse.up()
    pixels = on_screen(section.locator(".pictures"))
    assert area(pixels, BLUE) / 400**2 == pytest.approx(0.25, abs=0.01)
    assert area(pixels, GREEN) / 400**2 == pytest.approx(0.75, abs=0.01)
    section.get_by_role("slider").press("End")
    assert area(on_screen(section.locator(".pictures")), GREEN) == 0


def test_zoom_shows_sharp_pixels_in_every_pane_and_their_values(page):
    section = page.locator("section").first
    section.locator(".actual img.colour").click(position={"x": 30 * 3 + 1, "y": 20 * 3 + 1})
    expect(section.locator(".pixel")).to_have_text("x 30, y 20 expected 250, 240, 230, 7 actual 250, 240, 230, 7")
    section.get_by_role("button", name="Zoom in").click()
    expect(section.locator(".zoom")).to_have_text("3200%")
    assert area(on_screen(section.locator(".pictures")), DOT) == 2 * 32**2
    section.get_by_role("button", name="Alpha").click()
    assert area(on_screen(section.locator(".pictures")), (7, 7, 7)) == 2 * 32**2
    section.get_by_role("button", name="Fit").click()
    expect(section.locator(".zoom")).to_have_text("300%")


def test_names_stay_text_and_can_be_filtered(page):
    page.get_by_role("searchbox").fill("ONERROR")
    expect(page.locator("h2:visible")).to_have_text([f"test_scenes.py::test_c_missing[{MARKUP}] ({MARKUP})"])
    assert page.locator("script").count() == 1
    assert page.locator("img:not([src^='data:'])").count() == 0


def test_views_without_their_pictures_are_off(page):
    _, other_size, missing = page.locator("section").all()
    assert other_size.locator("figcaption").all_inner_texts() == ["Expected", "Actual"]
    assert other_size.locator("button:disabled").all_inner_texts() == ["Difference"]
    assert missing.locator("button:disabled").all_inner_texts() == ["Slider", "Difference"]
