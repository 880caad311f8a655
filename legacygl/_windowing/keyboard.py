"""The keys' names as people spell them, and what each types on a US keyboard."""

import difflib
import re
from collections.abc import Collection

from legacygl._windowing.input import MODIFIERS, NAMED_KEYS

_SHIFTED = dict(zip("`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?', strict=True))
_UNSHIFTED = {shifted: key for key, shifted in _SHIFTED.items()}
_WHITESPACE = {" ": "space", "\n": "enter", "\r": "enter", "\t": "tab", "\b": "backspace", "\x1b": "escape"}
_CONTROL_CHARACTERS = {"escape": "\x1b", "enter": "\r", "tab": "\t", "backspace": "\b", "delete": "\x7f"}
_SYMBOLS = "backquote minus equal bracketleft bracketright backslash semicolon quote comma period slash plus equals"
_SPELLINGS = {
    **{name.replace("_", ""): name for name in NAMED_KEYS},
    **{f"{side}{name}": name for name in MODIFIERS for side in ("left", "l")},
    **{f"r{name}": f"right_{name}" for name in MODIFIERS},
    **{f"arrow{name}": name for name in ("left", "right", "up", "down")},
    **dict(zip(_SYMBOLS.split(), "`-=[]\\;',./+=", strict=True)),
    **{"return": "enter", "esc": "escape", "del": "delete", "ins": "insert", "pgup": "page_up", "pgdn": "page_down"},
    **{"control": "ctrl", "option": "alt", **dict.fromkeys(("meta", "cmd", "command", "win"), "super")},
}


def keys_of(chord: object) -> list[str]:
    """Those to press, in order, for a name such as "Right", "ctrl+s" or "?"."""
    if not isinstance(chord, str):
        raise TypeError(f'a key is given by its name, such as "a" or "left", not {chord!r}')
    keys = []
    for part in re.split(r"(?<=[^+])\+(?=.)", chord):
        name = _name_of(part)
        keys += ["shift", _UNSHIFTED[name]] if name in _UNSHIFTED else [name]
    return list(dict.fromkeys(keys))


def _name_of(spelling: str) -> str:
    if len(spelling) == 1:
        return key_that_types(spelling)[0] if spelling not in _UNSHIFTED else spelling
    plain = re.sub(r"[ _-]", "", spelling.lower())
    if plain not in _SPELLINGS:
        close = difflib.get_close_matches(plain, _SPELLINGS, 1)
        advice = f"did you mean {_SPELLINGS[close[0]]!r}?" if close else f"use a character, or {', '.join(NAMED_KEYS)}"
        raise ValueError(f"there is no key {spelling!r}: {advice}")
    return _SPELLINGS[plain]


def key_that_types(character: str) -> tuple[str, bool]:
    """Its name, and whether it needs shift."""
    if character in _WHITESPACE:
        return _WHITESPACE[character], False
    if not character.isprintable():
        raise ValueError(f"no key types {character!r}")
    name = _UNSHIFTED.get(character, character.lower()[0])
    return name, name != character


def character_of(name: str, text: str, modifiers: Collection[str]) -> str:
    """What X reports with a press or a release: its text, or else a control character."""
    if "ctrl" in modifiers and len(name) == 1 and "@" <= name <= "~":
        return chr(ord(name) & 0x1F)
    return text or _CONTROL_CHARACTERS.get(name) or text_of(name, {"shift"} & set(modifiers))


def text_of(name: str, held: Collection[str]) -> str:
    modifiers = {key.removeprefix("right_") for key in held} & set(MODIFIERS)
    if modifiers - {"shift"} or not (len(name) == 1 or name == "space"):
        return ""
    if name == "space":
        return " "
    return _SHIFTED.get(name, name.upper()[0]) if modifiers else name
