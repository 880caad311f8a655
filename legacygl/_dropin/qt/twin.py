"""What the twins of Qt's classes for GL objects have in common. Their methods have Qt's names."""

import ctypes
import weakref
from typing import Any

from legacygl._dropin.qt.binding import Binding
from legacygl._windowing.canvas import Canvas, current_canvas

# Finalisers run between any two lines, so what a program drops is deleted when it next makes an object there.
_dropped: "weakref.WeakKeyDictionary[Canvas, list[Twin]]" = weakref.WeakKeyDictionary()


class Twin:
    is_harmless_to_make = True  # whether Qt's constructor leaves the driver alone
    left_to_qt: tuple[str, ...] = ()  # the methods that do

    def __init__(self, qt: Binding, kind: Any, *args: Any) -> None:
        self._qt, self._kind = qt, kind
        self._name = 0

    def destroy(self) -> None:
        """Delete its OpenGL objects."""

    def isCreated(self) -> bool:
        return bool(self._name)


def twin_of(theirs: Any) -> Any:
    """None for an object that has not been used in one of our contexts."""
    own = vars(theirs)
    if "_legacygl_make_twin" in own and (canvas := current_canvas()):
        dropped = _dropped.setdefault(canvas, [])
        while dropped:
            dropped.pop().destroy()
        own["_legacygl_twin"] = own.pop("_legacygl_make_twin")()
        weakref.finalize(theirs, dropped.append, own["_legacygl_twin"])
    return own.get("_legacygl_twin")


def number(value: Any) -> int:
    """Of an enum or flags in any binding."""
    return int(getattr(value, "value", value))


def as_pointer(value: Any) -> Any:
    """sip's voidptr and Shiboken's VoidPtr are addresses or offsets."""
    return ctypes.c_void_p(int(value)) if type(value).__name__.lower() == "voidptr" else value
