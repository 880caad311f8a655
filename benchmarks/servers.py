"""The figures of docs/screenshot-tests.md and docs/servers.md: `python benchmarks/servers.py [--jobs N]`."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

import legacygl
from legacygl._pool.processes import SpawnedPool

WARM_UP_JOBS = 500
ROUNDS = 5

TESTS = """
import pytest

@pytest.mark.parametrize("case", range(100))
def test_triangle(gl, assert_screenshot, case):
    gl.begin(gl.TRIANGLES)
    for colour, corner in ((1, 0, 0), (-1, -1)), ((0, 1, 0), (1, -1)), ((0, 0, 1), (0, 1)):
        gl.color3f(*colour)
        gl.vertex2f(*corner)
    gl.end()
    assert_screenshot(gl)
"""
# The package is imported beforehand, as a project's test files would, so that the first context is timed alone.
CONFTEST = """
import json, pathlib
import legacygl.GL
times = {"setup": [], "call": [], "teardown": []}

def pytest_runtest_logreport(report):
    times[report.when].append(report.duration)

def pytest_sessionfinish():
    pathlib.Path("times.json").write_text(json.dumps(times))
"""


def draw(gl, item):
    """A ring of 24 lit tiles, from a display list and a texture that each job makes anew."""
    gl.clear_color(0.1, 0.1, 0.2, 1)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    for capability in gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL, gl.TEXTURE_2D:
        gl.enable(capability)
    gl.bind_texture(gl.TEXTURE_2D, gl.gen_textures(1))
    gl.tex_parameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
    gl.tex_image_2d(gl.TEXTURE_2D, 0, gl.RGBA, 32, 32, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes([128 + item % 128]) * 4096)
    tile = gl.gen_lists(1)
    gl.new_list(tile, gl.COMPILE)
    gl.rectf(0.4, -0.05, 0.9, 0.05)
    gl.end_list()
    gl.rotatef(item, 0, 0, 1)
    for step in range(24):
        gl.color3f(step / 24, 0.6, 1 - step / 24)
        gl.rotatef(15, 0, 0, 1)
        gl.call_list(tile)


def time_the_fixture():
    rounds = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "test_small.py").write_text(TESTS)
        (folder / "conftest.py").write_text(CONFTEST)
        pytest = [sys.executable, "-m", "pytest"]
        subprocess.run([*pytest, "--update-screenshots"], cwd=folder, check=True, capture_output=True)
        for _ in range(ROUNDS):
            subprocess.run(pytest, cwd=folder, check=True, capture_output=True)
            times = json.loads((folder / "times.json").read_text())
            context = [sum(pair) for pair in zip(times["setup"], times["teardown"], strict=True)]
            whole = [sum(pair) for pair in zip(context, times["call"], strict=True)]
            rounds.append([context[0], statistics.median(context[1:]), whole[0], statistics.median(whole[1:])])
    medians = [1000 * statistics.median(column) for column in zip(*rounds, strict=True)]
    for label, (first, warm) in ("fixtures' set-up and tear-down", medians[:2]), ("whole small test", medians[2:]):
        print(f"{label}: first {first:.0f} ms, warm {warm:.1f} ms ({warm / first:.1%} of the first)")


def run_jobs(count, pool):
    started = time.perf_counter()
    for _ in legacygl.render_many(draw, range(count), executor=pool):
        pass
    return count / (time.perf_counter() - started)


def time_the_workers(count):
    """The two pools take turns, so that a busy moment of the machine falls on both."""
    with SpawnedPool(1) as one, SpawnedPool(2) as two:
        rounds = [[run_jobs(count, pool) for pool in (one, two)] for _ in range(ROUNDS + 1)]
    for workers, rates in enumerate(zip(*rounds[1:], strict=True), 1):
        print(f"{workers} worker{'s' * (workers > 1)}: {statistics.median(rates):.0f} jobs a second")


def watch_the_memory(count):
    def resident():
        caller = psutil.Process()
        workers = sum(child.memory_info().rss for child in caller.children())
        return caller.memory_info().rss / 2**20, workers / 2**20

    samples = [
        resident()
        for done, _ in enumerate(legacygl.render_many(draw, range(WARM_UP_JOBS + count)), 1)
        if done >= WARM_UP_JOBS and done % 100 == 0
    ]
    for label, sizes in zip(["the caller", "all workers"], zip(*samples, strict=True), strict=True):
        growth = f"{sizes[-1] - sizes[0]:+.1f} MiB after {count:,} jobs, at most {max(sizes) - sizes[0]:+.1f}"
        print(f"memory of {label}: {sizes[0]:.0f} MiB when warm, {growth}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=10_000, help="jobs of the memory run (default: %(default)s)")
    jobs = parser.parse_args().jobs
    with legacygl.Context((1, 1)) as gl:
        print(f"{gl.renderer}, {os.cpu_count()} processors, 256x256 pixels")
    time_the_fixture()
    time_the_workers(max(jobs // 20, 10))
    watch_the_memory(jobs)


if __name__ == "__main__":
    main()
