"""The matrix stacks and materials. They change too often to be groups, so each has a flag of its own."""

from __future__ import annotations

from array import array
from math import pi

import numpy as np

from .. import _limits
from .._enums import GL
from .._errors import GLError
from .._memory import Array
from .._native import native

_FRONT, _BACK, _SHININESS, _AMBIENT_AND_DIFFUSE = GL.FRONT, GL.BACK, GL.SHININESS, GL.AMBIENT_AND_DIFFUSE
_AMBIENT, _DIFFUSE, _SPECULAR = GL.AMBIENT, GL.DIFFUSE, GL.SPECULAR
_MODELVIEW, _TEXTURE = GL.MODELVIEW, GL.TEXTURE
_IDENTITY = np.eye(4, dtype=np.float32).ravel()
_RADIANS_PER_DEGREE = pi / 180


class MatrixStack:
    """Column-major, in single precision like the drivers whose pictures it must match."""

    def __init__(self, name: str, limit: int, unit: int = -1) -> None:
        self.name = name
        self.unit = unit  # of a texture matrix
        self.limit = limit
        # After the stack come a scratch matrix and a constant identity.
        self.array: Array = np.tile(_IDENTITY, limit + 2)
        self.matrices = self.array.reshape(-1, 4, 4)
        self.values = native.floats_of(self.array)
        self.equations = array("d", bytes(8 * 20))
        self.scratch: int = 16 * limit
        self.top: int = 0
        self.changed: bool = True

    @property
    def depth(self) -> int:
        return self.top // 16 + 1

    @property
    def matrix(self) -> Array:
        """The top, in GL's memory order: `point @ matrix` transforms a point."""
        return self.matrices[self.top // 16]  # type: ignore[no-any-return]

    def is_identity(self) -> bool:
        return native.same_floats(self.values, self.top, self.values, self.scratch + 16, 16)

    def entries(self) -> tuple[float, ...]:
        return tuple([self.values[self.top + k] for k in range(16)])

    def push(self) -> None:
        if self.top + 16 == self.scratch:
            raise GLError(GL.STACK_OVERFLOW, f"the {self.name} stack is full: it holds {self.limit} matrices")
        native.copy_floats(self.values, self.top + 16, self.values, self.top, 16)
        self.top += 16

    def pop(self) -> None:
        if self.top == 0:
            raise GLError(GL.STACK_UNDERFLOW, f"the {self.name} stack has no pushed matrix")
        self.top -= 16
        self.changed = True

    def load_identity(self) -> None:
        native.copy_floats(self.values, self.top, self.values, self.scratch + 16, 16)
        self.changed = True

    def load(self, matrix: tuple[float, ...]) -> None:
        for k in range(16):
            self.values[self.top + k] = matrix[k]
        self.changed = True

    def multiply(self, matrix: tuple[float, ...]) -> None:
        for k in range(16):
            self.values[self.scratch + k] = matrix[k]
        self.apply_factor()

    def transform(self, x: float, y: float, z: float, w: float) -> tuple[float, ...]:
        at, values = self.start_factor(), self.values
        values[at], values[at + 1], values[at + 2], values[at + 3] = x, y, z, w
        native.multiply(values, at, values, self.top, values, at)
        return values[at], values[at + 1], values[at + 2], values[at + 3]

    def solve(self, plane: tuple[float, ...]) -> tuple[float, ...]:
        """A plane times the inverse of the top, by Gauss's elimination."""
        rows = native.doubles_of(self.equations)
        for k in range(16):
            rows[k + k // 4] = self.values[self.top + k]
        rows[4], rows[9], rows[14], rows[19] = plane
        for column in range(4):
            pivot = column
            for row in range(column + 1, 4):
                pivot = row if abs(rows[5 * row + column]) > abs(rows[5 * pivot + column]) else pivot
            if rows[5 * pivot + column] == 0:
                return plane  # undefined in the specification; Mesa uses the identity
            for k in range(5):
                rows[5 * pivot + k], rows[5 * column + k] = rows[5 * column + k], rows[5 * pivot + k]
            for row in range(4):
                factor = rows[5 * row + column] / rows[6 * column]
                for k in range(column + 1, 5 if row != column else 0):
                    rows[5 * row + k] -= factor * rows[5 * column + k]
        return tuple([native.single(rows[5 * k + 4] / rows[6 * k]) for k in range(4)])

    def start_factor(self) -> int:
        native.copy_floats(self.values, self.scratch, self.values, self.scratch + 16, 16)
        return self.scratch

    def apply_factor(self) -> None:
        native.multiply(self.values, self.top, self.values, self.top, self.values, self.scratch)
        self.changed = True

    def translate(self, x: float, y: float, z: float) -> None:
        at = self.start_factor()
        self.values[at + 12] = x
        self.values[at + 13] = y
        self.values[at + 14] = z
        self.apply_factor()

    def scale(self, x: float, y: float, z: float) -> None:
        at = self.start_factor()
        self.values[at] = x
        self.values[at + 5] = y
        self.values[at + 10] = z
        self.apply_factor()

    def rotate(self, angle: float, x: float, y: float, z: float) -> None:
        angle, x, y, z = native.single(angle), native.single(x), native.single(y), native.single(z)
        length = native.sqrt(x * x + y * y + z * z)
        if length == 0:
            return
        x, y, z = x / length, y / length, z / length
        radians = angle * _RADIANS_PER_DEGREE
        s = c = radians - radians  # not a number, for an infinite angle
        if native.isfinite(radians):
            s, c = native.sin(radians), native.cos(radians)
        at = self.start_factor()
        values = self.values
        values[at] = x * x + c * (1 - x * x)
        values[at + 1] = x * y * (1 - c) + z * s
        values[at + 2] = x * z * (1 - c) - y * s
        values[at + 4] = x * y * (1 - c) - z * s
        values[at + 5] = y * y + c * (1 - y * y)
        values[at + 6] = y * z * (1 - c) + x * s
        values[at + 8] = x * z * (1 - c) + y * s
        values[at + 9] = y * z * (1 - c) - x * s
        values[at + 10] = z * z + c * (1 - z * z)
        self.apply_factor()


class Transforms:
    def __init__(self) -> None:
        self.modelview = MatrixStack("modelview", _limits.MODELVIEW_DEPTH)
        self.projection = MatrixStack("projection", _limits.PROJECTION_DEPTH)
        self.textures = [MatrixStack("texture", _limits.TEXTURE_MATRIX_DEPTH, k) for k in range(_limits.TEXTURE_UNITS)]
        self.mode: int = GL.MODELVIEW
        self.current: MatrixStack | None = self.modelview  # what matrix commands act on; some units have none
        face = [0.2, 0.2, 0.2, 1, 0.8, 0.8, 0.8, 1, 0, 0, 0, 1, 0, 0, 0, 1]
        self.material_array: Array = np.array(face + face + [0, 0, 0, 0], np.float32)
        self.materials = native.floats_of(self.material_array)
        self.materials_changed: bool = True

    def select(self, mode: int, unit: int) -> None:
        self.mode = mode
        self.current = self.modelview if mode == _MODELVIEW else self.projection
        if mode == _TEXTURE:
            self.current = self.textures[unit] if unit < len(self.textures) else None

    def set_materials(self, saved: bytes) -> None:
        """To what `material_array` once held."""
        self.materials_changed = True
        native.copy_bytes(self.materials, 0, native.bytes_of(saved), 0, len(saved))

    def set_material(self, face: int, pname: int, r: float, g: float, b: float, a: float) -> None:
        if pname == _AMBIENT_AND_DIFFUSE:
            self.set_material(face, _AMBIENT, r, g, b, a)
            pname = _DIFFUSE
        for side in range(1 if face == _BACK else 0, 1 if face == _FRONT else 2):
            if pname == _SHININESS:
                self.materials[32 + side] = r
                continue
            at = 16 * side + (0 if pname == _AMBIENT else 4 if pname == _DIFFUSE else 8 if pname == _SPECULAR else 12)
            self.materials[at] = r
            self.materials[at + 1] = g
            self.materials[at + 2] = b
            self.materials[at + 3] = a
        self.materials_changed = True

    def write_normal_matrix(self, table: native.Memory, at: int, rescale: bool) -> None:
        """The upper 3x3 of the modelview's inverse transpose, by cofactors.

        The specification inverts only the 3x3. Drivers invert it all, which shows in the many programs that call
        gluPerspective on the modelview stack.
        """
        m, top = self.modelview.values, self.modelview.top
        a, b, c = m[top], m[top + 1], m[top + 2]
        d, e, f = m[top + 4], m[top + 5], m[top + 6]
        g, h, i = m[top + 8], m[top + 9], m[top + 10]
        if m[top + 3] or m[top + 7] or m[top + 11]:
            # That part of the inverse is the inverse of the Schur complement. It is continuous where w is 0.
            w = m[top + 15] or 1e-6
            x, y, z = m[top + 12] / w, m[top + 13] / w, m[top + 14] / w
            a, b, c = a - x * m[top + 3], b - y * m[top + 3], c - z * m[top + 3]
            d, e, f = d - x * m[top + 7], e - y * m[top + 7], f - z * m[top + 7]
            g, h, i = g - x * m[top + 11], h - y * m[top + 11], i - z * m[top + 11]
        determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
        if determinant == 0:  # undefined in the specification; Mesa uses the identity
            a = e = i = determinant = 1.0
            b = c = d = f = g = h = 0.0
        z0, z1, z2 = b * f - c * e, c * d - a * f, a * e - b * d
        scale = 1 / determinant
        length = native.sqrt(z0 * z0 + z1 * z1 + z2 * z2) * abs(scale)
        if rescale and length > 0:  # section 2.11.3
            scale /= length
        table[at], table[at + 1], table[at + 2] = (
            (e * i - f * h) * scale,
            (f * g - d * i) * scale,
            (d * h - e * g) * scale,
        )
        table[at + 4], table[at + 5] = (c * h - b * i) * scale, (a * i - c * g) * scale
        table[at + 6] = (b * g - a * h) * scale
        table[at + 8], table[at + 9], table[at + 10] = z0 * scale, z1 * scale, z2 * scale
