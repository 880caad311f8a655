"""GLUT's bitmap and stroke fonts."""

import ctypes
import functools
import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

from legacygl import GL
from legacygl.GLU._arguments import whole
from legacygl.GLU._drawing import tight_pixels
from legacygl.GLUT._data import load

__all__ = [
    "GLUT_BITMAP_8_BY_13",
    "GLUT_BITMAP_9_BY_15",
    "GLUT_BITMAP_HELVETICA_10",
    "GLUT_BITMAP_HELVETICA_12",
    "GLUT_BITMAP_HELVETICA_18",
    "GLUT_BITMAP_TIMES_ROMAN_10",
    "GLUT_BITMAP_TIMES_ROMAN_24",
    "GLUT_STROKE_MONO_ROMAN",
    "GLUT_STROKE_ROMAN",
    "glutBitmapCharacter",
    "glutBitmapHeight",
    "glutBitmapLength",
    "glutBitmapString",
    "glutBitmapWidth",
    "glutStrokeCharacter",
    "glutStrokeHeight",
    "glutStrokeLength",
    "glutStrokeString",
    "glutStrokeWidth",
]

# Fonts are opaque pointers, as in PyOpenGL.
GLUT_BITMAP_9_BY_15 = ctypes.c_void_p(2)
GLUT_BITMAP_8_BY_13 = ctypes.c_void_p(3)
GLUT_BITMAP_TIMES_ROMAN_10 = ctypes.c_void_p(4)
GLUT_BITMAP_TIMES_ROMAN_24 = ctypes.c_void_p(5)
GLUT_BITMAP_HELVETICA_10 = ctypes.c_void_p(6)
GLUT_BITMAP_HELVETICA_12 = ctypes.c_void_p(7)
GLUT_BITMAP_HELVETICA_18 = ctypes.c_void_p(8)
GLUT_STROKE_ROMAN = ctypes.c_void_p(9)
GLUT_STROKE_MONO_ROMAN = ctypes.c_void_p(10)

_NAMES = {
    "bitmap": {
        GLUT_BITMAP_9_BY_15.value: "Fixed9x15",
        GLUT_BITMAP_8_BY_13.value: "Fixed8x13",
        GLUT_BITMAP_TIMES_ROMAN_10.value: "TimesRoman10",
        GLUT_BITMAP_TIMES_ROMAN_24.value: "TimesRoman24",
        GLUT_BITMAP_HELVETICA_10.value: "Helvetica10",
        GLUT_BITMAP_HELVETICA_12.value: "Helvetica12",
        GLUT_BITMAP_HELVETICA_18.value: "Helvetica18",
    },
    "stroke": {GLUT_STROKE_ROMAN.value: "Roman", GLUT_STROKE_MONO_ROMAN.value: "MonoRoman"},
}


class _Glyph(NamedTuple):
    advance: float
    bitmap: bytes = b""
    strokes: tuple[list[tuple[float, float]], ...] = ()


class _Font(NamedTuple):
    height: float
    glyphs: Mapping[int, _Glyph]
    origin: tuple[float, float] = (0, 0)

    def line(self, codes: bytes) -> list[_Glyph]:
        return [self.glyphs[code] for code in codes if code in self.glyphs]

    def width(self, character: Any) -> int:
        return self.length([_code(character)])

    def length(self, lines: list[bytes]) -> int:
        return int(max(sum(glyph.advance for glyph in self.line(codes)) for codes in lines) + 0.5)


@functools.cache
def _load(kind: str, name: str) -> _Font:
    font = load(f"{kind}_fonts")[name]
    if kind == "bitmap":
        bitmaps = [_Glyph(width, bytes.fromhex(rows)) for width, rows in font["glyphs"]]
        return _Font(font["height"], dict(enumerate(bitmaps[1:], 1)), tuple(font["origin"]))
    glyphs = {
        int(code): _Glyph(advance, strokes=tuple(list(zip(xy[::2], xy[1::2], strict=True)) for xy in strokes))
        for code, (advance, strokes) in font["glyphs"].items()
    }
    return _Font(ctypes.c_float(font["height"]).value, glyphs)


def _font(font: Any, kind: str) -> _Font:
    """A font of the wrong kind has no glyphs: freeglut too only warns, and programs go on."""
    if not isinstance(font, ctypes.c_void_p | int):
        raise TypeError(f"font must be one of the GLUT_{kind.upper()}_* constants, not {type(font).__name__}")
    name = _NAMES[kind].get(font if isinstance(font, int) else font.value)
    if name is None:
        warnings.warn(f"font is not one of the GLUT_{kind.upper()}_* constants, so it has no glyphs", stacklevel=3)
        return _Font(0, {})
    return _load(kind, name)


def _code(character: Any) -> bytes:
    """One character as a byte, or no byte if the fonts cannot have it."""
    character = getattr(character, "value", character)
    if isinstance(character, str | bytes):
        if len(character) != 1:
            raise ValueError(f"character must be one character, not {len(character)}")
        character = ord(character)
    code = whole(character, "character")
    return bytes([code]) if 0 <= code < 256 else b""


def _lines(string: Any) -> list[bytes]:
    """The fonts are Latin-1, and a string ends at its first NUL."""
    string = getattr(string, "value", string)
    if isinstance(string, str):
        string = string.encode("latin-1", "replace")
    try:
        codes = string if isinstance(string, bytes) else bytes(iter(() if string is None else string))
    except (TypeError, ValueError):
        raise TypeError(f"string must be str, bytes or a sequence of bytes, not {type(string).__name__}") from None
    return codes.partition(b"\0")[0].split(b"\n")


def _draw_bitmaps(font: _Font, lines: list[bytes]) -> None:
    height, (left, bottom) = int(font.height), font.origin
    width = 0.0
    with tight_pixels():
        for number, codes in enumerate(lines):
            if number:
                GL.glBitmap(0, 0, 0.0, 0.0, -width, -height, None)
            width = 0.0
            for glyph in font.line(codes):
                GL.glBitmap(int(glyph.advance), height, left, bottom, glyph.advance, 0.0, glyph.bitmap)
                width += glyph.advance


def _draw_strokes(font: _Font, lines: list[bytes]) -> None:
    width = 0.0
    for number, codes in enumerate(lines):
        if number:
            GL.glTranslatef(-width, -font.height, 0.0)
        width = 0.0
        for glyph in font.line(codes):
            for stroke in glyph.strokes:
                GL.glBegin(GL.GL_LINE_STRIP)
                for x, y in stroke:
                    GL.glVertex2f(x, y)
                GL.glEnd()
            GL.glTranslatef(glyph.advance, 0.0, 0.0)
            width += glyph.advance


def glutBitmapCharacter(font: Any, character: Any) -> None:
    _draw_bitmaps(_font(font, "bitmap"), [_code(character)])


def glutBitmapString(font: Any, string: Any) -> None:
    _draw_bitmaps(_font(font, "bitmap"), _lines(string))


def glutBitmapWidth(font: Any, character: Any) -> int:
    return _font(font, "bitmap").width(character)


def glutBitmapLength(font: Any, string: Any) -> int:
    return _font(font, "bitmap").length(_lines(string))


def glutBitmapHeight(font: Any) -> int:
    return int(_font(font, "bitmap").height)


def glutStrokeCharacter(font: Any, character: Any) -> None:
    _draw_strokes(_font(font, "stroke"), [_code(character)])


def glutStrokeString(font: Any, string: Any) -> None:
    _draw_strokes(_font(font, "stroke"), _lines(string))


def glutStrokeWidth(font: Any, character: Any) -> int:
    return _font(font, "stroke").width(character)


def glutStrokeLength(font: Any, string: Any) -> int:
    return _font(font, "stroke").length(_lines(string))


def glutStrokeHeight(font: Any) -> float:
    return float(_font(font, "stroke").height)
