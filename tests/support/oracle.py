"""Runs a drawing function on real PyOpenGL and Mesa's compatibility profile, in a process of its own.

The function is written against `legacygl.GL` and `legacygl.GLU`. The other process imports its file with
those names bound to PyOpenGL's modules, so one text draws on both sides.
"""

import marshal
import os
import pickle
import subprocess
import sys
import types
from pathlib import Path

# These choose the driver under test; the oracle is always plain llvmpipe.
DRIVER_SETTINGS = ("MESA_GL_VERSION_OVERRIDE", "GALLIUM_DRIVER")


class _FunctionPickler(pickle.Pickler):
    """Sends functions as code, so that nested ones travel too, and GL commands and enums by name."""

    def persistent_id(self, value):
        name = getattr(value, "__name__", "")
        if callable(value) and name.startswith("gl") and name[2:3].isupper():
            return ("command", name)
        if isinstance(value, int) and type(value).__module__.startswith("legacygl"):
            return ("value", int(value))
        if isinstance(value, types.FunctionType) and Path(__file__).parents[2] in Path(value.__code__.co_filename).parents:
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            return ("function", value.__code__.co_filename, marshal.dumps(value.__code__), value.__defaults__, cells)
        return None


class Oracle:
    def __init__(self):
        self._process = None

    def _start(self):
        env = {name: value for name, value in os.environ.items() if name not in DRIVER_SETTINGS}
        env |= {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless", "PYTHONPATH": str(Path(__file__).parents[1])}
        command = [sys.executable, "-m", "support.oracle_process"]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)

    def run(self, draw, *args, size=(128, 128), **buffers):
        """Return Mesa's picture (top row first) and what `draw(*args)` returned, from a fresh context."""
        if self._process is None or self._process.poll() is not None:
            self._process = self._start()
        _FunctionPickler(self._process.stdin).dump((draw, args, size, buffers))
        self._process.stdin.flush()
        failure, picture, result = pickle.load(self._process.stdout)
        if failure:
            raise RuntimeError(f"the scene failed on Mesa:\n{failure}")
        return picture, result

    def close(self):
        if self._process is not None:
            self._process.communicate()
