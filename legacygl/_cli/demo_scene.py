"""The demo's picture: the landscape at sunrise, and its reflection."""

from legacygl import Context
from legacygl._cli.demo_landscape import SUN, Landscape, make_landscape

_HAZE = (0.86, 0.76, 0.76)
# The height of each band of the sky over its distance, and its colour.
_SKY = (
    (0, _HAZE),
    (0.07, (0.96, 0.78, 0.66)),
    (0.14, (0.72, 0.68, 0.74)),
    (0.23, (0.36, 0.5, 0.72)),
    (0.4, (0.13, 0.26, 0.52)),
)
_EYE_HEIGHT, _FAR = 0.55, 100


def draw(gl: Context) -> int:
    """Return the number of array elements that were drawn."""
    landscape = make_landscape()
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    _place_camera(gl)
    _set_up_air(gl)
    for array in (gl.VERTEX_ARRAY, gl.NORMAL_ARRAY, gl.COLOR_ARRAY, gl.FOG_COORD_ARRAY):
        gl.enable_client_state(array)
    gl.vertex_pointer(3, gl.FLOAT, 0, landscape.positions)
    gl.normal_pointer(gl.FLOAT, 0, landscape.normals)
    gl.color_pointer(3, gl.FLOAT, 0, landscape.colours)
    gl.fog_coord_pointer(gl.FLOAT, 0, landscape.mist)

    _draw_sky(gl, side=1)
    _draw_sky(gl, side=-1)
    _draw_land(gl, landscape, side=-1)
    _draw_water(gl)
    _draw_land(gl, landscape, side=1)
    return 2 * sum(map(len, landscape.strips))


def _place_camera(gl: Context) -> None:
    width, height = gl.size
    gl.matrix_mode(gl.PROJECTION)
    gl.frustum(-0.44, 0.44, -0.42 * height / width, 0.46 * height / width, 1, 2 * _FAR)
    gl.matrix_mode(gl.MODELVIEW)
    gl.translatef(0, -_EYE_HEIGHT, 0)


def _set_up_air(gl: Context) -> None:
    gl.light_modelfv(gl.LIGHT_MODEL_AMBIENT, (0.13, 0.16, 0.27, 1))
    gl.lightfv(gl.LIGHT0, gl.DIFFUSE, (1.7, 1.05, 0.55, 1))
    gl.lightfv(gl.LIGHT1, gl.DIFFUSE, (0.24, 0.33, 0.48, 1))
    for capability in (gl.LIGHT0, gl.LIGHT1, gl.COLOR_MATERIAL):
        gl.enable(capability)
    gl.fogi(gl.FOG_COORD_SRC, gl.FOG_COORD)
    gl.fogi(gl.FOG_MODE, gl.EXP2)
    gl.fogf(gl.FOG_DENSITY, 0.024)
    gl.fogfv(gl.FOG_COLOR, (*_HAZE, 1))


def _draw_sky(gl: Context, side: int) -> None:
    gl.begin(gl.QUAD_STRIP)
    for slope, colour in _SKY:
        gl.color3fv(colour)
        gl.vertex3f(-_FAR, side * slope * _FAR, -_FAR)
        gl.vertex3f(_FAR, side * slope * _FAR, -_FAR)
    gl.end()


def _draw_land(gl: Context, landscape: Landscape, side: int) -> None:
    """What is above the water, or with a side of -1 its mirror image."""
    gl.push_attrib(gl.ENABLE_BIT)
    gl.push_matrix()
    gl.scalef(1, side, 1)
    gl.clip_plane(gl.CLIP_PLANE0, (0, 1, 0, 0))
    gl.lightfv(gl.LIGHT0, gl.POSITION, (*SUN, 0))
    gl.lightfv(gl.LIGHT1, gl.POSITION, (0.35, 0.85, 0.4, 0))
    for capability in (gl.CLIP_PLANE0, gl.DEPTH_TEST, gl.LIGHTING, gl.FOG):
        gl.enable(capability)
    for strip in landscape.strips:
        gl.begin(gl.TRIANGLE_STRIP)
        for index in strip:
            gl.array_element(index)
        gl.end()
    gl.pop_matrix()
    gl.pop_attrib()


def _draw_water(gl: Context) -> None:
    """Water is a better mirror the farther away it is, because it is seen at a flatter angle."""
    gl.enable(gl.BLEND)
    gl.blend_func_separate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
    gl.begin(gl.QUAD_STRIP)
    for distance, opacity in (1, 0.7), (3, 0.36), (8, 0.24), (30, 0.1), (_FAR, 0):
        gl.color4f(0.02, 0.14, 0.22, opacity)
        gl.vertex3f(-_FAR, 0, -distance)
        gl.vertex3f(_FAR, 0, -distance)
    gl.end()
    gl.disable(gl.BLEND)
