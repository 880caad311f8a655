"""Random arrays, and random geometry by every route. Every array has ROWS rows, so that any index suits any of them."""

import numpy as np

from legacygl.GL import *
from support.drawing import DTYPES, scaled_to
from support.random_state import UNITS, material

ROWS = 30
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
# So many vertices stay in the driver's buffers from one draw to the next. Most make triangles with no area.
LONG = 600
_LONG_INDICES = ("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 2)


def position(dice):
    return (dice.randint(-110, 110), dice.randint(-110, 110), dice.randint(-60, 60))


def _rows(dice, array, kind):
    values = np.reshape(dice.numbers(4 * ROWS), (ROWS, 4))
    if array == GL_VERTEX_ARRAY:
        return np.array([np.multiply((*position(dice), 1), dice.one(1, 1, 2)) for _ in range(ROWS)], DTYPES[kind])
    if array == GL_TEXTURE_COORD_ARRAY:
        return (values * (4, 4, 4, 2) + (-2, -2, -2, 1)).astype(DTYPES[kind])
    if array == GL_EDGE_FLAG_ARRAY:
        return (values < (0.7 if "edge flags" in dice.extras else 2)).astype("u1")
    return scaled_to(kind, values - (0.5, 0.5, 0, 0) if array == GL_NORMAL_ARRAY else values)


def pointer(dice, array, edits):
    """Give an array new data. A step that would overwrite that data is added to `edits`."""
    command, sizes, kinds = ARRAYS[array]
    size, kind, padded = dice.choice(sizes), dice.choice(kinds), dice.chance()
    if array == GL_VERTEX_ARRAY and "flat arrays" not in dice.extras:
        size = max(size, 3)
    memory, replacement = (_rows(dice, array, kind)[:, : 4 if padded else size].copy() for _ in range(2))
    layout = [size] if len(sizes) > 1 or array == GL_SECONDARY_COLOR_ARRAY else []
    layout += [kind] * (array != GL_EDGE_FLAG_ARRAY) + [memory.strides[0] if padded else 0]
    if not dice.chance(dice.share_in_buffers):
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
    indices = np.array([0] * LONG + dice.sample(range(ROWS), 9), "u2")
    calls += [_LONG_INDICES, ("glBufferData", GL_ELEMENT_ARRAY_BUFFER, indices.nbytes, indices, GL_STATIC_DRAW)]
    return calls + [call for array in list(ARRAYS)[:-1] for call in pointer(dice, array, edits)]


def array_change(dice, edits):
    array = dice.choice(list(ARRAYS))
    if dice.chance(0.25):
        return pointer(dice, array, edits)
    if dice.chance(0.3):
        return dice.one(dice.choice(edits), [("glClientActiveTexture", dice.choice(UNITS))])
    return [("glEnableClientState" if array == GL_VERTEX_ARRAY or dice.chance(0.7) else "glDisableClientState", array)]


def attribute(dice, sized=None):
    """Of colours and texture coordinates, `sized` gives none (0), the shorter (1), the longer (2) or any (None)."""
    fixed = [
        ("glNormal3f", *dice.numbers(2, -0.6, 0.6), dice.number(0.4, 1)),
        dice.one(("glSecondaryColor3f", *dice.numbers(3, 0, 0.5)), ("glFogCoordf", dice.number(0, 2))),
        ("glEdgeFlag", "edge flags" not in dice.extras or dice.chance(0.7)),
    ]
    shorter = [*[("glColor3ub", *dice.choices(range(256), k=3))] * 2, ("glTexCoord2f", *dice.numbers(2, -1, 2))]
    longer = [*[("glColor4f", *dice.color())] * 2, ("glMultiTexCoord3fv", dice.choice(UNITS), dice.numbers(3, -1, 2))]
    return dice.choice(fixed + {0: [], 1: shorter, 2: longer, None: shorter + longer}[sized])


def _shape(dice, listed):
    """A mode and its indices."""
    mode, count = dice.choice(dice.modes), dice.randint(2, dice.one(6, 12))
    if listed and dice.for_mesa:
        # In a list, Mesa keeps spare vertices, leaves a loop's first vertex current and restarts a strip's stipple.
        count = 6
        mode = GL_LINES if mode == GL_LINE_LOOP or (mode == GL_LINE_STRIP and "stipple" in dice.extras) else mode
    return mode, dice.sample(range(ROWS), count)


def block(dice, listed):
    mode, indices = _shape(dice, listed)
    elements_share, attributes, calls = dice.one(0, 0, 1, 1, 0.5), dice.one(0, 1, 3), []
    # Mesa loses track when an attribute's size goes back and forth within a block.
    sized = (0 if elements_share else dice.randint(1, 2)) if dice.for_mesa else None
    for index in indices:
        calls += [attribute(dice, sized) for _ in range(dice.randint(0, attributes))]
        if attributes and dice.chance(0.05):
            calls += material(dice, listed)
        by_element = dice.chance(elements_share) or (elements_share and index == indices[0])
        calls.append(("glArrayElement", index) if by_element else ("glVertex3i", *position(dice)))
    if dice.for_mesa:
        # When an attribute is first given after a vertex, Mesa can crash in a list, and elsewhere splits the block.
        calls = [call for call in calls if call[0] not in ("glVertex3i", "glArrayElement")] + calls
    return [("glBegin", mode), *calls, ("glEnd",)]


def long_block(dice, listed):
    if not listed and dice.chance():
        return [_LONG_INDICES, ("glDrawElements", GL_TRIANGLES, LONG + 9, GL_UNSIGNED_SHORT, 0)]
    indices = [0] * dice.one(60, LONG) + dice.sample(range(ROWS), 6)
    return [("glBegin", GL_TRIANGLES), *(("glArrayElement", k) for k in indices), ("glEnd",)]


def array_draw(dice, listed):
    mode, order = _shape(dice, listed)
    kind, count = dice.one(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT), len(order)
    indices = np.array([*order, 0], DTYPES[kind])
    unbound = ("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 0)
    calls = dice.one(
        [("glDrawArrays", mode, dice.randint(0, ROWS - count), count)],
        [("glMultiDrawArrays", mode, (0, ROWS - count), (count, dice.one(0, count)), 2)],
        [unbound, ("glDrawElements", mode, count, kind, indices)],
        [unbound, ("glDrawRangeElements", mode, 0, ROWS - 1, count, kind, indices)],
        [
            ("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 1),
            ("glBufferData", GL_ELEMENT_ARRAY_BUFFER, indices.nbytes, indices, GL_STREAM_DRAW),
            ("glDrawElements", mode, count, kind, indices.itemsize),
        ],
    )
    # The current values are undefined now (section 2.8), and in a list Mesa does change them.
    return calls + [("glBegin", GL_TRIANGLES), *[("glArrayElement", 0)] * 3, ("glEnd",)] * bool(
        listed and dice.for_mesa
    )


def rectangle(dice, listed):
    place = ("glWindowPos2i", dice.randint(-9, 99), dice.randint(-9, 99))
    if not dice.for_mesa:  # which does not rescale the normal of a raster position
        place = dice.one(place, ("glRasterPos3i", *position(dice)))
    return dice.one(
        [place, ("glBitmap", 20, 20, 2, 3, 5, 0, dice.noise(512))],
        [place, ("glDrawPixels", 15, 11, GL_RGB, GL_UNSIGNED_BYTE, dice.noise(600))],
        [place, ("glCopyPixels", dice.randint(0, 90), dice.randint(0, 90), 30, 20, GL_COLOR)],
    )


def drawing(dice, listed):
    weights = (12, 6, 4, 5 * ("rectangles" in dice.extras))
    return dice.choices((block, array_draw, long_block, rectangle), weights)[0](dice, listed)
