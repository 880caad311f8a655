import sys

import pytest
from support.programs import ROOT, call, picture

EXAMPLES = ROOT / "examples"


def run_example(name, folder):
    result = call([sys.executable, EXAMPLES / name], folder)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def test_ripples_has_a_warm_peak_on_blue_water(tmp_path):
    run_example("ripples.py", tmp_path)
    pixels = picture(tmp_path / "ripples.png").astype(int)
    assert abs(pixels[5, 5] - (26, 31, 41)).max() <= 1
    assert pixels[130, 318].argmax() == 0
    assert pixels[260, 320].argmax() == 2 and pixels[260, 320, 2] > 100


def test_picking_finds_and_marks_the_ball_under_the_cursor(tmp_path):
    assert run_example("picking.py", tmp_path) == "ball 8 is under the pixel (320, 160)\n"
    pixels = picture(tmp_path / "picking.png")
    assert [pixels[160, x].argmax() for x in (240, 325, 410)] == [2, 0, 2]


def test_print_shaders_shows_both_stages_with_light_and_fog(tmp_path):
    source = run_example("print_shaders.py", tmp_path)
    assert source.count("#version 330 core") == 2
    assert "light" in source and "fog" in source


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.name)
def test_no_example_is_without_a_test(example):
    tests = (path.read_text() for path in (ROOT / "tests").rglob("test_*.py"))
    ways = f'"{example.name}"', f"import {example.stem}", f"from {example.stem} import"
    assert any(way in text for text in tests for way in ways)
