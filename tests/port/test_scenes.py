"""Each feature gives the same picture in a port. A port takes a process, so each scene tries many things."""

import contextlib

import numpy as np
import pytest
from support import random_programs
from support.drawing import *
from support.random_programs import play, seeds
from support.random_shaders import with_shaders

from legacygl.GL import *


def each_alone(settings, draw):
    for setting in in_cells(settings):
        glPushAttrib(GL_ALL_ATTRIB_BITS)
        setting()
        draw()
        glPopAttrib()


def outlines():
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)


def test_lights_fog_and_planes(ported):
    def spot():
        glLightfv(GL_LIGHT0, GL_POSITION, (0.3, 0.2, 2, 1))
        glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30)
        glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.2)

    def sphere_map():
        texture(filtering=GL_LINEAR)
        for coordinate in GL_S, GL_T:
            glTexGeni(coordinate, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP)
        enable(GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T)

    def inside():
        glClipPlane(GL_CLIP_PLANE1, (0.3, 0, -1, 0.4))
        glEnable(GL_CLIP_PLANE1)
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, True)

    def scene():
        perspective_view()
        enable(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL)
        foggy = lambda: [glEnable(GL_FOG), glFogf(GL_FOG_DENSITY, 0.3)]  # noqa: E731
        each_alone([spot, sphere_map, inside, foggy, lambda: glShadeModel(GL_FLAT)], ball)

    ported(scene)


def test_lines_points_and_stipples(ported):
    def scene():
        perspective_view()
        translucent()
        glRotatef(33, 1, 0.4, 0.1)
        glDisable(GL_DEPTH_TEST)
        settings = [
            lambda: [outlines(), glLineWidth(3)],
            lambda: [outlines(), glEnable(GL_CULL_FACE)],
            lambda: [glPolygonMode(GL_FRONT_AND_BACK, GL_POINT), glPointSize(4)],
            lambda: [glPolygonStipple(noise(128)), glEnable(GL_POLYGON_STIPPLE)],
        ]
        each_alone(settings, lambda: ball(3))

    ported(scene, off=30)


@pytest.mark.parametrize("in_window", [True, False])
def test_smooth_lines_in_perspective(ported, in_window):
    def scene():
        with contextlib.nullcontext() if in_window else through_framebuffer_object():
            perspective_view()
            translucent()
            glRotatef(-65, 1, 0.2, 0.5)
            glEnable(GL_LINE_SMOOTH)
            each_alone([nothing, lambda: glLineWidth(2)], lambda: floor_grid(5))

    ported(scene)


def test_a_stipple_goes_on_along_a_strip(ported):
    def scene():
        pixel_view()
        glEnable(GL_LINE_STIPPLE)
        glLineStipple(2, 0x3C47)
        for inset in range(4, 60, 7):
            with block(GL_LINE_STRIP):
                for u, v in CORNERS:
                    glVertex2f(0.5 + (127 - inset if u else inset), 0.5 + (125 - inset if v else inset))

    ported(scene)


def test_kinds_of_texture_and_their_borders(ported):
    def bordered(internal):
        texture(internal=internal, filtering=GL_LINEAR)
        upload(noise(4, 4, 4) | np.uint8([0, 0, 0, 255]), internal)
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (1, 0.5, 0.2, 0.3))
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER)

    def mipmapped():
        texture(7)
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, True)
        upload(noise(64, 64, 4))
        filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR)

    def cube():
        cube_map()
        glMatrixMode(GL_TEXTURE)
        glRotatef(20, 1, 2, 3)  # or a row of pixels would lie exactly between two faces

    def scene():
        clear()
        translucent()
        borders = [lambda kind=kind: bordered(kind) for kind in (GL_RGBA, GL_RGB, GL_LUMINANCE, GL_RG8)]
        each_alone([*borders, mipmapped, cube], lambda: tile(-0.51, 1.47))

    folder = ported(scene)
    assert {path.suffix for path in (folder / "textures").iterdir()} == {".png"}


def test_what_the_frame_draws_into_textures_is_drawn_and_not_stored(ported):
    def scene():
        clear()
        glBindTexture(GL_TEXTURE_2D, 1)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 128, 128, 0, GL_RGBA, GL_UNSIGNED_BYTE, None)
        filters(GL_TEXTURE_2D, GL_LINEAR)
        glBindFramebuffer(GL_FRAMEBUFFER, 1)
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
        clear()
        ball(4)
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        glEnable(GL_TEXTURE_2D)
        for _ in in_cells(range(2)):
            tile(colors=CORNER_COLORS)
            glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 20, 20, -10, -10, 64, 64)
        glDisable(GL_TEXTURE_2D)
        glWindowPos2i(70, 70)
        glCopyPixels(10, 10, 50, 50, GL_COLOR)

    assert not (ported(scene) / "textures").exists()


def test_stencil_accumulation_and_raster_images(ported):
    def scene():
        clear()
        glEnable(GL_STENCIL_TEST)
        glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)
        ball(3)
        glAccum(GL_LOAD, 0.5)
        glStencilFunc(GL_EQUAL, 0, 0xFF)
        tile(colors=CORNER_COLORS)
        glDisable(GL_STENCIL_TEST)
        glAccum(GL_ACCUM, 0.5)
        glAccum(GL_RETURN, 1)
        glRasterPos2f(-0.9, -0.9)
        glBitmap(32, 20, 0, 0, 40, 0, noise(20, 4))
        glPixelZoom(3, 2)
        glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise(8, 8, 4))

    assert "Bitmaps and bitmap text are pictures" in (ported(scene) / "README.md").read_text()


def test_hundreds_of_draws_stay_a_short_program(ported):
    def branch(depth):
        glRectf(-0.01, 0, 0.01, 0.4)
        for angle in (-30, 35) if depth else ():
            glPushMatrix()
            glTranslatef(0, 0.4, 0)
            glRotatef(angle, 0, 0, 1)
            glScalef(0.7, 0.7, 1)
            branch(depth - 1)
            glPopMatrix()

    def scene():
        clear()
        glTranslatef(0, -0.6, 0)
        branch(6)
        for k in range(100):
            glLoadIdentity()
            glTranslatef(k / 50 - 1, -0.95, 0)
            glColor3f(k / 100, 1, 0)
            glRectf(0, 0, 0.015, 0.2)

    folder = ported(scene)
    assert len((folder / "main.py").read_text().splitlines()) < 70
    assert [len(list((folder / each).iterdir())) for each in ("meshes", "tables")] == [2, 2]


def test_a_list_may_pop_the_matrix_that_it_was_called_with(ported):
    def scene():
        clear()
        with new_list(1):
            glPopMatrix()
            glRectf(0, 0, 0.3, 0.3)
            glPushMatrix()
            glTranslatef(0.2, 0.4, 0)
            glRectf(0, 0, 0.2, 0.5)
        glPushMatrix()
        glCallList(1)
        glScalef(-1, -1, 1)
        glCallList(1)

    ported(scene)


@pytest.mark.parametrize("seed", seeds(2))
def test_random_programs(ported, seed):
    steps = with_shaders(random_programs.scene(seed), seed) if seed % 2 else random_programs.sequence(seed)
    ported(play, steps, "python", False, off=128 * 128 // 100)
