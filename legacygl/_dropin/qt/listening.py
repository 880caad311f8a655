"""Tells the session what a Qt program's real window receives, before Qt routes it to a widget."""

from typing import Any

from legacygl._dropin.qt import delivery
from legacygl._dropin.qt.binding import Binding
from legacygl._windowing.actions import BUTTONS
from legacygl._windowing.input import NAMED_KEYS, Button, Close, Event, Key, Move, Scroll
from legacygl._windowing.keyboard import key_that_types
from legacygl._windowing.session import current_session


def listen(qt: Binding, surface: Any) -> None:
    window = surface.window().windowHandle() if surface.isWidgetType() else surface
    if window is None or vars(surface).get("_legacygl_listener"):
        return
    keys = {delivery.key_code(qt, name): name for name in reversed(NAMED_KEYS)}  # Qt does not tell right from left

    def hear(listener: Any, watched: Any, event: Any) -> bool:
        for each in _translate(qt, surface, event, keys):
            current_session().heard(each)
        return False

    surface._legacygl_listener = type("Listener", (qt.core.QObject,), {"eventFilter": hear})(surface)
    window.installEventFilter(surface._legacygl_listener)


def _translate(qt: Binding, surface: Any, event: Any, keys: dict[int, str]) -> list[Event]:
    kind, kinds = event.type(), qt.core.QEvent.Type
    if kind in (kinds.KeyPress, kinds.KeyRelease):
        code, down = event.key(), kind == kinds.KeyPress
        name = keys.get(code) or (key_that_types(chr(code))[0] if code < 0x10000 and chr(code).isprintable() else "")
        text = event.text() if down and event.text().isprintable() else ""
        return [Key(name, down, text)] if down or not event.isAutoRepeat() else []
    if kind == kinds.Close and event.spontaneous():
        return [Close()]
    if kind not in (kinds.MouseMove, kinds.MouseButtonPress, kinds.MouseButtonRelease, kinds.Wheel):
        return []
    point = surface.mapFromGlobal(
        event.globalPosition().toPoint() if hasattr(event, "globalPosition") else event.globalPos()
    )
    move = Move(point.x(), point.y())
    if kind == kinds.Wheel:
        turn = event.angleDelta()
        return [move, Scroll(round(-turn.x() / delivery.NOTCH), round(turn.y() / delivery.NOTCH))]
    names = [name for name in BUTTONS if event.button() == getattr(qt.core.Qt.MouseButton, f"{name.title()}Button")]
    return [move, *(Button(name, kind == kinds.MouseButtonPress) for name in names)]
