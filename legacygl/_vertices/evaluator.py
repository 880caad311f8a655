"""Turns points of the enabled maps into vertices (section 5.1)."""

import math
from array import array

import numpy as np

from .. import _limits
from .._enums import GL
from .._native import native
from .._state.layout import COLOR, COLOR_INDEX, NORMAL, POSITION, SLOT_SIZES, TEX_COORDS
from .._state.maps import Map
from .._state.state import State
from .._state.values import ORIGIN, WHITE, Vector
from .recorder import Recorder

EVAL_ORDER = _limits.EVAL_ORDER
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
    target: Map(dimensions, len(point), np.array(point), 0.0, 1.0, 0, 1)
    for dimensions, targets in TARGETS.items()
    for target, (_, point) in zip(targets, _MAPS, strict=True)
}
# Where things lie in the evaluator's numbers: a value, its two slopes, and the weights along u and along v.
_VALUE, _ALONG_U, _ALONG_V, _U_WEIGHTS, _V_WEIGHTS = 0, 4, 8, 12, 12 + EVAL_ORDER
_BINOMIALS = array("d", [math.comb(n, k) for n in range(EVAL_ORDER) for k in range(EVAL_ORDER)])
_POINTS, _LINE_STRIP, _TRIANGLE_STRIP = GL.POINTS, GL.LINE_STRIP, GL.TRIANGLE_STRIP
_LONGEST_STRIP = 1 << 16  # a longer one is drawn in parts, which bounds its memory


class Choice:
    """The map that gives one slot its values."""

    def __init__(self, slot: int, chosen: Map) -> None:
        self.slot, self.size, self.map = slot, SLOT_SIZES[slot], chosen


class Evaluator:
    def __init__(self, state: State, recorder: Recorder) -> None:
        self.settings, self.maps, self.recorder = state.evaluators, state.evaluator_maps, recorder
        self.array = array("d", bytes(8 * (12 + 2 * EVAL_ORDER)))
        self.numbers = native.doubles_of(self.array)
        self.binomials = native.doubles_of(_BINOMIALS)
        self.changes = self.dimensions = 0  # what the choice was made for
        self.chosen: list[Choice] = []  # from the position on
        self.auto_normal: bool = False

    def map_of(self, target: int) -> Map:
        return self.maps.get(target) or INITIAL_MAPS[target]

    def define(self, target: int, definition: Map) -> None:
        for choice in self.chosen:
            if choice.map is self.map_of(target):
                choice.map = definition
        self.maps[target] = definition

    def choose(self, dimensions: int) -> bool:
        """Return whether an enabled map gives positions. Without them nothing is made."""
        if self.changes != self.settings.changes or dimensions != self.dimensions:
            settings, targets, self.dimensions = self.settings.entries, {}, 0
            for position, enabled in enumerate(settings[f"maps{dimensions}_enabled"]):
                if enabled:
                    targets[_MAPS[position][0]] = TARGETS[dimensions][position]
            slots = sorted(targets) if POSITION in targets else []
            self.chosen = [Choice(slot, self.map_of(targets[slot])) for slot in slots]
            self.auto_normal = dimensions == 2 and settings["auto_normal"]
            self.changes, self.dimensions = self.settings.changes, dimensions
        return len(self.chosen) > 0

    def vertex(self, u: float, v: float) -> None:
        """What is evaluated does not become current."""
        recorder, numbers = self.recorder, self.numbers
        at = recorder.vertex(0.0, 0.0, 0.0, 1.0)
        for choice in self.chosen:
            slot, chosen = choice.slot, choice.map
            if at < 0 or slot >= recorder.width or (slot == NORMAL and self.auto_normal):
                continue
            s = native.divided(u - chosen.u1, chosen.u2 - chosen.u1)
            t = native.divided(v - chosen.v1, chosen.v2 - chosen.v1)
            self.evaluate(chosen, s, t, 0, 0, _VALUE)
            native.put_vector(
                recorder.store.floats, at + slot, choice.size, numbers[0], numbers[1], numbers[2], numbers[3]
            )
            if slot == POSITION and self.auto_normal:
                self.put_normal(chosen, s, t, at + NORMAL)

    def weigh(self, at: int, order: int, share: float) -> None:
        """Bernstein's polynomials."""
        numbers, binomials, power = self.numbers, self.binomials, 1.0
        for k in range(order):
            numbers[at + k] = binomials[(order - 1) * EVAL_ORDER + k] * power
            power *= share
        power = 1.0
        for k in range(order):
            numbers[at + order - 1 - k] *= power
            power *= 1 - share

    def evaluate(self, chosen: Map, s: float, t: float, du: int, dv: int, at: int) -> None:
        """The value, or if one of `du` and `dv` is 1, a multiple of the slope along that axis."""
        numbers, points, step = self.numbers, chosen.points, 4 * (du * chosen.v_order + dv)
        self.weigh(_U_WEIGHTS, chosen.u_order - du, s)
        self.weigh(_V_WEIGHTS, chosen.v_order - dv, t)
        x = y = z = w = 0.0
        for i in range(chosen.u_order - du):
            for j in range(chosen.v_order - dv):
                place, weight = 4 * (i * chosen.v_order + j), numbers[_U_WEIGHTS + i] * numbers[_V_WEIGHTS + j]
                a, b, c, d = (
                    points[place + step],
                    points[place + step + 1],
                    points[place + step + 2],
                    points[place + step + 3],
                )
                if step:  # differences, so that the slope along an edge of no length is exactly 0
                    a, b, c, d = a - points[place], b - points[place + 1], c - points[place + 2], d - points[place + 3]
                x, y, z, w = x + weight * a, y + weight * b, z + weight * c, w + weight * d
        numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3] = x, y, z, w if chosen.size == 4 else 1.0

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
