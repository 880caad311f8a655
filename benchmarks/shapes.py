"""The geometry that the workloads draw. `scale` multiplies the amount, and not the area that it covers."""

import math

import numpy as np

QUAD_SIDE = 0.02
LAYERS = [face * 0.01 for face in range(6)]  # the depths of the quads in a display list
GREYS = [40 + 30 * k for k in range(7)]  # of the textures that take turns
CHECKER = np.repeat(np.indices((8, 8)).sum(axis=0) % 2 * 127 + 128, 4).astype("u1").tobytes()


class Surface:
    """A wavy grid. At a scale of 1 it has 16,900 vertices and 99,846 indices."""

    def __init__(self, scale):
        side = round(130 * math.sqrt(scale))
        steps = np.linspace(-0.9, 0.9, side)
        x, y = np.meshgrid(steps, steps)
        self.positions = np.dstack([x, y, 0.1 * np.sin(6 * x) * np.cos(6 * y)]).reshape(-1, 3).astype("f4")
        self.normals = np.full_like(self.positions, (0, 0, 1))
        self.colours = self.positions * 0.5 + 0.5
        self.texture_coordinates = self.colours[:, :2].copy()
        numbers = np.arange(side * side, dtype="u4").reshape(side, side)
        here, right, above, across = numbers[:-1, :-1], numbers[:-1, 1:], numbers[1:, :-1], numbers[1:, 1:]
        self.triangles = np.dstack([here, right, above, right, across, above]).ravel()
        self.quads = np.dstack([here, right, across, above]).reshape(-1, 4)
        self.strips = np.dstack([numbers[:-1], numbers[1:]]).reshape(side - 1, -1)


def places(scale):
    """The x, y, angle and shade of each small object: 3,000 at a scale of 1."""
    count = round(3000 * scale)
    return [(k % 60 / 33 - 0.9, k % 3000 // 60 / 28 - 0.9, float(k), k / count) for k in range(count)]


def texture_turns(count):
    """Which texture each object takes, last object first, with a few to spare."""
    return list(range(len(GREYS))) * (count // len(GREYS) + 1)
