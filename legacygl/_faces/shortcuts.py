"""Quicker ways for the commands that programs call most. Each does what the command's definition does, in the usual
case, and leaves every other case to the general way.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._errors import GLError
from .._record import native
from .._record import session as sessions
from .._record.session import Session
from .._record.transforms import MatrixStack
from . import reading
from .dispatch import Caller


def _begin(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(mode: Any, /) -> None:
        session = sessions.find(chosen)
        try:
            session.collector.begin(reading.integer(mode, "glBegin: mode"))
        except GLError as error:
            session.fail(error, caller.name)

    return gl_command


def _end(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(surplus: Any = None, /) -> None:
        session = sessions.find(chosen)
        if surplus is not None:  # glEnd(GL_QUADS) is a common slip
            caller.call(session, (surplus,))
            return
        try:
            session.collector.end()
        except GLError as error:
            session.fail(error, caller.name)

    return gl_command


def _array_element(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(i: Any, /) -> None:
        session = sessions.find(chosen)
        try:
            session.collector.element(reading.integer(i, "glArrayElement: i"))
        except GLError as error:
            session.fail(error, caller.name)

    return gl_command


def _call_list(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(name: Any, /) -> None:
        session = sessions.find(chosen)
        if session.compiling:
            caller.call(session, (name,))
            return
        try:
            session.lists.call(reading.integer(name, "glCallList: list") & 0xFFFFFFFF)
        except GLError as error:
            session.fail(error, caller.name)

    return gl_command


def free_stack(session: Session) -> MatrixStack | None:
    """The current matrix stack, if it can change with no more ado."""
    return None if session.compiling or session.recorder.accepting else session.recorder.transforms.merging


def _push_matrix(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(*given: Any) -> None:
        session = sessions.find(chosen)
        stack = free_stack(session)
        if stack is None or given or stack.top + 16 == stack.scratch:
            caller.call(session, given)
        else:
            stack.push()

    return gl_command


def _pop_matrix(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    def gl_command(*given: Any) -> None:
        session = sessions.find(chosen)
        stack = free_stack(session)
        if stack is None or given or stack.top == 0:
            caller.call(session, given)
        else:
            stack.pop()

    return gl_command


def component(value: Any, is_single: bool, label: str) -> float:
    return native.single(reading.number(value, label)) if is_single else reading.number(value, label)


def _transformation(caller: Caller, chosen: Session | None) -> Callable[..., Any]:
    is_single, label = caller.name.endswith("f"), f"{caller.name}: each of x, y and z"
    rotates, scales, angle_label = "Rotate" in caller.name, "Scale" in caller.name, f"{caller.name}: angle"

    def gl_command(*given: Any) -> None:
        session = sessions.find(chosen)
        stack = free_stack(session)
        if stack is None or len(given) != (4 if rotates else 3):
            caller.call(session, given)
            return
        x = component(given[-3], is_single, label)
        y = component(given[-2], is_single, label)
        z = component(given[-1], is_single, label)
        if rotates:
            stack.rotate(component(given[0], is_single, angle_label), x, y, z)
        elif scales:
            stack.scale(x, y, z)
        else:
            stack.translate(x, y, z)

    return gl_command


SHORTCUTS: dict[str, Callable[[Caller, Session | None], Callable[..., Any]]] = {
    "glBegin": _begin,
    "glEnd": _end,
    "glArrayElement": _array_element,
    "glCallList": _call_list,
    "glPushMatrix": _push_matrix,
    "glPopMatrix": _pop_matrix,
    **{f"gl{name}{suffix}": _transformation for name in ("Translate", "Rotate", "Scale") for suffix in "fd"},
}
