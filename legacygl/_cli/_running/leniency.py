"""Slips that drivers let pass, and that old programs therefore contain. The library refuses them; a run only warns."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from legacygl import GL, GLU
from legacygl._cli._running.script import warn_once
from legacygl._context import current_context
from legacygl._errors import GLError
from legacygl._memory import as_memory
from legacygl._pixels.formats import PIXEL_DTYPES
from legacygl._pixels.storage import Placement

# Each takes a refused call's arguments and returns better ones, or None to skip the call.
# For a call that it cannot help, it raises LookupError.
Repair = Callable[..., tuple[Any, ...] | None]

_SHADING_LANGUAGE_VERSION, _PROGRAM_POINT_SIZE, _MAX_ANISOTROPY = 0x8B8C, 0x8642, 0x84FE
# Rectangle textures, sRGB conversion, depth clamping, seamless cube maps and primitive restart are always off.
_ALWAYS_OFF = (_PROGRAM_POINT_SIZE, 0x84F5, 0x8DB9, 0x864F, 0x884F, 0x8F9D)
_WIDTH_PLACES = {"glTexImage2D": 3, "glTexSubImage2D": 4, "glDrawPixels": 0, "gluBuild2DMipmaps": 2}


def _pad_rows(width_place: int, *args: Any) -> tuple[Any, ...]:
    """The driver would skew the image just so, and take its last few pixels from beyond the data."""
    (*leading, format, kind, pixels), size = args, tuple(map(int, args[width_place : width_place + 2]))
    context = current_context()
    if context is None:
        raise LookupError
    store, memory = context._core.state.unpack, as_memory(pixels, PIXEL_DTYPES[kind], "pixels")
    tight, padded = (Placement(each, size, format, kind).length for each in (store._replace(alignment=1), store))
    if not tight <= len(memory) < padded:
        raise LookupError
    return *leading, format, kind, memory.tobytes().ljust(padded, b"\0")


def _pad_values(*args: Any) -> tuple[Any, ...]:
    """PyOpenGL happens to have zeros after a short list."""
    values = np.ravel(args[-1]).tolist()
    if not 0 < len(values) < 3:
        raise LookupError
    return *args[:-1], [*values, 0, 0, 0][:4]


def _skip_if(place: int, *values: int) -> Repair:
    def repair(*args: Any) -> None:
        if args[place] not in values:
            raise LookupError

    return repair


def _forgiving(function: Callable[..., Any], repair: Repair, instead: object = None) -> Callable[..., Any]:
    @functools.wraps(function)
    def forgiving(*args: Any, **keywords: Any) -> Any:
        try:
            return function(*args, **keywords)
        except (GLError, ValueError) as refusal:
            try:
                better = repair(*args)
            except (LookupError, GLError, TypeError, ValueError):
                raise refusal from None
            warn_once(f"{refusal}. The call is {'skipped' if better is None else 'made with zeros added'}.")
        return instead if better is None else function(*better)

    return forgiving


def forgive_what_drivers_forgive() -> None:
    repairs: dict[str, Repair] = {
        **{name: functools.partial(_pad_rows, place) for name, place in _WIDTH_PLACES.items()},
        **dict.fromkeys(("glLightfv", "glLight", "glLightModelfv", "glMaterialfv", "glMaterial"), _pad_values),
        **dict.fromkeys(("glTexParameterf", "glTexParameteri"), _skip_if(1, _MAX_ANISOTROPY)),
        "glEnable": _skip_if(0, _PROGRAM_POINT_SIZE),  # it has no effect on the fixed function
        "glDisable": _skip_if(0, *_ALWAYS_OFF),
    }
    for name, repair in repairs.items():
        module = GLU if name.startswith("glu") else GL
        setattr(module, name, _forgiving(getattr(module, name), repair))
    vars(GL)["glGetString"] = _forgiving(GL.glGetString, _skip_if(0, _SHADING_LANGUAGE_VERSION), b"0.00")
