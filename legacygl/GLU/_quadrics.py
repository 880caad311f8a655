"""Quadric objects: spheres, cylinders and disks."""

from typing import Any

from legacygl.GLU import _constants as c
from legacygl.GLU import _quadric_meshes as meshes
from legacygl.GLU._arguments import Callback, Handle, live, optional_callback, real, whole
from legacygl.GLU._drawing import draw
from legacygl.GLU._mesh import check_size

__all__ = [
    "GLUQuadric",
    "GLUquadric",
    "GLUquadricObj",
    "gluCylinder",
    "gluDeleteQuadric",
    "gluDisk",
    "gluNewQuadric",
    "gluPartialDisk",
    "gluQuadricCallback",
    "gluQuadricDrawStyle",
    "gluQuadricNormals",
    "gluQuadricOrientation",
    "gluQuadricTexture",
    "gluSphere",
]

_MAX_SLICES = 239  # GLU draws no more, whatever is asked for


class GLUquadric(Handle):
    def __init__(self) -> None:
        self._style = meshes.Style()
        self._on_error: Callback | None = None

    def _fail(self, error: int) -> None:
        if self._on_error is not None:
            self._on_error(int(error))

    def _choose(self, value: Any, name: str, *choices: int) -> int | None:
        if (choice := whole(value, name)) in choices:
            return choice
        self._fail(c.GLU_INVALID_ENUM)
        return None


GLUQuadric = GLUquadricObj = GLUquadric


def gluNewQuadric() -> GLUquadric:
    return GLUquadric()


def gluDeleteQuadric(quad: GLUquadric) -> None:
    live(quad, GLUquadric, "quad")._deleted = True


def gluQuadricCallback(quadric: GLUquadric, which: int = c.GLU_ERROR, function: Any = None) -> Callback | None:
    live(quadric, GLUquadric, "quadric")
    if whole(which, "which") != c.GLU_ERROR:
        raise ValueError(f"which must be GLU_ERROR, not {which!r}")
    quadric._on_error = optional_callback(function)
    return quadric._on_error


def gluQuadricDrawStyle(quad: GLUquadric, draw: int) -> None:
    if style := live(quad, GLUquadric, "quad")._choose(
        draw, "draw", c.GLU_FILL, c.GLU_LINE, c.GLU_POINT, c.GLU_SILHOUETTE
    ):
        quad._style = quad._style._replace(draw=style)


def gluQuadricNormals(quad: GLUquadric, normal: int) -> None:
    if normals := live(quad, GLUquadric, "quad")._choose(normal, "normal", c.GLU_SMOOTH, c.GLU_FLAT, c.GLU_NONE):
        quad._style = quad._style._replace(normals=normals)


def gluQuadricOrientation(quad: GLUquadric, orientation: int) -> None:
    if side := live(quad, GLUquadric, "quad")._choose(orientation, "orientation", c.GLU_OUTSIDE, c.GLU_INSIDE):
        quad._style = quad._style._replace(inside=side == c.GLU_INSIDE)


def gluQuadricTexture(quad: GLUquadric, texture: int) -> None:
    textured = whole(texture, "texture") % 256 != 0  # a GLboolean is one byte
    quad._style = live(quad, GLUquadric, "quad")._style._replace(textured=textured)


def gluSphere(quad: GLUquadric, radius: float, slices: int, stacks: int) -> None:
    live(quad, GLUquadric, "quad")
    radius = real(radius, "radius")
    slices, stacks = min(whole(slices, "slices"), _MAX_SLICES), min(whole(stacks, "stacks"), _MAX_SLICES)
    if slices < 2 or stacks < 1 or radius < 0:
        quad._fail(c.GLU_INVALID_VALUE)
        return
    draw(meshes.sphere(quad._style, radius, slices, stacks))


def gluCylinder(quad: GLUquadric, base: float, top: float, height: float, slices: int, stacks: int) -> None:
    live(quad, GLUquadric, "quad")
    base, top, height = real(base, "base"), real(top, "top"), real(height, "height")
    slices, stacks = min(whole(slices, "slices"), _MAX_SLICES), whole(stacks, "stacks")
    if slices < 2 or stacks < 1 or min(base, top, height) < 0 or (base == top and height == 0):
        quad._fail(c.GLU_INVALID_VALUE)
        return
    check_size((slices + 1) * (stacks + 1), "slices and stacks")
    draw(meshes.cylinder(quad._style, base, top, height, slices, stacks))


def gluDisk(quad: GLUquadric, inner: float, outer: float, slices: int, loops: int) -> None:
    gluPartialDisk(quad, inner, outer, slices, loops, 0.0, 360.0)


def gluPartialDisk(
    quad: GLUquadric, inner: float, outer: float, slices: int, loops: int, start: float, sweep: float
) -> None:
    live(quad, GLUquadric, "quad")
    inner, outer, start, sweep = real(inner, "inner"), real(outer, "outer"), real(start, "start"), real(sweep, "sweep")
    slices, loops = min(whole(slices, "slices"), _MAX_SLICES), whole(loops, "loops")
    if slices < 2 or loops < 1 or outer <= 0 or inner < 0 or inner > outer:
        quad._fail(c.GLU_INVALID_VALUE)
        return
    check_size((slices + 1) * (loops + 1), "slices and loops")
    if abs(sweep) > 360:
        sweep = 360.0
    draw(meshes.disk(quad._style, inner, outer, slices, loops, start + min(sweep, 0), abs(sweep)))
