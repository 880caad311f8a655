"""GLUT's bitmap and stroke fonts."""

import ctypes
import functools
import itertools
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from legacygl import GL
from legacygl._commands.bitmaps import draw_bitmap
from legacygl._core import Core
from legacygl._errors import GLError
from legacygl._lists.lists import Step
from legacygl._session import find
from legacygl.GLU._arguments import whole
from legacygl.GLU._drawing import draw
from legacygl.GLU._mesh import Mesh, Run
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


class _Bitmap:
    """A character or a whole line. `bits` has the bottom row first."""

    def __init__(self, bits: NDArray[np.uint8], origin: Sequence[float]) -> None:
        self.bits, self.origin, self.advance = bits, origin, float(bits.shape[1])

    def draw(self) -> None:
        core = find(None)
        if not isinstance(core, Core):  # no window is open, and calls are being ignored
            return
        try:
            core.lists.add(self._step) if core.compiling else self._step.run(core, core.recorder)
        except GLError as error:
            core.fail(error, "glBitmap")

    @functools.cached_property
    def _step(self) -> Step:
        (height, width), rows = self.bits.shape, np.packbits(self.bits, axis=1)
        given = rows.reshape(-1) if rows.size else None
        return Step(
            "glBitmap", draw_bitmap, [given, rows.shape[1], width, height, *self.origin, self.advance, 0.0], False
        )


class _Strokes:
    """Each stroke is the x and y of its points in turn."""

    def __init__(self, advance: float, strokes: list[list[float]]) -> None:
        self.advance, self._strokes = advance, strokes

    @functools.cached_property
    def _mesh(self) -> Mesh:
        ends = np.cumsum([len(xy) // 2 for xy in self._strokes], dtype=int)
        runs = [Run(GL.GL_LINE_STRIP, np.arange(*span)[None]) for span in itertools.pairwise([0, *ends])]
        return Mesh(runs, np.reshape([each for xy in self._strokes for each in xy], (-1, 2)))

    def draw(self) -> None:
        draw(self._mesh)
        GL.glTranslatef(self.advance, 0.0, 0.0)


class _Font:
    def __init__(self, height: float, glyphs: Mapping[int, _Bitmap | _Strokes]) -> None:
        self.height, self.glyphs = height, glyphs

    def line(self, codes: Sequence[int]) -> list[_Bitmap | _Strokes]:
        return [self.glyphs[code] for code in codes if code in self.glyphs]

    def length(self, lines: Sequence[Sequence[int]]) -> int:
        return int(max(sum(glyph.advance for glyph in self.line(codes)) for codes in lines) + 0.5)

    def write(self, string: Any, move: Callable[[float, float], None]) -> None:
        width = 0.0
        for number, codes in enumerate(_lines(string)):
            if number:
                move(-width, -self.height)
            width = 0.0
            for part in _joined(self, codes):
                part.draw()
                width += part.advance


@functools.lru_cache(maxsize=512)
def _joined(font: _Font, codes: bytes) -> Sequence[_Bitmap | _Strokes]:
    """A line of bitmaps is drawn as one."""
    glyphs = font.line(codes)
    bitmaps = [glyph for glyph in glyphs if isinstance(glyph, _Bitmap)]
    return [_Bitmap(np.hstack([each.bits for each in bitmaps]), bitmaps[0].origin)] if bitmaps else glyphs


def _bits(width: int, height: int, rows: str) -> NDArray[np.uint8]:
    return np.unpackbits(np.frombuffer(bytes.fromhex(rows), np.uint8).reshape(height, -1), axis=1, count=width)


@functools.cache
def _load(kind: str, name: str) -> _Font:
    font = load(f"{kind}_fonts")[name]
    if kind == "bitmap":
        bitmaps = [_Bitmap(_bits(width, font["height"], rows), font["origin"]) for width, rows in font["glyphs"]]
        return _Font(font["height"], dict(enumerate(bitmaps[1:], 1)))
    glyphs = {int(code): _Strokes(advance, strokes) for code, (advance, strokes) in font["glyphs"].items()}
    return _Font(ctypes.c_float(font["height"]).value, glyphs)


def _font(font: Any, kind: str) -> _Font:
    """A font of the wrong kind has no glyphs: freeglut too only warns, and programs go on."""
    if type(font) is not ctypes.c_void_p and not isinstance(font, ctypes.c_void_p | int):
        raise TypeError(f"font must be one of the GLUT_{kind.upper()}_* constants, not {type(font).__name__}")
    name = _NAMES[kind].get(font if isinstance(font, int) else font.value)
    if name is None:
        warnings.warn(f"font is not one of the GLUT_{kind.upper()}_* constants, so it has no glyphs", stacklevel=3)
        return _Font(0, {})
    return _load(kind, name)


def _code(character: Any) -> int:
    if type(character) is int:
        return character
    character = getattr(character, "value", character)
    if isinstance(character, str | bytes):
        if len(character) != 1:
            raise ValueError(f"character must be one character, not {len(character)}")
        return ord(character)
    return whole(character, "character")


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


def glutBitmapCharacter(font: Any, character: Any) -> None:
    if glyph := _font(font, "bitmap").glyphs.get(_code(character)):
        glyph.draw()


def glutStrokeCharacter(font: Any, character: Any) -> None:
    if glyph := _font(font, "stroke").glyphs.get(_code(character)):
        glyph.draw()


def glutBitmapString(font: Any, string: Any) -> None:
    _font(font, "bitmap").write(string, lambda x, y: GL.glBitmap(0, 0, 0.0, 0.0, x, y, None))


def glutStrokeString(font: Any, string: Any) -> None:
    _font(font, "stroke").write(string, lambda x, y: GL.glTranslatef(x, y, 0.0))


def glutBitmapWidth(font: Any, character: Any) -> int:
    return _font(font, "bitmap").length([[_code(character)]])


def glutStrokeWidth(font: Any, character: Any) -> int:
    return _font(font, "stroke").length([[_code(character)]])


def glutBitmapLength(font: Any, string: Any) -> int:
    return _font(font, "bitmap").length(_lines(string))


def glutStrokeLength(font: Any, string: Any) -> int:
    return _font(font, "stroke").length(_lines(string))


def glutBitmapHeight(font: Any) -> int:
    return int(_font(font, "bitmap").height)


def glutStrokeHeight(font: Any) -> float:
    return float(_font(font, "stroke").height)
