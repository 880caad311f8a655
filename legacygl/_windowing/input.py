"""Input in terms that belong to no toolkit. Each adapter takes these from its canvases and tells its program."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

MODIFIERS = ("shift", "ctrl", "alt", "super")
# Any other key is named by the character that it types without shift.
NAMED_KEYS = (
    *("space", "enter", "escape", "tab", "backspace", "delete", "insert", "caps_lock", "num_lock"),
    *("left", "right", "up", "down", "home", "end", "page_up", "page_down"),
    *(f"f{number}" for number in range(1, 13)),
    *MODIFIERS,
    *(f"right_{name}" for name in MODIFIERS),
)


class Key(NamedTuple):
    name: str
    down: bool
    text: str = ""  # what the press types
    repeated: bool = False
    modifiers: frozenset[str] | None = None  # by default, those of the keys that are held


class Button(NamedTuple):
    name: str  # left, middle, right, back or forward
    down: bool
    modifiers: frozenset[str] | None = None


class Move(NamedTuple):
    """In pixels from the top left."""

    x: int
    y: int


class Scroll(NamedTuple):
    """In notches of the wheel."""

    right: int
    up: int


class Resize(NamedTuple):
    width: int
    height: int


class Leave:
    """The pointer has left the window."""


class Close:
    """The user asks the window to close."""


Event = Key | Button | Move | Scroll | Resize | Leave | Close


class Input:
    """A window's waiting events, and the state that those taken so far have left, for programs that poll."""

    def __init__(self) -> None:
        self.waiting: deque[Event] = deque()
        self.keys: set[str] = set()
        self.modifiers: frozenset[str] = frozenset()
        self.buttons: set[str] = set()
        self.pointer = (0, 0)
        self.motion = (0, 0)  # of the last move
        self._has_moved = False

    def send(self, *events: Event) -> None:
        self.waiting.extend(events)

    def warp(self, x: float, y: float) -> None:
        """The program moves the pointer. Until a user has, it stays where a run without input has it."""
        if self._has_moved:
            self.pointer = int(x), int(y)

    def take(self) -> Iterator[Event]:
        while self.waiting:
            event = self.waiting.popleft()
            if isinstance(event, Key | Button):
                self._press(event)
            elif isinstance(event, Move):
                self.motion = event.x - self.pointer[0], event.y - self.pointer[1]
                self.pointer, self._has_moved = (event.x, event.y), True
            yield event

    def _press(self, event: Key | Button) -> None:
        held = self.keys if isinstance(event, Key) else self.buttons
        (held.add if event.down else held.discard)(event.name)
        if event.modifiers is None:
            self.modifiers = frozenset(name for name in MODIFIERS if {name, f"right_{name}"} & self.keys)
        else:
            self.modifiers = event.modifiers
