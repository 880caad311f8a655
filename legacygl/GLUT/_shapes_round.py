"""The sphere, cone, cylinder and torus, in freeglut's vertices and primitives."""

import numpy as np

from legacygl import GL
from legacygl.GLU._arguments import Floats, Integers
from legacygl.GLU._mesh import Mesh, Run, cached, vectors, zipped


def _circle(count: int, clockwise: bool = True) -> tuple[Floats, Floats]:
    angles = np.arange(count) * (-2 if clockwise else 2) * np.pi / count
    return np.cos(angles), np.sin(angles)


def _grid(rows: int, columns: int) -> Integers:
    return np.arange(rows * columns).reshape(rows, columns)


def _closed(rows: Integers) -> Integers:
    return np.hstack([rows, rows[:, :1]])


@cached
def sphere(radius: float, slices: int, stacks: int, wire: bool) -> Mesh:
    return _unit_sphere(slices, stacks, wire).scaled(radius)


@cached
def _unit_sphere(slices: int, stacks: int, wire: bool) -> Mesh:
    cos, sin = _circle(slices)
    down = np.linspace(0, np.pi, stacks + 1)[:, None]
    ring = np.sin(down)
    ring[-1] = 0
    normals = vectors(ring * cos, ring * sin, np.cos(down))
    grid = _grid(stacks + 1, slices)
    if wire:
        runs = [Run(GL.GL_LINE_STRIP, grid.T), Run(GL.GL_LINE_LOOP, grid[1:-1])]
    else:
        runs = [Run(GL.GL_TRIANGLE_STRIP, zipped(_closed(grid[1:]), _closed(grid[:-1])))]
    return Mesh(runs, normals, normals)


@cached
def tube(radius: float, height: float, slices: int, stacks: int, cone: bool, wire: bool) -> Mesh:
    """A cylinder or a cone. The rows are the base's centre and rim, the side's rings, and the top's rim and centre."""
    cos, sin = _circle(slices)
    along = np.concatenate([[0, 0], np.linspace(0, 1, stacks + 1), [1, 1]])[:, None]
    radii = radius * (1 - along if cone else np.ones_like(along))
    radii[[0, -1]] = 0
    vertices = vectors(radii * cos, radii * sin, height * along)
    outward, upward = np.array([height, radius]) / np.hypot(height, radius) if cone else (1, 0)
    normals = np.empty_like(vertices)
    normals[:2], normals[2:-2], normals[-2:] = (0, 0, -1), vectors(outward * cos, outward * sin, upward), (0, 0, 1)
    grid = _grid(len(along), slices)
    side = grid[2:-2]
    if wire:
        runs = [Run(GL.GL_LINES, zipped(side[:1], side[-1:])), Run(GL.GL_LINE_LOOP, side[:-1] if cone else side)]
    else:
        lower = np.array([0, *range(2, stacks + 2), *([] if cone else [stacks + 3])])
        runs = [Run(GL.GL_TRIANGLE_STRIP, zipped(_closed(grid[lower]), _closed(grid[lower + 1])))]
    return Mesh(runs, vertices, normals)


@cached
def torus(thickness: float, radius: float, sides: int, rings: int, wire: bool) -> Mesh:
    x, y = (each[:, None] for each in _circle(rings, clockwise=False))
    outward, upward = _circle(sides)
    normals = vectors(x * outward, y * outward, upward)
    grid = _grid(rings, sides)
    if wire:
        runs = [Run(GL.GL_LINE_LOOP, grid), Run(GL.GL_LINE_LOOP, grid.T)]
    else:
        strips = _closed(grid.T)
        runs = [Run(GL.GL_TRIANGLE_STRIP, zipped(strips, np.roll(strips, -1, axis=0)))]
    return Mesh(runs, radius * vectors(x, y, 0) + thickness * normals, normals)
