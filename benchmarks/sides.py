"""The things that are compared. Each draws in a process of its own, and they take turns."""

import contextlib
import importlib
import math
import multiprocessing
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import types
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from catalogue import module_of

FOLDER = Path(__file__).resolve().parent
BUILD = FOLDER.parent / "build" / "benchmarks"
SIZE = (256, 256)
WARM_UP_FRAMES = 3
STARTS = 5  # of each side's process. One keeps its luck, in memory and in threads, for as long as it lives.
# A turn repeats a short frame until the fastest side has drawn for the first time, or the slowest for the second.
TURN_SECONDS, LONGEST_TURN_SECONDS = 0.02, 0.1
PYOPENGL_4 = "4.0.0a8"
PYOPENGL_4_FOLDER = BUILD / f"pyopengl-{PYOPENGL_4}-{sys.implementation.cache_tag}"

TITLES = {
    "compiled": "legacygl",
    "pyopengl": "PyOpenGL 3",
    "pyopengl4": "PyOpenGL 4",
    "thin": "thin binding",
    "floor": "floor",
}


def new_process():
    return ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn"))


def memory(field):
    """In MiB: VmRSS is what this process holds now, and VmHWM the most that it has held."""
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def format_milliseconds(milliseconds):
    return f"{milliseconds:,.{2 if milliseconds < 10 else 1}f}"


def print_row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def print_heading(*cells):
    print_row(*cells)
    print("|---" * len(cells) + "|")


class Runner:
    """One side drawing one workload."""

    def __init__(self, side, workload, *arguments):
        if side in ("thin", "floor"):
            _build_thin_binding()
        if side == "pyopengl4":
            _install_pyopengl_4()
        self.times = []
        self._process = new_process()
        self.renderer = self._call(_start, side, workload, arguments)

    def _call(self, function, *arguments):
        return self._process.submit(function, *arguments).result()

    def draw(self, frames=1):
        """Return the median of the frames' seconds."""
        return self._call(_time_frames, frames)

    def finish(self):
        """Return the last picture, and by how many MiB the frames raised the process's memory at most."""
        with self._process:
            return self._call(_finish)

    @property
    def milliseconds(self):
        return statistics.median(self.times) * 1000

    def times_as_long_as(self, other):
        """Neighbouring turns share the machine's mood, so ratios of pairs are steadier than a ratio of medians."""
        return statistics.median(mine / theirs for mine, theirs in zip(self.times, other.times, strict=True))


def take_turns(runners, rounds, warm_up=WARM_UP_FRAMES):
    """Every runner draws the same number of frames, so that those which move end on the same picture."""
    order = list(runners)
    warm_up_times = [[runner.draw() for runner in order] for _ in range(warm_up)]
    estimates = np.min(warm_up_times, axis=0)
    frames = math.ceil(min(TURN_SECONDS / min(estimates), LONGEST_TURN_SECONDS / max(estimates)))
    for _ in range(rounds):
        order.reverse()  # so that no side always follows the same other
        for runner in order:
            runner.times.append(runner.draw(frames))


def _install_pyopengl_4():
    if PYOPENGL_4_FOLDER.exists():
        return
    BUILD.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=BUILD) as staging:  # so that a broken install is not taken for a whole one
        target = Path(staging, "packages")
        command = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
        packages = [f"PyOpenGL=={PYOPENGL_4}", f"PyOpenGL-accelerate=={PYOPENGL_4}"]
        subprocess.run([*command, "--target", target, *packages], check=True)
        target.rename(PYOPENGL_4_FOLDER)


def _build_thin_binding():
    source = FOLDER / "thin.pyx"
    if any(built.stat().st_mtime > source.stat().st_mtime for built in BUILD.glob("thin.*.so")):
        return
    BUILD.mkdir(parents=True, exist_ok=True)
    (BUILD / source.name).write_bytes(source.read_bytes())
    command = [sys.executable, "-m", "Cython.Build.Cythonize", "--inplace", "--quiet", source.name]
    libraries = "-Wl,--no-as-needed -l:libOpenGL.so.0"
    subprocess.run(command, cwd=BUILD, env=os.environ | {"LDFLAGS": libraries}, stdout=subprocess.DEVNULL, check=True)


# What follows runs in a side's own process.
_here = types.SimpleNamespace(contexts=contextlib.ExitStack())


def _start(side, workload, arguments):
    os.environ.update(LEGACYGL_INTERPRETED="0", PYOPENGL_PLATFORM="egl", EGL_PLATFORM="surfaceless")
    sys.path += [str(BUILD), str(FOLDER.parent / "tests")]
    if side == "floor":
        renderer = _start_floor(workload, arguments)
    else:
        gl, renderer = _open(side)
        frame = _prepare(gl, workload, arguments)

        def whole_frame():
            gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT)
            frame()
            gl.glFinish()

        _here.frame = whole_frame
        _here.read = lambda: gl.glReadPixels(0, 0, *SIZE, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE)
    Path("/proc/self/clear_refs").write_text("5")  # starts VmHWM afresh
    _here.memory_before = memory("VmRSS")
    return renderer


def _prepare(gl, workload, arguments):
    sys.modules["legacygl.GL"] = gl
    return getattr(importlib.import_module(module_of(workload)), workload)(*arguments)


def _open(side):
    if side == "compiled":
        return _open_legacygl()
    return _open_pyopengl_4() if side == "pyopengl4" else _open_mesa(side)


def _open_legacygl():
    import legacygl
    from legacygl._faces.dispatch import COMPILED

    if not COMPILED:
        raise SystemExit("legacygl is not compiled: see `legacygl info`")
    return legacygl.GL, _here.contexts.enter_context(legacygl.Context(SIZE)).renderer


def _open_pyopengl_4():
    sys.path.insert(0, str(PYOPENGL_4_FOLDER))
    import OpenGL

    if OpenGL.__version__ != PYOPENGL_4:
        raise SystemExit(f"PyOpenGL {OpenGL.__version__} was imported in place of {PYOPENGL_4}")
    OpenGL.ERROR_CHECKING = False
    from OpenGL import dispatch

    opened = _open_mesa("pyopengl4")
    if dispatch.active() != "c":
        raise SystemExit(f"PyOpenGL 4 is not using its C dispatch: {dispatch.status().reason}")
    return opened


def _open_mesa(side):
    from OpenGL import GL, acceleratesupport
    from support.mesa_context import mesa_context

    if not acceleratesupport.ACCELERATE_AVAILABLE:
        raise SystemExit("PyOpenGL-accelerate is not installed")
    _here.contexts.enter_context(mesa_context(SIZE))
    # PyOpenGL sets the scene for the thin binding, which has only the calls that the frames make.
    gl = _module_like(GL, vars(importlib.import_module("thin"))) if side == "thin" else GL
    return gl, GL.glGetString(GL.GL_RENDERER).decode()


def _start_floor(workload, arguments):
    import floor
    import thin
    from OpenGL import GL

    idle = dict.fromkeys((name for name in vars(GL) if name.startswith("gl")), thin.nothing)
    idle |= {"glGenLists": lambda count: 1, "glGenTextures": lambda count: range(count) if count > 1 else 1}
    loop = _prepare(_module_like(GL, idle), workload, arguments)
    context = floor.open_context(SIZE)
    geometry = floor.prepare(context, workload, *arguments)

    def whole_frame():
        context.clear()
        loop()
        geometry.render()
        context.finish()

    _here.frame, _here.read = whole_frame, lambda: context.fbo.read(components=4)
    return context.info["GL_RENDERER"]


def _module_like(original, replacements):
    module = types.ModuleType("GL")
    names = vars(original) | replacements
    vars(module).update({name: value for name, value in names.items() if name.startswith(("gl", "GL_"))})
    return module


def _time_frames(count):
    return statistics.median(_time_frame() for _ in range(count))


def _time_frame():
    start = time.perf_counter()
    _here.frame()
    return time.perf_counter() - start


def _finish():
    with _here.contexts:
        growth = memory("VmHWM") - _here.memory_before
        return np.frombuffer(_here.read(), np.uint8).reshape(*SIZE, 4), growth
