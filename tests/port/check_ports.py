"""Ports 53 real programs and a pyqtgraph plot, and compares each with the old program under `legacygl run`.

It installs them from PyPI, so it runs only when named: pytest tests/port/check_ports.py
"""

import pytest
from support.demos import ARGUMENTS, DEMOS, assert_matches, install_demos
from support.packages import installed
from support.ports import PORT, assert_passes_ruff, drawn_by
from support.programs import ROOT, RUN, call, picture, write

PLOT = """
    import numpy as np
    import pyqtgraph as pg
    import pyqtgraph.opengl as gl

    app = pg.mkQApp()
    view = gl.GLViewWidget()
    view.resize(320, 240)
    view.setCameraPosition(distance=26)
    view.addItem(gl.GLGridItem(color=(255, 255, 255, 200)))
    steps = np.linspace(-5, 5, 24)
    view.addItem(gl.GLSurfacePlotItem(steps, steps, 2 + np.outer(steps, steps) / 12, shader="shaded"))
    view.addItem(gl.GLScatterPlotItem(pos=np.random.normal(size=(50, 3)) * 4, size=9))
    view.show()
    pg.exec()
"""


@pytest.fixture(scope="module")
def demos(tmp_path_factory):
    return install_demos(tmp_path_factory.mktemp("demos"))


def check(script, arguments, folder, **variables):
    for command, out in (RUN, "old.png"), (PORT, "new"):
        result = call([*command, script, "--out", folder / out, "--", *arguments], script.parent, **variables)
        assert result.returncode == 0, result.stdout + result.stderr
    assert_matches(drawn_by(folder / "new"), picture(folder / "old.png"), folder)
    assert_passes_ruff(folder / "new")


@pytest.mark.parametrize("name", DEMOS)
def test_demo(name, demos, tmp_path):
    check(demos / f"{name}.py", ARGUMENTS.get(name, []), tmp_path, PYTHONPATH=f"{ROOT}:{demos.parent}")


def test_pyqtgraph(tmp_path):
    check(write(tmp_path, PLOT), [], tmp_path, PYTHONPATH=f"{ROOT}:{installed('pyside6')}", PYQTGRAPH_QT_LIB="PySide6")
