"""Input scripts: one action on each line. Users keep these files, so what a line means can never change."""

import codecs
import difflib
import json
import os
import re
from collections.abc import Collection

from legacygl._windowing.actions import Actions, Step
from legacygl._windowing.input import Button, Close, Event, Key, Move, Resize, Scroll
from legacygl._windowing.keyboard import keys_of, text_of

# What may follow each action's name: N is a whole number, B a button, K a key, and T text.
_FORMS = {
    "step": ("N?", "step [FRAMES]"),
    "press": ("K", "press KEY"),
    "key_down": ("KK?", "key_down KEY [TEXT]"),
    "key_up": ("K", "key_up KEY"),
    "type": ("T", "type TEXT"),
    "move": ("NN", "move X Y"),
    **{name: ("(NN)?B?", f"{name} [X Y] [BUTTON]") for name in ("click", "mouse_down", "mouse_up")},
    "drag": ("NNNNB?", "drag X1 Y1 X2 Y2 [BUTTON]"),
    "scroll": ("NN?", "scroll [RIGHT] UP"),
    "resize": ("NN", "resize WIDTH HEIGHT"),
    "close_window": ("", "close_window"),
}
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_WORD = re.compile(rf"{_QUOTED}(?!\S)|#.*|\S+")
_NUMBER = re.compile(r"[+-]?[0-9]{1,18}")
_LARGEST_FILE = 2**26


class Script(Actions):
    """A file's steps. Input that no step follows is left waiting."""

    def __init__(self, path: str | os.PathLike[str], held: Collection[str] = ()) -> None:
        super().__init__()
        self._held = set(held)
        self.steps: list[Step] = []
        with open(path, "rb") as file:
            data = file.read(_LARGEST_FILE + 1)
        if len(data) > _LARGEST_FILE:
            raise ValueError(f"{os.fspath(path)} is too large for an input script")
        for number, line in enumerate(re.split(r"\r\n?|\n", _decode(data)), 1):
            try:
                self._read(line.replace("\ufeff", "").strip())
            except (TypeError, ValueError) as error:
                raise ValueError(f"{os.fspath(path)}, line {number}: {error}") from None

    def to_the_end(self) -> list[Step]:
        """With a frame to show the last input."""
        return [*self.steps, Step(self._events, 1)] if self._events else self.steps

    def step(self, frames: int = 1) -> None:
        self.steps.append(self._take_step(frames))

    def _read(self, line: str) -> None:
        found = [match for match in _WORD.finditer(line) if not match[0].startswith("#")]
        if not found:
            return
        spelling, *words = (match[0] for match in found)
        if re.search("[\udc80-\udcff\0]", line[: found[-1].end()]):
            raise ValueError("this is not UTF-8 text: save the file as UTF-8")
        name = _action(spelling)
        pattern, usage = _FORMS[name]
        if name == "type" and words:
            words = [line[found[1].start() : found[-1].end()]]
        if pattern.startswith(("K", "T")):
            kinds, values = pattern[0] * len(words), list[object](map(_unquote, words))
        else:
            words = re.sub(r", ", " ", " ".join(words)).split()
            kinds = "".join("N" if _NUMBER.fullmatch(word) else "B" if word.isalpha() else "?" for word in words)
            values = [int(word) if kind == "N" else word for word, kind in zip(words, kinds, strict=True)]
        if not re.fullmatch(pattern, kinds):
            raise ValueError(f"expected `{usage}`, not {line[:80]!r}")
        if name == "key_down" and words[1:] and not words[1].startswith('"'):
            raise ValueError(
                f"key_down takes one key, and then perhaps the text that it types in quotes: {line[:80]!r}"
            )
        getattr(self, name)(*values)


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8", "surrogateescape")  # a comment may be in any encoding


def _action(spelling: str) -> str:
    names = {name.replace("_", ""): name for name in _FORMS}
    plain = re.sub("[_-]", "", spelling.lower())
    if plain not in names:
        close = difflib.get_close_matches(plain, names, 1)
        advice = f"did you mean {names[close[0]]}?" if close else f"the actions are {', '.join(_FORMS)}"
        raise ValueError(f"there is no action {spelling[:40]!r}: {advice}")
    return names[plain]


def _unquote(word: str) -> str:
    if not word.startswith('"') or word == '"':
        return word
    try:
        return str(json.loads(word, strict=False))
    except ValueError:
        raise ValueError(f'{word[:80]} is badly quoted: between two quotes, write \\" and \\\\ for " and \\') from None


def line_for(event: Event, held: Collection[str]) -> str | None:
    """`held` are the keys that are down. None is for an event that scripts do not have."""
    match event:
        case Key(name, down, text) if _is_key(name):
            usual = not down or text == text_of(name, held)
            return f"key_{'down' if down else 'up'} {name}" + ("" if usual else f" {_quote(text)}")
        case Key(_, True, text) if text:
            return f"type {_quote(text)}"
        case Button(name, down):
            return f"mouse_{'down' if down else 'up'} {name}"
        case Move(x, y):
            return f"move {x} {y}"
        case Scroll(right, up):
            return f"scroll {right} {up}" if right else f"scroll {up}"
        case Resize(width, height):
            return f"resize {width} {height}"
        case Close():
            return "close_window"
    return None


def _is_key(name: str) -> bool:
    try:
        return keys_of(name) == [name]
    except ValueError:
        return False


def _quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
