"""Calls as real programs make them. `python -m support.forms SIDE` prints what each gives on PyOpenGL or legacygl.

A case is a line of statements in dropin/forms.txt, and its value is that of the last one.
"""

import ast
import ctypes
import json
import sys
from pathlib import Path

import numpy as np

SETUP = """
import ctypes, numpy as np
from OpenGL.GL import *
from OpenGL.GL import shaders
from OpenGL.GLU import *
from OpenGL.arrays import ArrayDatatype as ADT, vbo
from OpenGL import arrays, error, extensions

QUAD = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], "f")
colour = lambda: glGetFloatv(GL_CURRENT_COLOR)
matrix = lambda: glGetFloatv(GL_MODELVIEW_MATRIX)
centre = lambda: glReadPixels(4, 4, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)
texels = lambda: glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE)
stored = lambda n: bytes(glGetBufferSubData(GL_ARRAY_BUFFER, 0, n))
glEnableClientState(GL_VERTEX_ARRAY)

def drawn():
    glDrawArrays(GL_QUADS, 0, 4)
    return centre()

def block(vertex):
    glBegin(GL_QUADS)
    for corner in QUAD.tolist():
        vertex(corner)
    glEnd()
    return centre()

def program():
    text = "uniform vec2 a[2]; attribute vec4 b; void main() { gl_Position = b * a[0].x * a[1].y; }"
    return shaders.compileProgram(shaders.compileShader(text, GL_VERTEX_SHADER))

def failure(call, *args):
    try:
        call(*args)
    except error.Error as raised:
        return type(raised).__name__, int(raised.err), raised.baseOperation.__name__, glGetError()
"""

CASES = (Path(__file__).parents[1] / "dropin" / "forms.txt").read_text(encoding="utf-8").splitlines()


def describe(value):
    """A value's type and contents, as far as a program could depend on them."""
    if isinstance(value, np.ndarray):
        return [str(value.dtype), value.shape, (np.round(value.astype(float), 4) + 0).tolist()]
    if isinstance(value, np.generic):
        return [type(value).__name__, round(float(value), 4)]
    if isinstance(value, ctypes.Array):
        return ["ctypes", describe(list(value))]
    if isinstance(value, list | tuple):
        return [type(value).__name__, *map(describe, value)]
    return repr(round(value, 4) + 0 if isinstance(value, float) else value)


def outcome(case):
    namespace = {"__name__": "case"}
    exec(SETUP, namespace)
    *statements, last = ast.parse(case).body
    try:
        exec(compile(ast.Module(statements, []), "case", "exec"), namespace)
        return describe(eval(ast.unparse(last), namespace))
    except Exception as error:
        print(case, repr(error), file=sys.stderr)
        return f"raises {type(error).__name__}"


def main(side):
    if side == "legacygl":
        import legacygl

        legacygl.install()
        new_context = legacygl.Context
    else:
        from support.mesa_context import mesa_context as new_context
    outcomes = {}
    for case in CASES:
        with new_context((8, 8)):
            outcomes[case] = outcome(case)
    json.dump(outcomes, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
