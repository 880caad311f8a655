"""A call that goes past legacygl to the driver is never silent."""

import subprocess

import pytest
from support.programs import run, write


@pytest.mark.parametrize(
    ("source", "told"),
    [
        ("import ctypes\nctypes.CDLL('libGL.so.1').glBegin(4)", "calls to libGL.so.1 through ctypes go past legacygl"),
        ("import ctypes\nctypes.CDLL('libEGL.so.1').eglCreateContext(0, 0, 0, 0)", "eglCreateContext of libEGL.so.1"),
        ("import wx.glcanvas", "legacygl does not cover wx.glcanvas"),
        ("import ctypes\nctypes.CDLL('./libown.so')", "libown.so links to the driver's OpenGL"),
    ],
    ids=["command", "context", "toolkit", "library"],
)
def test_the_route_is_named(source, told, tmp_path):
    write(tmp_path, "", "wx/glcanvas.py")
    write(tmp_path, "", "wx/__init__.py")
    write(tmp_path, "void glBegin(int); void draw(void) { glBegin(4); }", "own.c")
    subprocess.run(["cc", "-shared", "-fPIC", "own.c", "-l:libGL.so.1", "-o", "libown.so"], cwd=tmp_path, check=True)
    result = run(tmp_path, source)
    assert result.returncode == 0 and told in result.stderr and result.stderr.count("warning") == 1
