"""Finds the branches of #if that are not taken, so that what stands in them has no say in the rewriting."""

import operator
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ... import _limits
from .tokens import Tokens, is_name

_TERM = re.compile(r"\w+|<<|>>|[<>=!]=|&&|\|\||\S")
_UNARY: dict[str, Callable[[int], int]] = {"+": int, "-": operator.neg, "~": operator.invert, "!": operator.not_}


def _quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if left * right >= 0 else -1) if right else 0


_LOOSEST_FIRST: list[dict[str, Callable[[int, int], int]]] = [
    {"||": lambda left, right: bool(left or right)},
    {"&&": lambda left, right: bool(left and right)},
    {"|": operator.or_},
    {"^": operator.xor},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge},
    {"<<": lambda left, right: left << right % 64, ">>": lambda left, right: left >> right % 64},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": _quotient, "%": lambda left, right: left - right * _quotient(left, right)},
]
_BINARY = {sign: (rank, apply) for rank, signs in enumerate(_LOOSEST_FIRST) for sign, apply in signs.items()}


def _value(terms: list[str], least_rank: int = 0) -> int:
    """Takes its terms from the end of the list."""
    term = terms.pop()
    if term in _UNARY:
        value = _UNARY[term](_value(terms, len(_LOOSEST_FIRST)))
    elif term == "(":
        value = _value(terms)
        terms.pop()
    else:
        digits = term.lower().rstrip("u")
        value = 0 if is_name(term) else int(digits[:24], 16 if "x" in digits else 8 if digits[:1] == "0" else 10)
    while terms and terms[-1] in _BINARY and _BINARY[terms[-1]][0] >= least_rank:
        rank, apply = _BINARY[terms.pop()]
        value = (apply(value, _value(terms, rank + 1)) + 2**63) % 2**64 - 2**63
    return value


class _Macro(NamedTuple):
    parameters: list[str] | None
    body: list[str]


class _Conditions:
    """Raises ValueError or IndexError for one that is malformed, or that only the driver can work out."""

    def __init__(self, predefined: Mapping[str, int]) -> None:
        self.macros = {name: _Macro(None, [str(value)]) for name, value in predefined.items()}
        self.steps_left = _limits.SHADER_BYTES

    def define(self, name: str, rest: list[str], has_parameters: bool) -> None:
        end = rest.index(")") + 1 if has_parameters else 0
        self.macros[name] = _Macro(rest[1 : end - 1 : 2] if has_parameters else None, rest[end:])

    def holds(self, kind: str, words: list[str]) -> bool:
        if kind in ("ifdef", "ifndef"):
            return (words[0] in self.macros or words[0] in ("__LINE__", "__FILE__")) == (kind == "ifdef")
        expanded = self._expanded(words, frozenset())
        text = "".join(f" {word} " if word[-1].isalnum() or word[-1] == "_" else word for word in expanded)
        return _value(_TERM.findall(text)[::-1]) != 0

    def _spend(self, steps: int) -> None:
        self.steps_left -= steps
        if self.steps_left < 0:
            raise ValueError("too much to expand")

    def _expanded(self, words: list[str], within: frozenset[str]) -> list[str]:
        self._spend(len(words) + len(within))
        result, left = [], words[::-1]
        while left:
            word = left.pop()
            macro = None if word in within else self.macros.get(word)
            if word in ("__LINE__", "__FILE__", "##"):
                raise ValueError(word)
            if word == "defined":
                name = _arguments(left)[0][0] if left[-1] == "(" else left.pop()
                result.append(str(int(self.holds("ifdef", [name]))))
            elif macro is None:
                result.append(word)
            else:
                given = _arguments(left) if macro.parameters is not None else []
                values = dict(
                    zip(macro.parameters or (), (self._expanded(each, within) for each in given), strict=False)
                )
                self._spend(sum(len(values.get(each, "1")) for each in macro.body))
                result += self._expanded([new for old in macro.body for new in values.get(old, [old])], within | {word})
        return result


def _arguments(left: list[str]) -> list[list[str]]:
    """Takes them, with their brackets, from the end of the list."""
    if left.pop() != "(":
        raise ValueError("a macro's arguments are elsewhere")
    found: list[list[str]] = [[]]
    depth = 0
    while (word := left.pop()) != ")" or depth:
        depth += (word == "(") - (word == ")")
        if word == "," and not depth:
            found.append([])
        else:
            found[-1].append(word)
    return found


def untaken(tokens: Tokens, predefined: Mapping[str, int]) -> set[int]:
    """The positions in those branches. After a condition that cannot be worked out, every branch counts as taken."""
    conditions, found = _Conditions(predefined), set[int]()
    settled: list[bool] = []  # for each open #if, whether one of its branches was taken
    skipping: tuple[int, int] | None = None  # from which position, and at which depth
    try:
        for positions in tokens.directives:
            _, kind, *rest = *tokens.words(positions), *[""] * (len(positions) == 1)
            if kind in ("if", "ifdef", "ifndef"):
                settled.append(False)
            if skipping and skipping[1] == len(settled) and kind in ("elif", "else", "endif"):
                found.update(range(skipping[0], positions[0]))
                skipping = None
            if kind == "endif":
                settled.pop()
            elif skipping:
                continue
            elif kind in ("if", "ifdef", "ifndef", "elif", "else"):
                if not settled[-1] and (kind == "else" or conditions.holds(kind, rest)):
                    settled[-1] = True
                else:
                    skipping = (positions[-1] + 1, len(settled))
            elif kind == "define":
                conditions.define(rest[0], rest[1:], rest[1:2] == ["("] and positions[3] == positions[2] + 1)
            elif kind == "undef":
                conditions.macros.pop(rest[0], None)
    except (ValueError, IndexError, RecursionError):
        pass
    return found
