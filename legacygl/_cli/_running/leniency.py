"""Slips that drivers let pass, and that old programs therefore contain. The library refuses them; a run only warns."""

import functools
import inspect
from collections.abc import Callable
from types import FunctionType
from typing import Any

import numpy as np

from legacygl import GL, GLU, GLUT
from legacygl._cli._running.script import warn_once
from legacygl._commands.values import PARAMETER_COUNTS
from legacygl._context import current_context
from legacygl._errors import GLError
from legacygl._memory import as_memory
from legacygl._pixels.formats import PIXEL_DTYPES
from legacygl._pixels.storage import Placement

# Each takes a refused call's arguments and returns better ones, or None to skip the call.
# For a call that it cannot help, it raises LookupError.
Repair = Callable[..., tuple[Any, ...] | None]

_ALWAYS_OFF = (0x8DB9, 0x8F9D)  # sRGB conversion in the framebuffer, and primitive restart
_WITH_VECTORS = ("glLight", "glLightModel", "glMaterial", "glFog", "glTexEnv", "glTexGen", "glPointParameter")
_WITH_COLORS = ("glLight", "glLightModel", "glMaterial", "glFog", "glTexEnv", "glTexParameter")
# Which of its arguments are an image's size.
_SIDES = {
    **{"glTexImage2D": slice(3, 5), "glTexSubImage2D": slice(4, 6), "gluBuild2DMipmaps": slice(2, 4)},
    **{"glTexImage3D": slice(3, 6), "glTexSubImage3D": slice(5, 8), "glDrawPixels": slice(2)},
}


def _pad_rows(sides: slice, *args: Any) -> tuple[Any, ...]:
    """The driver would skew the image just so, and take its last few pixels from beyond the data."""
    (*leading, format, kind, pixels), size = args, tuple(map(int, args[sides]))
    context = current_context()
    if context is None:
        raise LookupError
    store, memory = context._core.state.unpack, as_memory(pixels, PIXEL_DTYPES[kind], "pixels")
    tight, padded = (Placement(each, size, format, kind).length for each in (store._replace(alignment=1), store))
    if not tight <= len(memory) < padded:
        raise LookupError
    return *leading, format, kind, memory.tobytes().ljust(padded, b"\0")


def _pad_bitmap(*args: Any) -> tuple[Any, ...]:
    return *args[:-1], _pad_rows(slice(2), *args[:2], GL.GL_COLOR_INDEX, GL.GL_BITMAP, args[-1])[-1]


def _pad_values(*args: Any) -> tuple[Any, ...]:
    """PyOpenGL happens to have zeros after a short list."""
    values = np.ravel(args[-1]).tolist()
    if not 0 < len(values) < 3:
        raise LookupError
    return *args[:-1], [*values, 0, 0, 0][:4]


def _make_vector(*args: Any) -> tuple[Any, ...]:
    """Drivers hand the one number to the command that ends in v, with zeros after it."""
    count = PARAMETER_COUNTS[args[-2]]
    return *args[:-1], [args[-1], 0, 0, 0][:count]


def _skip_if_always_off(capability: int) -> None:
    if capability not in _ALWAYS_OFF:
        raise LookupError


def _drop_surplus(count: int, *args: Any) -> tuple[Any, ...]:
    """C ignores them, as when glutPostRedisplay itself is a timer's callback."""
    if len(args) <= count or not all(isinstance(each, int | bytes | None) for each in args[count:]):
        raise LookupError
    return args[:count]


def _forgive(module: Any, name: str, repair: Repair, outcome: str, instead: str = "") -> None:
    """`instead` names the function that takes the better arguments, if it is another."""
    function, second = getattr(module, name), getattr(module, instead or name)

    @functools.wraps(function)
    def forgiving(*args: Any, **keywords: Any) -> Any:
        try:
            return function(*args, **keywords)
        except (GLError, TypeError, ValueError) as refusal:
            try:
                better = repair(*args)
            except (LookupError, GLError, TypeError, ValueError):
                pass
            else:
                warn_once(f"{refusal}. The call is {outcome}.")
                return None if better is None else second(*better)
            raise

    setattr(module, name, forgiving)


def forgive_what_drivers_forgive() -> None:
    padded = "made with zeros added"
    for name, sides in _SIDES.items():
        _forgive(GLU if name.startswith("glu") else GL, name, functools.partial(_pad_rows, sides), padded)
    _forgive(GL, "glBitmap", _pad_bitmap, padded)
    for name in ("glLight", "glMaterial", *(stem + suffix for stem in _WITH_COLORS for suffix in ("fv", "iv"))):
        _forgive(GL, name, _pad_values, padded)
    for name in (stem + suffix for stem in _WITH_VECTORS for suffix in "fi"):
        _forgive(GL, name, _make_vector, padded, instead=f"{name}v")
    _forgive(GL, "glDisable", _skip_if_always_off, "skipped")
    for module in (GLU, GLUT):
        for name, function in list(vars(module).items()):
            if name.startswith("glu") and isinstance(function, FunctionType):
                code = getattr(function, "__wrapped__", function).__code__
                if not code.co_flags & inspect.CO_VARARGS:
                    _forgive(module, name, functools.partial(_drop_surplus, code.co_argcount), "made without the rest")
