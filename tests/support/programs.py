"""Running small programs in processes of their own, with or without a display."""

import contextlib
import os
import queue
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path

import numpy as np
from PIL import Image, ImageGrab

ROOT = Path(__file__).parents[2]
RUN = [sys.executable, "-c", "import sys, legacygl._cli as cli; sys.exit(cli.main())", "run"]
# With these, a fixed-function call that went past legacygl could not draw.
CORE_ONLY = {"MESA_GL_VERSION_OVERRIDE": "3.3FC", "MESA_GLSL_VERSION_OVERRIDE": "330"}
PATIENCE = 40  # seconds; only a failing test waits this long


def environment(display=None):
    kept = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
    kept |= {"PYGAME_HIDE_SUPPORT_PROMPT": "1", "PYTHONUNBUFFERED": "1", "SDL_AUDIODRIVER": "dummy"}
    kept["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    return kept | ({"DISPLAY": display} if display else {})


def write(folder, source, name="program.py"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(source if isinstance(source, bytes) else textwrap.dedent(source).lstrip("\n").encode())
    return path


def call(command, folder, display=None, **variables):
    command = [str(word) for word in command]
    settings = {"cwd": folder, "env": environment(display) | variables, "stdin": subprocess.DEVNULL}
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **settings)


def run(folder, source, *options):
    """`legacygl run` with no display. A fixed hash seed saves it from starting Python twice."""
    return call([*RUN, write(folder, source), *options], folder, PYTHONHASHSEED="0")


def stopped_after(frame):
    return f"legacygl run: --out stopped the script after frame {frame}; --frames N chooses another\n"


def python(folder, source, display=None):
    return call([sys.executable, write(folder, source)], folder, display)


def picture(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB"))


@contextlib.contextmanager
def x_server():
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset"]
    server = subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL)
    os.close(writer)
    try:
        with os.fdopen(reader) as numbers:
            yield f":{int(numbers.readline())}"
    finally:
        server.terminate()
        server.wait()


class OnScreen:
    """A program in a real window, which gets real input events and says what it saw on standard output."""

    def __init__(self, command, folder, display, title=None, **variables):
        """`title` finds the window of a toolkit that does not tell X which process it belongs to."""
        self._display, self._title = display, title
        self._lines = queue.Queue()
        self._seen = []
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        settings = {"cwd": folder, "env": environment(display) | variables, **pipes}
        self.process = subprocess.Popen([str(word) for word in command], **settings)
        self._reader = threading.Thread(target=lambda: [self._lines.put(line.strip()) for line in self.process.stdout])
        self._reader.start()

    def __enter__(self):
        try:
            self.expect("ready")
            mark = ("--name", self._title) if self._title else ("--pid", self.process.pid)
            self.window = self.xdotool("search", "--sync", "--onlyvisible", *mark).split()[0]
            self.xdotool("windowfocus", "--sync", self.window)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        self.process.kill()
        self.process.wait()
        self._reader.join()
        self.process.stdout.close()

    def xdotool(self, *words):
        result = call(["xdotool", *words], None, self._display)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def point_at(self, x, y):
        self.xdotool("mousemove", "--window", self.window, x, y)

    def expect(self, *lines):
        """Wait for these lines, in this order. Others may come between."""
        deadline = time.monotonic() + PATIENCE
        for line in lines:
            while True:
                try:
                    self._seen.append(self._lines.get(timeout=0.2))
                    if self._seen[-1] == line:
                        break
                except queue.Empty:
                    if time.monotonic() > deadline or not self._reader.is_alive():
                        raise AssertionError("\n".join([f"no {line!r} in:", *self._seen[-40:]])) from None

    def expect_pixel(self, x, y, colour):
        """Wait until the screen itself shows the colour at this place in the window."""
        deadline = time.monotonic() + PATIENCE / 4
        while True:
            place = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", self.window).split())
            found = ImageGrab.grab(xdisplay=self._display).getpixel((int(place["X"]) + x, int(place["Y"]) + y))
            if found[:3] == colour:
                return
            assert time.monotonic() < deadline, f"the pixel is {found}, not {colour}"

    def status(self):
        return self.process.wait(PATIENCE)
