"""The few calls of a core profile that moderngl does not wrap."""

import ctypes
import sys
from typing import Any

import moderngl


def call(ctx: moderngl.Context, name: str, *arguments: Any) -> None:
    """Integers may be given as they are, and all else as ctypes values."""
    address = ctx.mglo._context.load_opengl_function(name)
    function_type = ctypes.WINFUNCTYPE if sys.platform == "win32" else ctypes.CFUNCTYPE  # type: ignore[attr-defined]
    types = [ctypes.c_int if isinstance(each, int) else type(each) for each in arguments]
    function_type(None, *types)(address)(*arguments)
