"""The program's buffers that selection and feedback write to (sections 5.2 and 5.3)."""

import numpy as np
from numpy.typing import ArrayLike

from .._enums import GL
from .._memory import Array


class ResultBuffer:
    def __init__(self) -> None:
        self.values: Array | None = None
        self.written = 0  # goes on counting past the end

    @property
    def size(self) -> int:
        return 0 if self.values is None else len(self.values)

    def write(self, values: ArrayLike) -> None:
        flat = np.ravel(values)
        if self.values is not None:
            room = self.values[self.written : self.written + len(flat)]
            with np.errstate(all="ignore"):
                room[:] = flat[: len(room)]
        self.written += len(flat)

    def finish(self, result: int) -> int:
        overflowed, self.written = self.written > self.size, 0
        return -1 if overflowed else result


class Selection(ResultBuffer):
    def __init__(self) -> None:
        super().__init__()
        self.names: list[int] = []
        self.hits = 0
        self.depths: tuple[float, float] | None = None  # of the hit that has yet to be written

    def hit(self, depths: Array) -> None:
        if depths.size:
            near, far = self.depths or (1.0, 0.0)
            depths = np.clip(np.nan_to_num(depths), 0, 1)
            self.depths = min(near, float(depths.min())), max(far, float(depths.max()))

    def write_hit(self) -> None:
        if self.depths:
            self.write([len(self.names), *(round(depth * 0xFFFFFFFF) for depth in self.depths), *self.names])
            self.hits += 1
            self.depths = None


# Of x, y, z, w, a colour and a texture coordinate, the ones that each type of feedback gives.
FEEDBACK_COLUMNS = {
    GL.GL_2D: [0, 1],
    GL.GL_3D: [0, 1, 2],
    GL.GL_3D_COLOR: [0, 1, 2, *range(4, 8)],
    GL.GL_3D_COLOR_TEXTURE: [0, 1, 2, *range(4, 12)],
    GL.GL_4D_COLOR_TEXTURE: [*range(12)],
}


class Feedback(ResultBuffer):
    def __init__(self) -> None:
        super().__init__()
        self.type: int = GL.GL_2D

    def write_primitives(self, tokens: ArrayLike, vertices: Array) -> None:
        """The vertices have the shape (primitives, corners, 12), and each primitive's tokens come before them."""
        if len(vertices):
            heads = np.broadcast_to(tokens, (len(vertices), np.shape(tokens)[-1]))
            self.write(np.hstack([heads, vertices[..., FEEDBACK_COLUMNS[self.type]].reshape(len(vertices), -1)]))
