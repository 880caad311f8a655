"""Where each value lies in a vertex and in a row of the transform table, counted in floats.

A record stores only the first `width` floats of each vertex, so the commonest attributes come first.
"""

POSITION = 0
COLOR = 4
NORMAL = 8
ROW = 11  # where this vertex's row starts in the table, in texels
# A transformed vertex has neither, but what the rasteriser needs: a point size, coverage terms or a place in an image.
TERMS = 8
SECONDARY_COLOR = 16
FOG_COORD = 19
EDGE_FLAG = 20
COLOR_INDEX = 21
VERTEX_NUMBER = 22
TEX_COORDS = (12, 24, 28, 44, 56, 60, 64, 68)
GENERICS = (POSITION, 32, 36, 40, 48, 52, *range(72, 112, 4))
NARROWEST = 12
WIDEST = 112

SLOT_SIZES = {POSITION: 4, COLOR: 4, NORMAL: 3, SECONDARY_COLOR: 3, FOG_COORD: 1, EDGE_FLAG: 1, COLOR_INDEX: 1}
SLOT_SIZES |= dict.fromkeys((*TEX_COORDS, *GENERICS), 4)
# By slot: its bit in a set of slots.
SLOT_BITS = tuple(1 << (slot if slot < 24 else 18 + slot // 4) for slot in range(WIDEST))
FIXED_SLOTS = sum(SLOT_BITS[slot] for slot in SLOT_SIZES if slot not in GENERICS[1:])

# The fixed function's inputs: name -> (slot, size). Its place in this table is its location.
ATTRIBUTES = {
    "a_position": (POSITION, 4),
    "a_color": (COLOR, 4),
    "a_normal": (NORMAL, 3),
    "a_row": (ROW, 1),
    "a_secondary": (SECONDARY_COLOR, 3),
    "a_fog": (FOG_COORD, 1),
    **{f"a_texcoord{unit}": (slot, 4) for unit, slot in enumerate(TEX_COORDS)},
    "a_terms": (TERMS, 4),
}
# All that a program can read. Each program has its own choice of them at the driver's 16 locations.
INPUTS = (*ATTRIBUTES.values(), (VERTEX_NUMBER, 1), *((slot, 4) for slot in GENERICS[1:]))
INPUT_OF = {slot: number for number, (slot, _) in reversed(list(enumerate(INPUTS)))}
TERMS_INPUT = len(ATTRIBUTES) - 1
LOCATIONS = 16

ROW_MVP = 0
ROW_MODELVIEW = 16
ROW_NORMAL_MATRIX = 32
ROW_MATERIALS = 44
ROW_PROJECTION = 80
ROW_END = 96

# Within the materials: ambient, diffuse, specular and emission of the front, then of the back, then two exponents.
MATERIAL_FACE = 16
MATERIAL_SHININESS = 32
MATERIALS_SIZE = ROW_PROJECTION - ROW_MATERIALS

# What a record draws. The first three have the values of the driver's own modes.
POINTS, LINES, TRIANGLES = 0, 1, 4
BITMAP, COLORS, FLOAT_COLORS, DEPTHS = 5, 6, 7, 8  # pixel rectangles, which become fragments
STORED_COLORS, STORED_DEPTHS, STORED_STENCILS = 9, 10, 11  # these pass only the scissor test and the write masks
CLEAR = 12
KINDS = 13
FOR_RASTER = 1  # a render mode of legacygl's own: the vertex shader's outputs become the raster position

# How polygons are split. Quads go from the first corner to the third, as Mesa splits those of a block.
FROM_FIRST = 0
END_ON_LAST = 1  # the vertex that gives a flat primitive its colour comes last, and outlines go round in order
INTO_EDGES = 2  # the lines of the outline, in place of triangles
WITH_MARKS = 3  # as END_ON_LAST, with a mark for each primitive
# Bits 0 to 2 of a mark say which sides of a triangle lie on its polygon's outline.
STARTS_STIPPLE = 8


def initial_vertex() -> list[float]:
    ones = {*range(COLOR, COLOR + 4), NORMAL + 2, EDGE_FLAG, COLOR_INDEX, *(slot + 3 for slot in TEX_COORDS + GENERICS)}
    return [float(slot in ones) for slot in range(WIDEST)]


def width_for(slot: int) -> int:
    """The narrowest vertex that holds a slot."""
    return max(NARROWEST, slot // 4 * 4 + 4)


def width_of(slots: int) -> int:
    """The same for a set of slots."""
    highest = slots.bit_length() - 1
    return width_for(highest if highest < 24 else 4 * (highest - 18))
