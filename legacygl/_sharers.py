"""The contexts that share objects. They take turns at one driver context, so the driver need share nothing."""

import weakref
from collections.abc import Callable
from typing import NamedTuple

from ._device.device import Device
from ._draws.painter import Painter
from ._draws.target import Target
from ._objects.share_group import ShareGroup
from ._session import Session
from ._state import groups
from ._state.state import State
from ._vertices.meshes import Meshes
from ._vertices.recorder import Recorder

Totals = tuple[int, int, int]  # draws, uploaded bytes and compiled shaders


class Member(NamedTuple):
    """What is left to draw and to release if a context is dropped while the others live on."""

    state: State
    target: Target
    recorder: Recorder
    totals: list[int]  # as they stood when its last turn ended


class Sharers:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.painter = Painter(device)
        self.meshes = Meshes(self.painter)
        self.objects = ShareGroup(device)
        self.after_last: list[Callable[[], object]] = []  # called once the driver's context is no longer needed
        self._members: dict[weakref.ref[Session], Member] = {}
        self._turn: weakref.ref[Session] | None = None

    def others(self, session: Session) -> list[Session]:
        living = [reference() for reference in list(self._members)]
        return [other for other in living if other is not None and other is not session]

    def enrol(self, session: Session, member: Member) -> None:
        """It has the turn, and is new or was reset."""
        self._members[session.seat] = member
        self.objects.users = [each.state for each in self._members.values()]
        self._resume(member)

    def give_turn(self, session: Session) -> None:
        """What the last one drew is submitted first, so this one sees it and cannot disturb it."""
        reference = session.seat
        if self._turn == reference:
            return
        if self._turn in self._members:
            if (previous := self._turn()) is not None:
                previous.wait_for_turn()
            member = self._members[self._turn]
            member.recorder.forget_arrays()  # the others may change the buffers
            member.recorder.submit()
            member.totals[:] = self._painted()
        self._turn = reference
        if reference in self._members:
            self._resume(self._members[reference])
        for dropped in [each for each in self._members if each() is None and each is not reference]:
            with self.device:
                self._remove(dropped)

    def _resume(self, member: Member) -> None:
        painter = self.painter
        painter.bind_output = member.target.bind_for_drawing
        painter.draws, painter.uploaded_bytes, painter.programs.compiled = member.totals
        member.state.mark(groups.TEXTURES)

    def _painted(self) -> Totals:
        return self.painter.draws, self.painter.uploaded_bytes, self.painter.programs.compiled

    def totals(self, session: Session, member: Member) -> list[int]:
        return list(self._painted()) if self._turn == session.seat else member.totals

    # The rest is called inside `with device:`, by the context that has the turn.

    def release_objects(self, session: Session) -> None:
        """Its own, and the shared ones if no other context is left."""
        member = self._members[session.seat]
        if self.objects.watcher:
            self.objects.watcher.note_names(member.state)
        member.recorder.queue.discard()
        self._release_own(member.state)
        if len(self._members) == 1:
            self.objects.release()
        self.painter.buffers.release_unused()

    def leave(self, session: Session) -> None:
        if session.seat not in self._members:  # it was taken for dropped, and a finaliser still had it
            return
        if len(self._members) > 1:
            self._members[session.seat].recorder.submit()  # it may have drawn into a shared texture
        self.release_objects(session)
        self._members[session.seat].totals[:] = self._painted()
        self._remove(session.seat)
        self._turn = None
        if not self._members:
            self.painter.release()

    def _remove(self, reference: "weakref.ref[Session]") -> None:
        member = self._members.pop(reference)
        self.objects.users = [each.state for each in self._members.values()]
        self._release_own(member.state)
        member.target.surface.release()
        self.objects.release_orphans()

    def _release_own(self, state: State) -> None:
        for texture in state.default_textures.values():
            self.objects.delete(texture)
        while state.framebuffers.objects:
            self.device.delete("Framebuffer", state.framebuffers.objects.popitem()[1].handle)
        for query in state.queries.objects.values():
            self.painter.collect(query)
        state.forget_contents()

    def close(self) -> None:
        try:
            self.device.close()
        finally:
            while self.after_last:
                self.after_last.pop()()

    def forget(self, session: Session) -> None:
        """Even if the driver's context is gone, so that nothing could be released."""
        self._members.pop(session.seat, None)
