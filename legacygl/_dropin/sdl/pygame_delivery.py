"""Tells a pygame program of input that did not come from SDL."""

from collections.abc import Callable
from typing import Any

from legacygl._dropin.sdl import library
from legacygl._windowing.hosts import Size
from legacygl._windowing.input import Button, Close, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.keyboard import character_of

_WHEEL_UP, _WHEEL_DOWN = 4, 5  # pygame reports the wheel as buttons too, and moves the later ones up by two
_just: dict[bool, set[int | str]] = {True: set(), False: set()}  # the scan codes and buttons that went down, and up


def deliver(pygame: Any, sdl: Any, input: Input, window: Any, resize: Callable[[Size], object]) -> None:
    def post(kind: int, **fields: object) -> None:
        pygame.event.post(pygame.event.Event(kind, window=window, **fields))

    def click(number: int, down: bool) -> None:
        post(pygame.MOUSEBUTTONDOWN if down else pygame.MOUSEBUTTONUP, pos=input.pointer, button=number, touch=False)

    for event in input.take():
        match event:
            case Key(name, down, text, repeated):
                code, scan_code, bits = library.press(sdl, name, down, input.modifiers)
                key = {"key": code, "scancode": scan_code, "unicode": character_of(name, text, input.modifiers)}
                if not repeated or pygame.key.get_repeat()[0]:
                    post(pygame.KEYDOWN if down else pygame.KEYUP, mod=bits, **key)
                if not repeated:
                    _just[down].add(scan_code)
                if text:
                    post(pygame.TEXTINPUT, text=text)
            case Button(name, down):
                number = library.BUTTONS[name]
                _just[down].add(name)
                click(number if number < _WHEEL_UP else number + 2, down)
            case Move():
                post(pygame.MOUSEMOTION, pos=input.pointer, rel=input.motion, buttons=_held(input, 3), touch=False)
            case Scroll(right, up):
                post(pygame.MOUSEWHEEL, x=right, y=up, precise_x=right, precise_y=up, flipped=False, touch=False)
                for down in (True, False) * abs(up):
                    click(_WHEEL_UP if up > 0 else _WHEEL_DOWN, down)
            case Resize(width, height):
                resize((width, height))
                post(pygame.VIDEORESIZE, size=(width, height), w=width, h=height)
                post(pygame.WINDOWSIZECHANGED, x=width, y=height)
                post(pygame.WINDOWRESIZED, x=width, y=height)
            case Leave():
                post(pygame.WINDOWLEAVE)
            case Close():
                post(pygame.WINDOWCLOSE)
                post(pygame.QUIT)


def forget_last_events() -> None:
    for changed in _just.values():
        changed.clear()


def _held(input: Input, count: int) -> tuple[bool, ...]:
    return tuple(name in input.buttons for name in library.BUTTONS)[:count]


def answer_polls(pygame: Any, current_input: Callable[[], Input]) -> None:
    """For offscreen windows, of whose pointer SDL knows nothing."""
    last = (0, 0)

    def get_rel() -> tuple[int, int]:
        nonlocal last
        (x, y), last = last, current_input().pointer
        return last[0] - x, last[1] - y

    def set_pos(*place: Any) -> None:
        nonlocal last
        current_input().warp(*(place[0] if len(place) == 1 else place))
        last = current_input().pointer

    pygame.mouse.get_pos = lambda desktop=False: current_input().pointer
    pygame.mouse.get_pressed = lambda num_buttons=3, desktop=False: _held(current_input(), num_buttons)
    pygame.mouse.get_rel, pygame.mouse.set_pos = get_rel, set_pos

    def just(down: bool) -> tuple[Callable[[], Any], Callable[[], Any]]:
        def keys() -> Any:
            return pygame.key.ScancodeWrapper(code in _just[down] for code in range(len(pygame.key.get_pressed())))

        return keys, lambda: tuple(name in _just[down] for name in library.BUTTONS)

    if hasattr(pygame.key, "get_just_pressed"):  # pygame-ce
        pygame.key.get_just_pressed, pygame.mouse.get_just_pressed = just(True)
        pygame.key.get_just_released, pygame.mouse.get_just_released = just(False)
