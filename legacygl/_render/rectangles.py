"""Bitmaps and pixel rectangles, drawn as points and quads so that they pass through the fragment stage."""

import itertools
from collections.abc import Sequence

import numpy as np

from .._enums import GL
from .._memory import Array
from .._pipeline import keys
from .._pipeline.keys import Key
from .._state import layout
from .._state.textures import Bindings
from .driver_state import bypass_fragment_operations
from .painter import Painter
from .transformed import transformed_layout

_PIXEL_POINTS = keys.PointKey("exact", attenuated=False, fades=False)
_POINTS_AT_ONCE = 1 << 18
_WORTH_A_MASK = 1000  # points
_SPARSEST_MASK = 20  # pixels for each that is set
_Bitmaps = list[tuple[Array, list[float]]]
_QUAD = np.array([[0, 0], [1, 0], [0, 1], [0, 1], [1, 0], [1, 1]])


class Rectangles:
    def __init__(self, painter: Painter) -> None:
        self._painter = painter
        self._state = painter.state
        # Bitmaps merge as blocks do: the pixels that each sets, and the vertex that they share.
        self.waiting: _Bitmaps = []
        self._waiting_points = 0

    def _raster_vertex(self, key: Key, x: float, y: float) -> list[float]:
        raster = self._state.raster
        vertex = [x, y, 2 * raster.position[2] - 1, 1.0, *raster.color]
        if key.secondary:
            vertex += raster.secondary_color[:3]
        if key.fog_mode:
            vertex.append(raster.distance)
        for stage in key.stages:
            vertex += raster.tex_coords[stage.unit]
        return vertex

    def _upload(self, key: Key, vertices: Array, terms: int) -> None:
        """The vertices' x and y are window coordinates, and their last columns the terms."""
        painter, width = self._painter, vertices.shape[1]
        vertices[:, :2] = vertices[:, :2] * (2 / np.array(self._state.draw_framebuffer.size)) - 1
        places = transformed_layout(key.columns, width, slice(width - terms, width))
        painter.uploaded_bytes += painter.resources.batch.upload(vertices.astype(np.float32), places, None)

    def add_bitmap(self, key: Key, bindings: Bindings, pixels: Array, x: int, y: int) -> None:
        vertex = [*self._raster_vertex(key, x + 0.5, y + 0.5), 1.0]
        for start in range(0, len(pixels), _POINTS_AT_ONCE):
            self.waiting.append((pixels[start : start + _POINTS_AT_ONCE], vertex))
            self._waiting_points += len(self.waiting[-1][0])
            if self._waiting_points >= _POINTS_AT_ONCE:
                self.flush(key, bindings)

    def flush(self, key: Key, bindings: Bindings) -> None:
        waiting, points = self.waiting, self._waiting_points
        self.waiting, self._waiting_points = [], 0
        alike = [list(run) for _, run in itertools.groupby(waiting, lambda bitmap: bitmap[1][2:])]
        if points < _WORTH_A_MASK * len(alike):
            self._draw_as_points(key, bindings, waiting)
            return
        for run in alike:
            if not self._draw_as_mask(key, bindings, run):
                self._draw_as_points(key, bindings, run)

    def _draw_as_mask(self, key: Key, bindings: Bindings, bitmaps: _Bitmaps) -> bool:
        """Much text of one colour is quicker as one quad. Not so if it is sparse, and not right if it overlaps."""
        pixels, shared = zip(*bitmaps, strict=True)
        corners = np.array([vertex[:2] for vertex in shared]).T
        xs, ys = np.repeat(corners, [len(each) for each in pixels], axis=1) + np.concatenate(pixels).T - 0.5
        left, bottom = xs.min(), ys.min()
        width, height = xs.max() - left + 1, ys.max() - bottom + 1
        if width * height > _SPARSEST_MASK * len(xs) or max(width, height) > self._painter.device.max_side:
            return False
        mask = np.zeros((int(height), int(width), 1), np.uint8)
        mask.ravel()[((ys - bottom) * width + (xs - left)).astype(np.intp)] = 255
        if np.count_nonzero(mask) < len(xs):
            return False
        with self._painter.device:
            self._painter.bind_textures(bindings)
            key = keys.for_transformed(key)._replace(image="mask")
            self._place(key, mask, (left, bottom, width, height), vertex=shared[0][:-1])
            self._draw_quad()
        return True

    def _draw_as_points(self, key: Key, bindings: Bindings, bitmaps: _Bitmaps) -> None:
        pixels, shared = zip(*bitmaps, strict=True)
        vertices = np.repeat(np.array(shared), [len(each) for each in pixels], axis=0)
        vertices[:, :2] += np.concatenate(pixels)
        key, painter = keys.for_transformed(key)._replace(points=_PIXEL_POINTS), self._painter
        with painter.device, np.errstate(all="ignore"):
            self._upload(key, vertices, 1)
            painter.use(key, polygons=False)
            painter.cover_framebuffer()
            painter.bind_textures(bindings)
            painter.draw(painter.resources.batch, layout.POINTS, 0, len(vertices))

    def _place(
        self, key: Key, image: Array, box: Sequence[float], passes: Sequence[int] = (0,), vertex: Sequence[float] = ()
    ) -> None:
        """Upload an image, and for each pass a quad that covers the box (x, y, width, height)."""
        painter = self._painter
        corner, extent = np.array(box[:2], float), np.array(box[2:], float)
        with np.errstate(all="ignore"):
            # Cut to the framebuffer here, where there is more precision than in the driver.
            corners = np.clip(corner + _QUAD * extent, 0, self._state.draw_framebuffer.size)
            vertices = np.tile([*(vertex or self._raster_vertex(key, 0, 0)), 0, 0, 0], (len(passes), len(_QUAD), 1))
            vertices[..., :2] = corners
            # A pixel centre on the line between two texels belongs to the later one.
            vertices[..., -3:-1] = (corners - corner + 1 / 512) / extent
            vertices[..., -1] = np.array(passes)[:, np.newaxis]
            self._upload(key, vertices.reshape(-1, vertices.shape[-1]), 3)
        painter.use(key, polygons=False)
        painter.cover_framebuffer()
        painter.uploaded_bytes += painter.resources.image.upload(image)

    def _draw_quad(self, number: int = 0, counted: bool = True) -> None:
        painter = self._painter
        painter.draw(painter.resources.batch, layout.TRIANGLES, number * len(_QUAD), len(_QUAD), counted)

    def draw_fragments(self, key: Key, bindings: Bindings, content: str, image: Array, box: Sequence[float]) -> None:
        """`content` is "color" or "depth"."""
        with self._painter.device:
            self._painter.bind_textures(bindings)
            self._place(keys.for_transformed(key)._replace(image=content), image, box)
            self._draw_quad()

    def store(self, content: str, image: Array, box: Sequence[float]) -> None:
        """Write colours, depths or stencil values past everything but the scissor test and the write masks."""
        painter, device = self._painter, self._painter.device
        mask = self._state.stencil.write_mask & 0xFF
        passes = [0, *(bit for bit in (1 << k for k in range(8)) if bit & mask)] if content == "stencil" else [0]
        with device:
            self._place(Key(transformed=True, image=content, outputs=painter.target.outputs), image, box, passes)
            painter.target.bound = False
            bypass_fragment_operations(device, self._state.draw_framebuffer.config.samples > 0)
            if content != "color":
                device.set("ColorMask", False, False, False, False)
                device.switch(GL.DEPTH_TEST if content == "depth" else GL.STENCIL_TEST, True)
                device.set("DepthFunc", GL.ALWAYS)
                device.set("StencilOp", GL.REPLACE, GL.REPLACE, GL.REPLACE)
            for number, bit in enumerate(passes):
                device.set("StencilFunc", GL.ALWAYS, bit, 0xFF)
                device.set("StencilMask", bit or mask)
                self._draw_quad(number, counted=False)
