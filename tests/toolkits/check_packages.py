"""Compares published packages under `legacygl run`, with no display, with the same under Xvfb on Mesa.

It installs them from PyPI, so it runs only when named: pytest tests/toolkits/check_packages.py
"""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from support.packages import installed
from support.programs import CORE_ONLY, ROOT, RUN, call, picture

LEVELS = 8
# The script, the set of packages, and the toolkit where there is a choice.
CASES = [
    *(f"{script} gym" for script in ("gym_control", "gym_car_racing")),
    *(f"{script} gymnasium" for script in ("miniworld_views", "miniworld_workers", "rware_and_lbforaging")),
    *(f"{script} pyglet_1_5" for script in ("trimesh_scene", "cocos_scene", "pymunk_and_wavefront", "sympy_plot")),
    *("pyglet_batch pyglet_1_4", "pyglet_batch pyglet_1_5", "pyglet_2_headless pyglet_2"),
    *("pyqtgraph_items pyqt5 PyQt5", "pyqtgraph_items pyqt6 PyQt6", "pyqtgraph_items pyside6 PySide6"),
    *("vispy_scene pyqt5 PyQt5", "vispy_scene pyqt6 PyQt6", "vispy_scene glfw glfw", "vispy_scene glfw pyglet"),
    *(f"vispy_scene glfw {backend}" for backend in ("egl", "osmesa", "sdl2", "tkinter")),
    *("pyqtgraph_plot pyqt5 PyQt5", "pyqtgraph_plot pyqt6 PyQt6"),
    *("visvis_figure pyqt5 PyQt5", "visvis_figure glfw glfw"),
    *("imgui_window pygame", "expyriment_stimulus pygame", "silx_plot silx PyQt5"),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.replace(" ", "-"))
def test_package_draws_what_it_draws_on_mesa(case, display, tmp_path):
    name, packages, *toolkit = case.split()
    script = Path(__file__).with_name("packages") / f"{name}.py"
    variables = {"PYTHONPATH": f"{ROOT}:{installed(packages)}", "PYTHONHASHSEED": "0", "QT_FONT_DPI": "96"}
    variables["OSMESA_LIBRARY"] = "libOSMesa.so.8"
    variables |= dict.fromkeys(("TOOLKIT", "PYQTGRAPH_QT_LIB", "QT_API"), toolkit[0]) if toolkit else {}
    reference = call([sys.executable, script, "mesa.png"], tmp_path, display, **variables)
    assert reference.returncode == 0, reference.stderr
    needed = display if packages == "silx" or toolkit == ["tkinter"] else None
    result = call([*RUN, script, "--", "ours.png"], tmp_path, needed, **variables, **CORE_ONLY)
    assert result.returncode == 0 and not re.search("past legacygl|not cover", result.stderr), result.stderr
    assert result.stdout.splitlines()[-1:] == reference.stdout.splitlines()[-1:]

    ours, mesa = picture(tmp_path / "ours.png"), picture(tmp_path / "mesa.png")
    assert ours.shape == mesa.shape
    wrong, drawn = np.abs(ours.astype(int) - mesa).max(axis=-1) > LEVELS, (mesa != mesa[0, 0]).any(axis=-1)
    assert wrong.mean() <= 0.01 and wrong.sum() < drawn.sum() / 5, f"{wrong.mean():.2%} differ: see {tmp_path}"
