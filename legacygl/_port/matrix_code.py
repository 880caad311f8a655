"""Chains of matrices as expressions, with the camera taken out as a named value."""

import ast
import functools
import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from . import code
from .chains import Chain, Factor, product
from .code import Node
from .frames import Draw
from .kit import matrices
from .kit.matrices import Matrix
from .names import CAMERA, MATRICES, Constants
from .sites import slug

_LONGEST = 7  # factors after the camera; more read worse than their product
_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_BOUNDS = "left right bottom top near far"
_LABELS = {"translate": "x y z", "scale": "size_x size_y size_z", "ortho": _BOUNDS, "frustum": _BOUNDS}


def _projections(m: Matrix) -> Iterator[Chain]:
    if m[3, 2] == 0:
        sides = [(side - m[axis, 3]) / m[axis, axis] for axis in range(3) for side in (-1, 1)]
        yield (Factor("ortho", (*sides[:4], -sides[4], -sides[5])),)
        return
    near, far = m[2, 3] / (m[2, 2] - 1), m[2, 3] / (m[2, 2] + 1)
    yield (Factor("perspective", (np.degrees(2 * np.arctan(1 / m[1, 1])), m[1, 1] / m[0, 0], near, far)),)
    sides = [near * (m[axis, 2] + side) / m[axis, axis] for axis in range(2) for side in (-1, 1)]
    yield (Factor("frustum", (*sides, near, far)),)


def _placements(m: Matrix) -> Iterator[Chain]:
    """A translation, then turns about the axes in each order, then a scaling."""
    sizes = np.linalg.norm(m[:3, :3], axis=0)
    if not m[:3, :3][~np.eye(3, dtype=bool)].any():
        sizes = m.diagonal()[:3]
    elif np.linalg.det(m[:3, :3]) < 0:
        sizes = -sizes
    turned = m[:3, :3] / sizes
    for i, j, k in itertools.permutations(range(3)):
        sign = 1 if (j - i) % 3 == 1 else -1
        middle = np.arctan2(sign * turned[i, k], np.hypot(turned[i, i], turned[i, j]))
        first, last = np.arctan2(-sign * turned[j, k], turned[k, k]), np.arctan2(-sign * turned[i, j], turned[i, i])
        angles = zip(np.degrees([first, middle, last]), (i, j, k), strict=True)
        turns = [Factor("rotate", (angle, *_AXES[axis])) for angle, axis in angles]
        yield Factor("translate", tuple(m[:3, 3])), *turns, Factor("scale", tuple(sizes))


def _rounded(chain: Chain, digits: int) -> Chain:
    """Without the factors that then do nothing."""
    factors = []
    for function, values in chain:
        tiny = 1e-5 if function == "rotate" else 1e-7 * max(map(abs, values))
        values = tuple(0.0 if abs(value) < tiny else float(f"{value:.{digits}g}") for value in values)
        if values[: 1 if function == "rotate" else 3] not in ((0,), (1, 1, 1) if function == "scale" else (0, 0, 0)):
            factors.append(Factor(function, values))
    return tuple(factors)


@functools.lru_cache(maxsize=1024)
def recognised(factor: Factor, projects: bool) -> Chain:
    """A literal matrix as the simplest factors that give it, or else as it is."""
    matrix = product((factor,))
    if not np.isfinite(matrix).all():
        return (factor,)
    tolerance = 3e-7 * np.abs(matrix[:3, :3]).max(axis=1, initial=0).min() + 4e-7 * np.abs(matrix)
    with np.errstate(all="ignore"):
        lenses = [[each] for each in _projections(matrix)] if projects or matrix[3, 2] else []
        for guesses in (*lenses, [*_placements(matrix)]):
            guesses = [each for each in guesses if np.isfinite([v for _, values in each for v in values]).all()]
            fitting = [each for each in guesses if np.all(np.abs(product(each) - matrix) <= tolerance)]
            for digits in (3, 5, 6, 7, 9) if fitting else ():
                for chain in sorted((_rounded(guess, digits) for guess in fitting), key=len):
                    if np.all(np.abs(product(chain) - matrix) <= tolerance):
                        return _with_round_far_plane(chain, matrix, tolerance)
    return (factor,)


def _with_round_far_plane(chain: Chain, matrix: Matrix, tolerance: Matrix) -> Chain:
    """Single precision leaves few of its digits in a matrix."""
    if chain and chain[0].function in ("perspective", "frustum"):
        function, (*others, far) = chain[0]
        for digits in range(1, 7):
            rounder = (Factor(function, (*others, float(f"{far:.{digits}g}"))),)
            if np.all(np.abs(product(rounder) - matrix) <= tolerance):
                return rounder
    return chain


def as_numbers(factors: Sequence[Node]) -> Node | None:
    """The rows of their product. None if it depends on a variable or on the camera."""
    result = matrices.identity()
    for factor in factors:
        called = factor.parts[0] if factor.labels == (MATRICES,) else factor
        if called.kind != "call" or "=" in "".join(called.labels) or not all(p.is_literal for p in called.parts[1:]):
            return None
        function, *arguments = map(code.flat, called.parts)
        result = result @ getattr(matrices, function)(*map(ast.literal_eval, arguments))
    return code.node_of(result)


def _shortened(chain: Chain) -> Chain:
    if len(chain) <= _LONGEST:
        return chain
    return (Factor("matrix", tuple(product(chain).T.ravel())),)


def _common_start(chains: Sequence[Chain]) -> Chain:
    columns = zip(*set(chains), strict=False)
    return tuple(column[0] for column in itertools.takewhile(lambda each: len(set(each)) == 1, columns))


def _camera_end(chain: Chain) -> int:
    return next((at + 1 for at, factor in enumerate(chain) if factor.function == "look_at"), 0)


class Cameras:
    """A view is what a chain has up to gluLookAt, or else what all the chains under one projection start with."""

    def __init__(self, draws: Sequence[Draw], size: tuple[int, int], constants: Constants) -> None:
        self._size, self._constants = size, constants
        chains: dict[Chain, list[Chain]] = {}
        weights = Counter[Chain]()
        for draw in draws:
            inputs = draw.inputs
            chain = inputs.model_view
            if inputs.lists and inputs.lists[0].model_view:
                chain = _common_start([inputs.lists[0].model_view, chain])
            chains.setdefault(inputs.projection, []).append(chain)
            weights[inputs.projection] += len(draw.blocks[0].vertices)
        self._main = max(weights, key=lambda each: (product(each)[3, :3].any(), weights[each]), default=None)
        self._views: dict[Chain, Chain] = {}
        for projection, each in chains.items():
            placed = [chain for chain in each if chain and not _camera_end(chain)]
            # In a flat scene that is mostly drawn as it is, the few matrices place things and are no camera.
            is_unmoved = 2 * each.count(()) >= len(each) and not product(projection)[3, :3].any()
            self._views[projection] = _common_start(placed) if placed and not is_unmoved else ()
        self._looks = any(_camera_end(chain) for chain in chains.get(self._main or (), ()))

    def factors(self, chain: Chain, projects: bool = False, is_named: bool = False) -> list[Node]:
        """Unless they are for a value that `is_named`, a literal matrix gets a name of its own."""
        plain = [
            each for f in _shortened(chain) for each in (recognised(f, projects) if f.function == "matrix" else [f])
        ]
        return [self._factor(*factor, is_named) for factor in plain]

    def _factor(self, function: str, values: tuple[Any, ...], is_named: bool) -> Node:
        if function == "matrix":
            rows = np.reshape(values, (4, 4)).T
            literal = code.call(function, *(tuple(row) for row in rows), labels="row_x row_y row_z row_w")
            return literal if is_named else self._constants.named(literal, MATRICES, "transform")
        if function == "rotate":
            return code.call(function, values[0], values[1:], labels="angle axis")
        if function == "look_at":
            return code.call(function, eye=values[:3], target=values[3:6], up=values[6:])
        if function == "perspective":
            is_windows = abs(values[1] * self._size[1] / self._size[0] - 1) < 1e-6
            aspect = code.text("WIDTH / HEIGHT") if is_windows else values[1]
            return code.call(function, fov_y=values[0], aspect=aspect, near=values[2], far=values[3])
        if function == "pixel_at":
            projection, model_view, point, viewport = values
            transform = code.product([self.projection(projection), *self.model_view(model_view, projection).parts])
            return code.call(function, transform, point, viewport, labels="transform point viewport")
        return code.call(function, *values, labels=_LABELS[function])

    def projection(self, chain: Chain, subject: str = "") -> Node:
        is_flat = self._main not in (None, chain) and not product(chain)[3, :3].any()
        factors = code.product(self.factors(chain, projects=True, is_named=True))
        return self._constants.named(factors, CAMERA, "projection", subject or "flat" * is_flat)

    def model_view(self, chain: Chain, projection: Chain | None = None) -> Node:
        """With no projection, for a light or a plane, it is taken to be in the main scene."""
        under = self._main if projection is None else projection
        view = chain[: _camera_end(chain)] or self._views.get(under or (), ())
        has_view = bool(view) or (under == self._main and not self._looks and bool(chain or projection is not None))
        if chain[: len(view)] != view or not has_view:
            return code.product(self.factors(chain))
        is_flat = under != self._main and not product(under or ())[3, :3].any()
        named = self._constants.named(code.product(self.factors(view, is_named=True)), CAMERA, "view", "flat" * is_flat)
        return code.product([named, *self.factors(chain[len(view) :])])

    def texture_matrix(self, chain: Chain) -> Node:
        factors = code.product(self.factors(chain, is_named=True))
        return self._constants.named(factors, MATRICES, "texture_matrix") if chain else factors

    def uniform(self, values: tuple[float, ...], name: str) -> Node:
        """A matrix that the program gives its own shader."""
        factors = code.product(self.factors((Factor("matrix", values),), "proj" in name.lower(), is_named=True))
        return self._constants.named(factors, CAMERA, slug(name).removeprefix("u_") or "transform")
