"""Facing, polygon modes and their depth offset (section 3.5)."""

import numpy as np

from .._enums import GL
from .._memory import Array
from .._state import State
from .clipping import Polygons
from .transformed import Shapes, positions_within

CULLED = 0


def _plane_terms(triangles: Array, columns: list[int]) -> Array:
    """Determinants of homogeneous positions, which hold for a triangle that reaches behind the eye too."""
    a, b, c = (triangles[:, corner, columns].astype(np.float64) for corner in range(3))
    terms: Array = np.einsum("ij,ij->i", a, np.cross(b - a, c - a))
    return terms


def faces_front(state: State, triangles: Array) -> Array:
    front: Array = (_plane_terms(triangles, [0, 1, 3]) > 0) == (state.polygon.front_face == GL.CCW)
    return front


def face_modes(state: State) -> tuple[int, int]:
    polygon = state.polygon
    front_culled = polygon.cull and polygon.cull_face != GL.BACK
    back_culled = polygon.cull and polygon.cull_face != GL.FRONT
    return CULLED if front_culled else polygon.front_mode, CULLED if back_culled else polygon.back_mode


def depth_offsets(state: State, triangles: Array) -> Array:
    """For each triangle, in normalised device coordinates."""
    (near, far), (width, height) = state.viewport.depth_range, state.viewport.box[2:]
    area = _plane_terms(triangles, [0, 1, 3])
    across, up = _plane_terms(triangles, [2, 1, 3]) / area / width, _plane_terms(triangles, [0, 2, 3]) / area / height
    slopes = np.nan_to_num(np.maximum(abs(across), abs(up)), posinf=0) * abs(far - near)
    # Two steps of the depth buffer, so that rounding cannot undo the offset.
    unit = 2 / (2 ** min(state.draw_framebuffer.config.depth or 24, 24) - 1)
    offsets: Array = slopes * state.polygon.offset_factor + unit * state.polygon.offset_units
    return offsets * (2 / (far - near) if far != near else 0)


def shift_depth(polygons: Polygons, offsets: Array) -> None:
    z, w = polygons.rows[:, 2], polygons.rows[:, 3]
    z[:] = np.clip(z + offsets[polygons.owners] * w, -w, w)


def as_triangles(polygons: Polygons) -> Shapes:
    firsts, lasts = polygons.extents()
    counts = np.maximum(lasts - firsts - 1, 0)
    hubs = np.repeat(firsts, counts)
    rims = hubs + positions_within(counts) + 1
    return Shapes(polygons.rows[np.stack([hubs, rims, rims + 1], axis=1)], polygons.owners[hubs])


def as_lines(polygons: Polygons) -> Shapes:
    # Each triangle's closing edge comes first, which takes a stipple once round a quad or polygon.
    starts = polygons.neighbours(-1)
    ends = np.flatnonzero(polygons.outlined[starts])
    return Shapes(polygons.rows[np.stack([starts[ends], ends], axis=1)], polygons.owners[ends])


def as_points(polygons: Polygons) -> Shapes:
    return Shapes(polygons.rows[polygons.outlined, np.newaxis], polygons.owners[polygons.outlined])
