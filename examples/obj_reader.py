"""Reads the faces of a Wavefront OBJ file as triangles. render_obj.py and thumbnail_service.py share it."""

import codecs
import contextlib
import io
import math
import re
from dataclasses import dataclass

import numpy as np

LONGEST_LINE = 100_000
MOST_CORNERS = 5000
# Cutting up a concave face takes time by the square of its corners, so a limit on triangles alone is not enough.
CUTTING_STEPS_PER_TRIANGLE = 5
DEFAULT_COLOUR = (0.95, 0.62, 0.3)

KINDS = {"v": "vertex", "vn": "normal"}
READ = {*KINDS, "vt", "f", "fo", "s", "usemtl", "newmtl", "kd"}
CORNER = re.compile(r"([-+]?[0-9]{1,18})(?:/([-+]?[0-9]{1,18})?(?:/([-+]?[0-9]{1,18})?)?)?")
# UTF-32's marks come first, because one of them begins like UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class ObjError(ValueError):
    """The file is not a mesh that can be drawn."""


class MeshTooLarge(ObjError):
    pass


@dataclass
class Mesh:
    positions: np.ndarray  # (n, 3)
    normals: np.ndarray  # (n, 3), of length 1
    colours: np.ndarray | None  # (n, 3) from 0 to 1, if every vertex has one, or some face has a material
    triangles: np.ndarray  # (m, 3) rows of the arrays above


def read_obj(data, max_triangles=math.inf, read_library=None):
    """Return the Mesh in a file's bytes. Textures, lines and curves are passed over.

    So are materials, unless `read_library` gives the bytes of the files that an `mtllib` line's words name.
    """
    reader = Reader(max_triangles, read_library)
    for number, keyword, words in statements(decode(data)):
        try:
            reader.read(number, keyword, words)
        except ObjError as error:
            raise type(error)(f"line {number}: {error}") from None
    return reader.finish()


def read_paints(data):
    """The diffuse colour of each material in an MTL file. One that is not given as numbers is left out."""
    paints, name = {}, None
    for _, keyword, words in statements(decode(data)):
        if keyword == "newmtl":
            name = " ".join(words)
        elif keyword == "kd" and name is not None and len(words) in (1, 3):
            with contextlib.suppress(ObjError):
                paints[name] = np.nan_to_num(read_numbers((words * 3)[:3])).clip(0, 1)
    return paints


def decode(data):
    """Only comments and names go beyond ASCII, so every 8-bit code page can be read as UTF-8."""
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and (data[:1] == b"\0") != (data[1:2] == b"\0"):
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    text = data.decode(encoding, "replace").rstrip("\0\x1a")
    if "\0" in text:
        raise ObjError("this is a binary file, and an OBJ file is text")
    return text.replace("\ufeff", "").replace("\u200b", "")


def statements(text):
    """Yield (line number, keyword, other words), with comments cut and continued lines joined."""
    held, start = "", 0
    for number, line in enumerate(io.StringIO(text + "\n\n", newline=None), 1):
        line = line.partition("#")[0].strip()
        # A name or a Windows path may end in a backslash too, and must not swallow the next statement.
        if held and line[:1].isalpha() and line.split(maxsplit=1)[0].lower() in READ:
            yield statement(start, held)
            held = ""
        if not held:
            start = number
        line = held + line
        if len(line) > LONGEST_LINE:
            raise ObjError(f"line {start}: it has more than {LONGEST_LINE:,} characters")
        held = line[:-1] + " " if line.endswith("\\") else ""
        if not held and line.strip():
            yield statement(start, line)


def statement(number, line):
    keyword, *words = line.split() or ["g"]
    return number, keyword.lower(), words


def quote(word):
    return repr(word if len(word) <= 30 else word[:30] + "...")


def read_numbers(words):
    numbers = []
    for word in words:
        try:
            numbers.append(float(word))
        except ValueError:
            hint = ": write decimals with a point, and put spaces between numbers" if "," in word else ""
            raise ObjError(f"{quote(word)} is not a number{hint}") from None
    return numbers


class Reader:
    def __init__(self, max_triangles, read_library):
        self.max_triangles, self.read_library = max_triangles, read_library
        self.paints, self.material, self.face_materials = {}, None, []
        self.counts = dict.fromkeys(KINDS, 0)
        self.forward_references = []
        self.positions, self.colours, self.normals = [], [], []
        self.faces = []  # (line, smoothing group, [(position, normal or -1), ...])
        self.triangle_count = 0
        self.groups = {"off": 0, "0": 0}
        self.group = 0

    def read(self, line, keyword, words):
        if keyword in KINDS:
            self.counts[keyword] += 1
            if self.counts[keyword] > 3 * self.max_triangles:
                raise MeshTooLarge(f"the mesh has more than {3 * self.max_triangles:,} `{keyword}` lines")
        if keyword == "v":
            self.read_vertex(read_numbers(words))
        elif keyword == "vn":
            self.read_normal(read_numbers(words))
        elif keyword in ("f", "fo"):
            self.read_face(line, words)
        elif keyword == "s":
            self.group = self.groups.setdefault(words[0].lower() if words else "off", len(self.groups))
        elif keyword == "usemtl":
            self.material = " ".join(words)
        elif keyword == "mtllib" and self.read_library:
            for data in self.read_library(words):
                with contextlib.suppress(ObjError):  # the shape can be drawn without it
                    self.paints |= read_paints(data)
        elif not re.fullmatch(r"(?!(v[nt]?|f)\d)[a-z][a-z0-9_]*", keyword):
            raise ObjError(f"{quote(keyword)} is not an OBJ statement")

    def read_vertex(self, numbers):
        if len(numbers) not in (3, 4, 6, 7):
            raise ObjError(f"a vertex needs x y z, perhaps with w or r g b, and this one has {len(numbers)} numbers")
        if not all(map(math.isfinite, numbers)):
            raise ObjError("a vertex needs finite numbers")
        self.positions.append(numbers[:3])
        if len(numbers) >= 6:
            self.colours.append(numbers[3:6])

    def read_normal(self, numbers):
        if len(numbers) != 3:
            raise ObjError(f"a normal needs 3 numbers, and this one has {len(numbers)}")
        # Exporters write NaN for a face without area. Like a zero normal, it is worked out again.
        self.normals.append(numbers if all(map(math.isfinite, numbers)) else [0, 0, 0])

    def read_face(self, line, words):
        if len(words) < 3:
            raise ObjError(f"a face needs 3 corners or more, and this one has {len(words)}")
        if len(words) > MOST_CORNERS:
            raise MeshTooLarge(f"a face has more than {MOST_CORNERS:,} corners")
        self.triangle_count += len(words) - 2
        if self.triangle_count > self.max_triangles:
            raise MeshTooLarge(f"the mesh has more than {self.max_triangles:,} triangles")
        corners = []
        for word in words:
            match = CORNER.fullmatch(word)
            if match is None:
                raise ObjError(f"{quote(word)} is not a corner: write v, v/vt, v//vn or v/vt/vn in whole numbers")
            position, _texture, normal = match.groups()
            corners.append((self.resolve(line, "v", position), self.resolve(line, "vn", normal) if normal else -1))
        self.faces.append((line, self.group, corners))
        self.face_materials.append(self.material)

    def resolve(self, line, kind, word):
        index, count = int(word), self.counts[kind]
        if index > count:
            self.forward_references.append((line, kind, index))
        elif index == 0:
            raise ObjError(f"there is no {KINDS[kind]} 0: OBJ counts from 1")
        elif index < -count:
            raise ObjError(f"there is no {KINDS[kind]} {index}: only {count} come before this line")
        return index - 1 if index > 0 else count + index

    def finish(self):
        for line, kind, index in self.forward_references:
            # Some exporters name normals in the faces even when they write none.
            if index > self.counts[kind] and (kind == "v" or self.normals):
                raise ObjError(f"line {line}: there is no {KINDS[kind]} {index}: the file has {self.counts[kind]}")
        if not self.faces:
            raise ObjError("the file has no faces (`f` lines)")
        positions = np.array(self.positions)
        face_starts = np.cumsum([0] + [len(corners) for _, _, corners in self.faces])
        face_of = np.repeat(np.arange(len(self.faces)), np.diff(face_starts))
        vertex_of, normal_of = np.array([corner for _, _, corners in self.faces for corner in corners]).T
        points = fit_unit_sphere(positions[vertex_of])
        face_normals, is_concave = survey_faces(points, face_starts, face_of)
        if not face_normals.any():
            raise ObjError("no face has any area")

        group_of = np.array([group for _, group, _ in self.faces])[face_of]
        normals = unit(np.array([*self.normals, [0, 0, 0]], float))[normal_of.clip(max=len(self.normals))]
        missing = ~normals.any(axis=1)
        normals[missing] = make_normals(face_normals[face_of], vertex_of, group_of)[missing]
        triangles = self.triangulate(points, face_starts.tolist(), face_normals, is_concave)

        # Corners that agree in vertex, normal and colour become one row.
        colours = self.corner_colours(vertex_of, face_of)
        rows = np.column_stack([vertex_of, normals, *([] if colours is None else [colours])]) + 0.0
        rows = np.ascontiguousarray(rows).view(f"V{8 * rows.shape[1]}").ravel()
        _, kept, row_of = np.unique(rows, return_index=True, return_inverse=True)
        colours = None if colours is None else colours[kept]
        return Mesh(positions[vertex_of[kept]], normals[kept], colours, row_of[triangles])

    def corner_colours(self, vertex_of, face_of):
        if len(self.colours) == len(self.positions):
            colours = np.array(self.colours)[vertex_of]
            return (colours / (255 if colours.max() > 2 else 1)).clip(0, 1)
        if self.paints.keys().isdisjoint(self.face_materials):
            return None
        return np.array([self.paints.get(name, DEFAULT_COLOUR) for name in self.face_materials])[face_of]

    def triangulate(self, points, face_starts, face_normals, is_concave):
        triangles, steps = [], 0
        for face, (line, _, corners) in enumerate(self.faces):
            start, end = face_starts[face : face + 2]
            if is_concave[face] and len(corners) > 4:
                steps += len(corners) ** 2
                if steps > CUTTING_STEPS_PER_TRIANGLE * self.max_triangles:
                    raise MeshTooLarge(f"line {line}: too many concave faces; export the mesh as triangles")
            if is_concave[face]:
                triangles += cut_ears(flatten(points[start:end], face_normals[face]), start)
            else:
                triangles += [(start, corner, corner + 1) for corner in range(start + 1, end - 1)]
        return np.array(triangles)


def fit_unit_sphere(points):
    """In doubles, and without overflow, so that map coordinates and atoms both keep their shape."""
    points = points / 2 - (points.min(axis=0) / 4 + points.max(axis=0) / 4)
    points = points / (np.abs(points).max() or 1)
    return points / (np.linalg.norm(points, axis=1).max() or 1)


def unit(vectors):
    vectors = vectors / np.maximum(np.abs(vectors).max(axis=1, keepdims=True), 1e-300)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)


def survey_faces(points, face_starts, face_of):
    """Return each face's normal, as long as twice its area, and whether the face is concave."""
    firsts = face_starts[:-1]
    following = np.arange(1, len(points) + 1)
    following[face_starts[1:] - 1] = firsts
    spokes = points - points[firsts][face_of]
    normals = np.add.reduceat(np.cross(spokes, spokes[following]), firsts)
    # Where a corner is repeated no turn shows, but a triangle of the fan still faces backwards.
    edges = points[following] - points
    turns = np.minimum(
        (np.cross(edges, edges[following]) * normals[face_of]).sum(axis=1),
        (np.cross(spokes, spokes[following]) * normals[face_of]).sum(axis=1),
    )
    return normals, np.minimum.reduceat(turns, firsts) < -1e-9 * (normals**2).sum(axis=1)


def make_normals(face_normals, vertex_of, group_of):
    """One for each corner: its face's, or in a smoothing group the mean of the faces around its vertex."""
    _, shared = np.unique(vertex_of * (group_of.max() + 1) + group_of, return_inverse=True)
    sums = np.zeros((shared.max() + 1, 3))
    np.add.at(sums, shared, face_normals)
    # Faces that are wound both ways cancel out, and the mean then says nothing, or points to the far side.
    areas = np.bincount(shared, np.linalg.norm(face_normals, axis=1))
    is_smooth = (group_of > 0) & (np.linalg.norm(sums, axis=1) > 0.3 * areas)[shared]
    means = sums[shared] * np.where((sums[shared] * face_normals).sum(axis=1, keepdims=True) < 0, -1, 1)
    return unit(np.where(is_smooth[:, None], means, face_normals))


def flatten(points, normal):
    """A face as (x, y) pairs that run anticlockwise."""
    axis = int(np.abs(normal).argmax())
    x, y = (axis + 1) % 3, (axis + 2) % 3
    return points[:, [x, y] if normal[axis] > 0 else [y, x]].tolist()


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def cut_ears(outline, first_corner):
    """Triangulate a concave outline by cutting off one corner after another."""
    ring = list(enumerate(outline, first_corner))
    triangles, at, misses = [], 0, 0
    while len(ring) > 2:
        at %= len(ring)
        (i, a), (j, b), (k, c) = ring[at - 2], ring[at - 1], ring[at]
        is_ear = turn(a, b, c) == 0 or (
            turn(a, b, c) > 0
            and not any(
                turn(c, a, p) >= 0 and turn(a, b, p) >= 0 and turn(b, c, p) >= 0 and p not in (a, b, c) for _, p in ring
            )
        )
        # An outline that crosses itself runs out of ears, and the rest is cut as it comes.
        if is_ear or misses > len(ring):
            triangles.append((i, j, k))
            del ring[at - 1]
            misses = 0 if is_ear else misses
        else:
            misses += 1
        at += 1
    return triangles
