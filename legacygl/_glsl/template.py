"""Fills in the shader files.

A line that starts with `//%` holds `if`, `elif`, `else`, `for`, `end` or `include`; `${...}` is a Python
expression. They are resolved here, and not by the GLSL preprocessor, to keep the result short enough to read.
"""

import functools
import re
from collections.abc import Iterator
from pathlib import Path
from types import CodeType
from typing import Any

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the files inside the package; in a checkout they lie beside it.
_FOLDER = _PACKAGE / "_shaders" if (_PACKAGE / "_shaders").is_dir() else _PACKAGE.parent / "shaders"
_DECLARATION = re.compile(r"^(?:uniform|layout\(location = \d+\) in) \w+ (\w+)\b.*\n", re.MULTILINE)


def _lines(name: str) -> Iterator[str]:
    for line in (_FOLDER / name).read_text(encoding="utf-8").splitlines():
        if line.split()[:2] == ["//%", "include"]:
            yield from _lines(line.split()[-1])
        else:
            yield line


@functools.cache
def _compiled(name: str) -> CodeType:
    statements, depth = [], 0
    for line in _lines(name):
        if not line.strip().startswith("//%"):
            parts = re.split(r"\$\{((?:[^{}]|\{[^{}]*\})*)\}", line + "\n")
            terms = (f"str({part})" if position % 2 else repr(part) for position, part in enumerate(parts))
            statements.append(" " * depth + f"emit({' + '.join(terms)})")
            continue
        directive = line.strip().removeprefix("//%").strip()
        depth -= directive.split()[0] in ("elif", "else", "end")
        if directive != "end":
            statements.append(" " * depth + directive + ":")
            depth += 1
    return compile("\n".join(statements), name, "exec")


def without_unused(source: str) -> str:
    """Of inputs and uniforms."""
    return _DECLARATION.sub(lambda found: found[0] * (len(re.findall(rf"\b{found[1]}\b", source)) > 1), source)


def render(name: str, prunes: bool = True, **names: Any) -> str:
    """If it `prunes`, inputs and uniforms that nothing uses are left out."""
    pieces: list[str] = []
    exec(_compiled(name), {**names, "emit": pieces.append})
    source = "".join(pieces)
    return re.sub(r"\n{3,}", "\n\n", without_unused(source) if prunes else source)
