"""Each workload's geometry in a static buffer, drawn in one call by hand-written moderngl."""

import moderngl
import numpy as np
import shapes

VERTEX_SHADER = """
#version 330 core
in vec3 position, normal, colour;
in vec2 coordinates;
out vec4 shade;
out vec2 place;
void main() {
    gl_Position = vec4(position, 1.0);
    shade = vec4(clamp(LIT ? colour * (0.2 + max(normal.z, 0.0)) : colour, 0.0, 1.0), 1.0);
    place = TEXTURED ? coordinates : vec2(0.0);
}
"""
FRAGMENT_SHADER = """
#version 330 core
uniform sampler2D image;
in vec4 shade;
in vec2 place;
out vec4 result;
void main() { result = TEXTURED ? shade * texture(image, place) : shade; }
"""


def open_context(size):
    libraries = {"libegl": "libEGL.so.1", "libgl": "libEGL.so.1"}
    context = moderngl.create_context(330, standalone=True, backend="egl", **libraries)
    context.simple_framebuffer(size).use()
    return context


def prepare(context, workload, scale):
    """Return the vertex array whose `render` draws the workload's picture."""
    if workload in ("sprites", "lists", "textures", "materials"):
        return _small_objects(context, workload, scale)
    return _surface(context, workload, scale)


def _surface(context, workload, scale):
    context.enable(moderngl.DEPTH_TEST)
    surface = shapes.Surface(scale)
    if workload == "texture_coordinates":
        context.texture((8, 8), 4, shapes.CHECKER).use()
        arrays = {"colour": np.ones_like(surface.colours), "coordinates": surface.texture_coordinates}
    else:
        arrays = {"colour": surface.positions if workload == "immediate" else surface.colours}
        arrays["normal"] = surface.normals
    return vertex_array(context, surface.triangles, position=surface.positions, **arrays)


def _small_objects(context, workload, scale):
    x, y, angle, shade = np.array(shapes.places(scale)).T[..., None, None]  # each is by object, layer and corner
    depth = np.array(shapes.LAYERS if workload == "lists" else [0.0])[:, None]
    corners = x + 1j * y + np.exp(1j * np.radians(angle)) * np.array([0, 1, 1 + 1j, 1j]) * shapes.QUAD_SIDE
    shape = (len(x), len(depth), 4)

    def columns(*values):
        return np.column_stack([np.broadcast_to(each, shape).ravel() for each in values])

    arrays = {"position": columns(corners.real, corners.imag, depth), "colour": columns(1, shade, 0)}
    if workload == "materials":
        arrays["normal"] = columns(0, 0, 1)
    if workload == "textures":
        context.texture((len(shapes.GREYS), 1), 4, np.repeat(shapes.GREYS, 4).astype("u1")).use()
        turns = np.array(shapes.texture_turns(len(x))[::-1][: len(x)])
        arrays["coordinates"] = columns((turns[:, None, None] + 0.5) / len(shapes.GREYS), 0.5)
    triangles = np.arange(0, np.prod(shape), 4)[:, None] + [0, 1, 3, 1, 2, 3]
    return vertex_array(context, triangles, **arrays)


def vertex_array(context, indices, **arrays):
    """Lit if there are normals, and textured if there are coordinates."""
    lit, textured = (str(name in arrays).lower() for name in ("normal", "coordinates"))
    sources = [source.replace("LIT", lit).replace("TEXTURED", textured) for source in (VERTEX_SHADER, FRAGMENT_SHADER)]
    content = [(context.buffer(values.astype("f4")), f"{values.shape[1]}f", name) for name, values in arrays.items()]
    geometry = context.vertex_array(context.program(*sources), content, context.buffer(indices.astype("u4")))
    geometry.extra = [geometry.program, geometry.index_buffer, *(buffer for buffer, *_ in content)]  # to release
    return geometry
