"""B-splines in one or two parameters."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from legacygl.GLU._arguments import Floats, Integers


class Samples(NamedTuple):
    """Values of one parameter. At a knot a spline may have a corner, so `within` says which side is meant."""

    values: Floats
    within: Floats

    @classmethod
    def spread(cls, breaks: Floats, steps: Integers) -> "Samples":
        """Even steps across each span, with both its ends."""
        span = np.repeat(np.arange(len(steps)), steps + 1)
        share = (np.arange(len(span)) - (np.cumsum(steps + 1) - steps - 1)[span]) / steps[span]
        low, high = breaks[span], breaks[span + 1]
        return cls(low * (1 - share) + high * share, (low + high) / 2)


class Spline:
    def __init__(self, knots: Sequence[Floats], control: Floats) -> None:
        self.knots, self.control = knots, control
        self.orders = [len(each) - count for each, count in zip(knots, control.shape, strict=False)]
        self._key = (control.shape, control.tobytes(), *(each.tobytes() for each in knots))

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Spline) and self._key == other._key

    def domain(self, axis: int) -> tuple[float, float]:
        return self.knots[axis][self.orders[axis] - 1], self.knots[axis][-self.orders[axis]]

    def _basis(self, axis: int, samples: Samples, slope: bool) -> tuple[Integers, Floats]:
        """The first control point that bears on each sample, and the weights from it on (Cox and de Boor)."""
        knots, order = self.knots[axis], self.orders[axis]
        span = np.clip(np.searchsorted(knots, samples.within, "right") - 1, order - 1, len(knots) - order - 1)
        weights = np.full((len(span), 1), 0.0 if slope and order == 1 else 1.0)
        for degree in range(1, order):
            above = span[:, None] + np.arange(1, degree + 1)
            low, high = knots[above - degree], knots[above]
            if slope and degree == order - 1:
                rising = weights * degree / (high - low)
                falling = -rising
            else:
                rising = weights * (samples.values[:, None] - low) / (high - low)
                falling = weights - rising
            weights = np.zeros((len(span), degree + 1))
            weights[:, :-1] = falling
            weights[:, 1:] += rising
        return span - order + 1, weights

    def on_grid(self, samples: Sequence[Samples], slope_along: int | None = None) -> Floats:
        """Values, or derivatives along one axis, at every combination of the parameters' samples."""
        values = self.control
        for axis, each in enumerate(samples):
            first, weights = self._basis(axis, each, axis == slope_along)
            rows = np.moveaxis(values, axis, -1)
            terms = (rows[..., first + k] * weights[:, k] for k in range(self.orders[axis]))
            values = np.moveaxis(functools.reduce(np.add, terms), -1, axis)
        return values

    def at_points(self, samples: Sequence[Samples], slope_along: int | None = None) -> Floats:
        """The same for a surface at scattered points, of which the two samples are the coordinates."""
        (row, down), (column, across) = (self._basis(n, each, n == slope_along) for n, each in enumerate(samples))
        values = np.zeros((len(row), self.control.shape[-1]))
        for i, j in np.ndindex(*self.orders):
            values += self.control[row + i, column + j] * (down[:, i] * across[:, j])[:, None]
        return values

    def bezier_pieces(self, breaks: Sequence[Floats]) -> Floats:
        """The control points of each span's Bezier curve or patch: axes for the spans, then for the points."""
        pairs = list(zip(breaks, self.orders, strict=True))
        points = self.on_grid([_fitting_samples(each, order) for each, order in pairs])
        points = points.reshape(*(n for each, order in pairs for n in (len(each) - 1, order)), -1)
        for axis, order in enumerate(self.orders):
            points = np.moveaxis(np.tensordot(_bezier_fit(order), points, (1, 2 * axis + 1)), 0, 2 * axis + 1)
        return points.swapaxes(1, 2) if len(pairs) == 2 else points


def _fitting_samples(breaks: Floats, order: int) -> Samples:
    values = breaks[:-1, None] + np.diff(breaks)[:, None] * np.linspace(0, 1, order)
    return Samples(values.ravel(), np.repeat((breaks[:-1] + breaks[1:]) / 2, order))


@functools.cache
def _bezier_fit(order: int) -> Floats:
    """The matrix from evenly spaced points of a Bezier curve to its control points."""
    t, degree = np.linspace(0, 1, order), order - 1
    bernstein = np.column_stack([math.comb(degree, k) * t**k * (1 - t) ** (degree - k) for k in range(order)])
    return np.linalg.inv(bernstein).astype(np.float64)


def common_breaks(splines: Sequence[Spline], axis: int) -> Floats:
    """All the splines' distinct knots, as far as every one of them is defined."""
    lows, highs = zip(*(spline.domain(axis) for spline in splines), strict=True)
    knots = np.unique(np.concatenate([spline.knots[axis] for spline in splines]))
    return np.asarray(knots[(knots >= max(lows)) & (knots <= min(highs))], np.float64)
