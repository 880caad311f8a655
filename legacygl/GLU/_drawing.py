"""Drawing meshes and glyphs of our own, without touching the program's client state.

Each is prepared once for a context, as a part of a display list would be, and is then replayed.
"""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from legacygl import GL
from legacygl._core import Core
from legacygl._errors import GLError
from legacygl._record.arrays import ArraySet, Source
from legacygl._record.geometry import Geometry
from legacygl._record.list_recorder import ListRecorder
from legacygl._record.lists import Step
from legacygl._record.session import find
from legacygl._state import layout
from legacygl._state.client import PixelStore
from legacygl.GLU._mesh import Mesh

Parts = list[Any]  # of Geometry and Step


def replay(shape: Any, prepare: Callable[[Core, Any], Parts]) -> None:
    core = find(None)
    if not isinstance(core, Core):  # no window is open, and calls are being ignored
        return
    parts = core.prepared_shapes.get(shape)
    if parts is None:
        parts = core.prepared_shapes[shape] = prepare(core, shape)
    for part in parts:
        try:
            if type(part) is Step:
                core.lists.add(part) if core.compiling else part.run(core)
            elif core.compiling:
                core.lists.capture.seal()  # type: ignore[union-attr]
                core.lists.deliver(part)
            else:
                core.recorder.play(part)
        except GLError as error:
            core.fail(error, getattr(part, "name", "glBegin"))


def draw(mesh: Mesh) -> None:
    """As from vertex arrays, which is freeglut's way: the current values stay as they are."""
    replay(mesh, _as_draws)


def draw_as_blocks(mesh: Mesh) -> None:
    """As between glBegin and glEnd, which is GLU's way: the last normal and texture coordinates stay current."""
    replay(mesh, _as_blocks)


def _arrays_of(mesh: Mesh) -> ArraySet:
    columns = {
        layout.POSITION: mesh.vertices,
        layout.NORMAL: mesh.normals,
        layout.TEX_COORDS[0]: mesh.texcoords,
        layout.COLOR: mesh.colors,
    }
    return ArraySet(
        [
            Source("shape", slot, values.reshape(-1).view(np.uint8), values.shape[1], GL.GL_FLOAT, 0)
            for slot, values in columns.items()
            if values is not None
        ]
    )


def _as_draws(core: Core, mesh: Mesh) -> Parts:
    arrays = _arrays_of(mesh)
    parts: list[Geometry | GLError] = []
    capture = ListRecorder(lambda: arrays, parts.append)
    for mode, rows in mesh.runs:
        for row in rows:
            capture.draw(mode, arrays, row, 0, len(row))
    capture.seal()
    return parts


def _as_blocks(core: Core, mesh: Mesh) -> Parts:
    arrays = _arrays_of(mesh)
    parts: list[Geometry | GLError] = []
    capture = ListRecorder(lambda: arrays, parts.append)
    bare = mesh.leading_without_normal
    for mode, rows in mesh.runs:
        for row in rows.tolist():
            capture.begin(mode)
            for number in row[:bare]:
                if mesh.texcoords is not None:
                    s, t = mesh.texcoords[number]
                    capture.attribute(layout.TEX_COORDS[0], 4, s, t, 0, 1)
                x, y, z = mesh.vertices[number]
                capture.vertex(x, y, z, 1)
            for number in row[bare:]:
                capture.element(number)
            capture.end()
            bare = 0
    capture.seal()
    return parts


@contextlib.contextmanager
def tight_pixels() -> Iterator[None]:
    """Inside, GL reads images whose rows have no padding."""
    core = find(None)
    if not isinstance(core, Core):
        yield
        return
    programs, core.state.unpack = core.state.unpack, PixelStore(alignment=1)
    try:
        yield
    finally:
        core.state.unpack = programs
