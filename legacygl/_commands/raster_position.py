"""The raster position (section 2.13)."""

import contextlib
import math
import operator
from collections.abc import Iterator

import numpy as np

from .._core import Core
from .._enums import GL
from .._record.native import single
from .._state import layout
from .._state.framebuffers import Framebuffer
from .._state.groups import Vector
from .table import command
from .values import clamped


def _place(gl: Core, position: Vector, eye_distance: float, tex_coords: list[Vector]) -> None:
    state, raster, current = gl.state, gl.state.raster, gl.recorder.current_array.tolist()
    raster.position, raster.valid, raster.tex_coords = position, True, tuple(tex_coords)
    raster.distance = current[layout.FOG_COORD] if state.fog.source == GL.FOG_COORD else eye_distance
    raster.color = tuple(map(clamped, current[layout.COLOR : layout.COLOR + 4]))
    raster.secondary_color = (*map(clamped, current[layout.SECONDARY_COLOR : layout.SECONDARY_COLOR + 3]), 1.0)
    if state.render_mode == GL.SELECT:
        state.selection.hit(np.array(position[2]))


def _current_tex_coords(gl: Core) -> list[Vector]:
    current = gl.recorder.current_array.tolist()
    return [tuple(current[slot : slot + 4]) for slot in layout.TEX_COORDS]


@contextlib.contextmanager
def _complete_framebuffer(gl: Core) -> Iterator[None]:
    """The driver runs no shader without one, even if nothing is drawn."""
    state, bound = gl.state, gl.state.draw_framebuffer
    if gl.target.status(bound) != GL.FRAMEBUFFER_COMPLETE:
        gl.change(Framebuffer)
        state.draw_framebuffer = state.window
    try:
        yield
    finally:
        if state.draw_framebuffer is not bound:
            state.draw_framebuffer = bound
            gl.change(Framebuffer)


def _shade(gl: Core, position: Vector) -> None:
    """Lighting and generated coordinates come from the shader that vertices use."""
    raster, vertex = gl.state.raster, gl.recorder.current_array.copy()
    vertex[:4] = [*map(single, position)]
    with _complete_framebuffer(gl):
        outputs = gl.renderer.shade_vertex(vertex)
    raster.color = tuple(outputs["color"])
    if gl.state.lighting.enabled:
        raster.secondary_color = (*outputs.get("secondary", (0.0, 0.0, 0.0)), 1.0)
    raster.tex_coords = tuple(
        tuple(outputs.get(f"texcoord{unit}", given)) for unit, given in enumerate(raster.tex_coords)
    )


@command("RasterPos{2,3,4}{s,i,f,d}{,v}", listed=True)
def raster_pos(gl: Core, x: float, y: float, z: float = 0.0, w: float = 1.0) -> None:
    state, transforms = gl.state, gl.recorder.transforms
    position = (x, y, z, w)
    eye = transforms.modelview.transform(*position)
    *clip, w = transforms.projection.transform(*eye)
    planes = zip(state.transform.clip_planes, state.transform.planes_enabled, strict=True)
    cut_off = any(on and sum(map(operator.mul, eye, plane)) < 0 for plane, on in planes)
    if cut_off or not all(abs(part) <= w < math.inf for part in clip):
        state.raster.valid = False
        return
    (left, bottom, width, height), (near, far) = state.viewport.box, state.viewport.depth_range
    axes = zip(clip, (left, bottom, near), (width / 2, height / 2, (far - near) / 2), strict=True)
    window = [single(single(single(part / (w or 1)) * half) + start + half) for part, start, half in axes]
    tex_coords = [
        given if stack.is_identity() else stack.transform(*given)
        for given, stack in zip(_current_tex_coords(gl), transforms.textures, strict=True)
    ]
    _place(gl, (*window, w), math.hypot(*eye[:3]), tex_coords)
    if state.lighting.enabled or any(True in unit.gen_enabled for unit in state.texturing.units):
        _shade(gl, position)


@command("WindowPos{2,3}{s,i,f,d}{,v}", listed=True)
def window_pos(gl: Core, x: float, y: float, z: float = 0.0) -> None:
    near, far = gl.state.viewport.depth_range
    _place(gl, (float(x), float(y), near + clamped(z) * (far - near), 1.0), 0.0, _current_tex_coords(gl))
