"""Follows how each matrix was built, so that a port can say `translate(...) @ rotate(...)` and not sixteen numbers."""

import re
from typing import Any, NamedTuple

import numpy as np

from .._state.transforms import MatrixStack
from .kit import matrices
from .kit.matrices import Matrix
from .sites import current_site, helper_frame

COMMANDS = re.compile(r"gl(Translate|Rotate|Scale|Ortho|Frustum|LoadIdentity|(Load|Mult)(Transpose)?Matrix|PushMatrix)")
_LONGEST, _KEPT = 40, 6  # a chain that grows past the first keeps only so many of its factors apart
_IDENTITY = tuple(float(k % 5 == 0) for k in range(16))


class Factor(NamedTuple):
    function: str  # of the kit; "matrix" takes its values column by column
    values: tuple[Any, ...]


Chain = tuple[Factor, ...]


class _Known(NamedTuple):
    matrix: bytes
    chain: Chain
    site: object = None  # of the last factor, while more of the same may be folded into it


def _literal(values: Any) -> Chain:
    values = tuple(map(float, values))
    return () if values == _IDENTITY else (Factor("matrix", values),)


def _helper_factor(name: str, given: dict[str, Any]) -> Factor | None:
    names = {
        "gluPerspective": ("perspective", "fovy aspect zNear zFar"),
        "gluLookAt": ("look_at", "eyeX eyeY eyeZ centerX centerY centerZ upX upY upZ"),
    }
    if name not in names:
        return None
    function, parameters = names[name]
    return Factor(function, tuple(float(getattr(given[each], "value", given[each])) for each in parameters.split()))


def _joined(last: Factor, factor: Factor) -> Factor | None:
    if last.function == factor.function == "translate":
        return Factor("translate", tuple(map(sum, zip(last.values, factor.values, strict=True))))
    if last.function == factor.function == "rotate" and last.values[1:] == factor.values[1:]:
        return Factor("rotate", (last.values[0] + factor.values[0], *last.values[1:]))
    return None


def _undoes(factor: Factor, last: Factor) -> bool:
    """Some libraries move back in place of popping the matrix."""
    opposite = Factor("translate", tuple(-value for value in factor.values))
    return factor.function == "translate" and any(factor.values) and last == opposite


class Chains:
    """What it has not seen being built, it gives as one literal factor."""

    def __init__(self) -> None:
        self._known: dict[tuple[MatrixStack, int], _Known] = {}

    def _entry(self, stack: MatrixStack) -> _Known:
        known, matrix = self._known.get((stack, stack.depth)), stack.matrix
        if known is None or known.matrix != matrix.tobytes():
            known = self._known[stack, stack.depth] = _Known(matrix.tobytes(), _literal(matrix.ravel()))
        return known

    def of(self, stack: MatrixStack) -> Chain:
        return self._entry(stack).chain

    def follow(self, name: str, stack: MatrixStack, arguments: list[Any], run: Any, in_list: bool) -> None:
        """Run one of `COMMANDS`."""
        before = self._entry(stack)
        run()
        chain, site = before.chain, None
        helper = helper_frame()
        whole = helper and _helper_factor(helper.f_code.co_name, helper.f_locals)
        if name.startswith("glLoad"):
            chain = _literal(stack.matrix.ravel())
        elif whole:  # gluLookAt goes on to translate, which its factor includes
            chain += (whole,) if name.startswith("glMult") else ()
        elif name.startswith("glMult"):
            values = arguments[0].values
            chain += _literal([values[k % 4 * 4 + k // 4] for k in range(16)] if "Transpose" in name else values)
        elif name != "glPushMatrix":
            factor = Factor(name[2:].rstrip("fd").lower(), tuple(map(float, arguments)))
            # A line that runs again and again with no reset between, as in an animation, gives one factor.
            site = None if in_list else current_site().places[:1]
            joined = _joined(chain[-1], factor) if chain and site and site == before.site else None
            if chain and not in_list and _undoes(factor, chain[-1]):
                chain, site = chain[:-1], None
            elif factor.function != "rotate" or any(factor.values[1:]):
                chain = (*chain[:-1], joined) if joined else (*chain, factor)
        if len(chain) > _LONGEST:
            chain, site = (*chain[:_KEPT], *_literal(product(chain[_KEPT:]).T.ravel())), None
        self._known[stack, stack.depth] = _Known(stack.matrix.tobytes(), chain, site)


def product(chain: Chain) -> Matrix:
    result = matrices.identity()
    with np.errstate(all="ignore"):
        for function, values in chain:
            if function == "matrix":
                result = result @ np.reshape(values, (4, 4)).T
            elif function == "rotate":
                result = result @ matrices.rotate(values[0], values[1:])
            elif function == "look_at":
                result = result @ matrices.look_at(values[:3], values[3:6], values[6:])
            elif function == "pixel_at":
                result = result @ matrices.pixel_at(product(values[0]) @ product(values[1]), *values[2:])
            else:
                result = result @ getattr(matrices, function)(*np.array(values))
    return result
