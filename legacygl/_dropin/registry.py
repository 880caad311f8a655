"""The names in each OpenGL, GLX and WGL version and extension. scripts/generate_opengl_names.py writes them."""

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


def names_in_module(path: str) -> list[str]:
    """For the few modules of PyOpenGL that hold more than the registry says."""
    return str(_data()["modules"].get(path, "")).split()


def value_of(name: str) -> int | None:
    """A constant's value, or None for a command."""
    value: int | None = _data()["values"].get(name)
    return value


def removed_from_core() -> set[str]:
    """Commands and constants."""
    return set(_data()["removed"].split())
