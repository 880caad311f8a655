"""The raster position (section 2.13)."""

import numpy as np

from .._core import Core
from .._enums import GL
from .._memory import Array
from .._state import layout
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


def _shade(gl: Core, position: Array) -> None:
    """Lighting and generated coordinates come from the shader that vertices use."""
    raster, vertex = gl.state.raster, gl.recorder.current_array.copy()
    vertex[:4] = position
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
    with np.errstate(all="ignore"):
        position = np.array([x, y, z, w], np.float32)
        eye = position @ transforms.modelview.matrix
        *clip, w = eye @ transforms.projection.matrix
        planes = zip(state.transform.clip_planes, state.transform.planes_enabled, strict=True)
        if not all(abs(part) <= w < np.inf for part in clip) or any(on and eye @ plane < 0 for plane, on in planes):
            state.raster.valid = False
            return
        (left, bottom, width, height), (near, far) = state.viewport.box, state.viewport.depth_range
        halves = np.array([width, height, far - near], np.float32) / 2
        window = np.array(clip) / (w or 1) * halves + (halves + np.array([left, bottom, near], np.float32))
        tex_coords = [
            given if stack.is_identity() else tuple((given @ stack.matrix).tolist())
            for given, stack in zip(_current_tex_coords(gl), transforms.textures, strict=True)
        ]
        _place(gl, (*window.tolist(), float(w)), float(np.linalg.norm(eye[:3])), tex_coords)
    if state.lighting.enabled or any(True in unit.gen_enabled for unit in state.texturing.units):
        _shade(gl, position)


@command("WindowPos{2,3}{s,i,f,d}{,v}", listed=True)
def window_pos(gl: Core, x: float, y: float, z: float = 0.0) -> None:
    near, far = gl.state.viewport.depth_range
    _place(gl, (float(x), float(y), near + clamped(z) * (far - near), 1.0), 0.0, _current_tex_coords(gl))
