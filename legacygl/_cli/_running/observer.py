"""What follows a run's frames, and makes something of them at its end."""

from legacygl._context import Context
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.session import Picture


class Observer:
    asked_by = "--report"

    @property
    def has_picture(self) -> bool:
        """Whether it has something to work on, even if no frame was presented."""
        return False

    def watch(self, context: Context) -> None:
        """A window has got this context."""

    def presented(self, canvas: Canvas, picture: Picture) -> None:
        pass

    def finish(self, frames: int) -> None:
        pass
