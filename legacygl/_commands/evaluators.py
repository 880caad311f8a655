"""Evaluators (section 5.1)."""

import functools
import math
from typing import Any

import numpy as np

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, OutOfMemory, check_enum, check_range
from .._memory import Array
from .._record.arrays import columns_of
from .._state import layout
from .._state.groups import ORIGIN, WHITE, Vector
from .table import Action, command
from .values import Input, Output

# For each map, in the order of the enums: its slot, and its initial control point. A later one overrides an earlier.
_MAPS: list[tuple[int, Vector]] = [
    (layout.COLOR, WHITE),
    (layout.COLOR_INDEX, (1.0,)),
    (layout.NORMAL, (0.0, 0.0, 1.0)),
    *((layout.TEX_COORDS[0], ORIGIN[:size]) for size in (1, 2, 3, 4)),
    *((layout.POSITION, ORIGIN[:size]) for size in (3, 4)),
]
_TARGETS = {1: range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4 + 1), 2: range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4 + 1)}


def _map_of(gl: Core, target: int) -> tuple[Vector, Array]:
    dimensions = 1 if target in _TARGETS[1] else 2
    check_enum("target", target, _TARGETS[dimensions])
    initial = _MAPS[target - _TARGETS[dimensions][0]][1]
    return gl.state.evaluator_maps.get(target) or (
        (0.0, 1.0) * dimensions,
        np.reshape(initial, (1,) * dimensions + (-1,)),
    )


def _define(gl: Core, target: int, axes: list[tuple[float, float, int, int]], points: Input) -> Action:
    check_enum("target", target, _TARGETS[len(axes)])
    size = _map_of(gl, target)[1].shape[-1]
    for low, high, stride, order in axes:
        if low == high:
            raise InvalidValue("the two ends of the domain must differ")
        check_range("order", order, 1, _limits.EVAL_ORDER)
        if stride < size:
            raise InvalidValue(f"stride must be at least {size}, not {stride}")
    values = points.read(sum((order - 1) * stride for _, _, stride, order in axes) + size)
    places = sum(np.ix_(*(np.arange(order) * stride for _, _, stride, order in axes), np.arange(size)))
    with np.errstate(all="ignore"):
        definition = tuple(end for axis in axes for end in axis[:2]), values[places].astype(np.float32).astype(float)

    def define() -> None:
        if gl.state.texturing.active:
            raise InvalidOperation("maps can only be defined while GL_TEXTURE0 is the active texture unit")
        gl.state.evaluator_maps[target] = definition

    return define


@command("Map1{f,d}", staged=True)
def map1(gl: Core, target: int, u1: float, u2: float, stride: int, order: int, points: Input) -> Action:
    return _define(gl, target, [(u1, u2, stride, order)], points)


@command("Map2{f,d}", staged=True)
def map2(
    gl: Core, target: int, u1: float, u2: float, ustride: int, uorder: int,
    v1: float, v2: float, vstride: int, vorder: int, points: Input,
) -> Action:  # fmt: skip
    return _define(gl, target, [(u1, u2, ustride, uorder), (v1, v2, vstride, vorder)], points)


@command("GetMap{d,f,i}v")
def get_map(gl: Core, target: int, query: int, v: Output) -> Any:
    domain, points = _map_of(gl, target)
    answers: dict[int, Any] = {GL.COEFF: points.ravel(), GL.ORDER: points.shape[:-1], GL.DOMAIN: domain}
    check_enum("query", query, answers)
    return v.put(answers[query])


@command("MapGrid1{f,d}", listed=True)
def map_grid1(gl: Core, un: int, u1: float, u2: float) -> None:
    if un < 1:
        raise InvalidValue(f"un must be positive, not {un}")
    gl.update(gl.state.evaluators, grid1_segments=un, grid1_domain=(u1, u2))


@command("MapGrid2{f,d}", listed=True)
def map_grid2(gl: Core, un: int, u1: float, u2: float, vn: int, v1: float, v2: float) -> None:
    if un < 1 or vn < 1:
        raise InvalidValue(f"un and vn must be positive, not {un} and {vn}")
    gl.update(gl.state.evaluators, grid2_segments=(un, vn), grid2_domain=(u1, u2, v1, v2))


def _bernstein(order: int, shares: Array) -> Array:
    powers, shares = np.arange(order), shares[:, np.newaxis]
    weights: Array = [math.comb(order - 1, k) for k in range(order)] * shares**powers * (1 - shares) ** powers[::-1]
    return weights


@functools.lru_cache(maxsize=1024)
def _bernstein_at(order: int, share: float) -> Array:
    return _bernstein(order, np.array([share]))


def _surface(points: Array, shares: list[Any]) -> Array:
    """The values over a grid, with u varying fastest. Each axis has an array of shares, or one number."""
    bases = [
        _bernstein_at(order, along) if isinstance(along, float) else _bernstein(order, along)
        for order, along in zip(points.shape, shares, strict=False)
    ]
    values: Array = bases[0] @ points if len(bases) == 1 else bases[0] @ (bases[1] @ points).swapaxes(0, 1)
    return values.reshape(-1, points.shape[-1])


def _normals(points: Array, shares: list[Any], positions: Array) -> Array:
    slopes = [_surface(np.diff(points, axis=axis), shares) for axis in (0, 1)]
    if points.shape[-1] == 4:
        slopes = [slope[:, :3] * positions[:, 3:] - slope[:, 3:] * positions[:, :3] for slope in slopes]
    along_u, along_v = slopes
    normals: Array = along_u[:, [1, 2, 0]] * along_v[:, [2, 0, 1]] - along_u[:, [2, 0, 1]] * along_v[:, [1, 2, 0]]
    lengths = np.sqrt((normals * normals).sum(axis=1, keepdims=True))
    normals /= lengths + (lengths == 0)
    return normals


def _evaluate(gl: Core, axes: list[Any]) -> dict[int, Array]:
    """Each slot that an enabled map gives values for; nothing unless one gives positions."""
    evaluators = gl.state.evaluators
    enabled = evaluators.maps1_enabled if len(axes) == 1 else evaluators.maps2_enabled
    targets = {slot: target for (slot, _), target, on in zip(_MAPS, _TARGETS[len(axes)], enabled, strict=True) if on}
    values = {}
    with np.errstate(all="ignore"):
        for slot, target in targets.items() if layout.POSITION in targets else ():
            domain, points = _map_of(gl, target)
            shares = [
                (along - low) / (high - low) for along, low, high in zip(axes, domain[::2], domain[1::2], strict=True)
            ]
            values[slot] = _surface(points, shares)
            if slot == layout.POSITION and len(axes) == 2 and evaluators.auto_normal:
                values[layout.NORMAL] = _normals(points, shares, values[slot])
    return values


def _fill(vertices: Array, values: dict[int, Array]) -> None:
    with np.errstate(all="ignore"):
        for slot, columns in values.items():
            vertices[:, slot : slot + layout.SLOT_SIZES[slot]] = ORIGIN[: layout.SLOT_SIZES[slot]]
            vertices[:, slot : slot + columns.shape[1]] = columns


@command("EvalCoord{1,2}{f,d}{,v}", listed=True, in_block=True)
def eval_coord(gl: Core, u: float, v: float | None = None) -> None:
    recorder, values = gl.recorder, _evaluate(gl, [u] if v is None else [u, v])
    if values:
        recorder.settle()
        current = recorder.current_array
        before = current.copy()  # evaluated values do not become current
        _fill(current[np.newaxis], values)
        recorder.vertex(*current[:4].tolist())
        before[layout.ROW] = current[layout.ROW]  # the vertex may have started a new batch
        current[:] = before


def _grid(segments: int, low: float, high: float, steps: Any) -> Any:
    return low + (high - low) * (steps / segments)


@command(listed=True, in_block=True)
def eval_point1(gl: Core, i: int) -> None:
    u1, u2 = gl.state.evaluators.grid1_domain
    eval_coord(gl, _grid(gl.state.evaluators.grid1_segments, u1, u2, i))


@command(listed=True, in_block=True)
def eval_point2(gl: Core, i: int, j: int) -> None:
    (un, vn), (u1, u2, v1, v2) = gl.state.evaluators.grid2_segments, gl.state.evaluators.grid2_domain
    eval_coord(gl, _grid(un, u1, u2, i), _grid(vn, v1, v2, j))


def _draw_mesh(gl: Core, mode: int, segments: tuple[int, ...], domain: Vector, ranges: list[range]) -> None:
    count = math.prod(map(len, ranges))
    if count > _limits.EVAL_POINTS:
        raise OutOfMemory(f"the mesh has {count} points, and the limit is {_limits.EVAL_POINTS}")
    if not count:
        return
    with np.errstate(all="ignore"):
        steps = [np.arange(each.start, each.stop) for each in ranges]
        values = _evaluate(gl, list(map(_grid, segments, domain[::2], domain[1::2], steps)))
    if not values:
        return
    vertices = np.zeros((count, layout.width_for(max(values))), np.float32)
    _fill(vertices, values)
    arrays = columns_of(vertices, sum(1 << slot for slot in values))
    grid: Array = np.arange(count, dtype=np.int32).reshape(-1, len(ranges[0]))
    if mode == GL.POINT:
        primitive, strips = GL.POINTS, [grid.ravel()]
    elif mode == GL.LINE:
        primitive, strips = GL.LINE_STRIP, [*grid, *(grid.T.copy() if len(ranges) == 2 else ())]
    else:  # the specification has quad strips, but drivers draw these
        primitive, strips = (
            GL.TRIANGLE_STRIP,
            [*np.stack([grid[:-1], grid[1:]], axis=-1).reshape(-1, 2 * grid.shape[1])],
        )
    for strip in strips:
        gl.recorder.draw(primitive, arrays, strip, 0, len(strip))


@command(listed=True)
def eval_mesh1(gl: Core, mode: int, i1: int, i2: int) -> None:
    check_enum("mode", mode, (GL.POINT, GL.LINE))
    evaluators = gl.state.evaluators
    _draw_mesh(gl, mode, (evaluators.grid1_segments,), evaluators.grid1_domain, [range(i1, i2 + 1)])


@command(listed=True)
def eval_mesh2(gl: Core, mode: int, i1: int, i2: int, j1: int, j2: int) -> None:
    check_enum("mode", mode, (GL.POINT, GL.LINE, GL.FILL))
    evaluators = gl.state.evaluators
    _draw_mesh(gl, mode, evaluators.grid2_segments, evaluators.grid2_domain, [range(i1, i2 + 1), range(j1, j2 + 1)])
