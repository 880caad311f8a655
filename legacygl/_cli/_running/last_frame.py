"""Captures each frame of a run, since any may be its last."""

import os
from collections.abc import Callable

from legacygl._cli._running.observer import Observer
from legacygl._context import Context
from legacygl._port.capture import Capture
from legacygl._port.frames import Frame
from legacygl._port.watching import watch
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.session import Picture


class LastFrame(Observer):
    """Of a program that presents none, it is the last picture that the program read back."""

    def __init__(self, script: str, films: bool) -> None:
        self._capture = Capture(films, keeps_readings=True)
        self._name = os.path.basename(os.path.abspath(script))
        self._presented: Frame | None = None

    @property
    def frame(self) -> Frame | None:
        return self._presented or self._capture.reading

    @property
    def has_picture(self) -> bool:
        return self.frame is not None

    def title(self, frames: int, quote: Callable[[str], str] = str) -> str:
        return f"Frame {frames} of {quote(self._name)}" if frames else f"The last picture of {quote(self._name)}"

    def watch(self, context: Context) -> None:
        watch(context._core, self._capture)

    def presented(self, canvas: Canvas, picture: Picture) -> None:
        inlays = [(each.context._core, left, top) for each, left, top in canvas.inlays()]
        self._presented = self._capture.end_frame(canvas.context._core, picture, inlays)
