import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from legacygl._cli import main


@pytest.fixture(autouse=True)
def pictures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, column in ("a.png", 3), ("shifted.png", 4):
        pixels = np.zeros((6, 8), np.uint8)
        pixels[:, column] = 200
        Image.fromarray(pixels).save(name)
    Image.open("a.png").convert("RGBA").save("rgba.png")
    Image.new("L", (2, 2)).save("small.png")
    Path("cut.png").write_bytes(Path("a.png").read_bytes()[:45])


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("a.png rgba.png", 0, "same"),
        ("a.png shifted.png", 1, "12 pixels differ of 48"),
        ("a.png shifted.png --max-diff-pixels 12", 0, "12 pixels differ"),
        ("a.png shifted.png --max-channel-diff 200", 0, "0 pixels differ"),
        ("a.png shifted.png --ignore-edge-shifts", 0, "edge shifts: 12"),
        ("a.png shifted.png --max-diff-ratio 0.25", 0, "12 pixels differ"),
        ("a.png shifted.png --mask 3,0,1,6 --mask 4,0,1,5", 1, "1 pixel differs"),
        ("a.png shifted.png --mask a.png", 1, "6 pixels differ"),
        ("a.png shifted.png --crop 4,0,4,2", 1, "2 pixels differ of 8"),
        ("a.png small.png --crop 0,0,2,2", 0, "0 pixels differ of 4"),
        ("a.png small.png --diff d.png", 1, "a.png is 8x6, and small.png is 2x2"),
    ],
)
def test_status_and_message(capsys, arguments, status, message):
    assert main(["compare", *arguments.split()]) == status
    assert message in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.png none.png", "none.png does not exist"),
        ("cut.png a.png", "cut.png is truncated"),
        ("a.png .", ". cannot be read"),
        ("a.png rgba.png --crop 0,0,9,1", "outside the 8x6"),
        ("a.png rgba.png --max-diff-ratio nan", "max_diff_ratio"),
        ("a.png rgba.png --max-diff-pixels -1", "max_diff_pixels"),
        ("a.png shifted.png --diff cut.png/d.png", "cannot be written"),
        ("a.png shifted.png --diff ./a.png", "would overwrite"),
    ],
)
def test_trouble_is_status_2_and_harms_no_picture(capsys, arguments, message):
    before = Path("a.png").read_bytes()
    assert main(["compare", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
    assert Path("a.png").read_bytes() == before


def test_the_installed_command_marks_the_differing_pixels():
    command = [Path(sys.executable).with_name("legacygl"), "compare", "a.png", "shifted.png", "--diff", "out/d.png"]
    assert subprocess.run(command, capture_output=True).returncode == 1
    is_red = (np.asarray(Image.open("out/d.png")) == (255, 0, 64, 255)).all(axis=-1)
    assert is_red.tolist() == [[column in (3, 4) for column in range(8)]] * 6


def test_folders_are_compared_by_name_at_any_depth(capsys):
    for name, source in {"x/same": "a", "y/same": "rgba", "x/in/b": "a", "y/in/b": "shifted", "y/new": "a"}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(f"{name}.png").write_bytes(Path(f"{source}.png").read_bytes())
    assert main(["compare", "x", "y", "--diff", "d"]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("in/b.png: different: 12 pixels")
    assert lines[1:] == ["new.png: different: it is missing from x", "1 same, 2 different"]
    assert list(Path("d").rglob("*.png")) == [Path("d/in/b.png")]
    assert main(["compare", "x", "y", "--diff", "y"]) == 2
    Path("y/new.png").unlink()
    assert main(["compare", "x", "y", "--mask", "3,0,2,6"]) == 0
    Path("y/same.png").write_text("")
    assert main(["compare", "x", "y"]) == 2
    Path("empty").mkdir()
    assert main(["compare", "empty", "empty"]) == 2
