"""What drawing gives besides pixels: counts of samples, hits and feedback (sections 4.1.7, 5.2 and 5.3)."""

from collections.abc import Sequence

import numpy as np

from .._enums import GL
from .._memory import Array

_HELD_VALUES = 1 << 14
# Of x, y, z, w, a colour and a texture coordinate, the ones that each type of feedback gives.
FEEDBACK_COLUMNS = {
    GL.GL_2D: [0, 1],
    GL.GL_3D: [0, 1, 2],
    GL.GL_3D_COLOR: [0, 1, 2, *range(4, 8)],
    GL.GL_3D_COLOR_TEXTURE: [0, 1, 2, *range(4, 12)],
    GL.GL_4D_COLOR_TEXTURE: [*range(12)],
}


class Query:
    def __init__(self, name: int) -> None:
        self.name = name
        self.target: int = GL.SAMPLES_PASSED  # or GL_ANY_SAMPLES_PASSED, from its first use
        self.waiting = False  # whether records that count for it may not have been submitted
        self.handles: list[int] = []  # the driver's queries, whose results have yet to be added
        self.samples = 0


class Corner:
    """One vertex as a vertex shader gave it, unless it was clipped."""

    def __init__(self) -> None:
        self.values: Array | None = None
        self.columns: dict[str, int] = {}


class ResultBuffer:
    def __init__(self) -> None:
        self.values: Array | None = None
        self.written: int = 0  # goes on counting past the end
        self.held: list[float] = []  # numpy takes many values as quickly as one

    @property
    def size(self) -> int:
        return 0 if self.values is None else len(self.values)

    def write(self, values: Sequence[float]) -> None:
        self.held.extend(values)
        if len(self.held) > _HELD_VALUES:
            self.store()

    def store(self) -> None:
        held, self.held = self.held, []
        if self.values is not None:
            room = self.values[self.written : self.written + len(held)]
            with np.errstate(all="ignore"):
                room[:] = np.array(held[: len(room)])
        self.written += len(held)

    def finish(self) -> int:
        """The number of values, or -1 if they did not fit."""
        self.store()
        written, self.written = self.written, 0
        return -1 if written > self.size else written


class Selection(ResultBuffer):
    def __init__(self) -> None:
        ResultBuffer.__init__(self)
        self.names: tuple[int, ...] = ()
        self.hits: int = 0
        self.near, self.far = 1.0, -1.0  # of the hit that has yet to be written, if `far` is not negative

    def hit(self, depth: float) -> None:
        depth = 1.0 if depth > 1 else depth if depth > 0 else 0.0
        self.near, self.far = min(self.near, depth), max(self.far, depth)

    def write_hit(self, names: tuple[int, ...]) -> None:
        if self.far >= 0:
            self.write((len(names), round(self.near * 4294967295.0), round(self.far * 4294967295.0), *names))
            self.hits += 1
            self.near, self.far = 1.0, -1.0


class Feedback(ResultBuffer):
    def __init__(self) -> None:
        ResultBuffer.__init__(self)
        self.type: int = GL.GL_2D

    def write_vertex(self, values: Sequence[float]) -> None:
        for column in FEEDBACK_COLUMNS[self.type]:
            self.held.append(values[column])
        self.write(())
