"""Drawing, copying and reading pixels and bitmaps: formats, storage, transfer and zoom."""

import itertools

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *

import legacygl
from legacygl.GL import *

LAYOUTS = (GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_RGB, GL_BGR, GL_RGBA, GL_BGRA, GL_LUMINANCE, GL_LUMINANCE_ALPHA)
LAYOUTS += (0x8000,)  # GL_ABGR_EXT
PLAIN_TYPES = tuple(kind for kind in DTYPES if kind != GL_DOUBLE)
PACKED_RGB = (GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV)
PACKED_RGBA = (GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_UNSIGNED_SHORT_5_5_5_1)
PACKED_RGBA += (GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV)
PACKED_RGBA += (GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV)
PLAIN = list(itertools.product(LAYOUTS, PLAIN_TYPES))
PACKED = [*itertools.product([GL_RGB], PACKED_RGB), *itertools.product([GL_RGBA, GL_BGRA], PACKED_RGBA)]


def test_drawing_every_format_and_type(matches):
    def scene():
        for k, (layout, kind) in enumerate(PLAIN + PACKED):
            glWindowPos2i(k % 10 * 12, k // 10 * 12)
            data = (
                np.random.default_rng(k).uniform(-0.2, 1.2, 900).astype("f4")
                if kind == GL_FLOAT
                else noise(3600, seed=k)
            )
            c.glDrawPixels(11, 11, layout, kind, data)

    matches(scene)


def test_reading_every_format_and_plain_type(matches):
    def scene():
        c.glDrawPixels(5, 3, GL_RGBA, GL_UNSIGNED_BYTE, noise(60) // 4)
        seen = {}
        for layout, kind in PLAIN:
            out = np.zeros(80, DTYPES[kind])
            c.glReadPixels(0, 0, 5, 3, layout, kind, out)
            seen[repr(layout), repr(kind)] = out / scaled_to(kind, 1.0)
        return seen

    matches(scene, tolerance=1 / 126)


@pytest.mark.parametrize("swap", [False, True])
def test_packed_pixels_are_read_as_they_were_drawn(gl, swap):
    glPixelStorei(GL_UNPACK_SWAP_BYTES, swap)
    glPixelStorei(GL_PACK_SWAP_BYTES, swap)
    for layout, kind in PACKED:
        size = 1 if "BYTE" in repr(kind) else 2 if "SHORT" in repr(kind) else 4
        data, out = noise(16 * size), np.zeros(16 * size, "u1")
        if "10" in repr(kind):  # more bits than the color buffer has
            data = np.repeat(noise(16) // 128 * 255, 4)
        c.glDrawPixels(4, 4, layout, kind, data)
        c.glReadPixels(0, 0, 4, 4, layout, kind, out)
        assert out.tolist() == data.tolist(), (layout, kind)


def transfer(**settings):
    for name, value in settings.items():
        glPixelTransferf(globals()[f"GL_{name.upper()}"], value)


def store(direction, **settings):
    for name, value in settings.items():
        glPixelStorei(globals()[f"GL_{direction}_{name.upper()}"], value)


def maps(first, size=8):
    for k in range(4):
        glPixelMapfv(first + k, size, (noise(size, seed=k) / 255).astype("f4"))


def color_maps():
    for k in range(4):
        glPixelMapfv(GL_PIXEL_MAP_R_TO_R + k, 256, np.linspace(0, 1, 256, dtype="f4")[::-1] ** (0.8 + k / 4))
    transfer(map_color=1)


def images(setting):
    """An image, a bitmap and a copy."""
    clear()
    glEnable(GL_DEPTH_TEST)
    tile(colors=CORNER_COLORS, z=(-0.5, 0.5, 0.5, -0.5), reach=0.6)
    glDisable(GL_DEPTH_TEST)
    glColor4f(1, 0.8, 0.2, 0.7)
    setting()
    glWindowPos3f(40, 74, 0.5)
    c.glDrawPixels(35, 25, GL_RGB, GL_UNSIGNED_SHORT, noise(12000))
    glWindowPos3f(5, 5, 0.5)
    c.glBitmap(45, 40, -3, 2, 60, 15, noise(1000))
    glCopyPixels(20, 20, 30, 30, GL_COLOR)


SETTINGS = {
    "zoom": lambda: glPixelZoom(2, 3),
    "shrink": lambda: glPixelZoom(0.6, 0.8),
    "flip": lambda: glPixelZoom(-1, -2),
    "alignment": lambda: store("UNPACK", alignment=1),
    "row length and skips": lambda: store("UNPACK", row_length=57, skip_rows=2, skip_pixels=11),
    "swapped bytes": lambda: store("UNPACK", swap_bytes=1),
    "lowest bit first": lambda: store("UNPACK", lsb_first=1),
    "scale and bias": lambda: transfer(red_scale=0.4, green_bias=0.3, blue_scale=-1, blue_bias=1, alpha_scale=0.5),
    "blending": translucent,
    "depth test": lambda: glEnable(GL_DEPTH_TEST),
    "alpha test": lambda: [glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, 0.75)],
    "scissor": lambda: [glEnable(GL_SCISSOR_TEST), glScissor(20, 10, 50, 80)],
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["zoom"]))
def test_settings(feature, setting):
    feature(images, setting)


def test_rectangles_are_fogged_at_the_raster_distance(gl):
    """Section 3.10. Mesa leaves them clear."""
    glEnable(GL_FOG)
    glFogi(GL_FOG_MODE, GL_LINEAR)
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD)
    glFogCoordf(0.6)
    glWindowPos2i(4, 4)
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes([255] * 4))
    glBitmap(1, 1, -1, 0, 0, 0, bytes([255] * 4))
    assert pixel(4, 4) == pixel(5, 4) == (102, 102, 102, 255)


def test_rectangles_are_textured_at_the_raster_coordinates(gl):
    """Section 3.6.4. Mesa gives bitmaps and copies coordinates of their own."""
    texture(side=2)
    glTexCoord2f(0.75, 0.25)
    glWindowPos2i(0, 0)
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, bytes([255] * 64))
    glBitmap(4, 4, -4, 0, 0, 0, bytes([255] * 16))
    assert (gl.screenshot()[-4:, :8] == noise(2, 2, 4)[0, 1]).all()


def test_rectangles_ignore_what_is_for_primitives(matches):
    def setting():
        enable(GL_CULL_FACE, GL_POLYGON_STIPPLE, GL_CLIP_PLANE0, GL_LIGHTING)
        glCullFace(GL_FRONT_AND_BACK)
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
        glPolygonStipple(bytes(128))
        glClipPlane(GL_CLIP_PLANE0, (0, 0, 0, -1))
        glViewport(0, 0, 9, 9)

    matches(images, setting)


@pytest.mark.parametrize("kind", [GL_UNSIGNED_BYTE, GL_SHORT, GL_BITMAP])
def test_color_indices(feature, kind):
    def scene(setting):
        setting()
        glPixelZoom(4, 4)
        # Mesa ignores the alignment of such rows, so these need no padding.
        c.glDrawPixels(32, 12, GL_COLOR_INDEX, kind, noise(800))
        c.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 1, 0, GL_COLOR_INDEX, kind, noise(64))
        texels = np.zeros(128, "f4")
        c.glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texels)
        return texels

    feature(scene, lambda: maps(GL_PIXEL_MAP_I_TO_R), tolerance=0.003)


def stencil_map():
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, np.array([9, 200, 3, 65], "u4"))
    transfer(map_stencil=1)


DEPTH_AND_STENCIL = {
    "zoom": lambda: glPixelZoom(1, 2),
    "masks": lambda: [glStencilMask(0x3C), glDepthMask(False)],
}


@pytest.mark.parametrize("setting", named(DEPTH_AND_STENCIL))
def test_depth_and_stencil_rectangles(feature, setting):
    def scene(setting):
        glEnable(GL_DEPTH_TEST)
        glColor3f(1, 0.5, 0)
        setting()
        glWindowPos2i(2, 2)
        c.glDrawPixels(20, 20, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, noise(800))
        c.glDrawPixels(20, 20, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, noise(400))
        glWindowPos2i(30, 9)
        glCopyPixels(2, 2, 20, 20, GL_STENCIL)
        glCopyPixels(2, 2, 20, 20, GL_DEPTH)
        return depths(), stencil_values()

    feature(scene, setting)


@pytest.mark.parametrize(
    ("layout", "setting", "expected"),
    [
        (GL_DEPTH_COMPONENT, lambda: transfer(depth_scale=2, depth_bias=1 / 255), [21, 43, 87]),
        (GL_STENCIL_INDEX, lambda: transfer(index_shift=-1, index_offset=9), [14, 16, 17]),
        (GL_STENCIL_INDEX, stencil_map, [3, 65, 200]),
        (GL_RED, lambda: [glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, [0.4, 1, 0.2]), transfer(map_color=1)], [102, 255, 51]),
    ],
    ids=["depth scale and bias", "stencil shift and offset", "stencil map", "short color map"],
)
def test_drawing_copying_and_reading_each_apply_the_transfer(gl, layout, setting, expected):
    """Section 3.6.5. Mesa leaves out some of these steps, and rounds down in a color map."""
    glEnable(GL_DEPTH_TEST if layout == GL_DEPTH_COMPONENT else GL_DITHER)

    def untransferred(x):
        glPopAttrib()
        value = written("glReadPixels", x, 0, 1, 1, layout, GL_UNSIGNED_BYTE)[0]
        glPushAttrib(GL_PIXEL_MODE_BIT)
        setting()
        return value

    glPushAttrib(GL_PIXEL_MODE_BIT)
    setting()
    c.glDrawPixels(1, 1, layout, GL_UNSIGNED_BYTE, [10])
    glWindowPos2i(1, 0)
    glCopyPixels(0, 0, 1, 1, {GL_DEPTH_COMPONENT: GL_DEPTH, GL_STENCIL_INDEX: GL_STENCIL, GL_RED: GL_COLOR}[layout])
    assert [
        untransferred(0),
        untransferred(1),
        *written("glReadPixels", 1, 0, 1, 1, layout, GL_UNSIGNED_BYTE),
    ] == expected


def test_color_indices_are_shifted_and_offset(gl):
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 8, np.arange(8, dtype="f4") / 255)
    transfer(index_shift=1, index_offset=3)
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, bytes([5]))
    assert pixel(0, 0)[1] == (5 * 2 + 3) % 8


def test_packed_depth_and_stencil(matches):
    def scene():
        glEnable(GL_DEPTH_TEST)
        glDepthFunc(GL_ALWAYS)
        glColorMask(0, 0, 0, 0)
        out = np.zeros(16, "u4")
        c.glDrawPixels(4, 4, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, noise(64))
        c.glReadPixels(0, 0, 4, 4, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, out)
        return out & 0xFF, out >> 8

    matches(scene)


def test_an_overlapping_copy_reads_before_it_writes(matches):
    def scene():
        glDrawPixels(90, 90, GL_RGBA, GL_UNSIGNED_BYTE, noise(90, 90, 4))
        glWindowPos2i(7, 5)
        glCopyPixels(0, 0, 90, 90, GL_COLOR)

    matches(scene)


PACKING = {
    "alignment": lambda: store("PACK", alignment=8),
    "row length and skips": lambda: store("PACK", row_length=9, skip_rows=1, skip_pixels=2),
    "swapped bytes": lambda: store("PACK", swap_bytes=1),
    "scale and bias": lambda: transfer(red_scale=-1, red_bias=1),
    "color maps": color_maps,
}


@pytest.mark.parametrize("setting", named(PACKING))
def test_packing_writes_only_the_pixels_that_exist(feature, setting):
    def scene(setting):
        c.glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise(256))
        setting()
        inside, over_the_edge = np.full((2, 300), 7, "u2")
        c.glReadPixels(1, 1, 3, 3, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, inside)
        c.glReadPixels(-2, -1, 6, 3, GL_RGB, GL_UNSIGNED_SHORT, over_the_edge)
        transfer(map_color=0, red_scale=1, red_bias=0)
        return inside, over_the_edge / 65535

    feature(scene, setting)


def test_maps_can_be_set_and_read_in_each_type(matches):
    def scene():
        seen = {}
        for pixel_map in range(GL_PIXEL_MAP_I_TO_I, GL_PIXEL_MAP_A_TO_A + 1):
            seen[hex(pixel_map)] = written("glGetPixelMapfv", pixel_map)
            for suffix, values in (
                ("fv", [0.25, 3]),
                ("usv", [40000, 9]),
                ("uiv", [2**30, 2**31]),
            ):
                if suffix == "uiv" and pixel_map <= GL_PIXEL_MAP_S_TO_S:
                    continue  # Mesa reads these back as nonsense
                getattr(c, f"glPixelMap{suffix}")(pixel_map, 2, values)
                seen[hex(pixel_map), suffix] = (
                    written("glGetPixelMapfv", pixel_map),
                    written(f"glGetPixelMap{suffix}", pixel_map),
                )
        return seen

    matches(scene, tolerance=0.003)


@pytest.mark.parametrize("step", [16, 110], ids=["side by side", "far apart"])
def test_many_bitmaps_of_one_colour_blend_and_test_as_few_do(like_mesa, step):
    def draw():
        glEnable(GL_BLEND)
        glBlendFunc(GL_ONE, GL_ONE)
        glEnable(GL_DEPTH_TEST)
        glDepthFunc(GL_LEQUAL)
        for row in range(2):
            glColor3f(0.3, 0.4 * row, 0.1)
            for place in range(16):
                glWindowPos3f(place % 4 * step - 3, place // 4 * step + 5 * row, 0.5 - 0.2 * row)
                glBitmap(16, 16, 0, 0, 0, 0, bytes(range(150, 214)))

    like_mesa(draw, share=0)


def test_bitmaps_that_overlap_are_each_blended(gl):
    glEnable(GL_BLEND)
    glBlendFunc(GL_ONE, GL_ONE)
    glColor3ub(10, 0, 0)
    glWindowPos2i(0, 0)
    for _ in range(8):
        glBitmap(16, 16, 0, 0, 0, 0, b"\xff" * 64)
    assert gl.screenshot()[-1, 0, 0] == 80


def test_a_rectangle_of_several_tiles():
    width, height = 2100, 300
    colors, bits = noise(height, width, 4), noise(height, 264)
    with legacygl.Context((width, height)) as gl:
        glWindowPos2i(0, 0)
        glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, colors)
        assert np.array_equal(gl.screenshot()[::-1], colors)
        glClear(GL_COLOR_BUFFER_BIT)
        glBitmap(width, height, 0, 0, 0, 0, bits)
        assert np.array_equal(gl.screenshot()[::-1, :, 0] // 255, np.unpackbits(bits, 1)[:, :width])


def test_stencil_pixels_reach_every_sample():
    with legacygl.Context((4, 4), samples=4) as gl:
        glWindowPos2i(0, 0)
        glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, bytes([5] * 16))
        glEnable(GL_STENCIL_TEST)
        glStencilFunc(GL_EQUAL, 5, 0xFF)
        glRectf(-1, -1, 1, 1)
        assert (gl.screenshot() == 255).all()
