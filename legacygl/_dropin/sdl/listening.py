"""Tells the session what SDL's real windows receive, before pygame or PySDL2 hands it to the program."""

import ctypes
import functools
import struct
from typing import Any

from legacygl._dropin.sdl import library
from legacygl._windowing.input import NAMED_KEYS, Button, Close, Event, Key, Move, Scroll
from legacygl._windowing.session import current_session

_WINDOW, _KEY_DOWN, _KEY_UP, _TEXT = 0x200, 0x300, 0x301, 0x303
_MOTION, _BUTTON_DOWN, _BUTTON_UP, _WHEEL = range(0x400, 0x404)
_WINDOW_CLOSE = 14
_EVENT_BYTES = 56
_NO_CHARACTER = 1 << 30


def listen(sdl: Any, is_pygame: bool) -> None:
    """Again and again, because SDL forgets its watchers when it is shut down."""
    if current_session().records_input:
        sdl.SDL_DelEventWatch(_watcher(sdl, is_pygame), None)
        sdl.SDL_AddEventWatch(_watcher(sdl, is_pygame), None)


@functools.cache
def _watcher(sdl: Any, is_pygame: bool) -> Any:
    keys = {library.key_code(sdl, name): name for name in NAMED_KEYS}
    # pygame has already reported the wheel as buttons 4 and 5, and moved the later ones up.
    buttons = {number + 2 * (is_pygame and number > 3): name for name, number in library.BUTTONS.items()}

    def watch(_: object, address: int) -> int:
        for event in _translate(ctypes.string_at(address, _EVENT_BYTES), keys, buttons):
            current_session().heard(event)
        return 0

    return ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)(watch)


def _translate(data: bytes, keys: dict[int, str], buttons: dict[int, str]) -> list[Event]:
    """The offsets are those of SDL 2's SDL_Event."""
    (kind,) = struct.unpack_from("I", data)
    if kind in (_KEY_DOWN, _KEY_UP):
        (code,) = struct.unpack_from("i", data, 20)
        return [Key(keys.get(code, chr(code) if 0 < code < _NO_CHARACTER else ""), kind == _KEY_DOWN)]
    if kind == _TEXT:
        return [Key("", True, data[12:].partition(b"\0")[0].decode("utf-8", "replace"))]
    if kind == _MOTION:
        return [Move(*struct.unpack_from("ii", data, 20))]
    if kind in (_BUTTON_DOWN, _BUTTON_UP) and data[16] in buttons:
        return [Move(*struct.unpack_from("ii", data, 20)), Button(buttons[data[16]], kind == _BUTTON_DOWN)]
    if kind == _WHEEL:
        return [Scroll(*struct.unpack_from("ii", data, 16))]
    return [Close()] if kind == _WINDOW and data[12] == _WINDOW_CLOSE else []
