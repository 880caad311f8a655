import subprocess
import sys

import numpy as np
import pytest
import render_obj
from obj_reader import read_obj
from PIL import Image

BACKGROUND = (28, 33, 43, 255)
PYRAMID = [(0, 1, 0), (-1, 0, 1), (1, 0, 1), (1, 0, -1), (-1, 0, -1)]


def pyramid(scale=1, offset=0):
    lines = ["v " + " ".join(repr(value * scale + offset) for value in vertex) for vertex in PYRAMID]
    return "\n".join([*lines, "f 1 2 3", "f 1 3 4", "f 1 4 5", "f 1 5 2", "f 5 4 3 2"])


def run(folder, *arguments):
    return subprocess.run([sys.executable, render_obj.__file__, *arguments], cwd=folder, capture_output=True, text=True)


def render(gl, text):
    gl.reset()
    render_obj.draw_mesh(gl, read_obj(text.encode()))
    return gl.screenshot().astype(int)


def test_without_a_file_it_draws_the_whole_sample(tmp_path):
    assert run(tmp_path, "--size", "128").stdout == "vase.png: 6,048 triangles\n"
    covered = (np.asarray(Image.open(tmp_path / "vase.png")) != BACKGROUND).any(axis=-1)
    assert 0.2 < covered.mean() < 0.6
    assert covered.sum() == covered[1:-1, 1:-1].sum()


def test_it_draws_the_users_file(tmp_path):
    (tmp_path / "my model.obj").write_text("v 0 0 0 0 1 0\nv 2 0 0 0 1 0\nv 1 2 0 0 1 0\nf 1 2 3", encoding="utf-16")
    assert run(tmp_path, "my model.obj", "--out", "out.png").returncode == 0
    red, green, blue, _ = Image.open(tmp_path / "out.png").getpixel((384, 384))
    assert red == blue == 0 and green > 100


@pytest.mark.parametrize("library", ["my paints.mtl", "C:\\art\\my paints.mtl"])
def test_it_finds_the_materials_beside_the_file(tmp_path, library):
    (tmp_path / "art").mkdir()
    (tmp_path / "art/my paints.mtl").write_text("newmtl grass\nKd 0 1 0")
    (tmp_path / "art/model.obj").write_text(f"mtllib {library}\nmtllib lost.mtl\nusemtl grass\n{pyramid()}")
    result = run(tmp_path, "art/model.obj", "--size", "64")
    red, green, blue, _ = Image.open(tmp_path / "model.png").getpixel((32, 32))
    assert red == blue == 0 and green > 100
    assert result.stderr == "art/model.obj: there is no 'lost.mtl', so its materials are left out\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["bad.obj"], "bad.obj: line 2: "), (["none.obj"], "none.obj"), (["good.obj", "--out", "good.obj"], "itself")],
)
def test_trouble_is_one_line(tmp_path, arguments, message):
    (tmp_path / "bad.obj").write_text("v 0 0 0\nf 1 2")
    (tmp_path / "good.obj").write_text(pyramid())
    result = run(tmp_path, *arguments)
    assert result.returncode == 1
    assert message in result.stderr and result.stderr.count("\n") == 1
    assert not list(tmp_path.glob("*.png"))


@pytest.mark.parametrize(("scale", "offset"), [(1e-30, 0), (1e308, 0), (1, 4e9)])
def test_units_and_origin_do_not_matter(gl, scale, offset):
    expected = render(gl, pyramid() + "\nv 99 99 99")
    assert (expected != BACKGROUND).any(axis=-1).mean() > 0.1
    assert np.abs(render(gl, pyramid(scale, offset)) - expected).max() <= 1


@pytest.mark.parametrize("every", [2, 5])
def test_a_smooth_mesh_with_some_faces_wound_backwards_is_shaded_much_the_same(gl, every):
    lines = render_obj.sample_obj().splitlines()
    expected = render(gl, "\n".join(lines))
    lines[::every] = ["f " + " ".join(line.split()[:0:-1]) if line[0] == "f" else line for line in lines[::every]]
    assert np.abs(render(gl, "\n".join(lines)) - expected)[expected != BACKGROUND].mean() < 4


def test_winding_does_not_matter(gl):
    start = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\n"
    pictures = [render(gl, start + face) for face in ("f 1 2 3", "f 3 2 1", "f 3//1 2//1 1//1")]
    ambient, key_light, fill_light = 0.2, 0.8 * 0.431, 0.2 * 0.068  # each light's red, by its cosine with the face
    assert pictures[0][128, 100, 0] == pytest.approx(255 * 0.95 * (ambient + key_light + fill_light), abs=1)
    assert all(np.abs(picture - pictures[0]).max() <= 1 for picture in pictures)
