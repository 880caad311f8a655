"""The vertices of spheres, cylinders and disks, in the order and primitives of SGI's GLU.

Each shape is a grid with a row for every stack and a column for every slice; the last column repeats the first.
"""

from typing import NamedTuple

import numpy as np

from legacygl import GL
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats, Integers
from legacygl.GLU._mesh import Mesh, Run, cached, vectors, zipped


class Style(NamedTuple):
    draw: int = c.GLU_FILL
    normals: int = c.GLU_SMOOTH
    inside: bool = False
    textured: bool = False


def _grid(rows: int, slices: int) -> tuple[Floats, Floats, Integers]:
    """Each row's and each column's share of the way from first to last, and the vertex numbers."""
    along = np.arange(rows + 1.0)[:, None] / rows
    around = np.arange(slices + 1.0) / slices
    return along, around, np.arange((rows + 1) * (slices + 1)).reshape(rows + 1, slices + 1)


def _circle(turns: Floats) -> tuple[Floats, Floats]:
    angles = 2 * np.pi * (turns % 1)
    return np.sin(angles), np.cos(angles)


def _bands(first: Integers, second: Integers, inside: bool) -> Run:
    return Run(GL.GL_QUAD_STRIP, zipped(second, first) if inside else zipped(first, second))


def _fan(centre: int, rim: Integers, backwards: bool) -> Run:
    return Run(GL.GL_TRIANGLE_FAN, np.append(centre, rim[::-1] if backwards else rim)[None])


def _mesh(style: Style, runs: list[Run], vertices: Floats, normals: Floats, texcoords: Floats) -> Mesh:
    has_normals = style.normals != c.GLU_NONE
    mesh = Mesh(
        runs,
        vertices,
        np.broadcast_to(normals, vertices.shape) if has_normals else None,
        np.broadcast_to(texcoords, (*vertices.shape[:-1], 2)) if style.textured else None,
    )
    mesh.stays_current = True
    return mesh


def _wire(
    style: Style, rings: Integers, ribs: Integers, vertices: Floats, normals: tuple[Floats, Floats], texcoords: Floats
) -> Mesh:
    """Line strips around the axis and along it. The two kinds have normals of their own."""
    runs = [Run(GL.GL_LINE_STRIP, rings), Run(GL.GL_LINE_STRIP, ribs + vertices.size // 3)]
    both = np.stack([np.broadcast_to(each, vertices.shape) for each in normals])
    return _mesh(style, runs, np.stack([vertices, vertices]), both, texcoords)


@cached
def cylinder(style: Style, base: float, top: float, height: float, slices: int, stacks: int) -> Mesh:
    if base == top:
        return _tapering(style, 1, 1, 1, slices, stacks).scaled((base, base, height))
    return _tapering(style, base, top, height, slices, stacks)


@cached
def _tapering(style: Style, base: float, top: float, height: float, slices: int, stacks: int) -> Mesh:
    along, around, grid = _grid(stacks, slices)
    sin, cos = _circle(around)
    radius = base - (base - top) * along
    vertices = vectors(radius * sin, radius * cos, height * along)
    texcoords = vectors(1 - around, along)
    slant = np.hypot(base - top, height)
    outward, upward = (-height if style.inside else height) / slant, (base - top) / slant
    smooth = normals = vectors(outward * sin, outward * cos, upward)
    if style.normals == c.GLU_FLAT:
        facet_sin, facet_cos = _circle(around - 0.5 / slices)
        normals = vectors(outward * facet_sin, outward * facet_cos, upward)
    if style.draw == c.GLU_FILL:
        return _mesh(style, [_bands(grid[:-1], grid[1:], style.inside)], vertices, normals, texcoords)
    ribs = grid[:, :-1].T
    if style.draw == c.GLU_POINT:
        return _mesh(style, [Run(GL.GL_POINTS, ribs.reshape(1, -1))], vertices, smooth, texcoords)
    rings = grid[[0, -1]] if style.draw == c.GLU_SILHOUETTE else np.vstack([grid[1:-1], grid[[0, -1]]])
    return _wire(style, rings, ribs, vertices, (normals, smooth * (1, 1, 0)), texcoords)


@cached
def disk(style: Style, inner: float, outer: float, slices: int, loops: int, start: float, sweep: float) -> Mesh:
    inward, around, grid = _grid(loops, slices)
    closed = sweep == 360
    angles = np.radians(start + sweep * (around % 1 if closed else around))
    radius = outer - (outer - inner) * inward
    vertices = vectors(radius * np.sin(angles), radius * np.cos(angles), 0)
    spokes = (grid[:, :-1] if closed else grid).T
    if style.draw == c.GLU_FILL and inner == 0:
        runs = [_fan(grid[-1, 0], grid[-2], not style.inside), _bands(grid[:-2], grid[1:-1], style.inside)]
    elif style.draw == c.GLU_FILL:
        runs = [_bands(grid[:-1], grid[1:], style.inside)]
    elif style.draw == c.GLU_POINT:
        runs = [Run(GL.GL_POINTS, spokes.reshape(1, -1))]
    elif style.draw == c.GLU_LINE:
        runs = [Run(GL.GL_LINE_STRIP, strips) for strips in ([grid[:1]] if inner == outer else [grid, spokes])]
    else:
        rims = grid[:1] if inner == outer else grid[[0, -1]]
        runs = [Run(GL.GL_LINE_STRIP, strips) for strips in ([rims] if closed else [spokes[[0, -1]], rims])]
    return _mesh(style, runs, vertices, vectors(0, 0, -1 if style.inside else 1), vertices[..., :2] / outer / 2 + 0.5)


def _directions(down: Floats, around: Floats) -> Floats:
    sin, cos = _circle(around)
    ring = np.where(down % 1 == 0, 0, np.sin(np.pi * down))  # the poles are exact
    return vectors(ring * sin, ring * cos, np.cos(np.pi * down))


@cached
def sphere(style: Style, radius: float, slices: int, stacks: int) -> Mesh:
    return _unit_sphere(style, slices, stacks).scaled(radius)


@cached
def _unit_sphere(style: Style, slices: int, stacks: int) -> Mesh:
    down, around, grid = _grid(stacks, slices)
    vertices, texcoords = _directions(down, around), vectors(1 - around, 1 - down)
    sign = -1 if style.inside else 1
    smooth, flat = sign * vertices, style.normals == c.GLU_FLAT
    facet_down, facet_around = down - 0.5 / stacks, around - 0.5 / slices
    if style.draw == c.GLU_POINT:
        return _mesh(style, [Run(GL.GL_POINTS, grid[:, :-1].reshape(1, -1))], vertices, smooth, texcoords)
    if style.draw != c.GLU_FILL:
        facets = sign * _directions(down, facet_around), sign * _directions(facet_down, around)
        return _wire(style, grid[1:-1], grid[:, :-1].T, vertices, facets if flat else (smooth, smooth), texcoords)
    if style.textured:  # a fan would give the pole one texture coordinate
        runs = [_bands(grid[1:], grid[:-1], style.inside)]
    else:
        runs = [
            _fan(grid[0, 0], grid[1], not style.inside),
            _fan(grid[-1, 0], grid[-2], style.inside),
            _bands(grid[2:-1], grid[1:-2], style.inside),
        ]
    if flat:
        return _faceted_sphere(style, runs, vertices, sign * _directions(facet_down[1:], facet_around), texcoords)
    return _mesh(style, runs, vertices, smooth, texcoords)


def _faceted_sphere(style: Style, runs: list[Run], vertices: Floats, facets: Floats, texcoords: Floats) -> Mesh:
    """GLU sends a facet's normal just before its last vertex, so no vertices are shared between strips.

    Here a normal of NaN marks a vertex that is sent without one, and so takes the one before.
    """
    bands = facets if style.textured else facets[1:-1]
    unset = np.full((1, 3), np.nan)
    sent = [np.stack([np.full_like(bands, np.nan), bands], axis=2).reshape(-1, 3)]
    if not style.textured:
        top, bottom = (
            np.vstack([unset, unset, cap[:0:-1]] if backwards else [unset, cap])
            for cap, backwards in ((facets[0], not style.inside), (facets[-1], style.inside))
        )
        sent = [top, bottom, *sent]
    normals = np.vstack(sent)
    numbers = np.arange(len(normals))
    normals = normals[np.maximum.accumulate(np.where(np.isnan(normals[:, 0]), 0, numbers))]
    order = np.concatenate([run.indices.ravel() for run in runs])
    pieces = np.split(numbers, np.cumsum([run.indices.size for run in runs])[:-1])
    runs = [Run(run.mode, piece.reshape(run.indices.shape)) for run, piece in zip(runs, pieces, strict=True)]
    mesh = _mesh(style, runs, vertices.reshape(-1, 3)[order], normals, texcoords.reshape(-1, 2)[order])
    mesh.sends_normals_late = True
    return mesh
