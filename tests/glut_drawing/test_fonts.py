import ctypes

import pytest

import legacygl
from legacygl.GL import *

BITMAP_FONTS = [
    "8_BY_13",
    "9_BY_15",
    "TIMES_ROMAN_10",
    "TIMES_ROMAN_24",
    "HELVETICA_10",
    "HELVETICA_12",
    "HELVETICA_18",
]
TEXTS = [b"", b"Hello, world", b"two\nlonger lines\n", b"cut\0off", b"caf\xe9"]


def chart(first, last):
    codes = bytes(range(first, last + 1)).replace(b"\n", b"")
    return b"\n".join(codes[start : start + 16] for start in range(0, len(codes), 16))


@pytest.mark.parametrize("name", BITMAP_FONTS)
def test_bitmap_fonts_are_freegluts(like_freeglut, name):
    def draw(glut):
        font = getattr(glut, f"GLUT_BITMAP_{name}")
        glPixelStorei(GL_UNPACK_LSB_FIRST, 1)
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 3)
        glColor3f(1, 0.5, 0)
        glWindowPos2i(2, 480)
        glut.glutBitmapString(font, chart(1, 255))
        glWindowPos2f(2.3, 8.6)
        for code in (-1, 0, 10, 65, 233, 256, ctypes.c_int(103)):
            glut.glutBitmapCharacter(font, code)
        return (
            glGetFloatv(GL_CURRENT_RASTER_POSITION).round(3).tolist(),
            [int(glGetIntegerv(each)) for each in (GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_ALIGNMENT)],
            [glut.glutBitmapWidth(font, code) for code in range(-1, 258)],
            [glut.glutBitmapLength(font, (ctypes.c_ubyte * 32)(*text)) for text in TEXTS],
            glut.glutBitmapHeight(font),
        )

    ours, theirs = like_freeglut(draw, size=(320, 512), share=0)
    assert ours == theirs


@pytest.mark.parametrize("name", ["ROMAN", "MONO_ROMAN"])
def test_stroke_fonts_are_freegluts(like_freeglut, name):
    def draw(glut):
        font = getattr(glut, f"GLUT_STROKE_{name}")
        glTranslatef(-0.99, 0.8, 0)
        glScalef(0.0011, 0.0014, 1)
        glut.glutStrokeString(font, chart(16, 140))
        for code in (-1, 0, 10, 65, 233, 103):
            glut.glutStrokeCharacter(font, code)
        return (
            glGetFloatv(GL_MODELVIEW_MATRIX).round(3).tolist(),
            [glut.glutStrokeWidth(font, code) for code in range(-1, 130)],
            [glut.glutStrokeLength(font, (ctypes.c_ubyte * 32)(*text)) for text in TEXTS],
            glut.glutStrokeHeight(font),
        )

    ours, theirs = like_freeglut(draw, size=(320, 256), share=0.0005)
    assert ours == theirs


def test_str_draws_as_latin_1_and_lists_keep_text():
    from legacygl import GLUT

    font = GLUT.GLUT_BITMAP_HELVETICA_12

    def picture(draw):
        with legacygl.Context((64, 16)) as gl:
            glNewList(1, GL_COMPILE)
            draw()
            glEndList()
            glWindowPos2i(1, 3)
            glCallList(1)
            return gl.screenshot()

    expected = picture(lambda: GLUT.glutBitmapString(font, b"caf\xe9?"))
    assert expected[..., :3].any()
    assert (picture(lambda: GLUT.glutBitmapString(font, "café€")) == expected).all()
    assert (picture(lambda: [GLUT.glutBitmapCharacter(font, each) for each in "café?"]) == expected).all()
    assert GLUT.glutBitmapLength(font, "café") == GLUT.glutBitmapLength(font, list(b"caf\xe9")) == 24


def test_a_font_of_the_wrong_kind_warns_and_anything_else_raises():
    from legacygl import GLUT

    with pytest.warns(UserWarning, match="GLUT_BITMAP"):
        assert GLUT.glutBitmapLength(GLUT.GLUT_STROKE_ROMAN, "text") == 0
    with pytest.raises(TypeError, match="font"):
        GLUT.glutStrokeWidth("Roman", 65)
    with pytest.raises(TypeError, match="string"):
        GLUT.glutBitmapLength(GLUT.GLUT_BITMAP_8_BY_13, 12)
    with pytest.raises(ValueError, match="character"):
        GLUT.glutBitmapWidth(GLUT.GLUT_BITMAP_8_BY_13, "ab")
