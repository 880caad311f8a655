"""Finds the reasons for which a test's picture is not what its application drew, and ends the test's windows."""

import sys
import traceback

from legacygl._context import Context, current_context
from legacygl._testing.glut_windows import glut_restorer
from legacygl._testing.pixels import Pixels
from legacygl._testing.records import INSTALL_SETTING
from legacygl._testing.stale_names import Ledger, Watch
from legacygl._windowing import canvas

_OWN_WINDOW = (
    "the gl fixture is blank, because the application opened a window, which has a context of its own. Pass"
    " legacygl.current_context() to assert_screenshot, or test the whole program with run_app."
)
_PYOPENGL = (
    "the application has imported the real PyOpenGL, whose calls do not reach legacygl's contexts. Set"
    f" `{INSTALL_SETTING} = true` in pytest's ini file, or call legacygl.install() at the top of conftest.py."
)


class Guard:
    def __init__(self, ledger: Ledger, test: str) -> None:
        self._ledger, self._test = ledger, test
        self._watches: list[Watch] = []
        self._fixture: Context | None = None
        self._has_opened_window = False
        self._restore_glut = glut_restorer()
        canvas.watchers.append(self._on_window)

    def watch_fixture(self, context: Context, scope: str | None) -> None:
        self._fixture = context
        self._watches.append(Watch(self._ledger, context, self._test, scope))

    def _on_window(self, window: canvas.Canvas) -> None:
        self._has_opened_window = True
        if window.context._core.objects.watcher is None and len(window.context._core.objects.users) == 1:
            self._watches.append(Watch(self._ledger, window.context, self._test, None))

    def stale_name(self) -> str | None:
        return next(filter(None, (watch.problem() for watch in self._watches)), None)

    def objection(self, picture: object, pixels: Pixels) -> str | None:
        """Why the picture must not pass, even if it is like its baseline."""
        has_window = self._has_opened_window or canvas.current_canvas()
        if picture is self._fixture and has_window and _is_flat(pixels):
            return _OWN_WINDOW
        return self.stale_name()

    def doubt(self, picture: object, pixels: Pixels) -> str | None:
        """Why a picture that is unlike its baseline must not replace it."""
        context = picture if isinstance(picture, Context) else current_context()
        if context is None or not _has_real_pyopengl():
            return None
        with context._core.device as driver:
            was_misused = not context._core.device.borrowed and driver.GetError()
        return (
            _PYOPENGL if was_misused or (picture is context and not context.stats.blocks and not pixels.any()) else None
        )

    def cause_of(self, error: BaseException | None) -> str | None:
        """Why the test must fail, or the reason behind its exception."""
        if stale := self.stale_name():
            return None if stale in str(error) else stale
        if error is None or self._fixture is None or not _has_real_pyopengl():
            return None
        modules = (frame.f_globals.get("__name__") for frame, _ in traceback.walk_tb(error.__traceback__))
        is_theirs = any(str(name).split(".")[0] == "OpenGL" for name in (type(error).__module__, *modules))
        return _PYOPENGL if is_theirs else None

    def end(self) -> None:
        canvas.watchers.remove(self._on_window)
        try:
            self._restore_glut()
        finally:
            for watch in self._watches:
                watch.end()


def _is_flat(pixels: Pixels) -> bool:
    return bool((pixels == pixels[0, 0]).all())


def _has_real_pyopengl() -> bool:
    spec = getattr(sys.modules.get("OpenGL.GL"), "__spec__", None)
    return spec is not None and spec.origin != "legacygl"
