# cython: annotation_typing=True, binding=True
"""The raster position (section 2.13)."""

import math

from .. import _limits
from .._core import Core
from .._enums import GL
from .._native import native
from .._state.groups import TextureUnit
from .._state.layout import ATTRIBUTES, COLOR, FOG_COORD, FOR_RASTER, SECONDARY_COLOR, TEX_COORDS, WIDEST
from .._state.raster import Raster
from .._state.results import Corner
from .._state.values import Vector
from .._vertices import raster_vertex
from .table import command
from .values import clamped

_TEXTURE_UNITS, _FIRST_UNIT, _NONE_GENERATED = _limits.TEXTURE_UNITS, TextureUnit.NUMBER, TextureUnit.gen_enabled


def _place(gl: Core, x: float, y: float, z: float, w: float, eye_distance: float) -> None:
    raster, state = gl.raster, gl.state
    raster.x, raster.y, raster.z, raster.w, raster.valid = x, y, z, w, True
    native.copy_floats(raster.vertex, 0, gl.recorder.current, 0, WIDEST)
    if state.fog.source != GL.FOG_COORD:
        raster.vertex[FOG_COORD] = eye_distance
    if state.output.render_mode == GL.SELECT:
        gl.queue.note(state.selection.hit, z)


def _shade(gl: Core, position: Vector, eye: Vector) -> None:
    state, vertex, normal, generating = gl.state, gl.raster.vertex, (0.0, 0.0, 0.0), 0
    for number in range(_TEXTURE_UNITS):
        unit = state.groups[_FIRST_UNIT + number]
        modes = unit.entries["gen_enabled"]
        if modes is not _NONE_GENERATED and True in modes:
            generating |= native.bit(number)
    if generating or state.lighting.enabled:
        # The recorder's spare vertex is room to work in.
        normal = raster_vertex.eye_normal(state, gl.transforms, vertex, gl.recorder.kept)
    if state.lighting.enabled:
        raster_vertex.light_vertex(state, gl.transforms, (eye[0], eye[1], eye[2]), normal, vertex)
    for number in range(_TEXTURE_UNITS):
        stack, slot = gl.transforms.textures[number], TEX_COORDS[number]
        if generating & native.bit(number):
            raster_vertex.generate_coordinates(state.units[number], position, eye, normal, vertex, slot)
        if not stack.is_identity():
            s, t, r, q = stack.transform(vertex[slot], vertex[slot + 1], vertex[slot + 2], vertex[slot + 3])
            native.put_vector(vertex, slot, 4, s, t, r, q)


def _clamp_colors(raster: Raster) -> None:
    for k in range(7):
        at = COLOR + k if k < 4 else SECONDARY_COLOR + k - 4
        raster.vertex[at] = clamped(raster.vertex[at])


def _to_window(part: float, w: float, start: float, half: float) -> float:
    return native.single(native.single(native.single(part / (w or 1)) * half) + start + half)


def _place_clipped(gl: Core, x: float, y: float, z: float, w: float, eye_distance: float) -> None:
    (left, bottom, width, height), (near, far) = gl.state.viewport.box, gl.state.viewport.depth_range
    x, y = _to_window(x, w, left, width / 2), _to_window(y, w, bottom, height / 2)
    _place(gl, x, y, _to_window(min(max(z, -w), w), w, near, (far - near) / 2), w, eye_distance)


def _through_user_shader(gl: Core, x: float, y: float, z: float, w: float) -> None:
    output, corner = gl.state.output, Corner()
    mode, results = output.render_mode, output.results
    try:
        gl.update(output, render_mode=FOR_RASTER, results=corner)
        gl.recorder.begin(GL.POINTS)
        gl.recorder.vertex(x, y, z, w)
        gl.recorder.end()
        gl.submit()
    finally:
        gl.update(output, render_mode=mode, results=results)
    if corner.values is None:
        gl.raster.valid = False
        return
    _place_clipped(gl, corner.values[0], corner.values[1], corner.values[2], corner.values[3], 0.0)
    for name, (slot, size) in ATTRIBUTES.items():
        if name[2:] in corner.columns and slot:
            gl.raster.array[slot : slot + size] = corner.values[corner.columns[name[2:]] :][:size]


@command("RasterPos{2,3,4}{s,i,f,d}{,v}", listed=True)
def raster_pos(gl: Core, x: float, y: float, z: float = 0.0, w: float = 1.0) -> None:
    state, position = gl.state, (x, y, z, w)
    if state.shading.executable is not None and state.shading.executable.program.vertex is not None:
        _through_user_shader(gl, x, y, z, w)
        return
    eye = gl.transforms.modelview.transform(x, y, z, w)
    x, y, z, w = gl.transforms.projection.transform(eye[0], eye[1], eye[2], eye[3])
    inside = abs(x) <= w and abs(y) <= w and (abs(z) <= w or state.transform.depth_clamp) and native.isfinite(w)
    if True in state.transform.planes_enabled:
        for plane, on in zip(state.transform.clip_planes, state.transform.planes_enabled, strict=True):
            inside = inside and not (on and sum([plane[k] * eye[k] for k in range(4)]) < 0)
    if not inside:
        gl.raster.valid = False
        return
    _place_clipped(gl, x, y, z, w, math.hypot(eye[0], eye[1], eye[2]))
    _shade(gl, position, eye)
    _clamp_colors(gl.raster)


@command("WindowPos{2,3}{s,i,f,d}{,v}", listed=True)
def window_pos(gl: Core, x: float, y: float, z: float = 0.0) -> None:
    near, far = gl.state.viewport.depth_range
    _place(gl, x, y, near + clamped(z) * (far - near), 1.0, 0.0)
    _clamp_colors(gl.raster)
