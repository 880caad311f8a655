"""The names in each OpenGL, GLX and WGL version and extension. scripts/generate_registry.py writes the data."""

import functools
import gzip
import json
from pathlib import Path
from typing import Any


@functools.cache
def _data() -> Any:
    return json.loads(gzip.decompress(Path(__file__).with_name("registry.json.gz").read_bytes()))


def groups() -> list[str]:
    """Such as GL_VERSION_2_0 and GL_ARB_multitexture, with each API's versions in order."""
    return list(_data()["groups"])


def names_in(group: str) -> list[str]:
    return str(_data()["groups"][group]).split()


def value_of(name: str) -> int | None:
    """A constant's value, or None for a command."""
    value: int | None = _data()["values"].get(name)
    return value


def removed_from_core() -> set[str]:
    return set(_data()["removed"].split())
