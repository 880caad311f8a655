"""Drawing functions for render_many, in a module that worker processes can import."""

import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from legacygl import GL, Context

SIZE = (24, 16)


def colour_of(number):
    return number % 256, number // 256, 77, 255


def picture_of(number):
    pixels = np.zeros((SIZE[1], SIZE[0], 4), np.uint8)
    pixels[: SIZE[1] // 2] = colour_of(number)
    return pixels


def numbers_in(pictures):
    """What each picture shows, having checked all its pixels."""
    numbers = []
    for picture in pictures:
        numbers.append(int(picture[0, 0, 0]) + 256 * int(picture[0, 0, 1]))
        assert np.array_equal(picture, picture_of(numbers[-1]))
    return numbers


def paint(gl, number):
    GL.glColor4ub(*colour_of(number))
    gl.rectf(-1, 0, 1, 1)


def painted(number, gl=None):
    """The context, or a new one, with the number's picture. It need not be current."""
    gl = gl or Context(SIZE)
    gl.color4ub(*colour_of(number))
    gl.rectf(-1, 0, 1, 1)
    return gl


def shown_by(gl):
    return numbers_in([gl.screenshot()])[0]


def in_thread(function, *args):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(function, *args).result(timeout=60)


def paint_and_leave_a_mess(gl, number):
    assert not gl.is_list(1) and not gl.is_texture(1) and not gl.screenshot().any()
    time.sleep(0.01 * (number % 3 == 0))  # so that jobs end out of order
    paint(gl, number)
    gl.new_list(1, gl.COMPILE)
    gl.end_list()
    gl.bind_texture(gl.TEXTURE_2D, 1)
    gl.translatef(0.5, 0, 0)
    gl.enable(gl.LIGHTING)
    gl.color_mask(False, True, False, True)
    gl.viewport(0, 0, 3, 3)


def paint_length(gl, item):
    paint(gl, len(item))


def paint_uses(gl, _item):
    """How many jobs this context has served."""
    USES[gl] = USES.get(gl, 0) + 1
    paint(gl, USES[gl])


USES = {}


class Unpicklable(Exception):
    def __init__(self):
        super().__init__("holds a lock")
        self.lock = threading.Lock()


class Unloadable(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def misbehave(gl, item):
    if item == "gl error":
        gl.begin(gl.TRIANGLES)
        gl.begin(gl.TRIANGLES)
    elif item == "open block":
        gl.begin(gl.TRIANGLES)
    elif item == "division":
        return 1 / 0
    elif item == "unpicklable":
        raise Unpicklable
    elif item == "unloadable":
        raise Unloadable("two", "arguments")
    elif item == "exit":
        raise SystemExit(3)
    elif item == "close":
        gl.close()
    elif item == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif item == "hang":
        time.sleep(600)
    elif isinstance(item, Path):
        if not item.exists():
            item.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        paint(gl, int(item.name))
    else:
        paint(gl, item)
