"""The NURBS object: it collects maps and trim loops, and draws them or sends them to the program's callbacks."""

from dataclasses import dataclass, field

import numpy as np

from legacygl import GL
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats, Handle
from legacygl.GLU._callbacks import Callbacks
from legacygl.GLU._drawing import draw
from legacygl.GLU._matrices import object_to_clip, viewport_from
from legacygl.GLU._mesh import Mesh
from legacygl.GLU._nurbs import meshes
from legacygl.GLU._nurbs.sampling import Sampling, homogeneous, steps_for
from legacygl.GLU._nurbs.splines import Spline
from legacygl.GLU._nurbs.trimming import TrimError

OBJECT_SPACE_METHODS = (c.GLU_OBJECT_PATH_LENGTH, c.GLU_OBJECT_PARAMETRIC_ERROR)

_DATA_FORMS: dict[int, int | None] = {
    c.GLU_NURBS_BEGIN: c.GLU_NURBS_BEGIN_DATA,
    c.GLU_NURBS_VERTEX: c.GLU_NURBS_VERTEX_DATA,
    c.GLU_NURBS_NORMAL: c.GLU_NURBS_NORMAL_DATA,
    c.GLU_NURBS_COLOR: c.GLU_NURBS_COLOR_DATA,
    c.GLU_NURBS_TEXTURE_COORD: c.GLU_NURBS_TEXTURE_COORD_DATA,
    c.GLU_NURBS_END: c.GLU_NURBS_END_DATA,
    c.GLU_NURBS_ERROR: None,
}


@dataclass
class Shape:
    """A curve or surface between its begin and end calls."""

    maps: dict[str, Spline] = field(default_factory=dict)
    loops: list[list[Spline]] = field(default_factory=list)
    in_trim: bool = False
    spoiled: bool = False


class Renderer:
    def __init__(self) -> None:
        self.callbacks = Callbacks(_DATA_FORMS)
        self.user_data: object = None
        self.curve: Shape | None = None
        self.surface: Shape | None = None
        self.properties: dict[int, float] = {
            c.GLU_AUTO_LOAD_MATRIX: 1,
            c.GLU_CULLING: 0,
            c.GLU_DISPLAY_MODE: c.GLU_FILL,
            c.GLU_NURBS_MODE: c.GLU_NURBS_RENDERER,
            c.GLU_PARAMETRIC_TOLERANCE: 0.5,
            c.GLU_SAMPLING_METHOD: c.GLU_PATH_LENGTH,
            c.GLU_SAMPLING_TOLERANCE: 50,
            c.GLU_U_STEP: 100,
            c.GLU_V_STEP: 100,
        }
        self.to_clip: Floats = np.eye(4)
        self.to_sampled: Floats = np.eye(4)

    def fail(self, error: int) -> None:
        self.callbacks.sender(c.GLU_NURBS_ERROR, None)(int(error))

    def load_view(self, model: object = None, projection: object = None, view: object = None) -> None:
        to_clip, (_, _, width, height) = object_to_clip(model, projection), viewport_from(view)
        with np.errstate(all="ignore"):
            self.to_clip, self.to_sampled = to_clip, to_clip * (width / 2, height / 2, 0, 1)

    def begin(self) -> Shape:
        """GLU reads the matrices when a shape begins. A tessellator that has no use for them needs no context."""
        needs_view = self.properties[c.GLU_SAMPLING_METHOD] != c.GLU_DOMAIN_DISTANCE or self.properties[c.GLU_CULLING]
        if self.properties[c.GLU_AUTO_LOAD_MATRIX] and needs_view:
            self.load_view()
        return Shape()

    def finish(self, shape: Shape) -> None:
        if shape.spoiled:
            return
        if "vertex" not in shape.maps:
            if shape.maps:
                self.fail(c.GLU_NURBS_ERROR8)
            return
        try:
            with np.errstate(all="ignore"):
                mesh = self._mesh(meshes.Maps(**shape.maps), shape)
        except TrimError as error:
            self.fail(error.args[0])
            return
        if mesh is None:
            return
        if self._calls_back():
            self._send(mesh)
        else:
            self._draw(mesh)

    def _calls_back(self) -> bool:
        return self.properties[c.GLU_NURBS_MODE] == c.GLU_NURBS_TESSELLATOR

    def _mesh(self, maps: meshes.Maps, shape: Shape) -> Mesh | None:
        breaks, settings = maps.breaks(), self.properties
        if min(map(len, breaks)) < 2 or (settings[c.GLU_CULLING] and self._out_of_view(maps.vertex)):
            return None
        sampling = Sampling(
            int(settings[c.GLU_SAMPLING_METHOD]),
            settings[c.GLU_SAMPLING_TOLERANCE],
            settings[c.GLU_PARAMETRIC_TOLERANCE],
            (settings[c.GLU_U_STEP], settings[c.GLU_V_STEP]),
            self.to_sampled,
        )
        steps = tuple(tuple(each.tolist()) for each in steps_for(maps.vertex, breaks, sampling))
        if len(breaks) == 1:
            return meshes.curve(maps, steps)
        build = meshes.patch_outlines if settings[c.GLU_DISPLAY_MODE] == c.GLU_OUTLINE_PATCH else meshes.surface
        return build(maps, steps, tuple(map(tuple, shape.loops)), self._auto_normal(maps))

    def _out_of_view(self, spline: Spline) -> bool:
        clip = (homogeneous(spline.control) @ self.to_clip).reshape(-1, 4)
        xyz, w = clip[:, :3], clip[:, 3:]
        return bool((xyz > w).all(axis=0).any() or (xyz < -w).all(axis=0).any())

    def _auto_normal(self, maps: meshes.Maps) -> bool:
        if self._calls_back():
            return maps.normal is None and self.callbacks.find(c.GLU_NURBS_NORMAL, None) is not None
        # What GL_AUTO_NORMAL will be when a list is called cannot be known yet.
        return bool(GL.glIsEnabled(GL.GL_AUTO_NORMAL) or (maps.normal is None and GL.glGetIntegerv(GL.GL_LIST_INDEX)))

    def _draw(self, mesh: Mesh) -> None:
        outlined = self.properties[c.GLU_DISPLAY_MODE] == c.GLU_OUTLINE_POLYGON
        GL.glPushAttrib(GL.GL_POLYGON_BIT)
        try:
            GL.glPolygonMode(GL.GL_FRONT_AND_BACK, GL.GL_LINE if outlined else GL.GL_FILL)
            draw(mesh)
        finally:
            GL.glPopAttrib()

    def _send(self, mesh: Mesh) -> None:
        with np.errstate(all="ignore"):
            points = mesh.vertices[:, :3] / mesh.vertices[:, 3:] if mesh.vertices.shape[1] == 4 else mesh.vertices
        events = (
            (c.GLU_NURBS_TEXTURE_COORD, mesh.texcoords),
            (c.GLU_NURBS_COLOR, mesh.colors),
            (c.GLU_NURBS_NORMAL, mesh.normals),
            (c.GLU_NURBS_VERTEX, points),
        )
        wanted = [
            (function, values)
            for event, values in events
            if values is not None and (function := self.callbacks.find(event, self.user_data)) is not None
        ]
        begin, end = (self.callbacks.sender(event, self.user_data) for event in (c.GLU_NURBS_BEGIN, c.GLU_NURBS_END))
        for mode, rows in mesh.runs:
            if mode == GL.GL_QUADS:  # not among the primitives that a callback has to expect
                mode, rows = GL.GL_TRIANGLES, rows.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(1, -1)
            for row in rows.tolist():
                begin(int(mode))
                for number in row:
                    for function, values in wanted:
                        function(values[number].copy())
                end()


class GLUnurbs(Handle):
    def __init__(self) -> None:
        self._renderer = Renderer()
