"""Masks, crops and the ratio."""

import numpy as np
import pytest
from PIL import Image

from legacygl._testing.regions import select

PICTURE = np.zeros((6, 8, 4), np.uint8)
CORNER = np.zeros((6, 8), bool)
CORNER[:2, 5:] = True


@pytest.mark.parametrize(
    "mask",
    [
        [(5, 0, 3, 2)],
        (5, 0, 3, 2),
        [[5, -4, 30, 5], (5.0, 1, 3, 1)],
        np.array([(5, 0, 3, 2)]),
        CORNER,
        CORNER.tolist(),
        [CORNER, (6, 0, 1, 1)],
        Image.fromarray(CORNER),
    ],
)
def test_the_spellings_of_a_mask(mask):
    assert (select(PICTURE, mask, None)[1] == CORNER).all()
    assert (select(PICTURE, mask, (4, 1, 3, 2))[1] == CORNER[1:3, 4:7]).all()


@pytest.mark.parametrize(
    ("mask", "crop", "message"),
    [
        ([(0, 0, 8, 6)], None, "nothing would be compared"),
        ([(0, 0, 2, 2)], (0, 0, 1, 1), "nothing would be compared"),
        ([(8, 0, 1, 1)], None, "outside the 8x6"),
        ([(0, 0, 1)], None, "x, y, width, height"),
        ([(0.5, 0, 1, 1)], None, "whole pixels"),
        ([(2, 2, -1, 1)], None, "1 or more"),
        (CORNER.T, None, "shape"),
        (CORNER.astype(np.uint8), None, "boolean"),
        ("clock", None, "list of"),
        (None, (4, 0, 5, 1), "outside the 8x6"),
        (None, 3, "x, y, width, height"),
    ],
)
def test_a_bad_region_is_refused(mask, crop, message):
    with pytest.raises((TypeError, ValueError), match=message):
        select(PICTURE, mask, crop)


SOURCE = """
    def test_scene(assert_screenshot):
        picture = flat(0, (10, 10))
        picture[{}] = 200
        assert_screenshot(picture, {})
"""


def test_a_mask_ignores_only_its_pixels_and_shows_in_the_report(project):
    project.write(SOURCE.format("0, 0", "mask=[(0, 0, 3, 2)]"))
    project.update(passed=1)
    assert project.pixels("test_scene.png")[0, 0, 0] == 200
    project.write(SOURCE.format(":2, :3", "mask=[(0, 0, 3, 2)]"))
    project.run(passed=1)
    project.write(SOURCE.format(":3, :3", "mask=[(0, 0, 3, 2)]"))
    assert "3 pixels differ of 100" in project.run(failed=1)
    difference = np.asarray(Image.open(next(project.report.glob("*.diff.png"))), int)
    assert (difference[..., 2] - difference[..., 0] > 60).sum() == 6 and difference[..., 3].min() == 255
    assert "6 pixels are ignored" in (project.report / "index.html").read_text()


def test_a_crop_is_all_that_is_stored_and_compared(project):
    project.write(SOURCE.format("2, 1", "crop=(1, 2, 4, 3)"))
    project.update(passed=1)
    assert project.pixels("test_scene.png")[..., 0].tolist() == [[200, 0, 0, 0], [0] * 4, [0] * 4]
    project.write(SOURCE.format(":3, :2", "crop=(1, 2, 4, 3)"))
    project.run(passed=1)


def test_the_more_generous_of_ratio_and_count_counts(project):
    project.write(SOURCE.format("0:0", ""))
    project.update(passed=1)
    project.write("""
        def test_scene(assert_screenshot):
            picture = flat(0, (10, 10))
            picture.reshape(-1, 3)[:29] = 200
            assert_screenshot(picture)
            assert_screenshot(picture, max_diff_ratio=0.29, max_diff_pixels=1)
            assert_screenshot(picture, max_diff_ratio=0.01, max_diff_pixels=29)
            with pytest.raises(AssertionError, match="max_diff_ratio=0.28"):
                assert_screenshot(picture, max_diff_ratio=0.28, max_diff_pixels=28)
            with pytest.raises(ValueError, match="from 0 to 1"):
                assert_screenshot(picture, max_diff_ratio=5)
    """)
    project.run("-o", "max_diff_ratio=0.3", passed=1)
    (project.path / "pyproject.toml").write_text("[tool.pytest.ini_options]\nmax_diff_ratio = 0.3")
    project.run(passed=1)
