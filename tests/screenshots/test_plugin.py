"""The plugin as a user's project meets it."""

import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from legacygl._testing import checker
from legacygl._testing.png import Png, encode

ONE_TEST = """
def test_scene(assert_screenshot):
    assert_screenshot(flat({}))
"""


def test_a_run_that_does_not_use_the_plugin_imports_nothing_heavy_and_leaves_nothing(pytester):
    pytester.makeconftest("""
        import sys
        def pytest_unconfigure(config):
            assert config.pluginmanager.has_plugin("legacygl")
            print("heavy:", [name for name in ("numpy", "PIL", "moderngl", "glcontext") if name in sys.modules])
    """)
    pytester.makepyfile("def test_plain(): pass")
    result = pytester.runpytest_subprocess("-W", "error", "-p", "no:cacheprovider", "-p", "no:hypothesispytest")
    result.assert_outcomes(passed=1)
    assert "heavy: []" in result.outlines
    assert "= screenshots =" not in result.stdout.str()
    assert not list(pytester.path.glob("*screenshot*"))


def test_a_missing_baseline_fails_and_says_how_to_make_it(project):
    project.write(ONE_TEST.format(10))
    output = project.run(failed=1)
    assert "the baseline is missing" in output
    assert "run pytest with --update-screenshots" in output
    assert not project.baselines.exists()
    assert "Baselines written: 1" in project.update(passed=1)
    assert project.pixels("test_scene.png").tolist() == [[[10, 10, 10, 255]] * 8] * 6
    project.run(passed=1)


def test_an_update_writes_only_the_missing_and_failing(project):
    source = """
        @pytest.mark.parametrize("name", {0})
        def test_scene(assert_screenshot, name):
            assert_screenshot(flat({0}[name]))
    """
    project.write(source.format({"near": 10, "far": 10}))
    project.update(passed=2)
    project.write(source.format({"near": 12, "far": 13, "new": 40}))
    assert "Baselines written: 2" in project.update(passed=3)
    assert [project.pixels(f"test_scene-{name}.png")[0, 0, 0] for name in ("near", "far", "new")] == [10, 13, 40]
    assert len(project.files()) == 3


def test_an_update_that_cannot_finish_keeps_the_old_baseline(project, monkeypatch):
    project.write(ONE_TEST.format(10))
    project.update(passed=1)
    project.write(ONE_TEST.format(200))

    def fill_the_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.replace", fill_the_disk)
    assert "No space left" in project.update("--assert=plain", "-p", "no:cacheprovider", failed=1)
    assert project.files() == ["test_scene.png"]
    assert project.pixels("test_scene.png")[0, 0, 0] == 10


def test_a_failure_gives_the_count_the_limits_the_renderers_and_three_pictures(project):
    project.write("""
        def test_scene(gl, assert_screenshot):
            print("drawn by", gl.renderer)
            gl.clear_color(0, 0, 0, 1)
            gl.clear(gl.COLOR_BUFFER_BIT)
            gl.enable(gl.SCISSOR_TEST)
            gl.scissor(10, 250, 5, 3)
            gl.clear_color(1, 0, 0, 1)
            gl.clear(gl.COLOR_BUFFER_BIT)
            assert_screenshot(gl)
    """)
    project.baselines.mkdir(parents=True)
    (project.baselines / "test_scene.png").write_bytes(encode(np.zeros((256, 256, 3), np.uint8), "Voodoo 2"))
    output = project.run(failed=1)
    assert "15 pixels differ of 65536 (0.02%), by up to 255 of 255 levels, within x 10-14 and y 3-5" in output
    facts = dict(re.findall(r"^E +([a-z' ]+): (.+)$", output, re.MULTILINE))
    assert facts["limits"] == "max_channel_diff=2, max_diff_pixels=0, ignore_edge_shifts=False"
    assert f"drawn by {facts['renderer']}" in output
    assert facts["baseline's renderer"] == "Voodoo 2"
    pictures = [Png(Path(facts[kind])).decode()[4, 12].tolist() for kind in ("expected", "actual", "difference")]
    assert pictures == [[0, 0, 0, 255], [255, 0, 0, 255], [255, 0, 64, 255]]
    assert f"Screenshot report: {project.report / 'index.html'}" in output

    project.update(passed=1)
    assert Png(project.baselines / "test_scene.png").renderer == facts["renderer"]


@pytest.mark.parametrize(
    ("file", "settings"),
    [
        ("pytest.ini", "[pytest]\nmax_channel_diff = 10\nmax_diff_pixels = 1"),
        ("pyproject.toml", "[tool.pytest.ini_options]\nmax_channel_diff = 10\nmax_diff_pixels = 1"),
        ("pyproject.toml", "[tool.pytest]\nmax_channel_diff = 10\nmax_diff_pixels = 1"),
    ],
)
def test_limits_come_from_the_call_and_then_the_ini_file(project, file, settings):
    project.write(ONE_TEST.format(100))
    project.update(passed=1)
    (project.path / file).write_text(settings)
    project.write("""
        def test_scene(assert_screenshot):
            picture = flat(110)
            picture[0, 0] = 111
            assert_screenshot(picture)
            with pytest.raises(AssertionError, match="1 pixel differs"):
                assert_screenshot(picture, max_diff_pixels=0)
            with pytest.raises(AssertionError, match="48 pixels differ"):
                assert_screenshot(picture, max_channel_diff=0)
    """)
    project.run(passed=1)
    assert not project.report.exists()


def test_edge_shifts_are_ignored_only_when_asked(project):
    source = """
        def test_scene(assert_screenshot):
            picture = flat(0)
            picture[:, {}] = 255
            assert_screenshot(picture{})
    """
    project.write(source.format(3, ""))
    project.update(passed=1)
    project.write(source.format(4, ""))
    project.run(failed=1)
    project.run("-o", "ignore_edge_shifts=true", passed=1)
    project.write(source.format(4, ", ignore_edge_shifts=True"))
    project.run(passed=1)


@pytest.mark.parametrize("setting", ["max_diff_pixels=1%", "max_channel_diff=300", "ignore_edge_shifts=perhaps"])
def test_a_bad_setting_is_named(project, setting):
    project.write(ONE_TEST.format(0))
    assert f"bad {setting.partition('=')[0]}" in project.run("-o", setting, errors=1)


def test_awkward_tests_each_get_their_own_file(project):
    project.write("""
        import itertools
        levels = itertools.count(0, 5)

        @pytest.mark.parametrize("text", ["a", "A", "a", "a/b", "a_b", "../../up", "", "CON", "é", "x" * 300, "]::["])
        def test_ids(assert_screenshot, text):
            assert_screenshot(flat(next(levels)))

        @pytest.mark.parametrize("second", ["c", "b-c"])
        @pytest.mark.parametrize("first", ["a", "a-b"])
        def test_twins(assert_screenshot, first, second):
            assert_screenshot(flat(next(levels)))

        def test_names(assert_screenshot):
            for name in None, "side", "Side", "../side", "":
                assert_screenshot(flat(next(levels)), name=name)

        class TestOne:
            def test_names(self, assert_screenshot):
                assert_screenshot(flat(next(levels)))

        class TestONE(TestOne):
            pass
    """)
    project.update(passed=18)
    files = project.files()
    assert len({file.casefold() for file in files}) == len(list(project.path.rglob("*.png"))) == 22
    assert {"test_names.png", "test_names.side.png", "test_ids-a_b.png", "test_twins-a-b-c.png"} < set(files)
    assert "unused" not in project.run(passed=18)


def test_a_second_picture_under_one_name_never_replaces_the_first(project):
    project.write("""
        def test_scene(assert_screenshot):
            assert_screenshot(flat(10))
            assert_screenshot(flat(90))
    """)
    assert "give each picture its own name=" in project.update(failed=1)
    assert project.pixels("test_scene.png")[0, 0, 0] == 10


def test_baselines_stay_beside_the_test_whatever_the_current_folder(project):
    source = """
        def test_scene(assert_screenshot, monkeypatch, tmp_path):
            monkeypatch.chdir(tmp_path)
            assert_screenshot(flat({}))
    """
    for folder, level in ("one", 10), ("two", 90):
        project.write(source.format(level), f"{folder}/test_scenes.py")
    project.run("--screenshot-report=out/shots", failed=2)
    assert len(list(project.path.glob("out/shots/*.actual.png"))) == 2
    project.update(passed=2)
    assert Png(project.path / "two/__screenshots__/test_scenes/test_scene.png").decode()[0, 0, 0] == 90


def test_a_damaged_baseline_fails_with_its_cause_and_an_update_mends_it(project):
    project.write("""
        @pytest.mark.parametrize("damage", ["cut", "lfs", "size"])
        def test_scene(assert_screenshot, damage):
            assert_screenshot(flat(10))
    """)
    project.update(passed=3)
    cut = project.baselines / "test_scene-cut.png"
    cut.write_bytes(cut.read_bytes()[:50])
    (project.baselines / "test_scene-lfs.png").write_text("version https://git-lfs.github.com/spec/v1\noid sha256:0\n")
    Image.new("RGB", (6, 8)).save(project.baselines / "test_scene-size.png")
    output = project.run(failed=3)
    for cause in "is truncated", "is a Git LFS pointer", "the baseline is 6x8, and the screenshot is 8x6":
        assert cause in output
    project.update(passed=3)
    project.run(passed=3)


def test_a_failure_is_still_told_where_no_report_can_be_written(project):
    project.write(ONE_TEST.format(10))
    project.report.write_text("a file in the way")
    output = project.run(failed=1)
    assert "the baseline is missing" in output
    assert "report could not be written" in output


def test_a_passing_run_removes_the_old_report_and_nothing_else(project):
    project.write(ONE_TEST.format(10))
    project.run(failed=1)
    (project.report / "mine.png").write_text("keep")
    project.update(passed=1)
    assert [path.name for path in project.report.iterdir()] == ["mine.png"]


def test_xdist_gives_one_summary_and_one_report(project):
    source = """
        @pytest.mark.parametrize("case", range({}))
        def test_scene(gl, assert_screenshot, case):
            gl.clear_color(case / 8, {} * (case % 2), 0, 1)
            gl.clear(gl.COLOR_BUFFER_BIT)
            assert_screenshot(gl)
    """
    project.write(source.format(7, 0))
    assert "Baselines written: 7" in project.update("-n2", passed=7)
    project.write(source.format(6, 1))
    output = project.run("-n2", passed=3, failed=3)
    assert re.search(r"unused.*: 1\n.*test_scene-6.png", output)
    titles = re.findall("<h2>(.*)</h2>", (project.report / "index.html").read_text())
    assert titles == [f"test_scenes.py::test_scene[{case}]" for case in (1, 3, 5)]


def test_a_screenshot_too_large_to_read_back_is_refused(monkeypatch, assert_screenshot):
    monkeypatch.setattr(checker, "MOST_PIXELS", 10)
    with pytest.raises(ValueError, match="4x3, and the limit is 10 pixels"):
        assert_screenshot(np.zeros((3, 4), np.uint8))


@pytest.mark.parametrize(
    "argument",
    [{"max_diff_pixels": 0.01}, {"max_diff_pixels": -1}, {"max_channel_diff": 256}, {"max_channel_diff": True}],
)
def test_a_bad_limit_is_refused(assert_screenshot, argument):
    with pytest.raises(ValueError, match=f"{next(iter(argument))} must be a whole number"):
        assert_screenshot(np.zeros((3, 4), np.uint8), **argument)
