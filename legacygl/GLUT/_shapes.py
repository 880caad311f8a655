"""GLUT's solid and wire shapes."""

from collections.abc import Callable
from typing import Any

from legacygl.GLU._arguments import numbers, real, whole
from legacygl.GLU._drawing import draw
from legacygl.GLU._mesh import check_size
from legacygl.GLUT._shapes_flat import polyhedron, sponge
from legacygl.GLUT._shapes_round import sphere, torus, tube
from legacygl.GLUT._shapes_teapot import teapot

__all__ = [
    "glutSolidCone",
    "glutSolidCube",
    "glutSolidCylinder",
    "glutSolidDodecahedron",
    "glutSolidIcosahedron",
    "glutSolidOctahedron",
    "glutSolidRhombicDodecahedron",
    "glutSolidSierpinskiSponge",
    "glutSolidSphere",
    "glutSolidTeapot",
    "glutSolidTetrahedron",
    "glutSolidTorus",
    "glutWireCone",
    "glutWireCube",
    "glutWireCylinder",
    "glutWireDodecahedron",
    "glutWireIcosahedron",
    "glutWireOctahedron",
    "glutWireRhombicDodecahedron",
    "glutWireSierpinskiSponge",
    "glutWireSphere",
    "glutWireTeapot",
    "glutWireTetrahedron",
    "glutWireTorus",
]

_MAX_SPONGE_LEVELS = 8


def _sphere(radius: float, slices: int, stacks: int, wire: bool) -> None:
    radius, slices, stacks = real(radius, "radius"), whole(slices, "slices"), whole(stacks, "stacks")
    if slices >= 1 and stacks >= 2:
        check_size((slices + 1) * (stacks + 1), "slices and stacks")
        draw(sphere(radius, slices, stacks, wire))


def _tube(radius: float, height: float, slices: int, stacks: int, cone: bool, wire: bool) -> None:
    radius, height = real(radius, "base" if cone else "radius"), real(height, "height")
    slices, stacks = whole(slices, "slices"), whole(stacks, "stacks")
    if slices >= 1 and stacks >= 1:
        check_size((slices + 1) * (stacks + 5), "slices and stacks")
        draw(tube(radius, height, slices, stacks, cone, wire))


def _torus(inner: float, outer: float, sides: int, rings: int, wire: bool) -> None:
    inner, outer = real(inner, "innerRadius"), real(outer, "outerRadius")
    sides, rings = whole(sides, "sides"), whole(rings, "rings")
    if sides >= 2 and rings >= 2:
        check_size((sides + 1) * (rings + 1), "sides and rings")
        draw(torus(inner, outer, sides, rings, wire))


def _sponge(levels: int, offset: Any, scale: float, wire: bool) -> None:
    levels, offset, scale = whole(levels, "num_levels"), tuple(numbers(offset, "offset", 3)), real(scale, "scale")
    if levels > _MAX_SPONGE_LEVELS:
        raise ValueError(f"num_levels may be {_MAX_SPONGE_LEVELS} at most")
    if levels >= 0:
        draw(sponge(levels, offset, scale, wire))


def glutSolidSphere(radius: float, slices: int, stacks: int) -> None:
    _sphere(radius, slices, stacks, wire=False)


def glutWireSphere(radius: float, slices: int, stacks: int) -> None:
    _sphere(radius, slices, stacks, wire=True)


def glutSolidCone(base: float, height: float, slices: int, stacks: int) -> None:
    _tube(base, height, slices, stacks, cone=True, wire=False)


def glutWireCone(base: float, height: float, slices: int, stacks: int) -> None:
    _tube(base, height, slices, stacks, cone=True, wire=True)


def glutSolidCylinder(radius: float, height: float, slices: int, stacks: int) -> None:
    _tube(radius, height, slices, stacks, cone=False, wire=False)


def glutWireCylinder(radius: float, height: float, slices: int, stacks: int) -> None:
    _tube(radius, height, slices, stacks, cone=False, wire=True)


def glutSolidTorus(innerRadius: float, outerRadius: float, sides: int, rings: int) -> None:
    _torus(innerRadius, outerRadius, sides, rings, wire=False)


def glutWireTorus(innerRadius: float, outerRadius: float, sides: int, rings: int) -> None:
    _torus(innerRadius, outerRadius, sides, rings, wire=True)


def glutSolidSierpinskiSponge(num_levels: int, offset: Any, scale: float) -> None:
    _sponge(num_levels, offset, scale, wire=False)


def glutWireSierpinskiSponge(num_levels: int, offset: Any, scale: float) -> None:
    _sponge(num_levels, offset, scale, wire=True)


def glutSolidTeapot(size: float) -> None:
    draw(teapot(real(size, "size"), wire=False))


def glutWireTeapot(size: float) -> None:
    draw(teapot(real(size, "size"), wire=True))


def glutSolidCube(size: float) -> None:
    draw(polyhedron("cube", real(size, "size"), wire=False))


def glutWireCube(size: float) -> None:
    draw(polyhedron("cube", real(size, "size"), wire=True))


def _fixed_size(name: str) -> tuple[Callable[[], None], Callable[[], None]]:
    def drawing(kind: str) -> Callable[[], None]:
        def function() -> None:
            draw(polyhedron(name.lower(), 1.0, kind == "Wire"))

        function.__name__ = function.__qualname__ = f"glut{kind}{name}"
        return function

    return drawing("Solid"), drawing("Wire")


glutSolidTetrahedron, glutWireTetrahedron = _fixed_size("Tetrahedron")
glutSolidOctahedron, glutWireOctahedron = _fixed_size("Octahedron")
glutSolidDodecahedron, glutWireDodecahedron = _fixed_size("Dodecahedron")
glutSolidIcosahedron, glutWireIcosahedron = _fixed_size("Icosahedron")
glutSolidRhombicDodecahedron, glutWireRhombicDodecahedron = _fixed_size("RhombicDodecahedron")
