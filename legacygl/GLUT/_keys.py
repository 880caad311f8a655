"""Turns keys into GLUT's."""

from typing import NamedTuple

from legacygl._windowing.input import MODIFIERS, Key
from legacygl.GLUT import _constants as c

_SAME_NAME = (*(f"f{n}" for n in range(1, 13)), "left", "up", "right", "down", "page_up", "page_down", "home", "end")
_SPELLINGS = {
    **{name: name for name in (*_SAME_NAME, "insert", "num_lock")},
    **{name: f"{name}_l" for name in MODIFIERS},
    **{f"right_{name}": f"{name}_r" for name in MODIFIERS},
}
_SPECIAL_KEYS = {name: int(getattr(c, f"GLUT_KEY_{spelling.upper()}")) for name, spelling in _SPELLINGS.items()}
_CONTROL_KEYS = {"escape": "\x1b", "enter": "\r", "tab": "\t", "backspace": "\b", "delete": "\x7f"}


class Stroke(NamedTuple):
    event: str  # the callback that it is for
    key: bytes | int


class Keyboard:
    """GLUT wants a key's character on release too."""

    def __init__(self) -> None:
        self._held: dict[str, bytes] = {}

    def stroke(self, key: Key, modifiers: frozenset[str]) -> Stroke | None:
        if key.name in _SPECIAL_KEYS:
            return Stroke("special" if key.down else "special up", _SPECIAL_KEYS[key.name])
        if not key.down:
            return Stroke("keyboard up", self._held.pop(key.name)) if key.name in self._held else None
        character = _CONTROL_KEYS.get(key.name) or _chord(key.name, modifiers) or key.text
        if len(character) != 1 or character > "\xff":  # a GLUT key is one Latin-1 byte
            return None
        self._held[key.name] = character.encode("latin-1")
        return Stroke("keyboard", self._held[key.name])


def _chord(name: str, modifiers: frozenset[str]) -> str:
    """With control or alt a key types nothing, but GLUT reports it."""
    name = " " if name == "space" else name.upper() if "shift" in modifiers else name
    if len(name) != 1 or not modifiers & {"ctrl", "alt"}:
        return ""
    return chr(ord(name) & 0x1F) if "ctrl" in modifiers and "@" <= name <= "~" else name
