import os
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from legacygl._testing.comparison import Comparison
from legacygl._testing.limits import Limits
from legacygl._testing.pixels import to_pixels
from legacygl._testing.png import Png

SCENES_FILE = Path(__file__).with_name("driver_scenes.py")
SCENES = [scene.__name__ for scene in runpy.run_path(SCENES_FILE)["SCENES"]]
SHIFTS = Limits(ignore_edge_shifts=True)


def paint(*strokes):
    pixels = np.zeros((20, 20, 3), np.uint8)
    for where, colour in strokes:
        pixels[where] = colour
    return to_pixels(pixels)


def count(first, second, limits=SHIFTS):
    counts = {Comparison(first, second, limits).count, Comparison(second, first, limits).count}
    assert len(counts) == 1
    return counts.pop()


@pytest.mark.parametrize("channel", range(4))
@pytest.mark.parametrize(("change", "expected"), [(2, 0), (3, 1), (255, 1)])
def test_each_channel_counts_from_one_past_the_limit(channel, change, expected):
    first = np.zeros((2, 2, 4), np.uint8)
    second = first.copy()
    second[1, 0, channel] = change
    assert count(first, second, Limits()) == expected
    assert ("in alpha only" in Comparison(first, second, Limits()).describe()) == (expected and channel == 3)


def test_the_pixel_limit_is_inclusive():
    outcomes = [Comparison(paint(), paint((np.s_[0, :3], 9)), Limits(max_diff_pixels=n)).passed for n in (2, 3)]
    assert outcomes == [False, True]


RED, GREEN = (255, 0, 0), (0, 255, 0)
HALVES = [(np.s_[:, :10], RED), (np.s_[:, 10:], GREEN)]
RAMP = (np.s_[:], np.arange(0, 200, 10)[:, None])


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        pytest.param([(np.s_[5:9, 5:9], RED)], [(np.s_[6:10, 4:8], RED)], 0, id="box moved by one"),
        pytest.param([(np.s_[:, 5], RED)], [(np.s_[:, 6], RED)], 0, id="line moved by one"),
        pytest.param([(np.s_[:, :5], 255), (np.s_[:, 5], 64)], [(np.s_[:, :5], 255)], 0, id="one sample in four"),
        pytest.param([*HALVES, (np.s_[[5, 8], 10], 255)], [*HALVES, (np.s_[8, 10], 255)], 0, id="sliver on an edge"),
        pytest.param(
            [(np.s_[:, 5], RED)], [(np.s_[:, 6], RED), (np.s_[9, 5], GREEN)], 0, id="dot uncovered by a moved line"
        ),
        pytest.param([*HALVES, (np.s_[5, 10], 255)], HALVES, 1, id="dot on an edge lost"),
        pytest.param([*HALVES, (np.s_[5, 10], (0, 250, 0))], HALVES, 1, id="pixel on an edge tinted"),
        pytest.param([(np.s_[5, 5:7], RED)], [], 2, id="short line lost"),
        pytest.param([(np.s_[5, ::3], RED)], [], 7, id="dotted line lost"),
        pytest.param([(np.s_[:, :5], RED)], [(np.s_[:, :7], RED)], 40, id="edge moved by two"),
        pytest.param([(np.s_[:, 5], RED)], [(np.s_[:, 7], RED)], 40, id="line moved by two"),
        pytest.param([(np.s_[5, 5], RED)], [(np.s_[5, 7], RED)], 2, id="dot moved by two"),
        pytest.param([(np.s_[5, 5], RED)], [], 1, id="dot lost"),
        pytest.param([(np.s_[:, 5], 3)], [], 20, id="faint line lost"),
        pytest.param([(np.s_[0], RED)], [], 20, id="line on the border lost"),
        pytest.param([(np.s_[:, [5, 7]], RED)], [(np.s_[:, 5], RED)], 20, id="one of two close lines lost"),
        pytest.param([(np.s_[:, [5, 7]], RED)], [(np.s_[:, 4], RED)], 20, id="one lost and one moved"),
        pytest.param([*HALVES, (np.s_[:, 10], 0)], HALVES, 20, id="outline lost"),
        pytest.param([*HALVES, (np.s_[:, 10], (128, 128, 0))], HALVES, 20, id="outline of the mean colour lost"),
        pytest.param([RAMP, (np.s_[8], RED)], [RAMP], 20, id="line on a ramp lost"),
        pytest.param([(np.s_[:, 5], 255)], [(np.s_[:, 5], 250)], 20, id="line dimmed"),
        pytest.param([(np.s_[5:9, 5:9], 200)], [(np.s_[5:9, 5:9], 203)], 16, id="box tinted"),
    ],
)
def test_what_counts_as_an_edge_shift(before, after, expected):
    assert count(paint(*before), paint(*after)) == expected


@pytest.fixture(scope="module")
def drawn_by(tmp_path_factory):
    folders = {driver: tmp_path_factory.mktemp(driver) for driver in ("llvmpipe", "softpipe")}
    for driver, folder in folders.items():
        env = {**os.environ, "GALLIUM_DRIVER": driver, "LIBGL_ALWAYS_SOFTWARE": "1"}
        assert driver in subprocess.check_output([sys.executable, SCENES_FILE, folder], env=env, text=True)
    return lambda driver, scene, fault=None: Png(folders[driver] / f"{scene} {fault}.png").decode()


@pytest.mark.parametrize("scene", SCENES)
def test_llvmpipe_and_softpipe_differ_only_by_edge_shifts(drawn_by, scene):
    pictures = drawn_by("llvmpipe", scene), drawn_by("softpipe", scene)
    without_option, with_option = count(*pictures, Limits()), count(*pictures)
    print(f"{without_option} pixels differ without the option, and {with_option} with it")
    assert without_option > with_option == 0


@pytest.mark.parametrize("scene", SCENES)
@pytest.mark.parametrize("fault", ["colour", "lost line"])
def test_a_fault_is_still_caught_on_the_other_driver(drawn_by, scene, fault):
    faulty = drawn_by("softpipe", scene, fault)
    really_changed = count(drawn_by("softpipe", scene), faulty, Limits())
    caught = count(drawn_by("llvmpipe", scene), faulty)
    print(f"{caught} pixels differ with the option")
    assert caught > 0.75 * really_changed > 30
