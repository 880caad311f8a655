"""Making ports, and running what was written."""

import re
import sys

from support.programs import CORE_ONLY, RUN, call, picture

PORT = [*RUN[:-1], "port"]
GLUT_WINDOW = """\
from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH)
glutInitWindowSize(64, 48)
glutCreateWindow(b"old")
"""


def drawn_by(folder):
    """The picture of a port, on a forward-compatible context."""
    result = call([sys.executable, "-B", folder / "main.py", "--out", "drawn.png"], folder.parent, **CORE_ONLY)
    assert result.returncode == 0, result.stderr
    return picture(folder.parent / "drawn.png")


def pixels_off(folder):
    """As the port's own check counted them."""
    readme = (folder / "README.md").read_text(encoding="utf-8")
    found = re.search(r"the original: ([\d,]+) of", readme)
    assert found, readme
    return int(found[1].replace(",", ""))


def assert_passes_ruff(folder):
    """With its own rules, and with the stricter ones of this project."""
    for rules in [], ["--select", "E,F,W,I,B,UP,SIM,RUF", "--line-length", "120"]:
        result = call([sys.executable, "-m", "ruff", "check", "--isolated", "--no-cache", *rules], folder)
        assert result.returncode == 0, result.stdout + result.stderr
