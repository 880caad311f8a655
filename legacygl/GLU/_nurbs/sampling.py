"""How many steps each span of a curve or surface gets. The bounds are those that SGI's GLU uses."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats, Integers
from legacygl.GLU._mesh import check_size, vectors
from legacygl.GLU._nurbs.splines import Spline

MAX_STEPS_BY_TOLERANCE = 1 << 18
_NO_SPEED = 1e-9  # below this a derivative is rounding error


class Sampling(NamedTuple):
    method: int
    length: float
    error: float
    rates: tuple[float, float]
    matrix: Floats  # to pixels or to object space, for row vectors


def homogeneous(points: Floats, size: int = 4) -> Floats:
    return points if points.shape[-1] == size else np.concatenate([points, np.ones_like(points[..., :1])], axis=-1)


def derivative_bound(pieces: Floats, *derivatives: int) -> Floats:
    """For each Bezier piece, a bound on a derivative's length, with each parameter running from 0 to 1."""
    axes = tuple(range(len(derivatives), 2 * len(derivatives)))
    factor = math.prod(math.perm(pieces.shape[axis] - 1, n) for axis, n in zip(axes, derivatives, strict=True))
    for axis, n in zip(axes, derivatives, strict=True):
        pieces = np.diff(pieces, n, axis)
    bound: Floats = factor * np.linalg.norm(pieces, axis=-1).max(axis=axes, initial=0)
    return np.where(bound > _NO_SPEED, bound, 0)


def steps_for(spline: Spline, breaks: Sequence[Floats], sampling: Sampling) -> list[Integers]:
    is_curve = len(breaks) == 1
    check_size(math.prod(len(each) * max(order, 3) for each, order in zip(breaks, spline.orders, strict=True)), "knots")
    if sampling.method == c.GLU_DOMAIN_DISTANCE:
        wanted = [_whole(rate * np.diff(each)) + is_curve for rate, each in zip(sampling.rates, breaks, strict=False)]
        check_size(math.prod(int(np.sum(each + 1)) for each in wanted), "GLU_U_STEP, GLU_V_STEP and the knots")
        return [np.maximum(each, 1).astype(np.intp) for each in wanted]

    pieces = _pieces(spline, tuple(each.tobytes() for each in breaks)) @ sampling.matrix
    points, w = pieces[..., :3] / pieces[..., 3:], pieces[..., 3]
    inner = tuple(range(len(breaks), w.ndim))
    # Where a piece passes the eye, its size on the screen has no bound.
    bounded = (w > 0).all(axis=inner) | (w < 0).all(axis=inner)
    if is_curve:
        wanted = [1 + _whole(np.where(bounded, _along_curve(points, sampling), sampling.rates[0]))]
    else:
        along_u, along_v = _along_surface(points, sampling)
        # Patches in one row share their steps, so that their edges meet.
        wanted = [
            2 + _whole(np.where(bounded, along_u, sampling.rates[0])).max(axis=1),
            1 + _whole(np.where(bounded, along_v, sampling.rates[1])).max(axis=0),
        ]
    return within_limit(wanted)


@functools.lru_cache(maxsize=64)
def _pieces(spline: Spline, breaks: tuple[bytes, ...]) -> Floats:
    """The view changes in every frame, and these do not."""
    return homogeneous(spline.bezier_pieces([np.frombuffer(each) for each in breaks]))


def _whole(steps: Floats) -> Floats:
    return np.asarray(np.floor(np.fmin(np.fmax(steps * (1 + 1e-7), 0), 1e9)), np.float64)


def within_limit(wanted: list[Floats]) -> list[Integers]:
    """Coarsen and never refuse: these counts depend on the view, and a camera may come as close as it likes."""
    wanted = [np.minimum(each, MAX_STEPS_BY_TOLERANCE) for each in wanted]
    while (excess := math.prod(each.sum() for each in wanted) / MAX_STEPS_BY_TOLERANCE) > 1:
        coarser = [np.maximum(np.floor(each / excess ** (1 / len(wanted))), 1) for each in wanted]
        if all(map(np.array_equal, coarser, wanted)):
            break
        wanted = coarser
    return [each.astype(np.intp) for each in wanted]


def _along_curve(points: Floats, sampling: Sampling) -> Floats | float:
    if sampling.method == c.GLU_PATH_LENGTH:
        return derivative_bound(points, 1) / sampling.length
    if sampling.method == c.GLU_PARAMETRIC_ERROR:
        return np.sqrt(derivative_bound(points, 2) / (8 * sampling.length))  # GLU reads this tolerance for curves
    return sampling.rates[0]


def _along_surface(points: Floats, sampling: Sampling) -> tuple[Floats, Floats]:
    if sampling.method in (c.GLU_PATH_LENGTH, c.GLU_OBJECT_PATH_LENGTH):
        steps = 2 * vectors(derivative_bound(points, 1, 0), derivative_bound(points, 0, 1)) / sampling.length
    else:
        uu, uv, vv = (derivative_bound(points, *each) for each in ((2, 0), (1, 1), (0, 2)))
        skew = np.where(uu * vv > 0, np.sqrt(uu / vv), 1)
        steps = np.sqrt(vectors(uu + uv * skew, vv + uv / skew) / (4 * sampling.error))
    return steps[..., 0], steps[..., 1]
