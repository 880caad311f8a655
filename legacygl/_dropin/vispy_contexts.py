"""vispy's own bindings of EGL and OSMesa, which it turns to on a server. Each calls a ctypes library named `_lib`."""

import ctypes
import functools
import importlib
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any


def patch(binding: Any) -> None:
    ours = importlib.import_module(f"legacygl._dropin.pyopengl.{binding.__name__.rpartition('.')[2]}")
    functions = {name: functools.partial(_call, each) for name, each in ours.CONTENTS.items() if callable(each)}
    if "OSMesaDestroyContext" in functions:
        functions["OSMesaDestroyContext"] = ours.abandon  # a finaliser calls it
    binding._lib = SimpleNamespace(**functions)


def _call(function: Callable[..., Any], *args: Any) -> Any:
    result = function(*args)
    return result.value if isinstance(result, ctypes.c_void_p) else result
