"""What a user does, as events. `App` and input scripts have these actions in common."""

import math
import numbers
from typing import Any, NamedTuple

from legacygl import _limits
from legacygl._windowing.input import Button, Close, Event, Key, Move, Resize, Scroll
from legacygl._windowing.keyboard import key_that_types, keys_of, text_of

BUTTONS = ("left", "middle", "right", "back", "forward")
_FARTHEST = 32767  # what X can report
_MOST_REPEATS = 1000
_MOST_FRAMES = 10**9


class Step(NamedTuple):
    """Input, and the number of frames that follow it."""

    events: list[Event]
    frames: int


class Actions:
    """Input waits until the next step. Places are in pixels from the top left."""

    def __init__(self) -> None:
        self._events: list[Event] = []
        self._held: set[str] = set()
        self._pointer = (0, 0)

    def _take_step(self, frames: int) -> Step:
        step = Step(self._events, _whole("frames", frames, 0, _MOST_FRAMES))
        self._events = []
        return step

    def press(self, key: str) -> None:
        """Press and release a key, or a chord such as "ctrl+s", between two frames."""
        *modifiers, last = keys_of(key)
        self._strike([name for name in modifiers if name not in self._held], last, None)

    def key_down(self, key: str, text: str | None = None) -> None:
        """Hold a key, or repeat one that is held. `text` is what it types, if not as on a US keyboard."""
        *modifiers, last = keys_of(key)
        if text is not None and not (isinstance(text, str) and text.isprintable()):
            raise ValueError(f"text must be printable characters, not {text!r}")
        for name in modifiers:
            self._down(name, None)
        self._down(last, text)

    def key_up(self, key: str) -> None:
        for name in reversed(keys_of(key)):
            self._up(name)

    def type(self, text: str) -> None:
        """Press the keys that type the text, with shift where it is needed."""
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {text!r}")
        strokes = [(character, *key_that_types(character)) for character in text.replace("\r\n", "\n")]
        for character, name, shifted in strokes:
            modifiers = ["shift"] if shifted and "shift" not in self._held else []
            self._strike(modifiers, name, character if character.isprintable() else "")

    def _strike(self, modifiers: list[str], key: str, text: str | None) -> None:
        for name in modifiers:
            self._down(name, None)
        self._down(key, text)
        for name in (key, *reversed(modifiers)):
            self._up(name)

    def _down(self, name: str, text: str | None) -> None:
        self._events.append(Key(name, True, text_of(name, self._held) if text is None else text, name in self._held))
        self._held.add(name)

    def _up(self, name: str) -> None:
        self._events.append(Key(name, False))
        self._held.discard(name)

    def move(self, x: Any, y: float | None = None) -> None:
        self._pointer = _place(x, y)
        self._events.append(Move(*self._pointer))

    def _reach(self, x: Any, y: float | None) -> None:
        if x is not None or y is not None:
            self.move(x, y)

    def click(self, x: Any = None, y: float | None = None, button: str = "left") -> None:
        """Move there, if a place is given, and press and release a button between two frames."""
        self._use_button(x, y, button, True, False)

    def mouse_down(self, x: Any = None, y: float | None = None, button: str = "left") -> None:
        self._use_button(x, y, button, True)

    def mouse_up(self, x: Any = None, y: float | None = None, button: str = "left") -> None:
        self._use_button(x, y, button, False)

    def _use_button(self, x: Any, y: float | None, button: str, *changes: bool) -> None:
        if isinstance(x, str) and y is None:
            x, button = None, x
        events = [Button(_button(button), down) for down in changes]
        self._reach(x, y)
        self._events += events

    def drag(self, x1: Any, y1: Any, x2: Any = None, y2: Any = None, button: str = "left", steps: int = 1) -> None:
        """Press at the first place, move to the second in so many steps, and release. Each may also be a pair."""
        pairs = x2 is None and y2 is None
        if pairs and isinstance(x1, numbers.Real):
            raise TypeError("drag needs two places: x1, y1, x2, y2")
        start, end = (_place(x1, None), _place(y1, None)) if pairs else (_place(x1, y1), _place(x2, y2))
        steps = _whole("steps", steps, 1, _MOST_REPEATS)
        self.mouse_down(*start, button)
        for done in range(1, steps + 1):
            self.move(*(round(first + (last - first) * done / steps) for first, last in zip(start, end, strict=True)))
        self.mouse_up(button=button)

    def scroll(self, *notches: int, dx: int = 0, dy: int = 0, x: float | None = None, y: float | None = None) -> None:
        """Turn the wheel: `scroll(dy)` or `scroll(dx, dy)`, in notches to the right and up, at `x` and `y` if given."""
        if len(notches) > 2 or (notches and dy) or (len(notches) == 2 and dx):
            raise TypeError("scroll takes the notches as (dy) or (dx, dy), and a place as x= and y=")
        dx, dy = (dx, dy, *notches)[-2:] if len(notches) != 1 else (dx, notches[0])
        event = Scroll(_whole("dx", dx, -_MOST_REPEATS, _MOST_REPEATS), _whole("dy", dy, -_MOST_REPEATS, _MOST_REPEATS))
        self._reach(x, y)
        self._events.append(event)

    def resize(self, width: Any, height: int | None = None) -> None:
        width, height = _pair("a size is width, height", width, height)
        size = _whole("width", width, 1, _limits.SIDE), _whole("height", height, 1, _limits.SIDE)
        if size[0] * size[1] > _limits.PIXELS:
            raise ValueError(f"{size[0]}x{size[1]} is past the limit of {_limits.PIXELS} pixels")
        self._events.append(Resize(*size))

    def close_window(self) -> None:
        """Click the window's close button. What follows is up to the program."""
        self._events.append(Close())


def _pair(meaning: str, first: Any, second: Any) -> tuple[Any, Any]:
    if second is None:
        try:
            first, second = first
        except (TypeError, ValueError):
            raise TypeError(f"{meaning}, not {first!r} alone") from None
    return first, second


def _place(x: Any, y: Any) -> tuple[int, int]:
    x, y = (
        math.floor(each) if isinstance(each, numbers.Real) and math.isfinite(each) else each
        for each in _pair("a place is x, y", x, y)
    )
    return _whole("x", x, -_FARTHEST, _FARTHEST), _whole("y", y, -_FARTHEST, _FARTHEST)


def _whole(name: str, value: Any, least: int, most: int) -> int:
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise TypeError(f"{name} must be a number, not {value!r}")
    number: Any = value
    if not least <= number <= most or number % 1:
        raise ValueError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(number)


def _button(name: object) -> str:
    if not isinstance(name, str) or name.lower() not in BUTTONS:
        raise ValueError(f"button must be one of {', '.join(BUTTONS)}, not {name!r}")
    return name.lower()
