import numpy as np
import pytest
from support.pictures import differing_share
from support.stage import set_stage

import legacygl
from legacygl.GL import *
from legacygl.GLU import *

BEZIER = [0, 0, 0, 0, 1, 1, 1, 1]
HILL = np.array(
    [[(u / 1.5 - 1, v / 1.5 - 1, 0.8 if 0 < u < 3 and 0 < v < 3 else -0.3) for v in range(4)] for u in range(4)]
)
CIRCLE_KNOTS = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1]
CIRCLE = np.array([(np.cos(n * np.pi / 4), np.sin(n * np.pi / 4), 0.5**0.5 if n % 2 else 1) for n in range(9)])
BORDER = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]


def renderer(**properties):
    nurb = gluNewNurbsRenderer()
    for name, value in properties.items():
        gluNurbsProperty(nurb, globals()[f"GLU_{name}"], value)
    return nurb


def loop(nurb, *curves):
    gluBeginTrim(nurb)
    for curve in curves:
        if isinstance(curve, tuple):
            gluNurbsCurve(nurb, *curve)
        else:
            gluPwlCurve(nurb, np.array(curve, "f"), GLU_MAP1_TRIM_2)
    gluEndTrim(nurb)


def hill(nurb, *loops):
    gluBeginSurface(nurb)
    gluNurbsSurface(nurb, BEZIER, BEZIER, HILL, GL_MAP2_VERTEX_3)
    for curves in loops:
        loop(nurb, *curves)
    gluEndSurface(nurb)


def trimmed_hill(nurb):
    arch = (BEZIER, [(0.25, 0.5), (0.25, 0.75), (0.75, 0.75), (0.75, 0.5)], GLU_MAP1_TRIM_2)
    hole = (CIRCLE_KNOTS, CIRCLE[::-1] @ [[0.1, 0, 0], [0, 0.1, 0], [0.2, 0.17, 1]], GLU_MAP1_TRIM_3)
    island = [(0.45, 0.45), (0.55, 0.45), (0.5, 0.6), (0.45, 0.45)]
    hill(nurb, [BORDER], [arch, [(0.75, 0.5), (0.5, 0.25), (0.25, 0.5)]], [hole], [island])


def sphere(nurb):
    profile = CIRCLE[[6, 7, 8, 1, 2]]
    control = [[(x * r, y * r, w * z, w * weight) for r, z, weight in profile] for x, y, w in CIRCLE]
    gluBeginSurface(nurb)
    gluNurbsSurface(nurb, CIRCLE_KNOTS, [0, 0, 0, 1, 1, 2, 2, 2], control, GL_MAP2_VERTEX_4)
    gluEndSurface(nurb)


def painted_sheet(nurb):
    """Unclamped knots, and maps with knots of their own."""
    rng = np.random.default_rng(2)
    control = [[(u * 0.6 - 1.5, v * 0.5 - 1, rng.random() * 0.5) for v in range(5)] for u in range(6)]
    glEnable(GL_COLOR_MATERIAL)
    gluBeginSurface(nurb)
    gluNurbsSurface(nurb, [3, 3, 6, 6], [2, 2, 5, 5], rng.random((2, 2, 2)), GL_MAP2_TEXTURE_COORD_2)
    gluNurbsSurface(nurb, [3, 3, 4.5, 6, 6], [2, 2, 5, 5], rng.random((3, 2, 4)), GL_MAP2_COLOR_4)
    gluNurbsSurface(nurb, list(range(10)), list(range(8)), control, GL_MAP2_VERTEX_3)
    gluEndSurface(nurb)


def looks_as_on_mesa(mesa, draw):
    """The triangles are not GLU's, so edges and shading may differ a little."""
    expected = mesa.run(draw)[0]
    with legacygl.Context((128, 128)) as gl:
        result = draw()
        differing = differing_share(gl.screenshot(), expected, levels=8)
    assert differing < min(0.01, expected[..., :3].any(axis=-1).mean() / 5)
    return result


@pytest.mark.parametrize("shape", [hill, trimmed_hill, sphere, painted_sheet])
def test_surfaces(mesa, shape):
    def draw():
        set_stage(textured=shape.__name__ == "painted_sheet")
        glEnable(GL_AUTO_NORMAL)
        glEnable(GL_NORMALIZE)
        shape(renderer(SAMPLING_TOLERANCE=8))

    looks_as_on_mesa(mesa, draw)


@pytest.mark.parametrize(
    "properties",
    [
        {"SAMPLING_METHOD": GLU_DOMAIN_DISTANCE, "U_STEP": 3, "V_STEP": 5},
        {"SAMPLING_METHOD": GLU_PARAMETRIC_ERROR, "PARAMETRIC_TOLERANCE": 0.1},
        {"SAMPLING_METHOD": GLU_OBJECT_PATH_LENGTH, "SAMPLING_TOLERANCE": 0.2},
        {"SAMPLING_METHOD": GLU_OBJECT_PARAMETRIC_ERROR, "PARAMETRIC_TOLERANCE": 0.002},
        {"SAMPLING_METHOD": GLU_DOMAIN_DISTANCE, "U_STEP": 3, "V_STEP": 5, "DISPLAY_MODE": GLU_OUTLINE_POLYGON},
        {"SAMPLING_TOLERANCE": 4, "DISPLAY_MODE": GLU_OUTLINE_PATCH},
    ],
    ids=str,
)
def test_sampling_and_display_modes(mesa, properties):
    def draw():
        set_stage()
        glEnable(GL_AUTO_NORMAL)
        hill(renderer(**properties))

    looks_as_on_mesa(mesa, draw)


def test_patch_outlines_follow_the_trim_loops(mesa):
    def draw():
        set_stage()
        glDisable(GL_LIGHTING)
        trimmed_hill(renderer(SAMPLING_TOLERANCE=4, DISPLAY_MODE=GLU_OUTLINE_PATCH))

    looks_as_on_mesa(mesa, draw)


@pytest.mark.parametrize("normals", ["auto", "auto in a list", "map", "current"])
def test_where_normals_come_from(mesa, normals):
    def draw():
        set_stage()
        glNormal3f(0, 0.6, 0.8)
        glPolygonMode(GL_FRONT_AND_BACK, GL_POINT)  # GLU_DISPLAY_MODE overrides this
        nurb = renderer(SAMPLING_TOLERANCE=8)
        if normals == "auto":
            glEnable(GL_AUTO_NORMAL)
        if normals == "auto in a list":
            glNewList(1, GL_COMPILE)
        gluBeginSurface(nurb)
        if normals in ("auto", "map"):
            gluNurbsSurface(nurb, BEZIER, BEZIER, HILL, GL_MAP2_NORMAL)
        gluNurbsSurface(nurb, BEZIER, BEZIER, HILL, GL_MAP2_VERTEX_3)
        gluEndSurface(nurb)
        if normals == "auto in a list":
            glEndList()
            glEnable(GL_AUTO_NORMAL)
            glCallList(1)
        return [*glGetIntegerv(GL_POLYGON_MODE)[:2], *glGetFloatv(GL_CURRENT_NORMAL)]

    assert looks_as_on_mesa(mesa, draw) == pytest.approx([GL_POINT, GL_POINT, 0, 0.6, 0.8])


@pytest.mark.parametrize("method", [GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE], ids=repr)
def test_curves_are_sampled_as_on_mesa(like_mesa, method):
    def draw():
        nurb = renderer(SAMPLING_METHOD=method, SAMPLING_TOLERANCE=13, U_STEP=9.5)
        gluNurbsCurve(nurb, list(range(11)), np.random.default_rng(4).uniform(-1, 1, (7, 3)), GL_MAP1_VERTEX_3)
        gluBeginCurve(nurb)
        gluNurbsCurve(nurb, CIRCLE_KNOTS, np.random.default_rng(1).random((9, 4)), GL_MAP1_COLOR_4)
        gluNurbsCurve(nurb, CIRCLE_KNOTS, [(0.9 * x, 0.8 * y, 0, w) for x, y, w in CIRCLE], GL_MAP1_VERTEX_4)
        gluEndCurve(nurb)

    like_mesa(draw, share=0.001)


def collecting(**properties):
    nurb = renderer(NURBS_MODE=GLU_NURBS_TESSELLATOR, AUTO_LOAD_MATRIX=False, **properties)
    got = {name: [] for name in ("BEGIN", "VERTEX", "NORMAL", "COLOR", "TEXTURE_COORD", "ERROR")}
    for name, values in got.items():
        gluNurbsCallback(nurb, globals()[f"GLU_NURBS_{name}"], values.append)
    return nurb, got


def test_callbacks_get_points_of_the_exact_surface_with_no_context():
    nurb, got = collecting(SAMPLING_METHOD=GLU_OBJECT_PATH_LENGTH, SAMPLING_TOLERANCE=0.5)
    ends = []
    gluNurbsCallback(nurb, GLU_NURBS_END_DATA, ends.append)
    gluNurbsCallbackData(nurb, "mine")
    sphere(nurb)
    assert (got["BEGIN"], ends, got["COLOR"], got["ERROR"]) == ([GL_TRIANGLES], ["mine"], [], [])
    np.testing.assert_allclose(np.linalg.norm(got["VERTEX"], axis=1), 1, atol=1e-6)
    np.testing.assert_allclose(got["NORMAL"], got["VERTEX"], atol=1e-3)


def test_trimming_keeps_exactly_the_area_inside_the_loops():
    nurb, got = collecting(SAMPLING_METHOD=GLU_DOMAIN_DISTANCE, U_STEP=8, V_STEP=4)
    plane = np.array([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 0)]])
    gluBeginSurface(nurb)
    gluNurbsSurface(nurb, [0, 0, 1, 1], [0, 0, 1, 1], plane, GL_MAP2_VERTEX_3)
    gluNurbsSurface(nurb, [0, 0, 1, 1], [0, 0, 1, 1], plane[..., :2] * 2, GL_MAP2_TEXTURE_COORD_2)
    loop(nurb, [(0, 0), (1, 0), (1, 0.9), (0, 0.9), (0, 0)])
    loop(nurb, [(0.25, 0.25), (0.25, 0.75), (0.75, 0.25)])  # left open
    loop(nurb, [(0.8, 0.3), (0.8, 0.4), (0.85, 0.3), (0.8, 0.3)])  # inside one cell
    gluEndSurface(nurb)
    a, b, c = np.reshape(got["VERTEX"], (-1, 3, 3)).swapaxes(0, 1)
    areas = np.cross(b - a, c - a)[:, 2] / 2
    assert areas.min() >= 0
    assert areas.sum() == pytest.approx(0.9 - 0.125 - 0.0025)
    np.testing.assert_allclose(got["TEXTURE_COORD"], np.array(got["VERTEX"])[:, :2] * 2, atol=1e-6)


def test_loaded_matrices_decide_sampling_and_culling():
    def vertices(width, shift):
        nurb, got = collecting(CULLING=True)
        model = np.eye(4)
        model[3, 0] = shift
        gluLoadSamplingMatrices(nurb, model, np.eye(4), (0, 0, width, width))
        gluNurbsCurve(nurb, [0, 0, 1, 1], [(-1, 0, 0), (1, 0, 0)], GL_MAP1_VERTEX_3)
        return len(got["VERTEX"])

    assert [vertices(120, 0), vertices(520, 0), vertices(520, 3)] == [4, 12, 0]


def test_properties_are_glus(mesa):
    def properties():
        names = "AUTO_LOAD_MATRIX CULLING DISPLAY_MODE NURBS_MODE SAMPLING_METHOD SAMPLING_TOLERANCE U_STEP V_STEP"
        values = []
        for nurb in (renderer(), renderer(SAMPLING_METHOD=GLU_OBJECT_PATH_LENGTH, CULLING=5, V_STEP=7, DISPLAY_MODE=1)):
            for name in [*names.split(), "PARAMETRIC_TOLERANCE"]:
                out = np.zeros(1, "f")
                gluGetNurbsProperty(nurb, globals()[f"GLU_{name}"], out)
                values.append(out[0])
        return values

    assert properties() == mesa.run(properties)[1]
    assert gluGetNurbsProperty(renderer(), GLU_SAMPLING_TOLERANCE) == 50


MISUSES = {
    "end curve": lambda nurb: gluEndCurve(nurb),
    "end surface": lambda nurb: gluEndSurface(nurb),
    "end trim": lambda nurb: gluEndTrim(nurb),
    "begin twice": lambda nurb: (gluBeginSurface(nurb), gluBeginSurface(nurb), gluEndSurface(nurb)),
    "stray pwl": lambda nurb: gluPwlCurve(nurb, BORDER, GLU_MAP1_TRIM_2),
    "empty trim": lambda nurb: hill(nurb, []),
    "empty range": lambda nurb: gluNurbsCurve(nurb, [1, 1, 1, 1], HILL[0, :2], GL_MAP1_VERTEX_3),
    "repeated knot": lambda nurb: gluNurbsCurve(nurb, [0, 0, 0, 1, 1], HILL[0, :3], GL_MAP1_VERTEX_3),
    "type": lambda nurb: gluNurbsCurve(nurb, BEZIER, HILL[0], GL_TRIANGLES),
    "property": lambda nurb: gluNurbsProperty(nurb, GLU_FILL, 1),
    "value": lambda nurb: gluNurbsProperty(nurb, GLU_SAMPLING_METHOD, 1),
}


@pytest.mark.parametrize("name", MISUSES)
def test_errors_reach_the_callback_and_nothing_is_drawn(like_mesa, name):
    def misuse():
        errors, nurb = [], renderer()
        gluNurbsCallback(nurb, GLU_NURBS_ERROR, errors.append)
        MISUSES[name](nurb)
        return errors

    ours, theirs = like_mesa(misuse, size=(16, 16), share=0)
    assert ours == theirs != []


def test_a_loop_that_keeps_nothing_is_misoriented():
    nurb, got = collecting()
    hill(nurb, [BORDER[::-1]])
    assert (got["ERROR"], got["VERTEX"]) == ([GLU_NURBS_ERROR28], [])


@pytest.mark.parametrize(
    ("knots", "control", "named"),
    [
        (BEZIER, HILL, "control"),
        (BEZIER, HILL[0, :, :2], "control"),
        (BEZIER[::-1], HILL[0], "knots"),
        (BEZIER[:4], HILL[0], "order"),
        ([0, 0, 0, 0, 1, 1, 1, np.inf], HILL[0], "knots"),
    ],
)
def test_arrays_that_make_no_spline_raise(knots, control, named):
    with pytest.raises(GLUError, match=named):
        gluNurbsCurve(collecting()[0], knots, control, GL_MAP1_VERTEX_3)


def test_too_many_steps_are_refused_and_too_fine_a_tolerance_is_coarsened():
    with pytest.raises(ValueError, match="GLU_U_STEP"):
        hill(collecting(SAMPLING_METHOD=GLU_DOMAIN_DISTANCE, U_STEP=1e9, V_STEP=1e9)[0])
    with legacygl.Context((16, 16)) as gl:
        hill(renderer(SAMPLING_TOLERANCE=0))
        assert (gl.screenshot() == 255).all()
