"""The commands as a ctypes loader sees them: `c.glVertex2f(0, 1)`. On the oracle they are Mesa's own."""

import ctypes
import functools

import numpy as np

import legacygl
from legacygl._commands.signatures import SIGNATURES

_TYPES = {code: np.ctypeslib.as_ctypes_type(code) for code in "bBhHiIfd"}
_TYPES |= {"v": None, "?": ctypes.c_ubyte, "c": ctypes.c_ubyte, "n": ctypes.c_ssize_t, "P": ctypes.c_size_t}


@functools.cache
def signatures():
    """The codes of each command's result and parameters, by name."""
    found = {}
    for entry in SIGNATURES.split():
        if "=" in entry:
            alias, name = entry.split("=")
            found[f"gl{alias}"] = found[f"gl{name}"]
        else:
            name, result, parameters = entry.replace("(", ":").removesuffix(")").split(":")
            found[f"gl{name}"] = result, parameters.split(",") if parameters else []
    return found


def element_type(code):
    return _TYPES[code.removeprefix("*")] or ctypes.c_ubyte


class _Loader:
    def __getattr__(self, name):
        if name not in signatures():
            raise AttributeError(name)
        result, parameters = signatures()[name]
        types = [ctypes.c_void_p if code.startswith("*") else _TYPES[code] for code in (result, *parameters)]
        function = ctypes.CFUNCTYPE(*types)(legacygl.get_proc_address(name))

        def call(*arguments):
            held = [
                np.array(value, element_type(code)) if isinstance(value, list | tuple) else value
                for value, code in zip(arguments, parameters, strict=True)
            ]
            return function(*(value.ctypes.data if isinstance(value, np.ndarray) else value for value in held))

        setattr(self, name, call)
        return call


c = _Loader()


def written(name, *arguments, room=20):
    """What a query writes through its last pointer, and no more, or its error as text."""
    out = np.full(room, 77, element_type(signatures()[name][1][-1]))
    getattr(c, name)(*arguments, out)
    error = c.glGetError()
    if error:
        return f"error {error:#x}"
    return out[: np.flatnonzero(out != 77).max(initial=-1) + 1]
