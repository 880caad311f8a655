"""A port's helpers.py: those of the kit's definitions that it needs."""

import ast
import functools
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from .._enums import GL
from .code import LATER_CONSTANTS

_MODULES = ("matrices", "structs", "raw", "targets", "settings", "textures", "drawing", "accumulation", "running")
_HEADING = '"""A thin layer over moderngl for main.py, with only the parts that it uses. It is yours to change."""'


class _Definition(NamedTuple):
    section: str
    source: str
    uses: frozenset[str]


class _Kit(NamedTuple):
    definitions: dict[str, _Definition]
    imports: dict[str, tuple[str, str]]  # for each name: the module that it is from, or "", and what is imported


@functools.cache
def _kit() -> _Kit:
    kit = _Kit({}, {})
    for module in _MODULES:
        source = (Path(__file__).with_name("kit") / f"{module}.py").read_text(encoding="utf-8")
        tree, lines = ast.parse(source), re.sub(r" *# type: ignore.*", "", source).splitlines()
        for node in tree.body[1:]:
            if isinstance(node, ast.Import | ast.ImportFrom):
                for alias in node.names if not getattr(node, "level", 0) else ():
                    kit.imports[alias.asname or alias.name] = getattr(node, "module", ""), ast.unparse(alias)
                continue
            name = ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else vars(node)["name"]
            first = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
            uses = frozenset(each.id for each in ast.walk(node) if isinstance(each, ast.Name))
            text = "\n".join(lines[first - 1 : node.end_lineno])
            kit.definitions[name] = _Definition(ast.get_docstring(tree) or "", text, uses)
    return kit


def names() -> set[str]:
    return {"GL", *_kit().definitions}


def in_import_order(given: Iterable[str]) -> list[str]:
    """Constants, classes, and then functions."""
    return sorted(given, key=lambda name: (not name.isupper(), name[0].islower(), name.lower()))


def _import_lines(used: set[str]) -> list[str]:
    wanted, blocks = [each for name, each in _kit().imports.items() if name in used], []
    for is_standard in (True, False):
        own = [
            each
            for each in wanted
            if (re.split(r"\W", each[0] or each[1])[0] in sys.stdlib_module_names) == is_standard
        ]
        lines = sorted(f"import {name}" for module, name in own if not module)
        for module in sorted({module for module, _ in own if module}, key=str.lower):
            lines.append(
                f"from {module} import {', '.join(in_import_order(name for each, name in own if each == module))}"
            )
        blocks.append("\n".join(lines))
    return blocks


def source_for(wanted: Iterable[str], program: str) -> str:
    """`program` is the code that imports them, whose constants of OpenGL are needed too."""
    definitions, used = _kit().definitions, set(wanted)
    while more := {each for name in used & definitions.keys() for each in definitions[name].uses} - used:
        used |= more
    parts, section = [], ""
    for name, definition in definitions.items():
        if name in used:
            parts += [f"# {definition.section}"] * (definition.section != section) + [definition.source]
            section = definition.section
    if constants := sorted(set(re.findall(r"\bGL\.([A-Z]\w*)", "\n".join([*parts, program])))):
        lines = [f"    {name} = 0x{_value_of(name):04X}" for name in constants]
        parts.insert(0, "\n".join(["class GL:", '    """Constants that moderngl has no name for."""', "", *lines]))
    gap = "\n\n\n" if constants else "\n\n"
    return "\n\n".join([_HEADING, *_import_lines(used)]) + gap + "\n\n\n".join(parts) + "\n"


def _value_of(name: str) -> int:
    return int(({name: value for value, name in LATER_CONSTANTS.items()} | vars(GL))[name])
