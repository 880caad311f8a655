"""Specifying, changing, copying and reading back texture images, and texture objects."""

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *
from support.pictures import assert_alike

import legacygl
from legacygl import GL
from legacygl.GL import *

SIZED = {
    "ALPHA": "8 12 16",
    "LUMINANCE": "8 12 16 8_ALPHA8 12_ALPHA12 16_ALPHA16 _ALPHA",
    "INTENSITY": "8 12 16",
    "RGB": "8 10 12 16",
    "RGBA": "8 12 16",
}
# A driver may store these with any precision, so that only their coarse values can be compared.
COARSE = "ALPHA4 LUMINANCE4 LUMINANCE4_ALPHA4 LUMINANCE6_ALPHA2 LUMINANCE12_ALPHA4 INTENSITY4 R3_G3_B2 RGB4 RGB5 RGBA2"
COARSE += " RGBA4 RGB5_A1 RGB10_A2 COMPRESSED_ALPHA COMPRESSED_LUMINANCE COMPRESSED_LUMINANCE_ALPHA"
COARSE += " COMPRESSED_INTENSITY COMPRESSED_RGB COMPRESSED_RGBA"


def read_back(target=GL_TEXTURE_2D, level=0, layout=GL_RGBA):
    sides = [int(written("glGetTexLevelParameteriv", target, level, pname)[0]) for pname in SIDES]
    texels = np.full(np.prod(sides) * 4, -1, "f4")
    c.glGetTexImage(target, level, layout, GL_FLOAT, texels)
    return sides, texels


SIDES = (GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH)


def test_internal_formats(matches):
    def scene():
        names = [base + size for base, sizes in SIZED.items() for size in ["", *sizes.split()]]
        seen = {}
        for name in in_cells([*names, 1, 2, 3, 4]):
            texture(side=2, internal=getattr(GL, f"GL_{name}", name))
            tile(0.01, 0.97, colors=CORNER_COLORS)
            seen[name] = read_back(), glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT)
        return seen

    matches(scene, tolerance=0.003)


def test_coarse_and_compressed_formats_keep_their_components(matches):
    def scene():
        seen = {}
        glEnable(GL_TEXTURE_2D)
        filters(GL_TEXTURE_2D, GL_NEAREST)
        for name in in_cells(COARSE.split()):
            texel = (0, 255, 0, 255) if name.endswith("RGBA") else (255, 0, 255, 0)
            upload(np.full((4, 4, 4), texel, "u1"), getattr(GL, f"GL_{name}"))
            tile(colors=CORNER_COLORS)
            parts = ("RED", "GREEN", "BLUE", "ALPHA", "LUMINANCE", "INTENSITY", "DEPTH")
            sizes = [
                written("glGetTexLevelParameteriv", GL_TEXTURE_2D, 0, getattr(GL, f"GL_TEXTURE_{part}_SIZE"))
                for part in parts
            ]
            seen[name] = read_back(), np.array(sizes).ravel() > 0
        return seen

    matches(scene)


def edited(setting):
    clear()
    tile(colors=CORNER_COLORS)
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(8, 4))
    upload(noise(8, 8, 4))
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 4, 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(2, 4, 4, 4))
    cube_map()
    glDisable(GL_TEXTURE_CUBE_MAP)
    setting()
    glColor3f(1, 1, 1)
    for target in in_cells([GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D]):
        filters(target, GL_NEAREST)
        glEnable(target)
        tile(0.001, 0.997)
    return [read_back(target) for target in (GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, FACE)]


FACE = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y
PATCH = noise(256, seed=5)
EDITS = {
    "sub-image 1d": lambda: glTexSubImage1D(GL_TEXTURE_1D, 0, 2, 3, GL_BGR, GL_UNSIGNED_BYTE, PATCH),
    "sub-image 2d": lambda: glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 5, 3, GL_LUMINANCE, GL_UNSIGNED_BYTE, PATCH),
    "sub-image 3d": lambda: glTexSubImage3D(GL_TEXTURE_3D, 0, 1, 0, 1, 3, 2, 1, GL_RGB, GL_UNSIGNED_BYTE, PATCH),
    "sub-image of a face": lambda: glTexSubImage2D(FACE, 0, 1, 1, 2, 2, GL_ALPHA, GL_UNSIGNED_BYTE, PATCH),
    "skipped images": lambda: [
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 3),
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, 2),
        glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 2, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, PATCH),
    ],
    "scale and bias": lambda: [
        glPixelTransferf(GL_RED_SCALE, 0.5),
        glPixelTransferf(GL_BLUE_BIAS, 0.25),
        upload(noise(8, 8, 4)),
        glCopyTexSubImage1D(GL_TEXTURE_1D, 0, 0, 60, 60, 8),
        glPixelTransferf(GL_RED_SCALE, 1),
        glPixelTransferf(GL_BLUE_BIAS, 0),
    ],
    "copy 1d": lambda: glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 0, 30, 128, 0),
    "copy 2d": lambda: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 20, 32, 64, 0),
    "copy to luminance-alpha": lambda: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, 0, 0, 64, 64, 0),
    "copy to alpha": lambda: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 0, 0, 64, 64, 0),
    "copy to intensity": lambda: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY, 0, 0, 64, 64, 0),
    "copy part 2d": lambda: glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 1, 1, 1, 5, 6),
    "copy part 3d": lambda: glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 1, 1, 1, 100, 20, 3, 2),
    "copy to a face": lambda: glCopyTexImage2D(FACE, 0, GL_RGBA8, 1, 1, 4, 4, 0),
    "copy from past the edge": lambda: glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, -3, 123, 8, 8),
}


@pytest.mark.parametrize("edit", named(EDITS, second_driver=["sub-image 2d"]))
def test_edits(feature, edit):
    feature(edited, edit, tolerance=0.005)


def test_depth_can_be_copied_and_read_back(matches):
    def scene():
        glEnable(GL_DEPTH_TEST)
        tile(z=(-0.8, 0.1, 0.9, 0))
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 16, 16, 0)
        return read_back(layout=GL_DEPTH_COMPONENT)

    matches(scene)


def test_an_edit_does_not_reach_what_was_drawn_before_it(matches):
    def scene():
        texture()
        for seed in range(4):
            glLoadIdentity()
            glTranslatef(seed / 2 - 0.75, 0, 0)
            glScalef(0.25, 1, 1)
            tile()
            if seed == 3:
                glDeleteTextures([1])
            else:
                glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise(64, seed=seed + 1))

    matches(scene)


def test_an_image_with_a_border_draws_its_interior(feature):
    def scene(border):
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 6, 6, border, GL_RGBA, GL_UNSIGNED_BYTE, noise(6, 6, 4))
        filters(GL_TEXTURE_2D, GL_NEAREST)
        glEnable(GL_TEXTURE_2D)
        tile(0.001, 0.997)

    feature(scene, 1, off=0)


def test_a_border_is_kept_for_reading_back(gl):
    """Mesa drops it, against section 3.8.1."""
    texels = noise(6, 6, 4)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels)
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, -1, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, bytes(16))
    texels[:2, :2] = 0
    sides, found = read_back()
    assert (sides, glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_BORDER)) == ([6, 6, 1], 1)
    assert found == pytest.approx(texels.ravel() / 255, abs=1e-6)


def test_proxies(matches):
    def scene():
        seen = []
        for side in (16, 1 << 20):
            c.glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_RGB8, side, 0, GL_RGB, GL_FLOAT, None)
            c.glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_ALPHA8, side, 8, 0, GL_RGB, GL_FLOAT, None)
            c.glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_RGBA8, 4, 2, side, 0, GL_RGB, GL_FLOAT, None)
            c.glTexImage2D(GL_PROXY_TEXTURE_CUBE_MAP, 0, GL_RGB8, side, side, 0, GL_RGB, GL_FLOAT, None)
            for target in (GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_3D, GL_PROXY_TEXTURE_CUBE_MAP):
                pnames = (*SIDES, GL_TEXTURE_RED_SIZE, GL_TEXTURE_ALPHA_SIZE)
                seen.append([written("glGetTexLevelParameteriv", target, 0, pname) for pname in pnames])
        return seen, read_back()

    matches(scene)


def test_names_and_bindings(matches):
    def scene():
        first, second = glGenTextures(2)
        seen = [glIsTexture(first), glIsTexture(0), first != second]
        for unit in (GL_TEXTURE1, GL_TEXTURE0):
            glActiveTexture(unit)
            glBindTexture(GL_TEXTURE_3D, first)
        c.glPrioritizeTextures(2, [first, 999], [0.25, 1])
        seen += [glIsTexture(first), written("glGetTexParameterfv", GL_TEXTURE_3D, GL_TEXTURE_PRIORITY)]
        seen.append(c.glAreTexturesResident(1, [first], [0]))
        glDeleteTextures([first, 0, 999])
        glActiveTexture(GL_TEXTURE1)
        seen += [glIsTexture(first), glGetIntegerv(GL_TEXTURE_BINDING_3D)]
        glBindTexture(GL_TEXTURE_1D, first)
        return seen

    matches(scene)


def test_generated_names_avoid_those_that_a_program_chose(gl):
    for name in (1, 2, 4):
        glBindTexture(GL_TEXTURE_2D, name)
    assert not {0, 1, 2, 4} & set(glGenTextures(5))


def test_a_pixel_between_two_texels_takes_the_one_that_it_takes_in_a_window(mesa, tmp_path):
    def draw():
        texels = np.random.default_rng(0).integers(0, 256, (64, 64, 3), np.uint8)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, texels)
        for name in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER):
            glTexParameteri(GL_TEXTURE_2D, name, GL_NEAREST)
        glEnable(GL_TEXTURE_2D)
        glOrtho(0, 128, 0, 128, -1, 1)
        glBegin(GL_QUADS)
        for x, y in ((0, 0), (1, 0), (1, 1), (0, 1)):
            glTexCoord2f(x, y)
            glVertex2f(96 * x, 96 * y)
        glEnd()

    with legacygl.Context((128, 128)) as gl:
        draw()
        picture, expected = gl.screenshot(), mesa.run(draw)[0]
        if not gl._core.device.flips_framebuffers:  # as under 3.3FC: then a tie may fall either way
            tied = np.arange(128) % 3 == 1
            picture, expected = (each[::-1][~tied][:, ~tied] for each in (picture, expected))
    assert_alike(picture, expected, tmp_path)


def test_a_level_can_be_redefined_at_its_old_size_under_a_new_base(gl):
    glEnable(GL_TEXTURE_2D)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST)
    for shade, (width, height) in [(50, (32, 16)), (150, (16, 32)), (250, (32, 32))]:
        for level in range(6):
            size = max(width >> level, 1), max(height >> level, 1)
            glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, *size, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes([shade] * 4096))
        with block(GL_QUADS):
            for corner in WHOLE_VIEW:
                glTexCoord2fv(corner * 8)
                glVertex2fv(corner)
        assert (gl.screenshot() == shade).all()


def test_a_generic_compressed_format_reads_back_as_its_base(gl):
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    assert glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT) == GL_RGB
