"""Runs a drawing function on real PyOpenGL and Mesa's compatibility profile, in a process of its own.

The function is written against `legacygl.GL`, `legacygl.GLU` and `legacygl.get_proc_address`. The other process
imports its file with those names bound to PyOpenGL and Mesa, so one text draws on both sides.
"""

import io
import marshal
import os
import pickle
import subprocess
import sys
import types
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).parents[1]
# These choose the driver under test; the oracle is always plain llvmpipe.
DRIVER_SETTINGS = ("MESA_GL_VERSION_OVERRIDE", "GALLIUM_DRIVER")
# While it offers this extension, Mesa accumulates colours as if they were sRGB.
_GLX = {"PYOPENGL_PLATFORM": "glx", "MESA_EXTENSION_OVERRIDE": "-GL_EXT_framebuffer_sRGB"}


class _FunctionPickler(pickle.Pickler):
    """Sends functions as code, so that nested ones travel too, and GL commands and enums by name."""

    def persistent_id(self, value):
        name = getattr(value, "__name__", "")
        if callable(value) and name.startswith("gl") and name[2:3].isupper():
            return ("command", name)
        if isinstance(value, int) and type(value).__module__.startswith("legacygl"):
            return ("value", int(value))
        folders = Path(value.__code__.co_filename).parents if isinstance(value, types.FunctionType) else ()
        if TESTS.parent in folders and Path(sys.prefix) not in folders:
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            code = marshal.dumps(value.__code__)
            return ("function", value.__code__.co_filename, code, value.__defaults__, value.__kwdefaults__, cells)
        return None


class Oracle:
    def __init__(self, display=None):
        """On an X `display` the contexts come from GLX, which alone has front and accumulation buffers."""
        self._settings = {**_GLX, "DISPLAY": display} if display else {"PYOPENGL_PLATFORM": "egl"}
        self._process = None
        self._courier = ThreadPoolExecutor(1)

    def _start(self):
        env = {name: value for name, value in os.environ.items() if name not in DRIVER_SETTINGS}
        env |= {**self._settings, "EGL_PLATFORM": "surfaceless", "PYTHONPATH": f"{TESTS}{os.pathsep}{TESTS.parent}"}
        command = [sys.executable, "-m", "support.oracle_process"]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)

    def _ask(self, request):
        if self._process is None:
            self._process = self._start()
        try:
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()
            failure, picture, result = pickle.load(self._process.stdout)
        except (EOFError, BrokenPipeError):
            raise RuntimeError(f"Mesa's process ended with status {self._stop()}") from None
        if failure:
            raise RuntimeError(f"the scene failed on Mesa:\n{failure}")
        return picture, result

    def _stop(self):
        process, self._process = self._process, None
        process.communicate()
        return process.returncode

    def submit(self, draw, *args, size=(128, 128), **buffers):
        """As `run`, but return a future, so that both sides can draw at once."""
        request = io.BytesIO()
        _FunctionPickler(request).dump((draw, args, size, buffers))
        return self._courier.submit(self._ask, request.getvalue())

    def run(self, draw, *args, size=(128, 128), **buffers):
        """Return Mesa's picture (top row first) and what `draw(*args)` returned, from a fresh context."""
        return self.submit(draw, *args, size=size, **buffers).result()

    def close(self):
        self._courier.shutdown()
        if self._process is not None:
            self._stop()
