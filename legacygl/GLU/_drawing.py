"""Handing GL meshes and images of our own, without touching the program's client state."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np

from legacygl import GL
from legacygl._core import Core
from legacygl._errors import GLError
from legacygl._lists.list_recorder import ListRecorder
from legacygl._session import find
from legacygl._state import layout
from legacygl._state.pixel_store import PixelStore
from legacygl._vertices.arrays import ArraySet, Elements, Source
from legacygl._vertices.collector import Collector
from legacygl._vertices.geometry import Geometry
from legacygl.GLU._mesh import Mesh


def draw(mesh: Mesh) -> None:
    """A mesh is prepared when it comes a second time, so that a shape whose size keeps changing costs no more."""
    core = find(None)
    if not isinstance(core, Core):  # no window is open, and calls are being ignored
        return
    try:
        if core.compiling or not mesh.was_drawn:
            mesh.was_drawn = True
            _collect(mesh, core.collector)
            return
        parts = core.prepared_shapes.get(mesh)
        if parts is None:
            parts = core.prepared_shapes[mesh] = _prepare(mesh)
        for part in parts:
            core.recorder.play(part)
    except GLError as error:
        core.fail(error, "glBegin")


def _prepare(mesh: Mesh) -> list[Geometry]:
    parts: list[Geometry | GLError] = []
    capture = ListRecorder(None, parts.append, int)
    _collect(mesh, capture)
    capture.seal()
    return [part for part in parts if isinstance(part, Geometry)]


def _collect(mesh: Mesh, collector: Collector) -> None:
    arrays, by_vertex = _arrays_of(mesh), mesh.sends_normals_late
    for mode, rows in mesh.runs:
        for row in rows:
            if by_vertex:
                by_vertex = False
                collector.begin(mode)
                for number in row:
                    _set_current(mesh, number, collector)
                    x, y, z = mesh.vertices[number]
                    collector.vertex(x, y, z, 1)
                collector.end()
            else:
                elements = Elements(row)
                elements.measure(len(row))
                collector.draw(mode, arrays, elements, 0, len(row))
    if mesh.stays_current and mesh.runs:
        _set_current(mesh, mesh.runs[-1].indices[-1, -1], collector)


def _set_current(mesh: Mesh, number: int, collector: Collector) -> None:
    if mesh.normals is not None:
        x, y, z = mesh.normals[number].tolist()
        if not math.isnan(x):
            collector.attribute(layout.NORMAL, 3, x, y, z, 0)
    if mesh.texcoords is not None:
        s, t = mesh.texcoords[number].tolist()
        collector.attribute(layout.TEX_COORDS[0], 4, s, t, 0, 1)


def _arrays_of(mesh: Mesh) -> ArraySet:
    columns = {
        layout.POSITION: mesh.vertices,
        layout.NORMAL: mesh.normals,
        layout.TEX_COORDS[0]: mesh.texcoords,
        layout.COLOR: mesh.colors,
    }
    return ArraySet(
        [
            Source(slot, values.reshape(-1).view(np.uint8), 0, values.shape[1], GL.GL_FLOAT, 0)
            for slot, values in columns.items()
            if values is not None
        ]
    )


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
