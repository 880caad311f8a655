"""Viewing matrices, and the way between object and window coordinates."""

import math
from typing import Any

import numpy as np

from legacygl import GL
from legacygl.GLU._arguments import Floats, numbers, real

__all__ = ["gluLookAt", "gluOrtho2D", "gluPerspective", "gluPickMatrix", "gluProject", "gluUnProject", "gluUnProject4"]

_Vector = tuple[float, float, float]


def gluOrtho2D(left: float, right: float, bottom: float, top: float) -> None:
    GL.glOrtho(left, right, bottom, top, -1.0, 1.0)


def gluPerspective(fovy: float, aspect: float, zNear: float, zFar: float) -> None:
    """Like GLU, this leaves the matrix alone if the angle, the aspect or the depth range is zero."""
    half_angle = math.radians(real(fovy, "fovy") / 2)
    aspect, near, far = real(aspect, "aspect"), real(zNear, "zNear"), real(zFar, "zFar")
    if math.isinf(half_angle):
        raise ValueError(f"fovy must be finite, not {fovy}")
    depth, sine = far - near, math.sin(half_angle)
    if depth == 0 or sine == 0 or aspect == 0:
        return
    zoom = math.cos(half_angle) / sine
    matrix = [0.0] * 16
    matrix[0], matrix[5] = zoom / aspect, zoom
    matrix[10], matrix[11], matrix[14] = -(far + near) / depth, -1.0, -2 * near * far / depth
    GL.glMultMatrixd(matrix)


def gluLookAt(
    eyeX: float,
    eyeY: float,
    eyeZ: float,
    centerX: float,
    centerY: float,
    centerZ: float,
    upX: float,
    upY: float,
    upZ: float,
) -> None:
    x, y, z = real(eyeX, "eyeX"), real(eyeY, "eyeY"), real(eyeZ, "eyeZ")
    back = _unit((x - real(centerX, "centerX"), y - real(centerY, "centerY"), z - real(centerZ, "centerZ")))
    side = _unit(_cross((real(upX, "upX"), real(upY, "upY"), real(upZ, "upZ")), back))
    columns = zip(side, _cross(back, side), back, (0.0, 0.0, 0.0), strict=True)
    GL.glMultMatrixf([*(value for column in columns for value in column), 0.0, 0.0, 0.0, 1.0])
    GL.glTranslated(-x, -y, -z)


def _cross(a: _Vector, b: _Vector) -> _Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(vector: _Vector) -> _Vector:
    length = math.hypot(*vector) or 1.0
    return vector[0] / length, vector[1] / length, vector[2] / length


def gluPickMatrix(x: float, y: float, delX: float, delY: float, viewport: Any = None) -> None:
    x, y, across, up = real(x, "x"), real(y, "y"), real(delX, "delX"), real(delY, "delY")
    left, bottom, width, height = viewport_from(viewport, "viewport").tolist()
    if across <= 0 or up <= 0:
        return
    GL.glTranslatef((width - 2 * (x - left)) / across, (height - 2 * (y - bottom)) / up, 0.0)
    GL.glScalef(width / across, height / up, 1.0)


def viewport_from(given: Any, name: str = "view") -> Floats:
    return np.trunc(numbers(GL.glGetIntegerv(GL.GL_VIEWPORT) if given is None else given, name, 4))


def object_to_clip(model: Any, proj: Any) -> Floats:
    """The product of the two matrices, for row vectors. One that is None is read from the context."""
    model = numbers(GL.glGetDoublev(GL.GL_MODELVIEW_MATRIX) if model is None else model, "model", 16)
    proj = numbers(GL.glGetDoublev(GL.GL_PROJECTION_MATRIX) if proj is None else proj, "proj", 16)
    with np.errstate(all="ignore"):
        product: Floats = model.reshape(4, 4) @ proj.reshape(4, 4)
    return product


def gluProject(objX: float, objY: float, objZ: float, model: Any = None, proj: Any = None, view: Any = None) -> _Vector:
    point = np.array([real(objX, "objX"), real(objY, "objY"), real(objZ, "objZ"), 1.0])
    with np.errstate(all="ignore"):
        x, y, z, w = (point @ object_to_clip(model, proj)).tolist()
    if w == 0:
        raise ValueError("Projection failed: (objX, objY, objZ) lies in the plane of the eye")
    left, bottom, width, height = viewport_from(view).tolist()
    return left + (x / w + 1) / 2 * width, bottom + (y / w + 1) / 2 * height, (z / w + 1) / 2


def gluUnProject(
    winX: float, winY: float, winZ: float, model: Any = None, proj: Any = None, view: Any = None
) -> _Vector:
    x, y, z, w = gluUnProject4(winX, winY, winZ, 1.0, model, proj, view)
    return x / w, y / w, z / w


def gluUnProject4(
    winX: float,
    winY: float,
    winZ: float,
    clipW: float,
    model: Any = None,
    proj: Any = None,
    view: Any = None,
    near: float = 0.0,
    far: float = 1.0,
) -> tuple[float, float, float, float]:
    window = np.array([real(winX, "winX"), real(winY, "winY"), real(winZ, "winZ")])
    near, far = real(near, "near"), real(far, "far")
    left, bottom, width, height = viewport_from(view)
    with np.errstate(all="ignore"):
        clip = np.append((window - (left, bottom, near)) / (width, height, far - near) * 2 - 1, real(clipW, "clipW"))
        try:
            x, y, z, w = np.linalg.solve(object_to_clip(model, proj).T, clip).tolist()
        except np.linalg.LinAlgError:
            raise ValueError("Projection failed: the product of model and proj has no inverse") from None
    if w == 0:
        raise ValueError("Projection failed: (winX, winY, winZ) is infinitely far away")
    return x, y, z, w
