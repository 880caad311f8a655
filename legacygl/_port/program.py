"""The text of a port's main.py."""

import ast
import builtins
import itertools
import json
import keyword
import re
import textwrap
from collections.abc import Iterator, Sequence

from . import code, helpers
from .code import WIDTH, Node, laid_out
from .folding import LONGEST_TABLE, Loop, Statement
from .names import HEADINGS, Fresh, numbered
from .scene import Scene
from .steps import Steps

_INDENT = "    "
_OWN_NAMES = ("self", "ctx", "moderngl", "Scene", "WIDTH", "HEIGHT", "model_view")
_TOP = '''\
"""One frame of an old OpenGL program, drawn with moderngl. README.md says what is here, and what is left to do."""

import moderngl

# These are in the file beside this one.
from helpers import (
{imported}
)
'''


def _nodes_in(body: Sequence[Statement | Loop]) -> Iterator[Node]:
    for each in body:
        if isinstance(each, Statement):
            yield each.node
        else:
            yield from (node for row in each.rows for node in row)
            yield from _nodes_in(each.body)


def _comment(words: str, indent: str) -> list[str]:
    start = f"{indent}# "
    # A line that began with some words of the user's could be taken for a tool's directive.
    lines = textwrap.wrap(words, WIDTH, initial_indent=start, subsequent_indent=start, break_on_hyphens=False)
    return [re.sub(r"(?i)# (?=noqa|type:|ruff:|flake8:|fmt:|isort:|yapf:)", "# at ", line) for line in lines]


def _as_range(column: Sequence[Node]) -> str | None:
    if not all(node.kind == "literal" and node.text.lstrip("-").isdigit() for node in column):
        return None
    values = [int(node.text) for node in column]
    step = values[1] - values[0]
    if not step or values != list(range(values[0], values[-1] + step, step)):
        return None
    bounds = [values[0], values[-1] + step, step]
    return f"range({', '.join(map(str, bounds if step != 1 else bounds[:2] if values[0] else bounds[1:2]))})"


def _fits_json(node: Node) -> bool:
    return node.is_literal and all(label[0] == '"' for each in node.walk() for label in each.labels)


class Program:
    def __init__(self, steps: Steps) -> None:
        self._steps, self._taken = steps, {*helpers.names(), *_OWN_NAMES, *keyword.kwlist, *dir(builtins)}
        self._scene = scene = Scene(steps, self._taken)
        self.files: dict[str, bytes] = {}
        self._table_names = Fresh()
        nodes = [node for _, node in scene.pipelines]
        nodes += _nodes_in([*scene.body, *(each for function in scene.functions for each in function.body)])
        constants = dict.fromkeys(each for node in nodes for each in node.walk() if each.kind == "named")
        self.names = numbered({node: node.text for node in constants}, self._taken)
        self._source = "\n".join([*self._values(), "", "", *self._class(), "", "", *self._ending(), ""])

    def _values(self) -> Iterator[str]:
        yield "WIDTH, HEIGHT = {}, {}".format(*self._steps.frame.window.size)
        for heading in HEADINGS:
            own = sorted((node for node in self.names if node.labels == (heading,)), key=lambda node: node.text)
            yield from ["", f"# {heading}"] if own else ()
            for node in own:
                yield from laid_out(node.parts[0], self.names, before=f"{self.names[node]} = ")

    def _class(self) -> Iterator[str]:
        steps, inner = self._steps, 2 * _INDENT
        yield from ("class Scene:", f"{_INDENT}def __init__(self, ctx: moderngl.Context):")
        yield from [f"{inner}self.meshes = load_meshes(ctx)"] * bool(steps.meshes.arrays)
        if steps.textures.loading:
            yield from laid_out(code.node_of(steps.textures.loading), {}, inner, "self.textures = ", in_rows=True)
        accumulator = [("self.accumulator", code.call("Accumulator", code.text("self.screen")))] * steps.accumulates
        for name, node in [*steps.targets.set_up, *accumulator, *self._scene.pipelines]:
            yield from laid_out(node, self.names, inner, name and f"{name} = ")
        yield from ("", f"{_INDENT}def draw(self):")
        yield from self._body(self._scene.body, inner, set()) or [f"{inner}pass"]
        for function in self._scene.functions:
            yield from ("", f"{_INDENT}def {function.name}({', '.join(['self', *function.parameters])}):")
            yield from self._body(function.body, inner, set(function.parameters))

    @staticmethod
    def _ending() -> Iterator[str]:
        yield from ('if __name__ == "__main__":', f"{_INDENT}run(Scene, (WIDTH, HEIGHT))")

    def _body(self, body: Sequence[Statement | Loop], indent: str, variables: set[str]) -> list[str]:
        lines, said = list[str](), ""
        for transform, run in itertools.groupby(body, _long_transform):
            alike = list(run)
            name = Fresh(variables)("model_view") if transform and len(alike) > 1 else ""
            for position, each in enumerate(alike):
                if isinstance(each, Loop):
                    lines += [""] * bool(lines) + self._loop(each, indent, variables)
                    said = "loop"
                    continue
                words = "; ".join([each.source, *each.remarks])
                if words != said:
                    lines += [""] * (
                        bool(lines) and (said == "loop" or indent == 2 * _INDENT) and not (name and position)
                    )
                    lines += _comment(words, indent)
                node, said = each.node, words
                if name and transform:
                    lines += laid_out(transform, self.names, indent, f"{name} = ") if not position else ()
                    node = node._replace(parts=tuple(code.text(name) if p == transform else p for p in node.parts))
                lines += laid_out(node, self.names, indent)
        return lines

    def _loop(self, loop: Loop, indent: str, variables: set[str]) -> list[str]:
        start, rows = f"for {', '.join(loop.variables) or '_'} in ", loop.rows
        table = code.node_of([row[0] if len(row) == 1 else row for row in rows])
        counted = _as_range(table.parts) if loop.variables else f"range({len(rows)})"
        if counted:
            heading = [f"{indent}{start}{counted}:"]
        elif len(rows) > LONGEST_TABLE and _fits_json(table):
            heading = [f'{indent}{start}load_table("{self._store_table(loop, table)}"):']
        else:
            heading = laid_out(table, self.names, indent, start, ":", in_rows=len(loop.variables) > 2)
        return heading + self._body(loop.body, indent + _INDENT, {*variables, *loop.variables})

    def _store_table(self, loop: Loop, table: Node) -> str:
        indexes = (each for node in _nodes_in(loop.body) for each in node.walk() if each.text == "self.meshes")
        mesh = next((each.parts[0].text.strip('"') for each in indexes if each.parts[0].kind == "literal"), "rows")
        name = f"{self._table_names(mesh)}.json"
        rows = ",\n".join(f"    {json.dumps(ast.literal_eval(code.flat(row)))}" for row in table.parts)
        columns = json.dumps(loop.variables)
        self.files[f"tables/{name}"] = f'{{\n  "columns": {columns},\n  "rows": [\n{rows}\n  ]\n}}\n'.encode()
        return name

    def sources(self) -> dict[str, bytes]:
        tree = ast.parse(self._source)
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} & helpers.names()
        imported = "\n".join(f"{_INDENT}{name}," for name in helpers.in_import_order(used))
        return {
            "main.py": f"{_TOP.format(imported=imported)}\n{self._source}".encode(),
            "helpers.py": helpers.source_for(used, ast.unparse(tree)).encode(),
            **self.files,
        }


def _long_transform(statement: Statement | Loop) -> Node | None:
    """A draw's model-view matrix, if that is worth a variable."""
    if isinstance(statement, Statement) and "transform" in statement.node.labels:
        transform = statement.node.parts[statement.node.labels.index("transform")]
        return transform if transform.kind == "product" and len(transform.parts) > 1 else None
    return None
