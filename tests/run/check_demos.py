"""Compares 53 real programs under `legacygl run` with the same on PyOpenGL and Mesa.

It installs them from PyPI, so it runs only when named: pytest tests/run/check_demos.py
"""

import sys
from pathlib import Path

import pytest
from support.demos import ARGUMENTS, DEMOS, assert_matches, install_demos
from support.programs import ROOT, RUN, call, picture

# Any GLU is free to cut a NURBS into triangles in its own way, so these need only look the same.
NURBS = {"GLUT/molehill", "proesch/nurbs/nurbs", "proesch/nurbsCurve/nurbsCircle", "proesch/nurbsCurve/nurbsCurve"}


@pytest.fixture(scope="module")
def demos(tmp_path_factory):
    return install_demos(tmp_path_factory.mktemp("demos"))


def test_the_list_is_whole():
    assert len(set(DEMOS)) == 53


@pytest.mark.parametrize("name", DEMOS)
def test_demo_looks_as_it_does_on_mesa(name, demos, display, tmp_path):
    script, arguments = demos / f"{name}.py", ARGUMENTS.get(name, [])
    path = {"PYTHONPATH": f"{ROOT}:{demos.parent}"}
    runner = [sys.executable, Path(__file__).with_name("reference_runner.py")]
    reference = call([*runner, script, tmp_path / "mesa.png", 3, *arguments], script.parent, display, **path)
    assert reference.returncode == 0, reference.stderr
    options = ["--out", tmp_path / "ours.png", "--frames", 3, "--seed", 0, "--", *arguments]
    result = call([*RUN, script, *options], script.parent, **path)
    assert result.returncode == 0, result.stderr

    assert_matches(picture(tmp_path / "ours.png"), picture(tmp_path / "mesa.png"), tmp_path, blurs=name in NURBS)
