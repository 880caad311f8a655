"""The OpenGL package that install() provides."""

import gzip
import json
import runpy
import sys

import pytest
from support.programs import ROOT, call, python, write

INSTALL = "import legacygl\nlegacygl.install()\n"

NAMES = """
import importlib, json, pkgutil, sys
from pathlib import Path

def names(module):
    found = {}
    exec(f"from {module} import *", found)
    return {name: int(value) if isinstance(value, int) else None for name, value in found.items()}

json.dump({module: names(module) for module in json.loads(Path("modules.json").read_text())}, sys.stdout)
"""
MODULES = [
    *("OpenGL", "OpenGL.GL", "OpenGL.GLU", "OpenGL.GLUT", "OpenGL.GLE", "OpenGL.error", "OpenGL._bytes"),
    *("OpenGL.GL.framebufferobjects", "OpenGL.GL.ARB.multitexture", "OpenGL.GL.ARB.shader_objects"),
    *("OpenGL.GL.ARB.vertex_shader", "OpenGL.GL.EXT.texture_filter_anisotropic", "OpenGL.GL.EXT.texture3D"),
    *("OpenGL.GL.NV.fog_distance", "OpenGL.GL.DFX.tbuffer", "OpenGL.GL.EXT.GL_422_pixels", "OpenGL.GL.shaders"),
    *("OpenGL.GL.VERSION.GL_1_1", "OpenGL.GL.VERSION.GL_2_0", "OpenGL.raw.GL.VERSION.GL_1_5", "OpenGL.GLUT.freeglut"),
]
# PyOpenGL cut these short when it copied them from freeglut's header.
WRONG_IN_PYOPENGL = {
    "GLUT_KEY_BEGIN",
    "GLUT_KEY_DELETE",
    "GLUT_KEY_NUM_LOCK",
    "GLUT_FULL_SCREEN",
    "GLUT_DIRECT_RENDERING",
}
PYOPENGL_INTERNALS = {"glget", "glustruct", "glunurbs", "GLUT_GUARD_CALLBACKS"}


@pytest.fixture(scope="module")
def star_imports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("names")
    write(folder, json.dumps(MODULES), "modules.json")
    results = [python(folder, source) for source in (INSTALL + NAMES, NAMES)]
    assert [result.stderr for result in results] == ["", ""]
    return [json.loads(result.stdout) for result in results]


@pytest.mark.parametrize("module", MODULES)
def test_star_import_has_pyopengls_functions_and_constants(module, star_imports):
    ours, theirs = (side[module] for side in star_imports)
    wanted = {name for name in theirs if name.startswith(("gl", "GL_", "GLU_", "GLUT_", "GLE_", "TUBE_", "ERROR_"))}
    wanted -= PYOPENGL_INTERNALS | WRONG_IN_PYOPENGL
    assert {name: ours.get(name, "absent") for name in wanted} == {name: theirs[name] for name in wanted}


def test_star_imports_leak_the_modules_that_programs_rely_on(star_imports):
    ours, _ = star_imports
    assert {"sys", "os", "ctypes", "logging", "traceback", "platform", "fonts"} <= set(ours["OpenGL.GLUT"])
    assert {"ctypes", "OpenGL", "error", "arrays", "GLError", "sizeof", "ArrayDatatype"} <= set(ours["OpenGL.GL"])
    assert {"ctypes", "GLError", "GLfloat"} <= set(ours["OpenGL.GLU"])


def test_the_drop_in_hands_out_legacygls_own_objects_without_pyopengl(tmp_path):
    write(tmp_path, "raise ImportError('the real package was imported')", "OpenGL/__init__.py")
    source = """
import importlib, pytest
legacygl.install()
import OpenGL.arrays
assert OpenGL.arrays.vbo.VBO
for api in ("GL", "GLU", "GLUT"):
    ours, theirs = (importlib.import_module(f"{package}.{api}") for package in ("legacygl", "OpenGL"))
    assert all(value is getattr(theirs, name) for name, value in vars(ours).items() if name.startswith("gl"))
from OpenGL.GL.ARB.multitexture import glActiveTextureARB, glInitMultitextureARB
from OpenGL.raw.GL import glBegin
assert glActiveTextureARB is legacygl.GL.glActiveTextureARB and glBegin is legacygl.GL.glBegin
assert OpenGL.error.GLError is legacygl.GLError
assert glInitMultitextureARB() is False  # there is no context to ask
with pytest.raises(ImportError, match="OpenGL.Tk: its windows come from"):
    import OpenGL.Tk
with pytest.raises(ModuleNotFoundError):
    import OpenGL.GL.ARB.no_such_extension

from legacygl._dropin import groups, registry
for group in registry.groups():
    assert vars(importlib.import_module(f"OpenGL.{groups.module_path(group)}")).keys() >= {*registry.names_in(group)}
"""
    assert python(tmp_path, INSTALL + source).stderr == ""


def test_what_we_lack_is_false_and_says_why(tmp_path):
    source = """
from OpenGL.GL import *
from OpenGL.GL.ARB.vertex_program import *
from OpenGL.GL.NV.fence import *
from OpenGL.GLE import *
from OpenGL.GLUT import glutSetColor
with legacygl.Context((4, 4)):
    assert not (glInitVertexProgramARB() or glInitGl30VERSION()) and glInitGl21VERSION()
    for function in (glGenProgramsARB, glTexStorage2D, glSetFenceNV, gleLathe, glutSetColor):
        assert not function
        try:
            function(1)
        except error.NullFunctionError as raised:
            print(raised)
"""
    lines = python(tmp_path, INSTALL + source).stdout.splitlines()
    expected = [
        ("glGenProgramsARB", "no assembly programs"),
        ("glTexStorage2D", "OpenGL 4.2"),
        ("glSetFenceNV", "GL_NV_fence"),
        ("gleLathe", "GLE"),
        ("glutSetColor", "colour map"),
    ]
    for line, (name, reason) in zip(lines, expected, strict=True):
        assert line.startswith(name) and reason in line


def test_a_flag_set_on_the_real_package_carries_over_and_turns_checking_off(tmp_path):
    source = """
from OpenGL.GL import *
from OpenGL.GLUT import *
glutCreateWindow("quiet")
glEnable(0)
print(glGetError() == GL_INVALID_ENUM, OpenGL.ERROR_ON_COPY)
"""
    flags = "import OpenGL\nOpenGL.ERROR_CHECKING = False\nOpenGL.ERROR_ON_COPY = True\n"
    assert python(tmp_path, flags + INSTALL + source).stdout == "True True\n"


def test_installing_too_late_warns(tmp_path):
    result = python(
        tmp_path, f"import OpenGL.GL\n{INSTALL}from OpenGL.GL import *\nprint(glBegin is legacygl.GL.glBegin)"
    )
    assert "imported before legacygl.install()" in result.stderr
    assert result.stdout == "True\n"


def test_legacygls_own_modules_leak_nothing(tmp_path):
    source = (
        "found = {}\nexec('from legacygl.GLUT import *', found)\nprint([n for n in found if n[:4].lower() != 'glut'])"
    )
    assert call([sys.executable, "-c", source], tmp_path).stdout == "['__builtins__']\n"


def test_the_registry_data_is_what_its_generator_makes():
    generator = runpy.run_path(str(ROOT / "scripts" / "generate_opengl_names.py"))
    assert json.loads(gzip.decompress(generator["TARGET"].read_bytes())) == generator["build"]()
