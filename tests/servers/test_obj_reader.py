import math
import random

import numpy as np
import pytest
from obj_reader import DEFAULT_COLOUR, MeshTooLarge, ObjError, read_obj

VERTICES = "v 0 0 0\nv 2 0 0\nv 0 1.5 0\n"
TRIANGLE = [[[0, 0, 0], [2, 0, 0], [0, 1.5, 0]]]
ROOF = "v 0 0 0\nv 0 0 1\nv 1 -1 0\nv -1 -1 0\n{}\nf 1 2 3\n{}\nf 2 1 4\n"


def read(text, **limits):
    return read_obj(text.encode(), **limits)


def corners(mesh):
    return mesh.positions[mesh.triangles].tolist()


def polygon(outline):
    return "".join(f"v {x} 7 {z}\n" for x, z in outline) + "f " + " ".join(map(str, range(1, len(outline) + 1)))


@pytest.mark.parametrize(
    "text",
    [
        VERTICES + "f 1 2 3",
        VERTICES + "f -3 -2 -1\nv 9 9 9",
        "f 1 2 3\n" + VERTICES,
        VERTICES + "vt 0 0\nf 1/1 2/1 3/1",
        VERTICES + "vn 0 0 5\nf 1//1 2//-1 3//1",
        VERTICES + "vt 0 0\nvn 0 0 1\nf 1/1/1 2/ 3//",
        VERTICES + "vn 0 0 0\nvn nan nan nan\nf 1//1 2//2 3",
        VERTICES + "f 1 \\\n 2\\\n3 # a comment \\\n",
        "mtllib C:\\models\\\n" + VERTICES + "g a \\\n 2b\nusemtl\nl 1 2\np 1\nf 1 2 3\\",
        "\n  V\t0 0 0 1\nv  +2. -0 0e3\nv 0\u00a015E-1 .0 \n\nF 1 2 3\n\x1a",
    ],
)
def test_every_spelling_gives_the_same_triangle(text):
    mesh = read(text)
    assert corners(mesh) == TRIANGLE
    assert mesh.normals.tolist() == [[0, 0, 1]] * 3


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "shift_jis"]
)
def test_encodings_and_line_endings(encoding, ending):
    text = f"# café … \x0c ソ\no 表\n{VERTICES}f 1 2 3\n".replace("\n", ending)
    assert corners(read_obj(text.encode(encoding, "ignore"))) == TRIANGLE
    with pytest.raises(ObjError, match="line 7"):
        read_obj((text + "f 1 2").encode(encoding, "ignore"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("v 1 2", "has 2 numbers"),
        ("v 1,5 2 3", "'1,5' is not a number: write decimals with a point"),
        ("v 1 nan 3", "finite"),
        ("v 1 1e999 3", "finite"),
        ("v1 2 3", "'v1' is not an OBJ statement"),
        ("vn 1", "a normal needs 3"),
        ("f 1 2", "3 corners"),
        ("f 0 1 2", "counts from 1"),
        ("f 1 2 4", "no vertex 4: the file has 3"),
        ("f 1 2 -4", "no vertex -4"),
        ("f 1//2 2//1 3//1\nvn 0 0 1", "no normal 2"),
        ("f 1 2 3.5", "'3.5' is not a corner"),
        pytest.param("f 1 2 " + "9" * 5000, "is not a corner", id="huge index"),
        pytest.param("f" + " 1" * 60_000, "more than 100,000 characters", id="long line"),
        ("<html>", "not an OBJ statement"),
    ],
)
def test_an_error_names_its_line(line, message):
    with pytest.raises(ObjError, match=f"^line 4: .*{message}"):
        read(f"{VERTICES}{line}\nf 1 2 3")


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"", "no faces"), (VERTICES.encode(), "no faces"), (b"glTF\2\0\0\0x", "binary"), (b"v 1 1 1\nf 1 1 1", "area")],
)
def test_a_file_without_a_mesh(data, message):
    with pytest.raises(ObjError, match=message):
        read_obj(data)


def test_polygons_are_covered_exactly_from_any_corner_and_either_way_round():
    numbers = random.Random(1)
    outlines = [
        [(0, 0), (4, 0), (4, 4), (0, 4)],
        [(0, 0), (2, 1), (4, 0), (2, 4)],
        [(0, 0), (1, 0), (2, 0), (2, 1), (1, 1), (1, 1), (1, 2), (0, 2)],
        [(0, 0), (3, 0), (3, 3), (0, 3), (0, 0), (1, 1), (1, 2), (2, 2), (2, 1), (1, 1)],  # a hole, cut open
    ]
    for count in range(5, 15):
        spokes = [(numbers.uniform(0.2, 1), math.tau * corner / count) for corner in range(count)]
        outlines.append([(radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in spokes])
    for outline in outlines + [outline[::-1] for outline in outlines]:
        x, z = np.array(outline).T
        area = abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2
        for start in range(len(outline)):
            a, b, c = np.array(corners(read(polygon(outline[start:] + outline[:start])))).transpose(1, 0, 2)
            assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(area), (outline, start)


def test_an_outline_that_crosses_itself_still_ends():
    numbers = random.Random(2)
    assert len(read(polygon([(numbers.random(), numbers.random()) for _ in range(60)])).triangles) == 58


@pytest.mark.parametrize(
    ("groups", "ridge"), [(("", ""), (1, 1, 0)), (("s 1", ""), (0, 1, 0)), (("s 1", "s 2"), (1, 1, 0))]
)
def test_missing_normals_follow_the_smoothing_groups(groups, ridge):
    mesh = read(ROOF.format(*groups))
    assert mesh.normals[mesh.triangles[0, 0]] == pytest.approx(np.array(ridge) / np.linalg.norm(ridge))


@pytest.mark.parametrize("full", [1, 255])
def test_vertex_colours(full):
    mesh = read(f"v 0 0 0 {full} 0 0\nv 1 0 0 0 {full} 0\nv 0 1 0 0 0 {full}\nf 3 1 2")
    assert mesh.colours[mesh.triangles[0]].tolist() == [[0, 0, 1], [1, 0, 0], [0, 1, 0]]


def test_limits():
    assert len(read(VERTICES + "f 1 2 3\n" * 5, max_triangles=5).triangles) == 5
    zigzag = polygon([(corner, corner % 2) for corner in range(99)] + [(50, -9)])
    for text in VERTICES + "f 1 2 3\n" * 101, VERTICES * 101, zigzag:
        with pytest.raises(MeshTooLarge):
            read(text, max_triangles=100)


def test_a_damaged_file_gives_a_mesh_or_an_obj_error():
    numbers = random.Random(3)
    outcomes = set()
    for _ in range(400):
        data = bytearray((ROOF.format("s 1", "vn 0 1 0") + "f 1//1 3/1/1 -1 2 3").encode())
        for _ in range(numbers.randrange(1, 4)):
            data[numbers.randrange(len(data))] = numbers.choice(b"0123-/ \n\\#.efvn\xff\0")
        try:
            mesh = read_obj(bytes(data))
            assert np.isfinite(mesh.normals[mesh.triangles]).all()
            outcomes.add("mesh")
        except ObjError:
            outcomes.add("error")
    assert outcomes == {"mesh", "error"}


def test_normals_that_are_named_in_a_file_with_none_are_worked_out():
    assert read(VERTICES + "f 1//1 2//2 3//3").normals.tolist() == [[0, 0, 1]] * 3


def test_each_face_has_the_colour_of_its_material():
    text = "mtllib a.mtl\n" + ROOF.format("usemtl dark red", "usemtl odd") + "usemtl grey\nf 1 3 4"
    library = b"Kd 1 1 1\nnewmtl dark red\nKd 0.5 0 0\nnewmtl grey\nKd 0.25\nnewmtl odd\nKd spectral a.rfl 1"
    mesh = read(text, read_library=lambda words: [library, b"\1\2\0\3"])
    faces = [(0.5, 0, 0), DEFAULT_COLOUR, (0.25, 0.25, 0.25)]
    assert mesh.colours[mesh.triangles].tolist() == [[list(colour)] * 3 for colour in faces]
    assert read(text).colours is None
