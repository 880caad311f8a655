"""The port of examples/gears.py, as its new owner would use it."""

import ast
import re
import shutil
import subprocess
import sys
import time
from importlib.metadata import distribution

import numpy as np
import pytest
from PIL import ImageGrab
from support.pictures import differing_share
from support.ports import PORT, assert_passes_ruff, drawn_by
from support.programs import CORE_ONLY, PATIENCE, ROOT, RUN, call, environment, picture

GEARS = ROOT / "examples" / "gears.py"


@pytest.fixture(scope="module")
def gears(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gears") / "new"
    result = call([*PORT, GEARS, "--out", folder], folder.parent)
    assert result.returncode == 0 and "main.py matches the original" in result.stdout, result.stderr
    return folder


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    assert call([*RUN, GEARS, "--out", "old.png"], folder, PYTHONHASHSEED="0").returncode == 0
    return picture(folder / "old.png")


def test_it_needs_only_moderngl_numpy_and_pillow(gears, original, tmp_path):
    for package in map(distribution, ["moderngl", "glcontext", "numpy", "Pillow"]):
        for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            (tmp_path / top).symlink_to(package.locate_file(top))
    bare, settings = [sys.executable, "-S", "-B"], {"PYTHONPATH": str(tmp_path), **CORE_ONLY}
    assert "No module named" in call([*bare, "-c", "import legacygl"], tmp_path, **settings).stderr
    result = call([*bare, gears / "main.py", "--out", "new.png"], tmp_path, **settings)
    assert result.returncode == 0, result.stderr
    assert differing_share(picture(tmp_path / "new.png"), original) < 0.001
    assert "pip install glfw" in call([*bare, gears / "main.py"], tmp_path, **settings).stderr


def test_it_shows_in_a_window_until_escape(gears, original, display):
    command, (height, width, _) = [sys.executable, "-B", gears / "main.py"], original.shape
    with subprocess.Popen(command, env=environment(display) | CORE_ONLY) as process:
        try:
            window = call(["xdotool", "search", "--sync", "--onlyvisible", "--name", "Ported"], None, display).stdout
            call(["xdotool", "windowmove", "--sync", int(window), 0, 0, "windowfocus", int(window)], None, display)
            deadline = time.monotonic() + PATIENCE
            while (
                differing_share(np.asarray(ImageGrab.grab((0, 0, width, height), xdisplay=display)), original) > 0.001
            ):
                assert process.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            call(["xdotool", "key", "Escape"], None, display)
            assert process.wait(PATIENCE) == 0
        finally:
            process.kill()


def test_it_is_short_and_clean(gears):
    assert len((gears / "main.py").read_text().splitlines()) < 200
    assert_passes_ruff(gears)


def test_it_stores_each_shape_once_in_object_space(gears):
    names = {path.stem for path in (gears / "meshes").iterdir()}
    assert names == {"table", "cube", "cylinder", "gear", *(f"gear_{k}" for k in range(2, 6))}
    with np.load(gears / "meshes" / "cube.npz") as cube:
        assert np.unique(cube["a_position"]).tolist() == [-0.5, 0.5]
    assert not list(gears.rglob("*.png"))


def test_each_draw_names_its_old_line_and_function(gears):
    old, new = GEARS.read_text(), (gears / "main.py").read_text()
    functions = {node.name: node for node in ast.parse(old).body if isinstance(node, ast.FunctionDef)}
    comments = re.findall(r"(?m)^(.*)\n +(?:[\w.]+\.)?draw\(", new)
    assert len(comments) > 10
    for comment in comments:
        line, function = re.search(r"# .*?gears\.py:(\d+) in (\w+)", comment).groups()
        assert functions[function].lineno < int(line) <= functions[function].end_lineno
        assert re.search(r"glEnd|glBegin|glCallList|glutSolid", old.splitlines()[int(line) - 1])


def test_shaders_have_only_what_their_state_needs_and_the_readme_explains_it(gears):
    shaders = {path.name: path.read_text() for path in (gears / "shaders").iterdir()}
    assert "u_light1" in shaders["lit.vert"] and "light" not in shaders["unlit.vert"].lower()
    assert not re.search(r"fog|sampler|texelFetch|row|lgl_", "".join(shaders.values()), re.I)
    readme = (gears / "README.md").read_text()
    for name in re.findall(r"uniform \w+ (\w+)", "".join(shaders.values())):
        assert re.search(rf"(?m)^\| `{name}` \| `\w+` \| \w+ .+ \|", readme)
    assert all(words in readme for words in ("Animation", "Input", "GLU and GLUT are stored as meshes"))


def edited(gears, folder, old, new):
    main = shutil.copytree(gears, folder / "edited") / "main.py"
    assert main.read_text().count(old) == 1
    main.write_text(main.read_text().replace(old, new))
    return drawn_by(main.parent).astype(int)


def reds(pixels):
    red, green, blue = np.moveaxis(pixels.astype(int), -1, 0)
    return red > green + blue + 40


def test_editing_the_view_moves_the_camera(gears, original, tmp_path):
    moved = edited(gears, tmp_path, "VIEW = translate(-0.45,", "VIEW = translate(0.55,")
    assert reds(moved).nonzero()[1].mean() - reds(original).nonzero()[1].mean() == pytest.approx(60, abs=15)


def test_editing_a_colour_changes_only_its_gear(gears, original, tmp_path):
    changed = edited(gears, tmp_path, "= (0.78, 0.16, 0.13, 1)", "= (0.1, 0.1, 0.9, 1)")
    assert reds(original).sum() > 5000 and not reds(changed).any()
    assert differing_share(changed[:, 440:], original[:, 440:]) < 0.001
