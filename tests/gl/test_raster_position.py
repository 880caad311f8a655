import pytest
from support.c_calls import written
from support.drawing import *

from legacygl.GL import *

PNAMES = (GL_CURRENT_RASTER_POSITION, GL_CURRENT_RASTER_COLOR, GL_CURRENT_RASTER_TEXTURE_COORDS)


def marked(setting):
    perspective_view()
    glColor4f(0.9, 0.5, 1, 0.7)
    glNormal3f(0, 0.6, 0.8)
    glTexCoord4f(0.1, 0.2, 0.3, 2)
    glRasterPos3f(0, 0, 0)
    setting()
    glRasterPos3f(-0.41, 0.23, 0.5)
    glBitmap(32, 32, 4, 4, 3.5, -2, noise(128))
    if not glGetBooleanv(GL_CURRENT_RASTER_POSITION_VALID):
        return "invalid"
    return [written("glGetFloatv", pname) for pname in (*PNAMES, GL_CURRENT_RASTER_DISTANCE)]


SETTINGS = {
    "viewport and depth range": lambda: [glViewport(20, -10, 90, 100), glDepthRange(0.2, 0.6)],
    "lighting": lambda: [enable(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL), glRotatef(20, 1, 0, 0)],
    "generated coordinates": lambda: [
        glEnable(GL_TEXTURE_GEN_S),
        glEnable(GL_TEXTURE_GEN_T),
        glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP),
    ],
    "texture matrix": lambda: [glMatrixMode(GL_TEXTURE), glScalef(2, 3, 4)],
    "fog coordinate": lambda: [glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glFogCoordf(0.5)],
    "outside the view": lambda: glTranslatef(-1, 0, 0),
    "outside a clip plane": lambda: [glClipPlane(GL_CLIP_PLANE3, (1, 0, 0, 0)), glEnable(GL_CLIP_PLANE3)],
}


@pytest.mark.parametrize("setting", named(SETTINGS))
def test_it_is_processed_like_a_vertex(feature, setting):
    feature(marked, setting)


def test_a_window_position_is_not(matches):
    def scene():
        for setting in SETTINGS.values():
            setting()
        glRasterPos2f(99, 99)
        glColor3f(0.25, 2, 0)
        glWindowPos3f(-6.5, 40, 1.5)
        glBitmap(32, 32, 0, 0, 0, 0, noise(128))
        return [written("glGetFloatv", pname) for pname in PNAMES]

    matches(scene)


def test_a_row_of_glyphs_keeps_each_color_and_its_order_with_geometry(matches):
    def scene():
        pixel_view()
        for k in range(6):
            glColor4f(*CORNER_COLORS[k % 4])
            glRasterPos2f(3.3, 4.6 + 20 * k)
            glColor3f(0, 0, 0)
            for glyph in range(12):
                glBitmap(11, 13, 0.5, 1, 9.7, 0.3, noise(52, seed=glyph))
            glRectf(20 * k, 0, 20 * k + 8, 128)

    matches(scene)


def test_it_is_lit_by_a_spot_light_and_clamped_as_a_point_is(gl):
    """Mesa does neither."""
    glColor3f(2, -1, 0.5)
    glRasterPos2f(0, 0)
    assert current(GL_CURRENT_RASTER_COLOR) == [1, 0, 0.5, 1]
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, (0.6, 0, 0.8, 1))
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 50)
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2)
    glRasterPos2f(0, 0)
    assert current(GL_CURRENT_RASTER_COLOR)[0] == pytest.approx(0.04 + 0.8 * 0.8 * 0.8**2, abs=1e-4)


def test_it_is_lit_while_an_incomplete_framebuffer_is_bound(gl):
    glBindFramebuffer(GL_FRAMEBUFFER, 1)
    glEnable(GL_LIGHTING)
    glRasterPos2f(0, 0)
    assert current(GL_CURRENT_RASTER_COLOR) == pytest.approx([0.04, 0.04, 0.04, 1])
    with gl_error(GL_INVALID_FRAMEBUFFER_OPERATION):
        glRectf(0, 0, 1, 1)
