"""The part of a surface's domain that its trim loops keep."""

from typing import TYPE_CHECKING

import numpy as np

from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats
from legacygl.GLU._nurbs.sampling import derivative_bound, homogeneous, within_limit
from legacygl.GLU._nurbs.splines import Samples, Spline, common_breaks

if TYPE_CHECKING:
    from legacygl.GLU._regions import Polygons

Loop = tuple[Spline, ...]

_SAME_POINT = 1e-4  # of a step: curves and spans repeat their shared ends, to within rounding


class TrimError(Exception):
    """Carries a GLU_NURBS_ERROR code to the program's error callback."""


def polyline(points: Floats) -> Spline:
    return Spline([np.clip(np.arange(-1.0, len(points) + 1), 0, len(points) - 1)], points)


def _traced(curve: Spline, step: float) -> Floats:
    if curve.orders[0] <= 2 and curve.domain(0) == (curve.knots[0][0], curve.knots[0][-1]):
        points = homogeneous(curve.control, 3)
    else:
        breaks = common_breaks([curve], 0)
        pieces = homogeneous(curve.bezier_pieces([breaks]), 3)
        lengths = np.nan_to_num(derivative_bound(pieces[..., :2] / pieces[..., 2:], 1) / step)
        (steps,) = within_limit([1 + np.floor(lengths)])
        points = homogeneous(curve.on_grid([Samples.spread(breaks, steps)]), 3)
    return points[:, :2] / points[:, 2:]


def _contour(loop: Loop, step: float) -> Floats:
    """A gap between two curves is bridged with a straight line."""
    points = np.vstack([_traced(curve, step) for curve in loop])
    if not np.isfinite(points).all():
        raise TrimError(c.GLU_NURBS_ERROR18)
    distinct: Floats = points[np.abs(points - np.roll(points, 1, axis=0)).max(axis=1) > step * _SAME_POINT]
    if len(distinct) < 3:
        raise TrimError(c.GLU_NURBS_ERROR18)
    return distinct


def kept_region(loops: tuple[Loop, ...], step: float) -> "Polygons":
    """What lies to the left of the loops. Curved ones are followed in steps of the given length."""
    from legacygl.GLU._regions import Arrangement

    arrangement = Arrangement([_contour(loop, step) for loop in loops])
    kept: Polygons = arrangement.faces[arrangement.windings > 0]
    if not len(kept):
        raise TrimError(c.GLU_NURBS_ERROR28)
    return kept
