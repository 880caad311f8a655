"""Random arrays, and random geometry by every route. Every array has ROWS rows, so that any index suits any of them."""

import numpy as np

from legacygl.GL import *
from support.drawing import DTYPES, PRIMITIVES, scaled_to
from support.random_state import UNITS, material

ROWS = 12
WIDE_TYPES = (GL_SHORT, GL_INT, GL_FLOAT, GL_FLOAT, GL_DOUBLE)
ARRAYS = {
    GL_VERTEX_ARRAY: ("glVertexPointer", (2, 3, 3, 4), WIDE_TYPES),
    GL_COLOR_ARRAY: ("glColorPointer", (3, 4), tuple(DTYPES)),
    GL_NORMAL_ARRAY: ("glNormalPointer", (3,), (GL_BYTE, *WIDE_TYPES)),
    GL_SECONDARY_COLOR_ARRAY: ("glSecondaryColorPointer", (3,), tuple(DTYPES)),
    GL_FOG_COORD_ARRAY: ("glFogCoordPointer", (1,), (GL_FLOAT, GL_DOUBLE)),
    GL_EDGE_FLAG_ARRAY: ("glEdgeFlagPointer", (1,), (GL_UNSIGNED_BYTE,)),
    GL_TEXTURE_COORD_ARRAY: ("glTexCoordPointer", (1, 2, 2, 3, 4), WIDE_TYPES),
}
# Positions are whole numbers, so that every type can hold them.
SCALE = 1 / 100


def position(dice):
    return (dice.randint(-110, 110), dice.randint(-110, 110), dice.randint(-60, 60))


def _rows(dice, array, kind):
    values = np.reshape(dice.numbers(4 * ROWS), (ROWS, 4))
    if array == GL_VERTEX_ARRAY:
        return np.array([np.multiply((*position(dice), 1), dice.one(1, 1, 2)) for _ in range(ROWS)], DTYPES[kind])
    if array == GL_TEXTURE_COORD_ARRAY:
        return (values * (4, 4, 4, 2) + (-2, -2, -2, 1)).astype(DTYPES[kind])
    if array == GL_EDGE_FLAG_ARRAY:
        return (values < 0.7).astype("u1")
    return scaled_to(kind, values - (0.5, 0.5, 0, 0) if array == GL_NORMAL_ARRAY else values)


def pointer(dice, array, edits):
    """Give an array new data. A step that would overwrite that data is added to `edits`."""
    command, sizes, kinds = ARRAYS[array]
    size, kind, padded = dice.choice(sizes), dice.choice(kinds), dice.chance()
    memory, replacement = (_rows(dice, array, kind)[:, : 4 if padded else size].copy() for _ in range(2))
    layout = [size] if len(sizes) > 1 or array == GL_SECONDARY_COLOR_ARRAY else []
    layout += [kind] * (array != GL_EDGE_FLAG_ARRAY) + [memory.strides[0] if padded else 0]
    if dice.chance(0.6):
        edits.append([("overwrite", memory, replacement)])
        return [("glBindBuffer", GL_ARRAY_BUFFER, 0), (command, *layout, memory)]
    bind, offset = ("glBindBuffer", GL_ARRAY_BUFFER, 10 + len(edits)), dice.one(0, 8, 40)
    edits.append([bind, ("glBufferSubData", GL_ARRAY_BUFFER, offset, memory.nbytes, replacement)])
    return [
        bind,
        ("glBufferData", GL_ARRAY_BUFFER, offset + memory.nbytes, None, GL_STATIC_DRAW),
        ("glBufferSubData", GL_ARRAY_BUFFER, offset, memory.nbytes, memory),
        (command, *layout, offset),
    ]


def every_pointer(dice, edits):
    calls = []
    for unit in sorted(set(UNITS), reverse=True):
        calls += [("glClientActiveTexture", unit), *pointer(dice, GL_TEXTURE_COORD_ARRAY, edits)]
    return calls + [call for array in list(ARRAYS)[:-1] for call in pointer(dice, array, edits)]


def array_change(dice, edits):
    array = dice.choice(list(ARRAYS))
    if dice.chance(0.25):
        return pointer(dice, array, edits)
    if dice.chance(0.3):
        return dice.one(dice.choice(edits), [("glClientActiveTexture", dice.choice(UNITS))])
    return [("glEnableClientState" if array == GL_VERTEX_ARRAY or dice.chance(0.7) else "glDisableClientState", array)]


def attribute(dice):
    return dice.one(
        ("glColor4f", *dice.color()),
        ("glColor3ub", *dice.choices(range(256), k=3)),
        ("glNormal3f", *dice.numbers(2, -0.6, 0.6), dice.number(0.4, 1)),
        ("glTexCoord2f", *dice.numbers(2, -1, 2)),
        ("glMultiTexCoord3fv", dice.choice(UNITS), dice.numbers(3, -1, 2)),
        dice.one(("glSecondaryColor3f", *dice.numbers(3, 0, 0.5)), ("glFogCoordf", dice.number(0, 2))),
        dice.one(("glEdgeFlag", dice.one(0, 1, 1)), ("glColor4f", *dice.color())),
    )


def _mode(dice):
    return dice.choice(PRIMITIVES + PRIMITIVES[4:])


def _indices(dice):
    return dice.sample(range(ROWS), dice.randint(2, 9))


def block(dice, listed):
    elements_share, calls = dice.one(0, 0, 1, 1, 0.5), []
    attributes = dice.one(0, 1, 3)
    for index in _indices(dice):
        calls += [attribute(dice) for _ in range(dice.randint(0, attributes))]
        if attributes and dice.chance(0.05):
            calls += material(dice)
        calls.append(("glArrayElement", index) if dice.chance(elements_share) else ("glVertex3i", *position(dice)))
    if listed:
        # Mesa 22 can crash on a listed block that first gives an attribute after a vertex.
        early = [call for call in calls if call[0] not in ("glVertex3i", "glArrayElement")]
        calls = early + [("glArrayElement", 0)] * (elements_share == 0.5) + calls
    return [("glBegin", _mode(dice)), *calls, ("glEnd",)]


def long_block(dice):
    """Enough elements for an index buffer, or for a list to keep in a buffer. Most of its polygons have no area."""
    indices = [0] * dice.one(60, 600) + _indices(dice)
    return [("glBegin", dice.one(GL_TRIANGLES, GL_QUADS)), *(("glArrayElement", k) for k in indices), ("glEnd",)]


def array_draw(dice):
    mode, kind = _mode(dice), dice.one(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT)
    indices = np.array(_indices(dice), DTYPES[kind])
    unbound = ("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 0)
    return dice.one(
        [("glDrawArrays", mode, dice.randint(0, 4), dice.randint(0, 8))],
        [("glMultiDrawArrays", mode, (0, 6), (dice.randint(3, 6), dice.randint(0, 6)), 2)],
        [unbound, ("glDrawElements", mode, len(indices), kind, indices)],
        [unbound, ("glDrawRangeElements", mode, 0, ROWS - 1, len(indices), kind, indices)],
        [
            ("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 1),
            ("glBufferData", GL_ELEMENT_ARRAY_BUFFER, indices.nbytes, indices, GL_STREAM_DRAW),
            ("glDrawElements", mode, len(indices) - 1, kind, indices.itemsize),
        ],
    )


def rectangle(dice):
    place = dice.one(("glRasterPos3i", *position(dice)), ("glWindowPos2i", dice.randint(-9, 99), dice.randint(-9, 99)))
    return dice.one(
        [("glRecti", *position(dice)[:2], *position(dice)[:2])],
        [place, ("glBitmap", 20, 20, 2, 3, 5, 0, dice.noise(512))],
        [place, ("glDrawPixels", 15, 11, GL_RGB, GL_UNSIGNED_BYTE, dice.noise(600))],
        [place, ("glCopyPixels", dice.randint(0, 90), dice.randint(0, 90), 30, 20, GL_COLOR)],
    )


def drawing(dice, listed):
    if dice.chance(0.55):
        return block(dice, listed)
    return dice.choices((array_draw, long_block, rectangle), (6, 1, 2))[0](dice)
