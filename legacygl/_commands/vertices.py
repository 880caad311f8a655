"""Blocks, vertices and their attributes (sections 2.6, 2.7 and 2.10)."""

import re
from collections.abc import Sequence

from .._core import Core
from .._enums import GL
from .._state import layout
from .table import BEGIN, ELEMENT, END, OF_INDEX, OF_UNIT, Attribute, add, command, expand

_ALL_TYPES = "{b,s,i,f,d,ub,us,ui}"
_COLOR = ("red", "green", "blue", "alpha")
# Pattern -> slot, the components' names, and whether integers map to the range from 0 or -1 to 1.
_ATTRIBUTES: dict[str, tuple[int, Sequence[str], bool]] = {
    "Vertex{2,3,4}{s,i,f,d}": (layout.POSITION, "xyzw", False),
    "Color{3,4}" + _ALL_TYPES: (layout.COLOR, _COLOR, True),
    "SecondaryColor3" + _ALL_TYPES: (layout.SECONDARY_COLOR, _COLOR, True),
    "Normal3{b,s,i,f,d}": (layout.NORMAL, ("nx", "ny", "nz"), True),
    "TexCoord{1,2,3,4}{s,i,f,d}": (layout.TEX_COORDS[0], "strq", False),
    "MultiTexCoord{1,2,3,4}{s,i,f,d}": (OF_UNIT, "strq", False),
    "FogCoord{f,d}": (layout.FOG_COORD, ("coord",), False),
    "Index{s,i,f,d,ub}": (layout.COLOR_INDEX, "c", False),
    "EdgeFlag": (layout.EDGE_FLAG, ("flag",), False),
    "VertexAttrib{1,2,3,4}{s,f,d}": (OF_INDEX, "xyzw", False),
    "VertexAttrib4Nub": (OF_INDEX, "xyzw", True),
}
_ONLY_AS_VECTORS = {
    "VertexAttrib4{b,i,ub,us,ui}": (OF_INDEX, "xyzw", False),
    "VertexAttrib4N{b,s,i,us,ui}": (OF_INDEX, "xyzw", True),
}

for _pattern, (_slot, _components, _normalized) in (_ATTRIBUTES | _ONLY_AS_VECTORS).items():
    for _name in expand(_pattern + ("{,v}" if _pattern in _ATTRIBUTES else "v")):
        _attribute = Attribute(_slot, tuple(_components[: int(re.sub(r"\D", "", _name) or 1)]), _normalized)
        add(_name, attribute=_attribute, listed=True, collected=True, in_block=True)
for _name, _slot, _components in (("Begin", BEGIN, ("mode",)), ("End", END, ()), ("ArrayElement", ELEMENT, ("i",))):
    add(_name, attribute=Attribute(_slot, tuple(_components), False), listed=True, collected=True, in_block=True)


@command("Rect{s,i,f,d}{,v}", collected=True, length=2)
def rect(gl: Core, x1: float, y1: float, x2: float, y2: float) -> None:
    collector = gl.collector
    collector.begin(GL.QUADS)
    for x, y in ((x1, y1), (x2, y1), (x2, y2), (x1, y2)):
        collector.vertex(x, y, 0.0, 1.0)
    collector.end()
