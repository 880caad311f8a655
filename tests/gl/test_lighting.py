import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *


def lit_ball(setting):
    perspective_view()
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, (1, 1, 2.5, 1))
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (0.5, 0.6, 0.4, 1))
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 12)
    setting()
    glRotatef(25, 1, 0, 0)
    ball()


def spot(exponent=0):
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (-1, -1, -2.2))
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 15)
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, exponent)


def eight_lights():
    for k in range(1, 8):
        glEnable(GL_LIGHT0 + k)
        glLightfv(GL_LIGHT0 + k, GL_POSITION, (3 * np.cos(k), 3 * np.sin(k), 0.5, k % 2))
        glLightfv(GL_LIGHT0 + k, GL_DIFFUSE, (k & 1 and 0.2, k & 2 and 0.2, k & 4 and 0.2, 1))


def inside_out():
    glFrontFace(GL_CW)
    glLightfv(GL_LIGHT0, GL_POSITION, (1, 0, -1, 0))
    glMaterialfv(GL_BACK, GL_DIFFUSE, (0.1, 0.9, 0.5, 0.4))
    glMaterialf(GL_BACK, GL_SHININESS, 3)


def two_sides():
    inside_out()
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)


def tracking(face, mode):
    glColorMaterial(face, mode)
    glEnable(GL_COLOR_MATERIAL)


def separate_specular():
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR)


# A setting, or a setting and what it is compared with.
SETTINGS = {
    "lighting": (nothing, lambda: glDisable(GL_LIGHTING)),
    "no lights": lambda: glDisable(GL_LIGHT0),
    "directional": lambda: glLightfv(GL_LIGHT0, GL_POSITION, (-2, 1, 2, 0)),
    "homogeneous position": lambda: glLightfv(GL_LIGHT0, GL_POSITION, (1, 1, 2.5, 2)),
    "position in eye space": lambda: [glRotatef(70, 0, 1, 0), glLightfv(GL_LIGHT0, GL_POSITION, (-3, 0, 1, 1))],
    "light colours": lambda: [
        glLightfv(GL_LIGHT0, pname, color)
        for pname, color in zip((GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR), CORNER_COLORS, strict=False)
    ],
    "integer colours": lambda: glLightiv(GL_LIGHT0, GL_DIFFUSE, (2**31 - 1, 2**30, -(2**29), 0)),
    "eight lights": eight_lights,
    "spot": spot,
    "spot exponent": (lambda: spot(60), spot),
    "constant attenuation": lambda: glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2),
    "linear attenuation": lambda: glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.4),
    "quadratic attenuation": lambda: glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.3),
    "scene ambient": lambda: glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (1, 0.2, 0.7, 1)),
    "local viewer": lambda: glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1),
    "two sides": (two_sides, inside_out),
    "emission": lambda: glMaterialfv(GL_FRONT, GL_EMISSION, (0.3, 0, 0.2, 0)),
    "ambient and diffuse": lambda: glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (0.9, 0.3, 0.1, 0.5)),
    "no shininess": lambda: glMateriali(GL_FRONT, GL_SHININESS, 0),
    "track ambient": lambda: tracking(GL_FRONT, GL_AMBIENT),
    "track diffuse": lambda: tracking(GL_FRONT, GL_DIFFUSE),
    "track specular": lambda: tracking(GL_FRONT, GL_SPECULAR),
    "track emission": lambda: tracking(GL_FRONT, GL_EMISSION),
    "track both": lambda: glEnable(GL_COLOR_MATERIAL),
    "track both sides": (lambda: [two_sides(), glEnable(GL_COLOR_MATERIAL)], two_sides),
    "separate specular": (lambda: [texture(), separate_specular()], texture),
    "separate specular behind": (
        lambda: [two_sides(), texture(), separate_specular()],
        lambda: [two_sides(), texture()],
    ),
    "normalize": (lambda: [glScalef(1, 0.5, 0.7), glEnable(GL_NORMALIZE)], lambda: glScalef(1, 0.5, 0.7)),
    "rescale": (lambda: [glScalef(0.7, 0.7, 0.7), glEnable(GL_RESCALE_NORMAL)], lambda: glScalef(0.7, 0.7, 0.7)),
    "mirrored normals": lambda: glScalef(-1, 0.8, 1.3),
    "flat": lambda: glShadeModel(GL_FLAT),
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["eight lights", "two sides"]))
def test_settings(feature, setting):
    feature(lit_ball, *setting if isinstance(setting, tuple) else [setting])


def test_the_lighting_equation(gl):
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_AMBIENT, (0.5, 0, 0, 1))
    glMaterialfv(GL_FRONT, GL_AMBIENT, (0.4, 0.5, 0, 1))
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (0.25, 0.5, 0, 0.6))
    glMaterialfv(GL_FRONT, GL_SPECULAR, (0, 0, 1, 1))
    glMaterialfv(GL_FRONT, GL_EMISSION, (0, 0, 0.1, 1))
    glMaterialf(GL_FRONT, GL_SHININESS, 2)
    glNormal3f(0.6, 0, 0.8)
    glRectf(-1, -1, 1, 1)
    expected = [0.4 * (0.2 + 0.5) + 0.25 * 0.8, 0.5 * 0.2 + 0.5 * 0.8, 0.1 + 0.8**2, 0.6]
    assert pixel() == pytest.approx([255 * value for value in expected], abs=1)


@pytest.mark.parametrize("listed", [False, True])
def test_a_material_for_each_vertex(feature, listed):
    def scene(material):
        def draw():
            with block(GL_TRIANGLE_FAN):
                for corner, color in zip(WHOLE_VIEW, CORNER_COLORS, strict=True):
                    material(GL_FRONT, GL_DIFFUSE, color)
                    material(GL_FRONT_AND_BACK, GL_SHININESS, [40 * color[0]])
                    glVertex2fv(corner)

        enable(GL_LIGHTING, GL_LIGHT0)
        glMaterialfv(GL_FRONT, GL_SPECULAR, (0.4, 0.4, 0.4, 1))
        glNormal3f(0.28, 0, 0.96)
        with new_list(1):
            draw()
        glCallList(1) if listed else draw()
        return glGetMaterialfv(GL_FRONT, GL_DIFFUSE)

    feature(scene, glMaterialfv, off=lambda *arguments: None)


def test_a_tracked_material_keeps_the_last_color(gl):
    glColor4f(0.5, 0.25, 0, 1)
    tracking(GL_FRONT, GL_EMISSION)
    assert list(glGetMaterialfv(GL_FRONT, GL_EMISSION)) == [0.5, 0.25, 0, 1]
    glColor3f(0, 1, 0)
    glDisable(GL_COLOR_MATERIAL)
    glColor3f(0, 0, 1)
    assert list(glGetMaterialfv(GL_FRONT, GL_EMISSION)) == [0, 1, 0, 1]
    assert list(glGetMaterialfv(GL_BACK, GL_EMISSION)) == [0, 0, 0, 1]


def test_one_side_can_be_tracked_alone(gl):
    """Mesa lights the back wrongly then."""
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)
    tracking(GL_BACK, GL_DIFFUSE)
    glColor3f(0.16, 0.36, 0.56)
    glRectf(-1, -1, 0, 1)
    glNormal3f(0, 0, -1)
    glRectf(1, -1, 0, 1)
    assert (pixel(4, 4), pixel(12, 4)) == ((214, 214, 214, 255), (51, 102, 153, 255))


def test_a_highlight_that_overflows_does_not_blacken(matches):
    """Scaling without GL_NORMALIZE makes normals long, and the power of a large number is infinite."""

    def scene():
        enable(GL_LIGHTING, GL_LIGHT0)
        glMaterialf(GL_FRONT, GL_SHININESS, 100)
        glScalef(0.01, 0.01, 0.01)
        glRectf(-50, -50, 50, 50)

    matches(scene)


@pytest.mark.parametrize("normals", [GL_DITHER, GL_NORMALIZE, GL_RESCALE_NORMAL], ids=repr)
@pytest.mark.parametrize("distance", [0, 4])
def test_a_perspective_on_the_modelview_stack_lights_as_on_mesa(like_mesa, normals, distance):
    def draw():
        glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 20)
        for capability in (GL_LIGHTING, GL_LIGHT0, normals):
            glEnable(capability)
        glTranslatef(0, 0, -distance)
        glLightfv(GL_LIGHT0, GL_POSITION, (1, 1, 1, 0))
        glRotatef(20, 0, 0, 1)
        glBegin(GL_TRIANGLES)
        for x, y in ((-1.5, -1), (1.5, -1), (0, 1.5)):
            glNormal3f(x / 2, y / 2, 0.5)
            glVertex3f(x, y, distance - 4)
        glEnd()

    like_mesa(draw)


def test_a_spot_light_on_a_material_with_no_shininess(gl):
    """Mesa makes it darker."""
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, (-0.6, 0, 0.8, 1))
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 60)
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 4)
    glMaterialfv(GL_FRONT, GL_SPECULAR, (0.3, 0.3, 0.3, 1))
    with block(GL_POINTS):
        glVertex2f(0, 0)
    assert pixel(8, 8)[0] == pytest.approx(255 * (0.04 + 0.8**4 * (0.8 * 0.8 + 0.3)), abs=1)
