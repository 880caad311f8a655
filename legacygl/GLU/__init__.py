"""GLU 1.3, spelled as in PyOpenGL and written on top of `legacygl.GL`."""

# ruff: noqa: F403
from legacygl.GLU._constants import *
from legacygl.GLU._errors import *
from legacygl.GLU._matrices import *
from legacygl.GLU._mipmaps import *
from legacygl.GLU._nurbs.commands import *
from legacygl.GLU._quadrics import *
from legacygl.GLU._tess.commands import *

del globals()["Constant"]
# Computed out of the sight of type checkers, which then take every name above.
globals()["__all__"] = [name for name in dir() if name.startswith(("glu", "GLU"))]
