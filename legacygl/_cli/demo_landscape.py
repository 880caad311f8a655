"""The demo's mesh: mountains round a lake whose surface is y = 0, made from noise."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

ROWS, COLUMNS = 560, 600
SUN = np.array([-0.95, 0.31, 0.0])  # along the rows, so that one running maximum finds each row's shadows
_ROCK, _FOREST, _MEADOW, _SNOW = np.array([(0.36, 0.32, 0.31), (0.1, 0.24, 0.17), (0.45, 0.44, 0.14), (0.82, 0.8, 0.8)])
_LATTICE = np.exp(2j * np.pi * np.random.RandomState(7).rand(64, 64))  # a direction at each point of a square lattice


class Landscape(NamedTuple):
    positions: NDArray[np.float32]
    normals: NDArray[np.float32]
    colours: NDArray[np.float32]
    mist: NDArray[np.float32]
    strips: list[list[int]]


def make_landscape() -> Landscape:
    # The grid fans out from the eye, so that its cells are of about one size in the picture.
    distance, across = np.meshgrid(np.geomspace(7, 44, ROWS), np.linspace(-0.56, 0.46, COLUMNS), indexing="ij")
    x, z = across * distance, -distance
    y = _height(x, z)
    positions = np.stack([x, y, z], axis=-1)
    normals = np.cross(np.gradient(positions, axis=1), np.gradient(positions, axis=0))
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
    colours = _colours(x, y, z, upright=normals[..., 1])

    # Fixed function casts no shadows. Taking the sun's direction out of a normal has the same effect.
    above_ray = y - x * SUN[1] / SUN[0]
    shadow = _ramp(np.maximum.accumulate(above_ray, axis=1) - above_ray, 0, 0.12)
    normals -= (shadow * np.maximum(normals @ SUN, 0))[..., None] * SUN

    numbers = np.arange(ROWS * COLUMNS).reshape(ROWS, COLUMNS)
    strips = np.stack([numbers[1:], numbers[:-1]], axis=-1).reshape(ROWS - 1, -1)
    arrays = [values.reshape(-1, 3).astype(np.float32) for values in (positions, normals, colours)]
    mist = distance * (0.6 + 1.3 * np.exp(-abs(y) / 0.9))  # it lies thickest on the water
    return Landscape(arrays[0], arrays[1], arrays[2], mist.ravel().astype(np.float32), strips.tolist())


def _height(x: Floats, z: Floats) -> Floats:
    ridges, weight = np.zeros_like(x), np.ones_like(x)
    for octave in range(9):
        crest = weight * (1 - abs(_noise(x, z, 0.085 * 2.03**octave))) ** 2
        ridges += crest * 0.5**octave
        weight = np.clip(crest * 1.7, 0.25, 1)  # detail gathers on the crests, and the valleys stay smooth
    from_valley = np.hypot(x - 1.6 * np.sin(z * 0.23) - 0.4, np.maximum(-z - 21, 0) * 0.5)
    return ridges * (0.15 + _ramp(from_valley, -1, 9) * (1.2 - 0.075 * z)) * _ramp(-z, 5, 13) - 0.5


def _colours(x: Floats, y: Floats, z: Floats, upright: Floats) -> Floats:
    patches = _noise(x, z, 1.3) + 0.6 * _noise(x, z, 5) + 0.7 * _noise(x, z, 23)
    colours = _mix(_FOREST, _MEADOW, _ramp(patches + y * 0.3, 0, 0.9))
    colours = _mix(colours, _ROCK, _ramp(y * 0.22 - upright + patches * 0.1, -0.52, -0.36))
    return _mix(colours, _SNOW, _ramp(y + 3 * upright + patches * 0.4, 4.4, 4.7))


def _noise(x: Floats, z: Floats, frequency: float) -> Floats:
    """Perlin's gradient noise, from about -1 to 1. Each frequency is turned its own way, to hide the lattice."""
    place = (x + 1j * z) * frequency * np.exp(17j * frequency)
    column, row = np.floor(place.real).astype(int), np.floor(place.imag).astype(int)
    inside = place - column - 1j * row
    right, up = _ramp(inside.real, 0, 1), _ramp(inside.imag, 0, 1)
    total = np.zeros_like(x)
    for i, j in (0, 0), (1, 0), (0, 1), (1, 1):
        slope = _LATTICE[(column + i) % 64, (row + j) % 64] * (inside - complex(i, j))
        total += slope.real * (right if i else 1 - right) * (up if j else 1 - up)
    return total * 1.5


def _ramp(values: Floats, low: float, high: float) -> Floats:
    share: Floats = np.clip((values - low) / (high - low), 0, 1)
    return share * share * (3 - 2 * share)


def _mix(first: Floats, second: Floats, share: Floats) -> Floats:
    return first + (second - first) * share[..., None]
