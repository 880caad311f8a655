import subprocess
import sys

import pytest

from legacygl import GLU
from legacygl.GLU import *


def names_and_values():
    names = [name for name in dir(GLU) if name.startswith(("glu", "GLU")) and name not in ("glunurbs", "glustruct")]
    return {name: float(getattr(GLU, name)) if name.startswith("GLU_") else None for name in names}


def test_names_and_constants_are_pyopengls(mesa):
    theirs = mesa.run(names_and_values)[1]
    for not_glus in ("GLUTError", "GLUTerror", "GLUerror"):
        del theirs[not_glus]
    assert names_and_values() == theirs
    assert sorted(GLU.__all__) == sorted(theirs)
    assert repr(GLU_FILL) == "GLU_FILL"


def test_strings_are_glus(mesa):
    def strings():
        codes = [0, 1, *range(0x500, 0x508), 0x8031, *range(100150, 100160), *range(100250, 100290)]
        found = [gluErrorString(code) for code in [*codes, *range(100900, 100906)]]
        found += [gluGetString(name) for name in (GLU_VERSION, GLU_EXTENSIONS, 0)]
        return found + [gluCheckExtension(name, b"GL_A GL_AB") for name in (b"GL_A", b"GL_AB", b"GL_", b"GL_B")]

    assert strings() == mesa.run(strings)[1]


def test_extension_names_may_be_str():
    assert gluCheckExtension("GLU_EXT_nurbs_tessellator", gluGetString(GLU_EXTENSIONS))
    assert not gluCheckExtension("GL_A", None)
    with pytest.raises(TypeError, match="extName"):
        gluCheckExtension(3, "GL_A")


def test_shapely_is_not_imported_until_it_is_needed():
    code = "import sys, legacygl.GLU; sys.exit('shapely' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
