"""Matrices. They act on column vectors, so in `a @ b` it is `b` that is applied first."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Vector = Sequence[float] | NDArray[np.float64]


def identity() -> Matrix:
    return np.eye(4)


def matrix(*rows: Vector) -> Matrix:
    return np.array(rows, float)


def unit(vector: Vector) -> Matrix:
    return np.asarray(np.divide(vector, np.linalg.norm(vector) or 1))


def translate(x: float, y: float, z: float) -> Matrix:
    return matrix((1, 0, 0, x), (0, 1, 0, y), (0, 0, 1, z), (0, 0, 0, 1))


def scale(x: float, y: float, z: float) -> Matrix:
    return np.diag([x, y, z, 1.0])


def rotate(degrees: float, axis: Vector) -> Matrix:
    """Anticlockwise, as seen from the tip of the axis."""
    x, y, z = unit(axis)
    cross, angle = matrix((0, -z, y, 0), (z, 0, -x, 0), (-y, x, 0, 0), (0, 0, 0, 0)), np.radians(degrees)
    return np.asarray(np.eye(4) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross)


def look_at(eye: Vector, target: Vector, up: Vector) -> Matrix:
    back = unit(np.subtract(eye, target))
    side = unit(np.cross(up, back))
    return matrix((*side, 0), (*np.cross(back, side), 0), (*back, 0), (0, 0, 0, 1)) @ translate(*np.negative(eye))


def ortho(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Matrix:
    middle = translate(-(left + right) / 2, -(bottom + top) / 2, (near + far) / 2)
    return scale(2 / (right - left), 2 / (top - bottom), -2 / (far - near)) @ middle


def frustum(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Matrix:
    return matrix(
        (2 * near / (right - left), 0, (right + left) / (right - left), 0),
        (0, 2 * near / (top - bottom), (top + bottom) / (top - bottom), 0),
        (0, 0, (far + near) / (near - far), 2 * far * near / (near - far)),
        (0, 0, -1, 0),
    )


def perspective(fov_y: float, aspect: float, near: float, far: float) -> Matrix:
    """`fov_y` is the angle from the bottom of the view to its top, in degrees."""
    zoom = 1 / np.tan(np.radians(fov_y) / 2)
    return matrix(
        (zoom / aspect, 0, 0, 0),
        (0, zoom, 0, 0),
        (0, 0, (far + near) / (near - far), 2 * far * near / (near - far)),
        (0, 0, -1, 0),
    )


def inverse(transform: Matrix) -> Matrix:
    """The identity stands in where there is none, as in the old drivers."""
    return np.asarray(np.linalg.inv(transform), float) if np.linalg.det(transform) else np.eye(4)


def plane_to_eye(model_view: Matrix, plane: Vector) -> Matrix:
    return np.asarray(np.dot(plane, inverse(model_view)))


def pixel_at(transform: Matrix, point: Vector, viewport: Vector) -> Matrix:
    """A translation to the pixel and the depth at which a point shows."""
    *position, w = transform @ (*point, 1)
    x, y, depth = np.divide(position, 2 * w) + 0.5
    left, bottom, width, height = viewport
    return translate(np.floor(left + x * width + 0.001), np.floor(bottom + y * height + 0.001), depth)
