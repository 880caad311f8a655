"""Tells a Qt program of input that did not come from the platform. Qt routes it on from the window."""

from typing import Any

from legacygl._dropin.qt.binding import Binding
from legacygl._windowing.input import Button, Close, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.keyboard import character_of, text_of

_KEY_NAMES = {"enter": "Return", "ctrl": "Control", "super": "Meta"}
NOTCH = 120
_polled: dict[str, Any] = {}  # what the last event left, by the name of the function that tells it


def answer_polls(qt: Binding) -> None:
    def answer(kind: Any, name: str, at_first: Any) -> None:
        setattr(kind, name, staticmethod(lambda *screen: _polled.get(name, at_first)))

    answer(qt.gui.QCursor, "pos", qt.core.QPoint())
    answer(qt.gui.QGuiApplication, "mouseButtons", qt.core.Qt.MouseButton.NoButton)
    for name in ("keyboardModifiers", "queryKeyboardModifiers"):
        answer(qt.gui.QGuiApplication, name, qt.core.Qt.KeyboardModifier.NoModifier)


def deliver(qt: Binding, surface: Any, input: Input) -> None:
    core, gui, names = qt.core, qt.gui, qt.core.Qt
    kinds, is_widget = core.QEvent.Type, surface.isWidgetType()
    top = surface.window() if is_widget else surface

    def send(event: Any) -> None:
        core.QCoreApplication.sendEvent(top.windowHandle() if is_widget else top, event)

    for event in input.take():
        point = core.QPoint(*input.pointer)
        places = (
            core.QPointF(surface.mapTo(top, point) if is_widget else point),
            core.QPointF(surface.mapToGlobal(point)),
        )
        modifiers, buttons = names.KeyboardModifier.NoModifier, names.MouseButton.NoButton
        for name in input.modifiers:
            modifiers |= getattr(names.KeyboardModifier, f"{_spelling(name)}Modifier")
        for name in input.buttons:
            buttons |= getattr(names.MouseButton, f"{name.title()}Button")
        _polled.update(pos=surface.mapToGlobal(point), mouseButtons=buttons)
        _polled.update(keyboardModifiers=modifiers, queryKeyboardModifiers=modifiers)
        match event:
            case Key(name, down, text, repeated):
                code = key_code(qt, text_of(name, input.modifiers & {"shift"}) or name)  # shift and 1 is Key_Exclam
                kind = kinds.KeyPress if down else kinds.KeyRelease
                send(gui.QKeyEvent(kind, code, modifiers, character_of(name, text, input.modifiers), repeated))
            case Button(name, down):
                kind = kinds.MouseButtonPress if down else kinds.MouseButtonRelease
                button = getattr(names.MouseButton, f"{name.title()}Button")
                send(gui.QMouseEvent(kind, *places, button, buttons, modifiers))
            case Move():
                send(gui.QMouseEvent(kinds.MouseMove, *places, names.MouseButton.NoButton, buttons, modifiers))
            case Scroll(right, up):
                turn = core.QPoint(), core.QPoint(-right * NOTCH, up * NOTCH)
                send(gui.QWheelEvent(*places, *turn, buttons, modifiers, names.ScrollPhase.NoScrollPhase, False))
            case Resize(width, height):
                top.resize(top.width() + width - surface.width(), top.height() + height - surface.height())
            case Leave():
                send(core.QEvent(kinds.Leave))
            case Close():
                top.close()


def key_code(qt: Binding, name: str) -> int:
    code = ord(name.upper()[0]) if len(name) == 1 else getattr(qt.core.Qt.Key, f"Key_{_spelling(name)}", 0)
    return int(getattr(code, "value", code))


def _spelling(name: str) -> str:
    name = name.removeprefix("right_")
    return _KEY_NAMES.get(name, name.title().replace("_", ""))
