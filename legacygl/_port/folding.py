"""Finds what statements have in common, and rolls those that repeat into loops."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import code
from .code import Node
from .matrix_code import as_numbers
from .names import Fresh
from .sites import slug

LONGEST_TABLE = 40  # rows; a longer one goes into a file if it can
_FEWEST_TURNS, _LONGEST_BODY = 3, 64
# How alike the turns of a loop are: from one line; by one route and drawn in one way; and of one mesh.
_LOOSELY, _CLOSELY, _WHOLLY = range(3)
# What each costs a reader, in characters.
_STATEMENT, _VARIABLE = 100, 45
_VARIABLES = {"function": "draw", "": "placement", "**": "more"}
_NEUTRAL = {"translate": (0, 0, 0), "scale": (1, 1, 1)}


class Statement(NamedTuple):
    node: Node  # a call
    source: str  # where it was in the old program
    remarks: tuple[str, ...] = ()  # which are kept only as far as all the turns of a loop agree
    callers: object = None

    def shape(self, likeness: int = _LOOSELY) -> object:
        """Statements of one shape can be the same statement in a loop."""
        node, function = self.node, self.node.parts[0]
        is_lists = function.text.startswith("self.draw_")
        aspects = (
            (self.source, "" if is_lists else function.text, len(_positional(node))),
            (self.callers, None if is_lists else function, node.labels),
            (function, node.parts[1] if node.labels[1:2] == ("mesh",) else None),
        )
        return aspects[: likeness + 1]


class Loop(NamedTuple):
    variables: tuple[str, ...]
    rows: list[tuple[Node, ...]]
    body: list["Statement | Loop"]


def _positional(node: Node) -> tuple[str, ...]:
    return tuple(label for label in node.labels if not label.endswith(("=", "**")))


def keywords_of(node: Node) -> dict[str, Node]:
    return {label: part for label, part in zip(node.labels, node.parts, strict=True) if label.endswith(("=", "**"))}


def with_keywords(node: Node, keywords: dict[str, Node]) -> Node:
    count = len(_positional(node))
    return node._replace(parts=(*node.parts[:count], *keywords.values()), labels=(*node.labels[:count], *keywords))


def _kind_of_factor(node: Node) -> object:
    return node.parts[0].text if node.kind == "call" else node.kind


def _padded(factors: Sequence[Node], model: Sequence[Node]) -> tuple[Node, ...] | None:
    """With factors that do nothing wherever the model has more. None if it cannot be made to fit."""
    rest, result = list(factors), []
    for wanted in model:
        kind = _kind_of_factor(wanted)
        if rest and _kind_of_factor(rest[0]) == kind:
            result.append(rest.pop(0))
        elif kind == "rotate" or kind in _NEUTRAL:
            values = (0, wanted.parts[2]) if kind == "rotate" else _NEUTRAL[str(kind)]
            result.append(wanted._replace(parts=(wanted.parts[0], *map(code.node_of, values))))
        else:
            return None
    return None if rest else tuple(result)


class Holes:
    """The parts in which some expressions differ. Each becomes a variable, which has a value for each expression."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.fresh = Fresh(taken)
        self.columns: dict[tuple[Node, ...], str] = {}

    def variable(self, nodes: Sequence[Node], label: str) -> Node:
        if tuple(nodes) not in self.columns:
            hint = _VARIABLES.get(label) or slug(label).removeprefix("u_") or "value"
            self.columns[tuple(nodes)] = self.fresh(hint if hint.isidentifier() else "value")
        return code.text(self.columns[tuple(nodes)])

    def statement(self, statements: Sequence[Statement]) -> Statement:
        first = statements[0]
        remarks = tuple(each for each in first.remarks if all(each in other.remarks for other in statements))
        return Statement(self._call([each.node for each in statements]), first.source, remarks, first.callers)

    def merged(self, nodes: Sequence[Node], label: str) -> Node:
        first = nodes[0]
        if all(node == first for node in nodes):
            return first
        if all(node.kind == first.kind for node in nodes):
            if first.kind == "named" and len(nodes) > LONGEST_TABLE:
                return self.merged([node.parts[0] for node in nodes], label)
            if first.kind == "product":
                return self._product([node.parts for node in nodes], label)
            if first.kind in ("member", "index") and all(node.text == first.text for node in nodes):
                return first._replace(parts=(self.merged([node.parts[0] for node in nodes], first.labels[0]),))
            if first.kind == "call" and len({(node.parts[0], _positional(node)) for node in nodes}) == 1:
                return self._call(nodes)
        return self.variable(nodes, label)

    def _call(self, nodes: Sequence[Node]) -> Node:
        labels, given = _positional(nodes[0]), [keywords_of(node) for node in nodes]
        parts = [self.merged([node.parts[k] for node in nodes], label) for k, label in enumerate(labels)]
        shared = [label for label in given[0] if all(label in each for each in given)]
        keywords = {label: self.merged([each[label] for each in given], label) for label in shared}
        rests = [{label[:-1]: part for label, part in each.items() if label not in shared} for each in given]
        if any(rests):
            keywords[" " * ("**" in keywords) + "**"] = self.variable([code.node_of(rest) for rest in rests], "**")
        return with_keywords(Node("call", "", tuple(parts), labels), keywords)

    def _product(self, chains: Sequence[Sequence[Node]], label: str) -> Node:
        shortest, start = min(map(len, chains)), 0
        while start < shortest and all(chain[start] == chains[0][start] for chain in chains):
            start += 1
        rests = [chain[start:] for chain in chains]
        padded = [_padded(rest, max(rests, key=len)) for rest in rests]
        label = "" if start else label
        if None in padded:
            products = [code.product(rest) for rest in rests]
            numbers = [*map(as_numbers, rests)] if len(rests) > LONGEST_TABLE else []  # which can go into a file
            values = [*filter(None, numbers)] if numbers and None not in numbers else products
            return code.product([*chains[0][:start], self.variable(values, label)])
        columns = zip(*(each or () for each in padded), strict=True)
        return code.product([*chains[0][:start], *(self.merged(column, label) for column in columns)])

    @property
    def rows(self) -> list[tuple[Node, ...]]:
        return list(zip(*self.columns, strict=True))


def _repetition(shapes: Sequence[object], start: int) -> tuple[int, int]:
    """The length of the body that covers most from here, and its number of turns."""
    best = (1, 1)
    for length in range(1, min(_LONGEST_BODY, (len(shapes) - start) // _FEWEST_TURNS) + 1):
        if best[1] > 1 and length % best[0] == 0 and best[0] * best[1] >= 2 * length:
            continue  # it could only find the same stretch again
        end = start + length
        while end < len(shapes) and shapes[end] == shapes[end - length]:
            end += 1
        turns = (end - start) // length
        if turns >= _FEWEST_TURNS and length * turns > best[0] * best[1]:
            best = (length, turns)
    return best


def _cost(body: Sequence[Statement | Loop]) -> int:
    total = 0
    for each in body:
        if isinstance(each, Statement):
            total += _STATEMENT + _size(each.node)
            continue
        table = sum(_size(node) for row in each.rows[:LONGEST_TABLE] for node in row) * max(len(each.rows) // 200, 1)
        total += table + _VARIABLE * len(each.variables) + _cost(each.body)
    return total


def _size(node: Node) -> int:
    own = _VARIABLE if node.kind == "dict" else len(node.text) + 2
    return own + (0 if node.kind == "named" else sum(map(_size, node.parts)))


def _folded_at(statements: Sequence[Statement], taken: set[str], likeness: int) -> list[Statement | Loop]:
    numbers: dict[object, int] = {}
    shapes = [numbers.setdefault(each.shape(likeness), len(numbers)) for each in statements]
    result, at, rest = list[Statement | Loop](), 0, 0
    while at < len(statements):
        length, turns = _repetition(shapes, at)
        if turns > 1:
            holes = Holes(taken)
            body = [holes.statement(statements[at + k : at + length * turns : length]) for k in range(length)]
            result += folded(statements[rest:at], taken, likeness - 1)
            result.append(
                Loop(tuple(holes.columns.values()), holes.rows or [()] * turns, folded(body, holes.fresh.taken))
            )
            rest = at + length * turns
        at += length * turns
    return result and result + folded(statements[rest:], taken, likeness - 1)


def folded(statements: Sequence[Statement], taken: set[str], likeness: int = _WHOLLY) -> list[Statement | Loop]:
    """In the way that is least to read. Variables get none of the names that are `taken`."""
    if likeness < _LOOSELY or len(statements) < _FEWEST_TURNS:
        return list(statements)
    strict = _folded_at(statements, taken, likeness)
    if len(strict) == 1:
        return strict
    loose = folded(statements, taken, likeness - 1)
    return strict if strict and _cost(strict) <= _cost(loose) else loose
