# cython: annotation_typing=True, binding=True
"""Evaluators (section 5.1)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, OutOfMemory, check_enum, check_range
from .._state.maps import Map
from .._vertices.evaluator import INITIAL_MAPS, TARGETS
from .table import Action, command
from .values import Input, Output


def _check_axis(low: float, high: float, stride: int, order: int, size: int) -> None:
    if low == high:
        raise InvalidValue("the two ends of the domain must differ")
    if not 1 <= order <= _limits.EVAL_ORDER:
        check_range("order", order, 1, _limits.EVAL_ORDER)
    if stride < size:
        raise InvalidValue(f"stride must be at least {size}, not {stride}")


def _set_map(gl: Core, target: int, definition: Map) -> None:
    if gl.state.active_unit:
        raise InvalidOperation("maps can only be defined while GL_TEXTURE0 is the active texture unit")
    gl.evaluator.define(target, definition)


@command("Map1{f,d}", staged=True)
def map1(gl: Core, target: int, u1: float, u2: float, stride: int, order: int, points: Input) -> Action:
    check_enum("target", target, TARGETS[1])
    size = INITIAL_MAPS[target].size
    _check_axis(u1, u2, stride, order, size)
    return _set_map, target, Map(1, size, points.read((order - 1) * stride + size), u1, u2, stride, order)


@command("Map2{f,d}", staged=True)
def map2(
    gl: Core, target: int, u1: float, u2: float, ustride: int, uorder: int,
    v1: float, v2: float, vstride: int, vorder: int, points: Input,
) -> Action:  # fmt: skip
    check_enum("target", target, TARGETS[2])
    size = INITIAL_MAPS[target].size
    _check_axis(u1, u2, ustride, uorder, size)
    _check_axis(v1, v2, vstride, vorder, size)
    values = points.read((uorder - 1) * ustride + (vorder - 1) * vstride + size)
    return _set_map, target, Map(2, size, values, u1, u2, ustride, uorder, v1, v2, vstride, vorder)


@command("GetMap{d,f,i}v")
def get_map(gl: Core, target: int, query: int, v: Output) -> Any:
    check_enum("target", target, INITIAL_MAPS)
    found = gl.evaluator.map_of(target)
    answers: dict[int, Any] = {GL.COEFF: found.coefficients(), GL.ORDER: found.orders, GL.DOMAIN: found.domain}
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


def _choose_with_grid(gl: Core, dimensions: int) -> bool:
    evaluators = gl.state.evaluators
    if dimensions == 1:
        u1, u2 = evaluators.grid1_domain
        gl.evaluator.set_grid(evaluators.grid1_segments, u1, u2, 1, 0.0, 0.0)
    else:
        (un, vn), (u1, u2, v1, v2) = evaluators.grid2_segments, evaluators.grid2_domain
        gl.evaluator.set_grid(un, u1, u2, vn, v1, v2)
    return gl.evaluator.choose(dimensions)


@command("EvalCoord{1,2}{f,d}{,v}", listed=True, in_block=True)
def eval_coord(gl: Core, u: float, v: float | None = None) -> None:
    if gl.evaluator.choose(1 if v is None else 2):
        gl.evaluator.vertex(u, 0.0 if v is None else v)


@command(listed=True, in_block=True)
def eval_point1(gl: Core, i: int) -> None:
    if _choose_with_grid(gl, 1):
        gl.evaluator.grid_point(i, 0)


@command(listed=True, in_block=True)
def eval_point2(gl: Core, i: int, j: int) -> None:
    if _choose_with_grid(gl, 2):
        gl.evaluator.grid_point(i, j)


def _draw_mesh(gl: Core, mode: int, dimensions: int, columns: range, rows: range) -> None:
    count = len(columns) * len(rows)
    if count > _limits.EVAL_POINTS:
        raise OutOfMemory(f"the mesh has {count} points, and the limit is {_limits.EVAL_POINTS}")
    if count and _choose_with_grid(gl, dimensions):
        gl.evaluator.mesh(mode, columns.start, rows.start, len(columns), len(rows))


@command(listed=True)
def eval_mesh1(gl: Core, mode: int, i1: int, i2: int) -> None:
    check_enum("mode", mode, (GL.POINT, GL.LINE))
    _draw_mesh(gl, mode, 1, range(i1, i2 + 1), range(1))


@command(listed=True)
def eval_mesh2(gl: Core, mode: int, i1: int, i2: int, j1: int, j2: int) -> None:
    check_enum("mode", mode, (GL.POINT, GL.LINE, GL.FILL))
    _draw_mesh(gl, mode, 2, range(i1, i2 + 1), range(j1, j2 + 1))
