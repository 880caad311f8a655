"""Python expressions as small trees, which can be compared part by part, and their layout."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._device.driver import TEXTURE_SWIZZLE_R
from .._errors import enum_name

WIDTH = 120
_BRACKETS = {"call": ("(", ")"), "tuple": ("(", ")"), "list": ("[", "]"), "dict": ("{", "}")}
_IN_MODERNGL = frozenset(
    """ZERO ONE SRC_COLOR ONE_MINUS_SRC_COLOR SRC_ALPHA ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA DST_COLOR
    ONE_MINUS_DST_COLOR FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX NEAREST LINEAR NEAREST_MIPMAP_NEAREST
    LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR""".split()  # noqa: SIM905
)
# Those that came after OpenGL 2.1.
LATER_CONSTANTS = {TEXTURE_SWIZZLE_R + k: f"TEXTURE_SWIZZLE_{letter}" for k, letter in enumerate("RGBA")}


class Node(NamedTuple):
    """Its kind is "text", "literal", "member", "index", "product", "named", or one of those with brackets.

    A label says what a part stands for. In a call, one that ends in = is a keyword; in a dict, they are the keys.
    A "named" node is a constant of the module: its text is a hint for the name, and its label a heading.
    """

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()
    labels: tuple[str, ...] = ()

    def walk(self) -> Iterator["Node"]:
        """Parts come before what they are part of."""
        for part in self.parts:
            yield from part.walk()
        yield self

    @property
    def is_literal(self) -> bool:
        return all(node.kind in ("literal", "tuple", "list", "dict") for node in self.walk())


def text(source: str) -> Node:
    return Node("text", source)


def number(value: float) -> Node:
    """The shortest decimal that gives the same single-precision number."""
    if not math.isfinite(value):
        return text(f'float("{value}")')
    if value == int(value) and abs(value) < 1e10:
        return Node("literal", str(int(value)))
    if len(repr(float(value))) < 12 or not 1e-37 < abs(value) < 1e38:
        return Node("literal", repr(float(value)))
    return Node("literal", repr(float(str(np.float32(value)))).removesuffix(".0"))


def node_of(value: Any) -> Node:
    """Strings must be the port's own, with nothing in them to escape."""
    if isinstance(value, Node):
        return value
    if value is None or isinstance(value, bool | np.bool_):
        return Node("literal", str(value))
    if isinstance(value, str):
        return Node("literal", f'"{value}"')
    if isinstance(value, Mapping):
        return Node("dict", "", tuple(map(node_of, value.values())), tuple(flat(node_of(key)) for key in value))
    if isinstance(value, tuple | list | np.ndarray):
        return Node("list" if isinstance(value, list) else "tuple", "", tuple(map(node_of, value)))
    return number(value)


def call(function: str | Node, *arguments: Any, **keywords: Any) -> Node:
    """The keyword `labels` is none of the call's: it has words for the first arguments."""
    hints = [*keywords.pop("labels", "").split(), *["setting"] * len(arguments)][: len(arguments)]
    parts = (text(function) if isinstance(function, str) else function, *arguments, *keywords.values())
    return Node("call", "", tuple(map(node_of, parts)), ("function", *hints, *(f"{name}=" for name in keywords)))


def member(owner: Node, name: str, label: str) -> Node:
    return Node("member", name, (owner,), (label,))


def item(collection: str, key: str, label: str) -> Node:
    return Node("index", collection, (node_of(key),), (label,))


def product(factors: Iterable[Node]) -> Node:
    return Node("product", "", tuple(factors))


def constant(value: int) -> Node:
    """One of OpenGL's, of which 0 and 1 are taken for GL_ZERO and GL_ONE."""
    name = {0: "ZERO", 1: "ONE"}.get(value) or LATER_CONSTANTS.get(value) or enum_name(value).removeprefix("GL_")
    return text(f"moderngl.{name}" if name in _IN_MODERNGL else f"GL.{name}")


def unless_default(defaults: Mapping[str, Any], **given: Any) -> dict[str, Any]:
    return {name: value for name, value in given.items() if node_of(value) != node_of(defaults[name])}


def _prefixes(node: Node) -> list[str]:
    if node.kind == "dict":
        return [f"{label}: " for label in node.labels]
    if node.kind == "call":
        return [label if label.endswith(("=", "**")) else "" for label in node.labels[1:]]
    return [""] * len(node.parts)


def flat(node: Node, names: Mapping[Node, str] | None = None) -> str:
    """On one line. A named node that has no name is written out."""
    if not node.parts and node.kind in ("text", "literal"):
        return node.text
    if node.kind == "named":
        return names[node] if names and node in names else flat(node.parts[0], names)
    parts = [flat(part, names) for part in node.parts]
    if node.kind == "member":
        return f"{parts[0]}.{node.text}"
    if node.kind == "index":
        return f"{node.text}[{parts[0]}]"
    if node.kind == "product":
        return " @ ".join(parts) or "identity()"
    function, (opening, closing) = parts.pop(0) if node.kind == "call" else "", _BRACKETS[node.kind]
    inside = ", ".join(prefix + part for prefix, part in zip(_prefixes(node), parts, strict=True))
    return f"{function}{opening}{inside}{',' * (node.kind == 'tuple' and len(parts) == 1)}{closing}"


def laid_out(
    node: Node, names: Mapping[Node, str], indent: str = "", before: str = "", after: str = "", in_rows: bool = False
) -> list[str]:
    """In lines that fit the width, as far as it can be broken. With `in_rows`, each part has a line of its own."""
    while (node.kind == "named" and node not in names) or (node.kind == "product" and len(node.parts) == 1):
        node = node.parts[0]
    line, inner = f"{indent}{before}{flat(node, names)}{after}", indent + "    "
    if (len(line) <= WIDTH and not in_rows) or not node.parts or node.kind not in (*_BRACKETS, "product"):
        return [line]
    if node.kind == "product":
        is_bare = after == "," and not before  # it lies within brackets already
        starts = [""] + ["@ "] * (len(node.parts) - 1)
        lines = [
            each
            for part, start in zip(node.parts, starts, strict=True)
            for each in laid_out(part, names, indent if is_bare else inner, start)
        ]
        return [*lines[:-1], lines[-1] + after] if is_bare else [f"{indent}{before}(", *lines, f"{indent}){after}"]
    function, parts = (flat(node.parts[0], names), node.parts[1:]) if node.kind == "call" else ("", node.parts)
    pairs, (opening, closing) = list(zip(_prefixes(node), parts, strict=True)), _BRACKETS[node.kind]
    together = ", ".join(prefix + flat(part, names) for prefix, part in pairs)
    if node.kind == "call" and len(inner + together) <= WIDTH and function != "matrix":
        lines = [inner + together]
    elif node.kind in ("tuple", "list") and all(part.kind == "literal" for part in parts):
        lines = textwrap.wrap(
            together + ",", WIDTH, initial_indent=inner, subsequent_indent=inner, break_on_hyphens=False
        )
    else:
        lines = [each for prefix, part in pairs for each in laid_out(part, names, inner, prefix, ",")]
    return [f"{indent}{before}{function}{opening}", *lines, f"{indent}{closing}{after}"]
