"""Argument forms and return types, against the real PyOpenGL."""

import json
import sys

import pytest
from support.forms import CASES
from support.programs import ROOT, call

MESA = {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless", "MESA_GL_VERSION_OVERRIDE": "4.5COMPAT"}


def outcomes(side, **variables):
    result = call([sys.executable, "-m", "support.forms", side], ROOT / "tests", **variables)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.fixture(scope="module")
def sides():
    return outcomes("legacygl"), outcomes("pyopengl", GALLIUM_DRIVER="llvmpipe", **MESA)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[:70])
def test_call_gives_what_pyopengl_gives(case, sides):
    ours, theirs = sides
    if case.endswith("# PyOpenGL refuses"):
        assert "raises" in theirs[case] and "raises" not in ours[case], case
    else:
        assert ours[case] == theirs[case], case
