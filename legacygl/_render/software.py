"""What lies between the vertex and fragment stages, where core profile cannot do it.

The usual vertex shader runs first and its outputs are read back, so that every route gives the same positions.
"""

import functools

import numpy as np

from .._enums import GL
from .._memory import Array
from .._pipeline import keys
from .._pipeline.keys import Key
from .._record.primitives import mark_bits
from .._state import State, layout
from . import clipping, lines, polygons
from .meshes import Mesh
from .painter import Painter
from .transformed import Shapes, from_screen, to_screen, transformed_layout

_STARTS_STIPPLE = mark_bits()[0]
_CORNERS = {layout.POINTS: 1, layout.LINES: 2, layout.TRIANGLES: 3}
_KIND_WITH = {corners: kind for kind, corners in _CORNERS.items()}
_AS_SHAPES = {GL.FILL: polygons.as_triangles, GL.LINE: polygons.as_lines, GL.POINT: polygons.as_points}
# Primitives that are worked on together. Stippling and widening multiply them, so fewer are taken then.
_CHUNK = 1 << 15


def _is_stippled(state: State) -> bool:
    return state.line.stipple and state.line.pattern != 0xFFFF


def _lines_are_plain(state: State) -> bool:
    return not (_is_stippled(state) or lines.are_rectangles(state) or lines.whole_width(state) > 1)


def is_needed(state: State, kind: int) -> bool:
    if state.render_mode != GL.RENDER:
        return True
    if kind == layout.TRIANGLES:
        return bool({GL.LINE, GL.POINT} & {*polygons.face_modes(state)})
    return kind == layout.LINES and not _lines_are_plain(state)


def are_plain_outlines(state: State, key: Key, kind: int) -> bool:
    """Whether polygons become edges that owe nothing to their facing, depth slope, last colour or clipping."""
    if kind != layout.TRIANGLES or state.render_mode != GL.RENDER or not _lines_are_plain(state):
        return False
    special = key.flat or key.two_side or key.clip_planes or state.polygon.offset_line
    return polygons.face_modes(state) == (GL.LINE, GL.LINE) and not special


class Outlines:
    """A wireframe that the driver can draw as lines between the mesh's own vertices."""

    def __init__(self, painter: Painter, key: Key, mesh: Mesh, current_edge_flag: bool) -> None:
        self._painter, self._mesh, self._current_edge_flag = painter, mesh, current_edge_flag
        painter.use(key._replace(stippled=False) if key.stippled else key, polygons=False)

    def run(self, start: int, stop: int) -> None:
        mesh, chosen = self._mesh, slice(start // 3, stop // 3)
        outlined = mesh.outlined(chosen, self._current_edge_flag)
        corners = mesh.primitives.index_list()[start:stop].reshape(-1, 3)
        edges = (
            corners.take([2, 0, 0, 1, 1, 2], axis=1)
            .reshape(-1, 2)
            .compress(outlined.take([2, 0, 1], axis=1).ravel(), 0)
        )
        with mesh.buffers.other_indices(edges):
            self._painter.uploaded_bytes += edges.nbytes
            self._painter.draw(mesh.buffers, layout.LINES, 0, edges.size)


class Stage:
    def __init__(self, painter: Painter, key: Key, mesh: Mesh, current_edge_flag: bool) -> None:
        self._painter = painter
        self._state = state = painter.state
        self._key = key
        if mesh.kind == layout.TRIANGLES and GL.POINT in polygons.face_modes(state):
            key = key._replace(points=keys.point_key(state))
        captured = keys.for_capture(key)
        self._columns = captured.columns
        self._rows = painter.capture(captured, mesh.buffers, len(mesh.vertices))
        self._corners = _CORNERS[mesh.kind]
        self._indices = mesh.primitives.index_list().reshape(-1, self._corners)
        self._mesh, self._current_edge_flag = mesh, current_edge_flag
        self._needs_clipping = not clipping.all_inside(self._rows, self._columns)
        self._stipple = lines.Stipple(state) if _is_stippled(state) else None
        self._size = state.viewport.box[2:]
        self._last_strip = -1

    @functools.cached_property
    def _strips(self) -> Array:
        """A number for each primitive, which grows wherever a stipple starts again."""
        return np.cumsum(self._mesh.primitives.mark_list()[:: self._corners] & _STARTS_STIPPLE != 0)

    def run(self, start: int, stop: int) -> None:
        """From one position in the mesh's indices to another."""
        dashes = max(16, max(self._size) // 64) if self._stipple else 1  # a line is as long as the viewport lets it be
        chunk = max(_CHUNK // lines.whole_width(self._state) // dashes, 1)
        stop //= self._corners
        with np.errstate(all="ignore"):
            for first in range(start // self._corners, stop, chunk):
                self._run_chunk(np.arange(first, min(first + chunk, stop)))

    def _run_chunk(self, owners: Array) -> None:
        corners = self._rows.take(self._indices[owners[0] : owners[-1] + 1], axis=0)
        if self._needs_clipping and not (finite := np.isfinite(corners[..., :4]).all(axis=(1, 2))).all():
            corners, owners = corners[finite], owners[finite]
        if self._key.flat:
            for name, part in self._columns.items():
                if name.endswith(("color", "secondary")):
                    corners[:, :-1, part] = corners[:, -1:, part]
        # To selection, a filled triangle that is neither culled nor clipped is just its corners.
        whole = self._state.render_mode == GL.SELECT and polygons.face_modes(self._state) == (GL.FILL, GL.FILL)
        if self._corners == 3 and (self._needs_clipping or not whole):
            self._run_triangles(corners, owners)
        elif self._needs_clipping:
            clip = clipping.clip_lines if self._corners == 2 else clipping.clip_points
            self._deliver([clip(Shapes(corners, owners), self._columns)])
        else:
            self._deliver([Shapes(corners, owners)])

    def _run_triangles(self, triangles: Array, owners: Array) -> None:
        state, columns = self._state, self._columns
        front = polygons.faces_front(state, triangles)
        for name in ("color", "secondary"):
            if f"back_{name}" in columns:
                triangles[~front, :, columns[name]] = triangles[~front, :, columns[f"back_{name}"]]
        outlined = self._mesh.outlined(owners, self._current_edge_flag)
        modes = polygons.face_modes(state)
        offset_modes = {GL.LINE: state.polygon.offset_line, GL.POINT: state.polygon.offset_point}
        parts = []
        for mode in {*modes} - {polygons.CULLED}:
            chosen = np.flatnonzero(np.where(front, *modes) == mode)
            rows = triangles[chosen].reshape(-1, triangles.shape[-1])
            clipped = clipping.Polygons(rows, np.repeat(chosen, 3), outlined[chosen].ravel())
            if self._needs_clipping:
                clipped = clipping.clip_polygons(clipped, columns)
            if offset_modes.get(mode) and state.render_mode != GL.SELECT:
                polygons.shift_depth(clipped, polygons.depth_offsets(state, triangles))
            shapes = _AS_SHAPES[mode](clipped)
            parts.append(Shapes(shapes.corners, owners[shapes.owners]))
        self._deliver(parts)

    def _deliver(self, parts: list[Shapes]) -> None:
        parts = [part for part in parts if len(part.owners)]
        if self._state.render_mode == GL.SELECT:
            for part in parts:
                self._state.selection.hit(self._in_window(part.corners)[..., 2])
        elif self._state.render_mode == GL.FEEDBACK:
            for which, start, stop in _in_order(parts):
                self._feed_back(Shapes(parts[which].corners[start:stop], parts[which].owners[start:stop]))
        elif min(self._size) > 0:
            self._draw(parts)

    def _in_window(self, corners: Array) -> Array:
        viewport = self._state.viewport
        near, far = viewport.depth_range
        window = to_screen(corners[..., :4], self._size).astype(np.float64)
        window[..., :2] += viewport.box[:2]
        window[..., 2] = near + (far - near) * (window[..., 2] + 1) / 2
        window[..., 3] = corners[..., 3]
        return window

    def _feed_back(self, shapes: Shapes) -> None:
        corners = shapes.corners
        parts = [
            self._in_window(corners),
            corners[..., self._columns["color"]],
            corners[..., self._columns["texcoord0"]],
        ]
        tokens = np.array([GL.POLYGON_TOKEN, 3] if corners.shape[1] == 3 else [GL.POINT_TOKEN])
        if corners.shape[1] == 2:
            strips = self._strips[shapes.owners]
            resets, self._last_strip = np.diff(strips, prepend=self._last_strip) != 0, strips[-1]
            tokens = np.where(resets, GL.LINE_RESET_TOKEN, GL.LINE_TOKEN)[:, np.newaxis]
        self._state.feedback.write_primitives(tokens, np.concatenate(parts, axis=-1))

    def _rasterizable(self, shapes: Shapes) -> Shapes:
        state = self._state
        if shapes.corners.shape[1] != 2 or _lines_are_plain(state):
            return shapes
        shapes = Shapes(to_screen(shapes.corners, self._size), shapes.owners)
        if self._stipple:
            shapes = self._stipple.split(shapes, self._strips[shapes.owners])
        if lines.are_rectangles(state):
            shapes = lines.as_rectangles(shapes, state.line.width, smooth=not state.multisampling)
        else:
            if self._stipple:
                lines.avoid_centers(shapes)
            shapes = lines.replicate(shapes, lines.whole_width(state))
        return Shapes(from_screen(shapes.corners, self._size), shapes.owners)

    def _draw(self, parts: list[Shapes]) -> None:
        painter, state = self._painter, self._state
        plans, drawn = [], []
        unstippled = self._key._replace(stippled=False) if self._key.stippled else self._key
        for part in parts:
            kind, shapes = _KIND_WITH[part.corners.shape[1]], self._rasterizable(part)
            _, corners, width = shapes.corners.shape
            key = keys.for_transformed(keys.for_kind(unstippled, kind, state))
            terms = self._columns["size"] if kind == layout.POINTS else None
            if kind == layout.LINES and corners == 3 and not state.multisampling:
                key, terms = key._replace(smooth_line=True), slice(width - 4, width)
            buffers = painter.resources.transformed(kind)
            vertices = np.ascontiguousarray(shapes.corners)
            painter.uploaded_bytes += buffers.upload(vertices, transformed_layout(self._columns, width, terms), None)
            plans.append((key, kind == layout.TRIANGLES, buffers, corners))
            drawn.append(shapes)
        for which, start, stop in _in_order(drawn):
            key, are_polygons, buffers, corners = plans[which]
            painter.use(key, are_polygons)
            painter.draw(buffers, _KIND_WITH[corners], start * corners, (stop - start) * corners)


def _in_order(parts: list[Shapes]) -> list[tuple[int, int, int]]:
    """Runs (part, start, stop) that take the shapes of the front and back faces in their primitives' order."""
    if len(parts) < 2:
        return [(0, 0, len(part.owners)) for part in parts if len(part.owners)]
    order = np.argsort(np.concatenate([part.owners for part in parts]), kind="stable")
    which = (order >= len(parts[0].owners)).astype(np.intp)
    firsts = np.flatnonzero(np.diff(which, prepend=-1))
    starts = order[firsts] - which[firsts] * len(parts[0].owners)
    stops = starts + np.diff(firsts, append=len(order))
    return list(zip(which[firsts].tolist(), starts.tolist(), stops.tolist(), strict=True))
