"""Where a test's baseline is kept. Users commit these files, so the scheme can never change.

A file's name depends on its test alone. A plain name, `function[-parameters][.name]`, is made of lower-case parts
that can be told apart again, and never holds `--`. Every other test gets `readable--digest`.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FOLDER = "__screenshots__"

_PLAIN_FUNCTION = re.compile(r"[a-z0-9_]+")
_PLAIN_PART = re.compile(r"[a-z0-9_]+(-[a-z0-9_]+)*")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", re.IGNORECASE)
_LONGEST_PLAIN = 100
_LONGEST_READABLE = 80
_DIGEST_LENGTH = 12


@dataclass(frozen=True)
class Owner:
    """What tells a test from the others in its file."""

    classes: tuple[str, ...]
    function: str
    parameters: str | None = None
    # Stacked parametrisations can give two tests one id ("a-b" with "c", and "a" with "b-c"). This counts them.
    twin: int = 0


def folder_of(test_file: Path) -> Path:
    return test_file.parent / FOLDER / test_file.stem


def file_name(owner: Owner, name: str | None = None) -> str:
    spelled = _spell(owner, name)
    is_plain = (
        not owner.classes
        and not owner.twin
        and _PLAIN_FUNCTION.fullmatch(owner.function)
        and all(part is None or _PLAIN_PART.fullmatch(part) for part in (owner.parameters, name))
        and len(spelled) <= _LONGEST_PLAIN
        and not _WINDOWS_DEVICE.match(spelled)
    )
    if is_plain:
        return f"{spelled}.png"
    identity = json.dumps([owner.classes, owner.function, owner.parameters, name, owner.twin])
    return f"{_readable(spelled)}--{hashlib.sha256(identity.encode()).hexdigest()[:_DIGEST_LENGTH]}.png"


def prefix_of(owner: Owner) -> str:
    """One of the `prefixes` of each of this test's files, whatever their `name`."""
    return _prefix(_readable(_spell(owner, None)))


def prefixes(file: str) -> Iterator[str]:
    for separator in re.finditer(r"\.|--", file):
        yield _prefix(_readable(file[: separator.start()]))


def _prefix(readable: str) -> str:
    # Folded, because a file system that ignores case may keep an older spelling.
    return readable.lstrip("_").lower()[: _LONGEST_READABLE - 1].rstrip(".-")


def _spell(owner: Owner, name: str | None) -> str:
    parameters = "" if owner.parameters is None else f"-{owner.parameters}"
    return ".".join((*owner.classes, owner.function)) + parameters + ("" if name is None else f".{name}")


def _readable(spelled: str) -> str:
    safe = re.sub(r"[^A-Za-z0-9_.-]+", "_", spelled)
    safe = re.sub(r"([.-])\1+", r"\1", safe).strip(".-") or "_"
    if _WINDOWS_DEVICE.match(safe):
        safe = f"_{safe}"
    return safe[:_LONGEST_READABLE].rstrip(".-")
