"""Where each value lies in a vertex and in a row of the transform table, counted in floats.

A batch stores only the first `width` floats of each vertex, so the commonest attributes come first.
"""

POSITION = 0
COLOR = 4
NORMAL = 8
ROW = 11  # where this vertex's row starts in the table, in texels
SECONDARY_COLOR = 16
FOG_COORD = 19
EDGE_FLAG = 20
COLOR_INDEX = 21
TEX_COORDS = (12, 24, 28, 32, 36, 40, 44, 48)
NARROWEST = 12
WIDEST = 52

SLOT_SIZES = {POSITION: 4, COLOR: 4, NORMAL: 3, SECONDARY_COLOR: 3, FOG_COORD: 1, EDGE_FLAG: 1, COLOR_INDEX: 1}
SLOT_SIZES |= dict.fromkeys(TEX_COORDS, 4)

# Shader input name -> (slot, size). Its place in this table is its location.
ATTRIBUTES = {
    "a_position": (POSITION, 4),
    "a_color": (COLOR, 4),
    "a_normal": (NORMAL, 3),
    "a_row": (ROW, 1),
    "a_secondary": (SECONDARY_COLOR, 3),
    "a_fog": (FOG_COORD, 1),
    **{f"a_texcoord{unit}": (slot, 4) for unit, slot in enumerate(TEX_COORDS)},
}

# The location of what the rasteriser needs besides: a point size, coverage terms or an image coordinate.
TERMS_LOCATION = len(ATTRIBUTES)

ROW_MVP = 0
ROW_MODELVIEW = 16
ROW_NORMAL_MATRIX = 32
ROW_MATERIALS = 44
ROW_END = 80

# Within the materials: ambient, diffuse, specular and emission of the front, then of the back, then two exponents.
MATERIAL_FACE = 16
MATERIAL_SHININESS = 32
MATERIALS_SIZE = ROW_END - ROW_MATERIALS

# The kinds of primitive that a driver draws, with GL's own values.
POINTS, LINES, TRIANGLES = 0, 1, 4


def width_for(slot: int) -> int:
    """The narrowest vertex that holds a slot."""
    return max(NARROWEST, slot // 4 * 4 + 4)
