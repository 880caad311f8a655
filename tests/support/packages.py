"""Sets of published packages, installed from PyPI into build/packages when they are wanted."""

import hashlib
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "build" / "packages" / sys.implementation.cache_tag
SETS = {
    "glfw": "PyOpenGL==3.1.10 glfw==2.11.1 numpy==1.26.4 vispy==0.17.0 visvis==1.15.0 imageio==2.38.2",
    "gym": "gym==0.17.3 Box2D==2.3.10 pyglet==1.5.0 numpy==1.26.4 pillow==13.0.0",
    "gymnasium": "miniworld==2.1.0 rware==2.0.0 lbforaging==2.0.0 gymnasium==1.4.0 pyglet==1.5.31 pillow==13.0.0",
    "pygame": "PyOpenGL==3.1.10 pygame==2.6.1 expyriment==1.0.1 imgui==2.0.0",
    "pyglet_1_4": "pyglet==1.4.11 pillow==13.0.0",
    "pyglet_1_5": "cocos2d==0.6.10 pymunk==6.3.0 pywavefront==1.3.3 sympy==1.14.0 trimesh==5.2.5 "
    "pyglet==1.5.31 pillow==13.0.0",
    "pyglet_2": "pyglet==2.1.9",
    "pyqt5": "PyQt5==5.15.11 PyQt5-Qt5==5.15.19 PyOpenGL==3.1.10 numpy==1.26.4 pyqtgraph==0.13.3 visvis==1.15.0 "
    "vispy==0.14.3",
    "pyqt6": "PyQt6==6.9.1 PyQt6-Qt6==6.9.1 PyOpenGL==3.1.10 pyqtgraph==0.14.0 vispy==0.17.0",
    "pyside6": "PySide6-Essentials==6.7.3 PyOpenGL==3.1.10 numpy==1.26.4 pyqtgraph==0.13.3",
    # The default tests need these. Beside PyQt5 in .venv, they would be picked by any package that looks for a Qt.
    "qt6": "PyQt6 PySide6-Essentials",
    "silx": "PyQt5==5.15.11 PyQt5-Qt5==5.15.19 PyOpenGL==3.1.10 silx==2.2.2 matplotlib==3.10.3",
}


def installed(name):
    """The folder to put on PYTHONPATH."""
    pins = sorted(SETS[name].split())
    folder = FOLDER / f"packages-{hashlib.sha1(' '.join(pins).encode()).hexdigest()[:12]}"
    if not folder.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=FOLDER) as staging:  # so that a broken install is not taken for a whole
            subprocess.run([sys.executable, "-m", "pip", "install", "-q", "-t", f"{staging}/new", *pins], check=True)
            if not folder.exists():  # another worker may have been quicker
                Path(staging, "new").rename(folder)
    return folder


if __name__ == "__main__":
    installed(sys.argv[1])
