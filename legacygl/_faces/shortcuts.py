"""Quicker ways for the commands that programs call most.

Each does what the command's definition does in the usual case, and leaves every other case to the general way.
"""

from __future__ import annotations

from typing import Any

from .._errors import GLError
from .._record import native
from .._record import session as sessions
from .._record.holder import RUN_OF_BLOCKS, Holder
from .._record.session import Session
from .._record.transforms import MatrixStack
from . import reading
from .dispatch import Caller
from .reading import MISSING

SHORTCUTS = {
    "glBegin": "begin",
    "glEnd": "end",
    "glArrayElement": "array_element",
    "glCallList": "call_list",
    "glPushMatrix": "push_matrix",
    "glPopMatrix": "pop_matrix",
    **{f"gl{name}{suffix}": name.lower() for name in ("Translate", "Rotate", "Scale") for suffix in "fd"},
}


class Shortcut(Caller):
    # When interpreted, the three commands of a block ask the holder first. If it declines, it is released.
    def begin(self, mode: Any, /) -> None:
        if not native.COMPILED:
            session = self.chosen or sessions.latest
            holder = session.holder if session is not None and session.thread == native.thread_id() else None
            if holder is not None and holder.begin(mode):
                return
        session = sessions.find_for_block(self.chosen)
        try:
            session.collector.begin(native.as_index(mode) if native.is_index(mode) else self.whole(mode, "mode"))
        except GLError as error:
            session.fail(error, self.name)

    def array_element(self, i: Any, /) -> None:
        if not native.COMPILED:
            session = self.chosen or sessions.latest
            if session is not None and session.thread == native.thread_id() and type(i) is int:
                holder = session.holder
                if holder is None:
                    if 0 <= i < session.collector.element_limit:
                        return session.collector.element(i)
                elif holder.unfilled and 0 <= i < holder.limit:
                    holder.unfilled -= 1
                    holder.indices[holder.unfilled] = i
                    return
        session = sessions.find_for_block(self.chosen)
        try:
            session.collector.element(native.as_index(i) if native.is_index(i) else self.whole(i, "i"))
        except GLError as error:
            session.fail(error, self.name)

    def end(self, surplus: Any = None, /) -> None:
        if not native.COMPILED:
            session = self.chosen or sessions.latest
            holder = session.holder if session is not None and session.thread == native.thread_id() else None
            if holder is not None and surplus is None and holder.end():
                return
        session = sessions.find_for_block(self.chosen)
        if surplus is not None:  # glEnd(GL_QUADS) is a common slip
            self.call(session, (surplus,))
            return
        try:
            if native.COMPILED:
                session.collector.end()
            else:
                _end_and_hold(session)
        except GLError as error:
            session.fail(error, self.name)

    def call_list(self, name: Any, /) -> None:
        session = sessions.find(self.chosen)
        if session.compiling or not native.is_index(name):
            self.call(session, (name,))
            return
        try:
            session.lists.call(name)
        except GLError as error:
            session.fail(error, self.name)

    def push_matrix(self, *surplus: Any) -> None:
        stack = self.free_stack()
        if stack is None or surplus or stack.top + 16 == stack.scratch:
            self.call(sessions.find(self.chosen), surplus)
        else:
            stack.push()

    def pop_matrix(self, *surplus: Any) -> None:
        stack = self.free_stack()
        if stack is None or surplus or stack.top == 0:
            self.call(sessions.find(self.chosen), surplus)
        else:
            stack.pop()

    def translate(self, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, surplus: Any = None, /) -> None:
        stack = self.free_stack()
        if stack is None or surplus is not None or not are_plain(x, y, z):
            self.call(sessions.find(self.chosen), (x, y, z) if surplus is None else (x, y, z, surplus))
        else:
            stack.translate(x, y, z)

    def scale(self, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, surplus: Any = None, /) -> None:
        stack = self.free_stack()
        if stack is None or surplus is not None or not are_plain(x, y, z):
            self.call(sessions.find(self.chosen), (x, y, z) if surplus is None else (x, y, z, surplus))
        else:
            stack.scale(x, y, z)

    def rotate(
        self, angle: Any = MISSING, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, surplus: Any = None, /
    ) -> None:
        stack = self.free_stack()
        if stack is None or surplus is not None or not (are_plain(angle, x, y) and are_plain(z, z, z)):
            self.call(sessions.find(self.chosen), (angle, x, y, z) if surplus is None else (angle, x, y, z, surplus))
        else:
            stack.rotate(angle, x, y, z)

    def whole(self, value: Any, argument: str) -> int:
        try:
            return reading.integer(value, argument)
        except TypeError as error:
            raise TypeError(f"{self.name}: {error}") from None

    def free_stack(self) -> MatrixStack | None:
        """The current matrix stack, if it can change with no more ado."""
        session = sessions.find(self.chosen)
        return None if session.compiling or session.recorder.accepting else session.recorder.transforms.merging


def are_plain(x: Any, y: Any, z: Any) -> bool:
    return (
        (isinstance(x, float) or native.is_small_int(x))
        and (isinstance(y, float) or native.is_small_int(y))
        and (isinstance(z, float) or native.is_small_int(z))
    )


def _end_and_hold(session: Session) -> None:
    recorder, count = session.recorder, session.recorder.pending_count
    only_elements = recorder.used == recorder.block_start and not session.compiling
    session.collector.end()
    session.blocks_in_a_row = session.blocks_in_a_row + 1 if only_elements else 0
    if session.blocks_in_a_row >= RUN_OF_BLOCKS and recorder.arrays and Holder.suits(recorder, count):
        session.holder = Holder(recorder, recorder.arrays, count)
