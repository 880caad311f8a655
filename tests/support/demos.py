"""PyOpenGL's own demo programs, installed from PyPI when they are wanted."""

import subprocess
import sys

import numpy as np
from PIL import Image, ImageFilter

# Those that do not need GLE, by folder.
_NAMES = {
    "GLUT": "gears glutplane gluttimerfunc_testCase molehill shader_test",
    "GLUT/tom": "arraytest checker cone conechecker conesave lorentz text",
    "NeHe": """lesson2 lesson3 lesson4 lesson5 lesson6 lesson6-multi lesson11 lesson12 lesson16 lesson18 lesson19
        lesson23 lesson26 lesson41 lesson44/lesson44 lesson45 lesson48/NeHeGL""",
    "da": "dots",
    "proesch": """bezier/bezier colorCube/colorCube interactionMatrix/interactionPot nurbs/nurbs nurbsCurve/nurbsCircle
        nurbsCurve/nurbsCurve shaderProg/textureShader shaderProg/torusShader simple/simpleAnimation
        simple/simpleInteraction simple/simpleQuad simpleTexture/texturedQuad stereo/stereoDemo""",
    "redbook": "cube double drawf fog hello lines movelight scene smooth teapots",
}
DEMOS = [f"{folder}/{name}" for folder, names in _NAMES.items() for name in names.split()]
ARGUMENTS = {"proesch/stereo/stereoDemo": ["ANAGLYPH"]}


def install_demos(folder):
    """Return the folder of the programs. They also need `folder` itself on PYTHONPATH, for six."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile", "--target", str(folder)]
    subprocess.run([*pip, "PyOpenGL-Demo==3.1.1", "six"], check=True)
    return folder / "OpenGL_Demo"


def _blurred(pixels):
    return np.asarray(Image.fromarray(pixels).filter(ImageFilter.GaussianBlur(4)))


def _differing(first, second):
    return np.abs(first.astype(int) - second).max(axis=-1) > 8


def assert_matches(actual, expected, folder, blurs=False):
    """At most 1% of the pixels, and a fifth of the drawn ones, may differ."""
    assert actual.shape == expected.shape
    colours, counts = np.unique(expected.reshape(-1, 3), axis=0, return_counts=True)
    drawn = _differing(expected, colours[counts.argmax()])
    wrong = _differing(_blurred(actual), _blurred(expected)) if blurs else _differing(actual, expected)
    assert wrong.mean() <= 0.01, f"see {folder}"
    assert wrong.sum() <= drawn.sum() / 5, f"see {folder}"
