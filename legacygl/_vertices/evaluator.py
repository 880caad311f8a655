"""Turns points of the enabled maps into vertices (section 5.1)."""

from array import array

import numpy as np

from .._enums import GL
from .._limits import EVAL_ORDER
from .._native import native
from .._state.layout import COLOR, COLOR_INDEX, NORMAL, POSITION, SLOT_SIZES, TEX_COORDS
from .._state.maps import Map
from .._state.state import State
from .._state.values import ORIGIN, WHITE, Vector
from .recorder import Recorder

# For each map, in the order of the enums: its slot, and its initial control point. A later one overrides an earlier.
_MAPS: list[tuple[int, Vector]] = [
    (COLOR, WHITE),
    (COLOR_INDEX, (1.0,)),
    (NORMAL, (0.0, 0.0, 1.0)),
    *((TEX_COORDS[0], ORIGIN[:size]) for size in (1, 2, 3, 4)),
    *((POSITION, ORIGIN[:size]) for size in (3, 4)),
]
TARGETS = {1: range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4 + 1), 2: range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4 + 1)}
INITIAL_MAPS = {
    target: Map((0.0, 1.0) * dimensions, (1,) * dimensions, len(point), (0,), np.array(point))
    for dimensions, targets in TARGETS.items()
    for target, (_, point) in zip(targets, _MAPS, strict=True)
}
# Where things lie in the evaluator's numbers: a value, its two slopes, and the weights along u and along v.
_VALUE, _ALONG_U, _ALONG_V, _U_WEIGHTS, _V_WEIGHTS = 0, 4, 8, 12, 12 + EVAL_ORDER
_POINTS, _LINE_STRIP, _TRIANGLE_STRIP = GL.POINTS, GL.LINE_STRIP, GL.TRIANGLE_STRIP
_LONGEST_STRIP = 1 << 16  # a longer one is drawn in parts, which bounds its memory


class Evaluator:
    def __init__(self, state: State, recorder: Recorder) -> None:
        self.settings, self.maps, self.recorder = state.evaluators, state.evaluator_maps, recorder
        self.array = array("d", bytes(8 * (12 + 2 * EVAL_ORDER)))
        self.numbers = native.doubles_of(self.array)
        self.enabled: tuple[bool, ...] | None = None
        self.dimensions: int = 0
        self.chosen: list[tuple[int, int, int]] = []  # the slot, its size and the target, from the position on
        self.auto_normal: bool = False

    def choose(self, dimensions: int) -> bool:
        """Return whether an enabled map gives positions. Without them nothing is made."""
        settings = self.settings.entries
        enabled = settings["maps1_enabled" if dimensions == 1 else "maps2_enabled"]
        if enabled is not self.enabled or dimensions != self.dimensions:
            self.enabled, targets = None, {}
            for position in range(len(_MAPS)):
                if enabled[position]:
                    targets[_MAPS[position][0]] = TARGETS[dimensions][position]
            self.chosen = [(slot, SLOT_SIZES[slot], targets[slot]) for slot in sorted(targets) if POSITION in targets]
            self.dimensions, self.enabled = dimensions, enabled
        self.auto_normal = dimensions == 2 and settings["auto_normal"]
        return len(self.chosen) > 0

    def vertex(self, u: float, v: float) -> None:
        """What is evaluated does not become current."""
        recorder, numbers = self.recorder, self.numbers
        at = recorder.vertex(0.0, 0.0, 0.0, 1.0)
        for slot, size, target in self.chosen:
            if at < 0 or slot >= recorder.width or (slot == NORMAL and self.auto_normal):
                continue
            chosen = self.maps.get(target) or INITIAL_MAPS[target]
            s = native.divided(u - chosen.u1, chosen.u2 - chosen.u1)
            t = native.divided(v - chosen.v1, chosen.v2 - chosen.v1)
            self.evaluate(chosen, s, t, 0, 0, _VALUE)
            native.put_vector(recorder.store.floats, at + slot, size, numbers[0], numbers[1], numbers[2], numbers[3])
            if slot == POSITION and self.auto_normal:
                self.put_normal(chosen, s, t, at + NORMAL)

    def weigh(self, at: int, order: int, share: float) -> None:
        """Bernstein's polynomials."""
        numbers, term, power = self.numbers, 1.0, 1.0
        for k in range(order):
            numbers[at + k] = term
            term *= share * (order - 1 - k) / (k + 1)
        for k in range(order):
            numbers[at + order - 1 - k] *= power
            power *= 1 - share

    def evaluate(self, chosen: Map, s: float, t: float, du: int, dv: int, at: int) -> None:
        """The value, or if one of `du` and `dv` is 1, a multiple of the slope along that axis."""
        numbers, points, size = self.numbers, chosen.points, chosen.size
        self.weigh(_U_WEIGHTS, chosen.u_order - du, s)
        self.weigh(_V_WEIGHTS, chosen.v_order - dv, t)
        step = (du * chosen.v_order + dv) * size
        for component in range(4):
            total = 1.0 if component == 3 and size < 4 else 0.0
            for i in range(chosen.u_order - du if component < size else 0):
                for j in range(chosen.v_order - dv):
                    place = (i * chosen.v_order + j) * size + component
                    point = native.single(points[place + step]) - points[place] if step else points[place]
                    total += numbers[_U_WEIGHTS + i] * numbers[_V_WEIGHTS + j] * point
            numbers[at + component] = total

    def put_normal(self, chosen: Map, s: float, t: float, at: int) -> None:
        numbers, u, v = self.numbers, _ALONG_U, _ALONG_V
        self.evaluate(chosen, s, t, 1, 0, u)
        self.evaluate(chosen, s, t, 0, 1, v)
        for k in range(3 if chosen.size == 4 else 0):
            numbers[u + k] = numbers[u + k] * numbers[3] - numbers[u + 3] * numbers[k]
            numbers[v + k] = numbers[v + k] * numbers[3] - numbers[v + 3] * numbers[k]
        x = numbers[u + 1] * numbers[v + 2] - numbers[u + 2] * numbers[v + 1]
        y = numbers[u + 2] * numbers[v] - numbers[u] * numbers[v + 2]
        z = numbers[u] * numbers[v + 1] - numbers[u + 1] * numbers[v]
        length = native.sqrt(x * x + y * y + z * z) or 1.0
        native.put_vector(self.recorder.store.floats, at, 3, x / length, y / length, z / length, 0.0)

    def set_grid(self, un: int, u1: float, u2: float, vn: int, v1: float, v2: float) -> None:
        self.un, self.u1, self.u2, self.vn, self.v1, self.v2 = un, u1, u2, vn, v1, v2

    def grid_point(self, i: int, j: int) -> None:
        self.vertex(self.u1 + (self.u2 - self.u1) * (i / self.un), self.v1 + (self.v2 - self.v1) * (j / self.vn))

    def strip(self, mode: int, i: int, j: int, count: int, upwards: bool) -> None:
        """Through `count` points of the grid, along u or else along v. Triangles reach to the next row."""
        overlap = 0 if mode == _POINTS else 1
        for start in range(0, max(count - overlap, 1), _LONGEST_STRIP):
            self.recorder.begin(mode)
            try:
                for k in range(start, min(start + _LONGEST_STRIP + overlap, count)):
                    self.grid_point(i if upwards else i + k, j + k if upwards else j)
                    if mode == _TRIANGLE_STRIP:
                        self.grid_point(i + k, j + 1)
            finally:
                self.recorder.end()

    def mesh(self, mode: int, i: int, j: int, columns: int, rows: int) -> None:
        """For filling, the specification has quad strips, but drivers draw triangle strips."""
        primitive = _POINTS if mode == GL.POINT else _LINE_STRIP if mode == GL.LINE else _TRIANGLE_STRIP
        for row in range(rows - 1 if primitive == _TRIANGLE_STRIP else rows):
            self.strip(primitive, i, j + row, columns, False)
        for column in range(columns if primitive == _LINE_STRIP and self.dimensions == 2 else 0):
            self.strip(primitive, i + column, j, rows, True)
