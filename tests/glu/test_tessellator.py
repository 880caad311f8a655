import numpy as np
import pytest

from legacygl.GL import *
from legacygl.GLU import *

RULES = [
    GLU_TESS_WINDING_ODD,
    GLU_TESS_WINDING_NONZERO,
    GLU_TESS_WINDING_POSITIVE,
    GLU_TESS_WINDING_NEGATIVE,
    GLU_TESS_WINDING_ABS_GEQ_TWO,
]


def square(side, x=0.0, y=0.0):
    return [(x - side, y - side, 0), (x + side, y - side, 0), (x + side, y + side, 0), (x - side, y + side, 0)]


STAR = [(0.9 * np.sin(turn), 0.9 * np.cos(turn), 0) for turn in np.arange(5) * 0.8 * np.pi]
ELL = [(0.8, -0.8, 0), (0.8, 0, 0), (0, 0, 0), (0, 0.8, 0), (-0.8, 0.8, 0), (-0.8, -0.8, 0)]
POLYGONS = {
    "convex": [square(0.7)],
    "clockwise": [square(0.7)[::-1]],
    "concave": [ELL],
    "closed": [[*ELL, ELL[0]]],
    "star": [STAR],
    "nested": [square(0.9), square(0.6), square(0.3)[::-1]],
    "overlapping": [square(0.5, -0.2, -0.2), square(0.5, 0.3, 0.3), square(0.2, 0.6, -0.6)[::-1]],
    "touching": [square(0.25, -0.25), square(0.25, 0.25, 0.125), square(0.25, -0.75, 0.5)],
    "doubled": [square(0.5), square(0.5)],
    "degenerate": [[], [(0, 0, 0)], [(0, 0, 0), (0.5, 0.5, 0), (0.25, 0.25, 0)]],
}


def submit(tess, contours, data=None, label=lambda point: point):
    gluTessBeginPolygon(tess, data)
    for contour in contours:
        gluTessBeginContour(tess)
        for point in contour:
            gluTessVertex(tess, point, label(point))
        gluTessEndContour(tess)
    gluTessEndPolygon(tess)


def recording(events, *callbacks):
    tess = gluNewTess()
    for which in callbacks:
        gluTessCallback(tess, which, lambda *args, which=int(which): events.append((which, *args)))
    return tess


def drawing():
    tess = gluNewTess()
    gluTessCallback(tess, GLU_TESS_BEGIN, glBegin)
    gluTessCallback(tess, GLU_TESS_VERTEX, glVertex3dv)
    gluTessCallback(tess, GLU_TESS_END, glEnd)
    gluTessCallback(tess, GLU_TESS_COMBINE, lambda position, data, weights: position)
    return tess


@pytest.mark.parametrize("name", POLYGONS)
def test_winding_rules_and_normals_fill_what_mesa_fills(like_mesa, name):
    def draw():
        tess = drawing()
        glEnable(GL_BLEND)
        glBlendFunc(GL_ONE, GL_ONE)  # triangles that overlap would show
        glEnable(GL_CULL_FACE)
        for row, normal in enumerate((0, 1, -1)):
            gluTessNormal(tess, 0, 0, normal)
            for column, rule in enumerate(RULES):
                glViewport(column * 48, row * 48, 48, 48)
                gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule)
                for face, color in ((GL_BACK, (0.4, 0, 0)), (GL_FRONT, (0, 0, 0.4))):
                    glCullFace(face)
                    glColor3f(*color)
                    submit(tess, POLYGONS[name])

    like_mesa(draw, size=(240, 144), share=0.0005)


def measures(contours, rule):
    """The area by triangles, and the length and signed area of the boundary by edge flags and by loops."""
    events = []
    tess = recording(events, GLU_TESS_BEGIN, GLU_TESS_VERTEX, GLU_TESS_EDGE_FLAG)
    gluTessCallback(tess, GLU_TESS_COMBINE, lambda position, data, weights: position)
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule)
    gluTessNormal(tess, 0, 0, 1)
    found = []
    for boundary_only in (False, True):
        events.clear()
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, boundary_only)
        submit(tess, contours)
        flag, primitives = 1, []
        for which, value in events:
            if which == GLU_TESS_BEGIN:
                assert value == (GL_LINE_LOOP if boundary_only else GL_TRIANGLES)
                primitives.append([])
            elif which == GLU_TESS_EDGE_FLAG:
                flag = value
            else:
                primitives[-1].append((value[0] + 1j * value[1], flag))
        area = length = 0
        for each in primitives:
            points, flags = np.array(each).T.reshape(2, -1, len(each) if boundary_only else 3)
            following = np.roll(points, -1, axis=1)
            area += (points.conj() * following).imag.sum() / 2
            length += (abs(following - points) * flags.real).sum()
        found += [area, length]
    return found


@pytest.mark.parametrize("on_a_grid", [False, True])
def test_random_polygons_have_mesas_area_and_boundary(mesa, on_a_grid):
    def measure_all():
        rng = np.random.default_rng(5)
        found = []
        for n in range(40):
            sizes = rng.integers(3, 10, rng.integers(1, 4))
            flat = [rng.integers(0, 5, (size, 2)) if on_a_grid else rng.random((size, 2)) for size in sizes]
            found.append(measures([[(*point, 0) for point in contour.tolist()] for contour in flat], RULES[n % 5]))
        return np.array(found)

    # Edges that lie along each other leave slivers, which have length but no area.
    compared = [0, 2] if on_a_grid else slice(None)
    single_precision = 1e-6  # of the weights by which GLU places a crossing
    np.testing.assert_allclose(measure_all()[:, compared], mesa.run(measure_all)[1][:, compared], atol=single_precision)


def test_holes_that_touch_each_other_and_the_outline():
    centres = [(3, 3), (5, 11), (7, 3), (7, 5), (7, 9), (9, 5), (9, 7), (9, 9), (11, 5)]
    diamonds = [[(x + 1, y, 0), (x, y + 1, 0), (x - 1, y, 0), (x, y - 1, 0)] for x, y in centres]
    assert measures([square(6, 6, 6), *diamonds], GLU_TESS_WINDING_ODD) == pytest.approx([126, 48 + 36 * 2**0.5] * 2)


@pytest.mark.parametrize("rule", RULES, ids=repr)
def test_a_vertex_that_misses_an_edge_by_rounding_alone(rule):
    exact = np.array([(6, 4, 0), (2, 5, 0), (3, 0, 0), (6, 0, 0), (4, 3, 0), (4, 2, 0), (2, 0, 0)])
    assert measures([exact * 0.1], rule)[0] == pytest.approx(measures([exact], rule)[0] / 100)


def test_combine_interpolates_on_a_tilted_plane(mesa):
    def combined():
        calls = []

        def combine(position, data, weights, polygon):
            mean = sum(weight * np.array(point) for point, weight in zip(data, weights, strict=True) if weight)
            kinds = (position.dtype.name, weights.dtype.name, type(data), len(data), polygon)
            calls.append((position.round(4).tolist(), bool(np.allclose(mean, position, atol=1e-6)), kinds))
            return position

        tess = gluNewTess()
        gluTessCallback(tess, GLU_TESS_COMBINE_DATA, combine)
        submit(tess, [[(x + 0.2 * y + 1, 0.3 * x + 2, y + 0.1 * x + 1) for x, y, _ in [*STAR, STAR[0]]]], "star")
        return sorted(calls)

    ours = combined()
    assert len(ours) == 6
    assert all(is_mean for _, is_mean, _ in ours)
    assert ours == mesa.run(combined)[1]


def test_callbacks_get_the_programs_own_objects(mesa):
    def calls():
        events = []
        plain = (GLU_TESS_BEGIN, GLU_TESS_VERTEX, GLU_TESS_END)
        submit(recording(events, *plain), [square(1)], label=str)
        submit(recording(events, *plain), [square(1)[:3]], label=lambda point: None)
        with_data = (GLU_TESS_BEGIN_DATA, GLU_TESS_VERTEX_DATA, GLU_TESS_END_DATA)
        submit(recording(events, *plain, *with_data), [square(1)], {"my": "polygon"})
        submit(recording(events, GLU_TESS_EDGE_FLAG_DATA), [square(1)[:3]], "flags")
        return events

    assert calls() == mesa.run(calls)[1]


def test_errors_and_properties_are_glus(mesa):
    def misuse():
        events = []
        tess = recording(events, GLU_TESS_ERROR, GLU_TESS_BEGIN)
        submit(tess, [STAR])
        for point in square(1):
            gluTessVertex(tess, point, point)
        gluTessEndPolygon(tess)
        gluTessBeginPolygon(tess, None)
        gluTessBeginContour(tess)
        gluTessVertex(tess, (1e200, 0, 0), None)
        gluTessBeginPolygon(tess, None)
        gluTessEndContour(tess)
        gluTessProperty(tess, GLU_TESS_TOLERANCE, 0.25)
        gluTessProperty(tess, GLU_TESS_TOLERANCE, 2)
        gluTessProperty(tess, GLU_FILL, 1)
        for which in (GLU_TESS_WINDING_RULE, GLU_TESS_BOUNDARY_ONLY, GLU_TESS_TOLERANCE, GLU_FILL):
            events.append(gluGetTessProperty(tess, which))
        out = GLdouble()
        events.append((gluGetTessProperty(tess, GLU_TESS_TOLERANCE, out), out.value))
        gluDeleteTess(tess)
        return events

    assert misuse() == mesa.run(misuse)[1]


def test_the_old_polygon_functions(like_mesa):
    def draw():
        tess = drawing()
        gluBeginPolygon(tess)
        for point in ELL:
            gluTessVertex(tess, point, point)
        gluNextContour(tess, GLU_INTERIOR)
        for point in square(0.2, -0.4, -0.4):
            gluTessVertex(tess, point, point)
        gluEndPolygon(tess)

    like_mesa(draw, share=0)


@pytest.mark.parametrize(("scale", "offset"), [(1e-12, 0), (1e140, 0), (1, 5e6)])
def test_coordinates_of_any_size(scale, offset):
    contours = [[(x * scale + offset, y * scale + offset, 0) for x, y, _ in each] for each in POLYGONS["overlapping"]]
    assert measures(contours, GLU_TESS_WINDING_NONZERO)[1] == pytest.approx(7.6 * scale)


def test_an_exception_in_a_callback_leaves_the_tessellator_usable():
    events = []
    tess = recording(events, GLU_TESS_ERROR, GLU_TESS_END)
    gluTessCallback(tess, GLU_TESS_VERTEX, lambda data: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        submit(tess, [ELL])
    gluTessCallback(tess, GLU_TESS_VERTEX, None)
    submit(tess, [ELL])
    assert events == [(GLU_TESS_END,)]


def test_bad_input_is_refused():
    tess = drawing()
    with pytest.raises(ValueError, match="cross more than"):
        submit(tess, [np.random.default_rng(0).random((5000, 3)) * (1, 1, 0)])
    with pytest.raises(ValueError, match="location"):
        gluTessVertex(tess, (1, 2))
    with pytest.raises(ValueError, match="location"):
        gluTessVertex(tess, (1, 2, np.nan))
    with pytest.raises(ValueError, match="which"):
        gluTessCallback(tess, GLU_FILL, print)
    with pytest.raises(TypeError, match="callback"):
        gluTessCallback(tess, GLU_TESS_END, 3)
    gluDeleteTess(tess)
    with pytest.raises(ValueError, match="deleted"):
        gluTessBeginPolygon(tess, None)
