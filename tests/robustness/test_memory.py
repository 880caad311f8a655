"""Large data takes memory in proportion to it."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads the memory of a process from /proc")

MEASURED = """
import re
import numpy as np
import legacygl
from legacygl.GL import *

def mebibytes(field):
    return int(re.search(field + r":\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024

with legacygl.Context((64, 64)) as gl:
    {prepare}
    for size in (8, {size}):  # the first compiles the shaders
        before = mebibytes("VmRSS")
        {draw}
        assert gl.screenshot().any() or size == 8
    print(mebibytes("VmHWM") - before)
"""
ARRAYS = """points = np.full((3_000_000, 3), 2, "f4"); points[:4] = [(-1, -1, 0), (1, -1, 0), (0, 1, 0), (1, 1, 0)]
    glEnableClientState(GL_VERTEX_ARRAY); glVertexPointer(3, GL_FLOAT, 0, points)"""
SURFACE = """glMap2f(GL_MAP2_VERTEX_3, 0, 1, 0, 1, [[(x, y, 0) for x in (0, 9)] for y in (0, 9)])
    glEnable(GL_MAP2_VERTEX_3); glEnable(GL_AUTO_NORMAL)"""
# What is prepared, its size, the draw, and the MiB of its data.
CASES = {
    "triangles": (ARRAYS, 3_000_000, "glDrawArrays(GL_TRIANGLES, 0, size)", 34),
    "quads": (ARRAYS, 3_000_000, "glDrawArrays(GL_QUADS, 0, size)", 34),
    "points that all show": (ARRAYS + "; points[:] = 0", 3_000_000, "glDrawArrays(GL_POINTS, 0, size)", 34),
    "culled outlines": (
        ARRAYS + "; glPolygonMode(GL_FRONT, GL_LINE)",
        3_000_000,
        "glDrawArrays(GL_TRIANGLE_STRIP, 0, size)",
        34,
    ),
    "a bitmap": ('bits = b"\\xff" * (8 << 20); glWindowPos2i(0, 0)', 8192, "glBitmap(size, size, 0, 0, 0, 0, bits)", 8),
    "a mesh": (SURFACE, 1023, "glMapGrid2f(size, 0, 1, size, 0, 1); glEvalMesh2(GL_FILL, 0, size, 0, size)", 24),
}


@pytest.mark.parametrize(("prepare", "size", "draw", "data"), CASES.values(), ids=CASES)
def test_a_draw_takes_at_most_twice_its_data(prepare, size, draw, data):
    script = MEASURED.format(prepare=prepare, size=size, draw=draw)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
    assert float(done.stdout) <= 2 * data


def test_a_huge_draw_is_held_once_from_frame_to_frame_and_then_given_back():
    script = MEASURED.format(prepare=ARRAYS, size=3_000_000, draw="glDrawArrays(GL_TRIANGLES, 0, size)")
    script += """
    for _ in range(3):
        glDrawArrays(GL_TRIANGLES, 0, size)
        glFinish()
    print(mebibytes("VmHWM") - before)
    glRectf(0, 0, 1, 1)
    glFinish()
    print(mebibytes("VmRSS") - before)
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=600)
    once, repeatedly, afterwards = map(float, output.split())
    assert once > 30 and repeatedly < once + 8 and afterwards < 12
