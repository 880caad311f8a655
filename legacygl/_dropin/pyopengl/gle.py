"""OpenGL.GLE, the extrusion library. It imports, and its functions are false."""

import ctypes

from legacygl._constant import Constant
from legacygl._missing import MissingFunction

_FUNCTIONS = (
    *("gleExtrusion", "gleGetJoinStyle", "gleGetNumSides", "gleHelicoid", "gleLathe", "glePolyCone"),
    *("glePolyCylinder", "gleScrew", "gleSetJoinStyle", "gleSetNumSides", "gleSpiral", "gleSuperExtrusion"),
    *("gleTextureMode", "gleToroid", "gleTwistExtrusion", "uview_direction", "uviewpoint"),
    *(f"{prefix}rot_{name}" for prefix in ("", "u") for name in ("about_axis", "axis", "omega", "prince")),
)
_TEXTURE_STYLES = (
    f"GLE_TEXTURE_{source}{space}_{shape}"
    for space in ("", "_MODEL")
    for shape in ("FLAT", "CYL", "SPH")
    for source in ("VERTEX", "NORMAL")
)
_CONSTANTS = {
    **{name: value for value, name in enumerate(_TEXTURE_STYLES, 1)},
    "GLE_TEXTURE_ENABLE": 0x10000,
    "GLE_TEXTURE_STYLE_MASK": 0xFF,
    "TUBE_JN_RAW": 1,
    "TUBE_JN_ANGLE": 2,
    "TUBE_JN_CUT": 3,
    "TUBE_JN_ROUND": 4,
    "TUBE_JN_MASK": 0xF,
    "TUBE_JN_CAP": 0x10,
    "TUBE_NORM_FACET": 0x100,
    "TUBE_NORM_EDGE": 0x200,
    "TUBE_NORM_PATH_EDGE": 0x400,
    "TUBE_NORM_MASK": 0xF00,
    "TUBE_CONTOUR_CLOSED": 0x1000,
}

gleDouble = ctypes.c_double
gleAffine = gleDouble * 3 * 2
globals().update({name: MissingFunction(name, "it belongs to the GLE extrusion library") for name in _FUNCTIONS})
globals().update({name: Constant(name, value) for name, value in _CONSTANTS.items()})

__all__ = ["gleAffine", "gleDouble", *_FUNCTIONS, *_CONSTANTS]
