"""The small things that everyday.py and variations.py draw, and where they stand."""

import math

import numpy as np

from legacygl.GL import *


def scaled(count, scale):
    return max(1, round(count * scale))


def grid(count, scale):
    """The x, y and shade of so many objects, in rows that fill the picture."""
    count = scaled(count, scale)
    across = math.isqrt(count) + 1
    cells = (divmod(number, across) for number in range(count))
    return [
        (column * 1.8 / across - 0.9, row * 1.8 / across - 0.9, number / count)
        for number, (row, column) in enumerate(cells)
    ]


def circle(corners):
    """So many points of the unit circle, as rows of x, y and z."""
    turns = np.exp(2j * np.pi * np.arange(corners) / corners)
    return np.column_stack([turns.real, turns.imag, np.zeros(corners)]).astype("f4")


def sheet(side, half_width):
    """The x and y of a square of side x side vertices, and the indices of its triangles."""
    steps = np.linspace(-half_width, half_width, side)
    numbers = np.arange(side * side, dtype="u4").reshape(side, side)
    here, right, above, across = numbers[:-1, :-1], numbers[:-1, 1:], numbers[1:, :-1], numbers[1:, 1:]
    positions = np.dstack(np.meshgrid(steps, steps)).reshape(-1, 2).astype("f4")
    return positions, np.dstack([here, right, above, right, across, above]).ravel()


def glyphs():
    """Eight bitmaps of 8x8, for an unpack alignment of 1."""
    return [bytes(37 * letter * row % 256 for row in range(3, 11)) for letter in range(1, 9)]


def square(left, bottom, side=0.05):
    glBegin(GL_QUADS)
    glVertex2f(left, bottom)
    glVertex2f(left + side, bottom)
    glVertex2f(left + side, bottom + side)
    glVertex2f(left, bottom + side)
    glEnd()


def bind_new_texture(side, texels):
    glBindTexture(GL_TEXTURE_2D, int(glGenTextures(1)))
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels)


def new_buffer(target, contents):
    name = int(glGenBuffers(1))
    glBindBuffer(target, name)
    glBufferData(target, contents, GL_STATIC_DRAW)
    return name


def enable(*capabilities):
    for capability in capabilities:
        glEnable(capability)
