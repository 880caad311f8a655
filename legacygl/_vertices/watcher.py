"""What a recorder shows to the one who captures a frame."""

from collections.abc import Callable
from typing import Any, Protocol

from .._memory import Array

Pair = tuple[float, float]


class Watcher(Protocol):
    """It is shown each thing before that is drawn, while the live state is still that of the draw."""

    def block(self, mode: int, vertices: Array) -> None:
        """By whichever route they came, in order. The array is only lent."""

    def compiling(self, piece: object) -> None:
        """A block of a display list is begun."""

    def playing(self, piece: object) -> None:
        """The open block is one that was compiled earlier."""

    def image(self, kind: int, rows: Any, stride: int, size: tuple[int, int], at: Pair, zoom: Pair) -> None:
        """A bitmap or pixel rectangle."""

    def command(self, name: str, function: Callable[..., Any], arguments: list[Any]) -> Any:
        """Run a command or a step of a list. The first argument is the context's core."""

    def also_watch(self, core: Any) -> None:
        """Another context is to draw in this one's window."""
