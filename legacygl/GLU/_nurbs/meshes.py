"""Evaluating a NURBS curve or surface into a mesh."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from legacygl import GL
from legacygl.GLU._arguments import Floats, Integers
from legacygl.GLU._mesh import Mesh, Run, cached, check_size
from legacygl.GLU._nurbs.splines import Samples, Spline, common_breaks
from legacygl.GLU._nurbs.trimming import Loop, kept_region

Steps = tuple[tuple[int, ...], ...]
_Evaluate = Callable[[Spline, Sequence[Samples], int | None], Floats]

_NUDGE = 1e-6


class Maps(NamedTuple):
    vertex: Spline
    normal: Spline | None = None
    texcoord: Spline | None = None
    color: Spline | None = None

    def breaks(self) -> list[Floats]:
        given = [spline for spline in self if spline is not None]
        return [common_breaks(given, axis) for axis in range(len(self.vertex.knots))]

    def samples(self, steps: Steps) -> list[Samples]:
        return [Samples.spread(each, np.array(counts)) for each, counts in zip(self.breaks(), steps, strict=True)]


def _attributes(maps: Maps, evaluate: _Evaluate, samples: list[Samples], auto_normal: bool) -> list[Floats | None]:
    values = [None if spline is None else evaluate(spline, samples, None) for spline in maps]
    if auto_normal:
        values[1] = _normals(maps.vertex, evaluate, samples)
    return [None if each is None else each.reshape(-1, each.shape[-1]) for each in values]


def _normals(surface: Spline, evaluate: _Evaluate, samples: list[Samples]) -> Floats:
    """Taken a hair inside each patch, because an edge that shrinks to a point has no tangent."""
    samples = [Samples(values + (within - values) * _NUDGE, within) for values, within in samples]
    along_u, along_v = evaluate(surface, samples, 0), evaluate(surface, samples, 1)
    if surface.control.shape[-1] == 4:
        points = evaluate(surface, samples, None)
        along_u, along_v = (
            slope[..., :3] * points[..., 3:] - slope[..., 3:] * points[..., :3] for slope in (along_u, along_v)
        )
    normals = np.cross(along_u, along_v)
    lengths = np.linalg.norm(normals, axis=-1, keepdims=True)
    return np.asarray(normals / np.where(lengths > 0, lengths, 1), np.float64)


def _mesh(runs: list[Run], *parts: list[Floats | None]) -> Mesh:
    vertices, *others = (
        np.vstack(arrays) if (arrays := [each for each in pieces if each is not None]) else None
        for pieces in zip(*parts, strict=True)
    )
    assert vertices is not None
    return Mesh(runs, vertices, *others)


def _scattered(maps: Maps, points: Floats, within: Floats, auto_normal: bool) -> list[Floats | None]:
    samples = [Samples(points[:, axis], within[:, axis]) for axis in range(2)]
    return _attributes(maps, Spline.at_points, samples, auto_normal)


@cached
def curve(maps: Maps, steps: Steps) -> Mesh:
    samples = maps.samples(steps)
    strips = np.split(np.arange(len(samples[0].values)), np.cumsum(np.add(steps[0], 1))[:-1])
    runs = [Run(GL.GL_LINE_STRIP, strip[None]) for strip in strips]
    return _mesh(runs, _attributes(maps, Spline.on_grid, samples, False))


def _cells(samples: Samples) -> tuple[Integers, Floats]:
    """The sample at which each step starts, and the parameter at every step's ends."""
    starts = np.flatnonzero(samples.within[:-1] == samples.within[1:])
    return starts, np.append(samples.values[starts], samples.values[-1])


def _finest_step(samples: list[Samples]) -> float:
    return min(float(np.diff(_cells(each)[1]).min()) for each in samples)


@cached
def surface(maps: Maps, steps: Steps, loops: tuple[Loop, ...], auto_normal: bool) -> Mesh:
    """A quad for each cell of the sampling grid, and triangles where a trim loop cuts a cell."""
    samples = maps.samples(steps)
    (rows, us), (columns, vs) = map(_cells, samples)
    width = len(samples[1].values)
    corners = rows[:, None] * width + columns
    quad = np.array([0, width, width + 1, 1])
    grid = _attributes(maps, Spline.on_grid, samples, auto_normal)
    if not loops:
        return _mesh([Run(GL.GL_QUADS, (corners[..., None] + quad).reshape(1, -1))], grid)

    from legacygl.GLU import _regions

    whole_cells, pieces = _regions.cut_by_grid(kept_region(loops, _finest_step(samples)), us, vs)
    triangles = _regions.triangles(pieces)
    on_grid = len(samples[0].values) * width
    check_size(on_grid + 3 * len(triangles), "the trim curves")
    runs = [
        Run(GL.GL_QUADS, (corners[whole_cells][:, None] + quad).reshape(1, -1)),
        Run(GL.GL_TRIANGLES, on_grid + np.arange(3 * len(triangles))[None]),
    ]
    cut = _scattered(maps, triangles.reshape(-1, 2), np.repeat(triangles.mean(axis=1), 3, axis=0), auto_normal)
    return _mesh(runs, grid, cut)


@cached
def patch_outlines(maps: Maps, steps: Steps, loops: tuple[Loop, ...], auto_normal: bool) -> Mesh:
    """The edges of each patch, as far as they are kept, and the trim loops."""
    from legacygl.GLU import _regions

    samples, breaks = maps.samples(steps), maps.breaks()
    region = kept_region(loops, _finest_step(samples)) if loops else None
    lines = _regions.outlines_by_grid(region, breaks, [_cells(each)[1] for each in samples])
    points = np.vstack([np.empty((0, 2)), *lines])
    strips = np.split(np.arange(len(points)), np.cumsum([len(line) for line in lines], dtype=np.intp)[:-1])
    runs = [Run(GL.GL_LINE_STRIP, strip[None]) for strip in strips]
    highest = np.nextafter([each[-1] for each in breaks], -np.inf)
    return _mesh(runs, _scattered(maps, points, np.minimum(points, highest), auto_normal))
