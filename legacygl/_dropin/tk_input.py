"""Tk's input, both ways: events for the program, and what its real window receives for the session."""

from typing import Any

from legacygl._windowing.input import NAMED_KEYS, Button, Close, Event, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.keyboard import key_that_types
from legacygl._windowing.session import current_session

_KEYSYMS = {
    **{name: name.title() for name in NAMED_KEYS},
    **{"space": "space", "enter": "Return", "backspace": "BackSpace", "page_up": "Prior", "page_down": "Next"},
    **{"shift": "Shift_L", "ctrl": "Control_L", "alt": "Alt_L", "super": "Super_L"},
    **{"right_shift": "Shift_R", "right_ctrl": "Control_R", "right_alt": "Alt_R", "right_super": "Super_R"},
    **dict(zip("`-=[]\\", ("grave", "minus", "equal", "bracketleft", "bracketright", "backslash"), strict=True)),
    **dict(zip(";',./", ("semicolon", "apostrophe", "comma", "period", "slash"), strict=True)),
}
_BUTTONS = {"left": 1, "middle": 2, "right": 3, "back": 8, "forward": 9}
_WHEEL = {4: Scroll(0, 1), 5: Scroll(0, -1)}
_STATE_BITS = {"shift": 1, "ctrl": 4, "alt": 8, "super": 0x40, "left": 0x100, "middle": 0x200, "right": 0x400}
_TAG = "legacygl"


def deliver(widget: Any, input: Input) -> None:
    for event in input.take():
        _generate(widget, input, event)


def _generate(widget: Any, input: Input, event: Event) -> None:
    def send(pattern: str, **details: object) -> None:
        state = sum(_STATE_BITS.get(name, 0) for name in (*input.modifiers, *input.buttons))
        widget.event_generate(f"<{pattern}>", x=input.pointer[0], y=input.pointer[1], state=state, **details)

    window = widget.winfo_toplevel()
    match event:
        case Key(name, down):
            (window.focus_lastfor() or window).focus_force()
            symbol = name if name.isascii() and name.isalnum() else f"U{ord(name[0]):04X}"
            send("KeyPress" if down else "KeyRelease", keysym=_KEYSYMS.get(name, symbol))
        case Button(name, down):
            send("ButtonPress" if down else "ButtonRelease", button=_BUTTONS[name])
        case Move():
            send("Motion")
        case Scroll(_, up):
            for pattern in ("ButtonPress", "ButtonRelease") * abs(up):
                send(pattern, button=4 if up > 0 else 5)
        case Resize(width, height):
            window.geometry(
                f"{window.winfo_width() + width - widget.winfo_width()}x"
                f"{window.winfo_height() + height - widget.winfo_height()}"
            )
            window.update()
        case Leave():
            send("Leave")
        case Close():
            window.tk.eval(window.protocol("WM_DELETE_WINDOW") or f"destroy {window}")


def listen(widget: Any) -> None:
    """Through a tag of our own, which the program can neither replace nor cut off. Keys go to the focus."""
    if not widget.bind_class(_TAG):
        for pattern in ("KeyPress", "KeyRelease", "ButtonPress", "ButtonRelease", "Motion"):
            widget.bind_class(_TAG, f"<{pattern}>", lambda event: _hear(widget, event))
    for each in (widget, widget.winfo_toplevel(), widget.focus_lastfor()):
        if _TAG not in each.bindtags():
            each.bindtags((_TAG, *each.bindtags()))


def _hear(widget: Any, event: Any) -> None:
    heard, kind = current_session().heard, event.type.name
    if kind.startswith("Key"):
        names = {symbol: name for name, symbol in _KEYSYMS.items()}
        character = chr(event.keysym_num) if event.keysym_num < 0x100 else ""
        name = names.get(event.keysym) or (key_that_types(character)[0] if character > " " else "")
        heard(Key(name, kind != "KeyRelease", event.char if event.char.isprintable() else ""))
    elif event.widget is widget:
        heard(Move(event.x, event.y))
        if kind != "Motion" and event.num in _WHEEL and kind != "ButtonRelease":
            heard(_WHEEL[event.num])
        for name in (name for name, number in _BUTTONS.items() if number == event.num and kind != "Motion"):
            heard(Button(name, kind != "ButtonRelease"))
