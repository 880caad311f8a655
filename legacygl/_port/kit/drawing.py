"""Meshes, and the pipelines that draw them."""

import functools
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import moderngl
import numpy as np

from .matrices import Matrix, inverse
from .targets import Setting, Target

HERE = Path(__file__).parent
INDEX_ARRAYS = {
    moderngl.POINTS: "points",
    moderngl.LINES: "lines",
    moderngl.TRIANGLES: "triangles",
    moderngl.LINES_ADJACENCY: "edges",
}


class Mesh:
    """A file has an array for each input of the vertex shader, and one of indices for each way that it is drawn."""

    def __init__(self, ctx: moderngl.Context, path: Path) -> None:
        self.ctx = ctx
        with np.load(path) as file:
            self.arrays = dict(file)
        self.buffers = {name: ctx.buffer(array.tobytes()) for name, array in self.arrays.items()}
        self.vertex_arrays: dict[tuple[int, int], moderngl.VertexArray] = {}

    def render(self, program: moderngl.Program, mode: int) -> None:
        if (program.glo, mode) not in self.vertex_arrays:
            inputs = [name for name in self.arrays if isinstance(program.get(name, None), moderngl.Attribute)]
            content = [(self.buffers[name], f"{self.arrays[name].shape[1]}f", name) for name in inputs]
            indices = self.buffers[INDEX_ARRAYS[mode]]
            self.vertex_arrays[program.glo, mode] = self.ctx.vertex_array(program, content, indices)
        self.vertex_arrays[program.glo, mode].render(mode)


def load_meshes(ctx: moderngl.Context) -> dict[str, Mesh]:
    return {path.stem: Mesh(ctx, path) for path in (HERE / "meshes").glob("*.npz")}


def load_table(file: str) -> list[Any]:
    """The rows of a loop that is too long to read well in the program."""
    return list(json.loads((HERE / "tables" / file).read_text(encoding="utf-8"))["rows"])


@functools.cache
def load_program(ctx: moderngl.Context, name: str) -> moderngl.Program:
    stages = {"vertex_shader": "vert", "geometry_shader": "geom", "fragment_shader": "frag"}
    paths = {stage: HERE / "shaders" / f"{name}.{suffix}" for stage, suffix in stages.items()}
    sources: dict[str, Any] = {stage: path.read_text("utf-8") for stage, path in paths.items() if path.exists()}
    return ctx.program(**sources)


def flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A struct's members have uniforms of their own, such as u_light0.diffuse."""
    value = value.members() if hasattr(value, "members") else value
    if isinstance(value, dict):
        for key, member in value.items():
            yield from flattened(f"{name}[{key}]" if isinstance(key, int) else f"{name}.{key}", member)
    else:
        yield name, value


def set_uniforms(program: moderngl.Program, values: dict[str, Any]) -> None:
    """Those that the program does not have are left out. Textures are given a unit each."""
    units = iter(range(32))

    def bound(texture: Any) -> int:
        texture.use(unit := next(units))
        return unit

    for name, value in (each for pair in values.items() for each in flattened(*pair)):
        uniform = program.get(name, None)
        if not isinstance(uniform, moderngl.Uniform):
            continue
        if hasattr(value, "use") or (isinstance(value, list) and hasattr(value[0], "use")):
            value = [bound(texture) for texture in (value if isinstance(value, list) else [value])]
        write(uniform, value)


def write(uniform: Any, value: Any) -> None:
    array = np.asarray(value, uniform.fmt[-1])
    array = array.swapaxes(-1, -2) if uniform.matrix else array  # GLSL stores columns
    uniform.write(array.tobytes()[: uniform.array_length * uniform.element_size])


class Pipeline:
    """One way to draw: a target, the shaders of a name, a kind of primitive, settings, and values for uniforms."""

    def __init__(self, target: Target, shaders: str, mode: int, /, *settings: Setting, **uniforms: Any) -> None:
        self.target, self.program, self.mode = target, load_program(target.ctx, shaders), mode
        self.settings, self.uniforms = settings, uniforms

    def draw(self, mesh: Mesh, model_view: Matrix | None = None, /, *settings: Setting, **uniforms: Any) -> None:
        """The settings and uniforms are for this draw, on top of the pipeline's own."""
        with self.target.using(*self.settings, *settings):
            values = {"u_viewport": self.target.framebuffer.viewport[2:], **self.uniforms, **uniforms}
            if model_view is not None:
                values.setdefault("u_modelview", model_view)
                values.setdefault("u_mvp", values["u_projection"] @ model_view)
                values.setdefault("u_normal_matrix", inverse(model_view).T[:3, :3])
            self.render(mesh, values)

    def render(self, mesh: Mesh, values: dict[str, Any]) -> None:
        set_uniforms(self.program, values)
        mesh.render(self.program, self.mode)


class DashedPipeline(Pipeline):
    """For stippled lines that join up. How far the pattern has come at each depends on the view."""

    def render(self, mesh: Mesh, values: dict[str, Any]) -> None:
        name, given = INDEX_ARRAYS[self.mode], mesh.arrays["a_position"]
        points = np.hstack([given, np.tile((0, 0, 0, 1)[given.shape[1] :], (len(given), 1))]) @ values["u_mvp"].T
        start, end = points[mesh.arrays[name][:, :2].T]
        with np.errstate(all="ignore"):
            before, after = (np.hstack([each[:, 3:] + each[:, :3], each[:, 3:] - each[:, :3]]) for each in (start, end))
            crossing = before / (before - after)  # with each side of the view
            first = np.where(before < 0, crossing, 0).max(axis=1, keepdims=True)
            last = np.where(after < 0, crossing, 1).min(axis=1, keepdims=True)
            start, end = start + first * (end - start), start + last * (end - start)
            pixels = np.abs(end[:, :2] / end[:, 3:] - start[:, :2] / start[:, 3:]) * values["u_viewport"] / 2
        shows = (first <= last)[:, 0] & ~((before < 0) & (after < 0)).any(axis=1)
        order = 2 if values.get("diagonal") else np.inf  # else pixels are counted along one axis
        lengths = np.ceil(np.nan_to_num(np.linalg.norm(pixels, order, axis=1)) * shows - 1e-4)
        totals = np.cumsum(lengths) - lengths
        starts = totals - np.maximum.accumulate(totals * mesh.arrays[f"{name}_restart"])
        rows = np.resize(starts.astype("f4"), (len(starts) // 1024 + 1, 1024))
        texture = self.target.ctx.texture(rows.shape[::-1], 1, rows.tobytes(), dtype="f4")
        super().render(mesh, values | {"u_starts": texture})
        texture.release()
