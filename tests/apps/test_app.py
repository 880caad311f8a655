"""App and run_app, whatever the toolkit."""

import io
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest
from PIL import Image
from support.apps import GAME, seen
from support.programs import PATIENCE, write

import legacygl

FRAMES = """
import os, subprocess, sys, threading, time
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutCreateWindow("")
glutSwapBuffers()
"""


def test_steps_give_frames_and_input_is_in_the_next(run_app, tmp_path):
    write(tmp_path, GAME, "game.py")
    app, other = run_app(tmp_path / "game.py"), run_app("-m", "game", cwd=tmp_path)
    with pytest.raises(legacygl.AppError, match="call step"):
        app.screenshot()
    assert app._repr_png_() is None
    other.click(20, 30)
    assert (app.step(), other.step()) == (1, 1)
    app.key_down("RIGHT")
    assert app.step(5) == 5
    app.key_up("ArrowRight")
    assert app.step(0) == 0
    app.step(2)
    assert (seen(app.screenshot()), seen(other.screenshot()), app.frames) == ((8, 15, 10), (1, 20, 30), 8)
    assert app.screenshot().dtype == np.uint8 and app.screenshot()[0, 0].tolist() == [8, 8, 8, 128]

    app.screenshot()[:] = 0
    app.save(file := io.BytesIO())
    assert (np.asarray(Image.open(file)) == app.screenshot()).all()
    assert (np.asarray(Image.open(io.BytesIO(app._repr_png_()))) == app.screenshot()[..., :3]).all()

    app.press("q")
    assert (app.step(5), app.step(), app.returncode, seen(app.screenshot())[0]) == (0, 0, 0, 8)
    app.press("a")
    with pytest.raises(legacygl.AppError, match="cannot get this input"):
        app.step()

    other.press("x")
    with pytest.raises(legacygl.AppError, match=r'(?s)game.py", line \d+, in explode.*KeyError: .no such level'):
        other.step()
    with pytest.raises(legacygl.AppError, match="cannot go on"):
        other.step()
    assert other.output == "key b'x'\n"
    other.close()
    with pytest.raises(legacygl.AppError, match="closed"):
        other.step()


def test_the_program_gets_its_arguments_folder_environment_and_seed(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("UNWANTED", "1")
    write(tmp_path, "raise SystemExit('not the standard one')", "pickle.py")
    report = "import random; print(sys.argv[1:], os.getcwd(), os.getenv('A'), os.getenv('UNWANTED'), random.random())"
    write(tmp_path, f"import os, sys\n{report}; print(repr(sys.stdin.read()), 'é')\n{GAME}", "inner/game.py")
    with legacygl.App(
        "inner/game.py", "--out", 2, "a b", seed=5, cwd=tmp_path, env={"A": "b", "UNWANTED": None}
    ) as app:
        app.step()
    expected = f"['--out', '2', 'a b'] {tmp_path} b None 0.6229016948897019\n'' é\n"
    assert app.output == capsys.readouterr().out == expected


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = (", "(?s)before it presented a frame.*SyntaxError"),
        ("pass", "ended with status 0 before it presented a frame"),
        (FRAMES + "sys.exit('no levels')", "status 1 after frame 1:\nno levels"),
        (FRAMES + "sys.stderr = None; 1 / 0", "(?s)line 8.*ZeroDivisionError"),
        (FRAMES + "t = threading.Thread(target=lambda: [][0]); t.start(); t.join()", "IndexError"),
        (FRAMES + "import ctypes; ctypes.CFUNCTYPE(None)(lambda: 1 / 0)()", "ZeroDivisionError"),
        (FRAMES + "os.fork() or threading.Event().wait(); os.abort()", "(?s)killed by SIGABRT.*line 8"),
    ],
    ids=["syntax", "no-frame", "status", "no-stderr", "thread", "ctypes", "crash"],
)
def test_a_failure_is_raised_from_step(run_app, source, message):
    app = run_app("-c", source)
    with pytest.raises(legacygl.AppError, match=message):
        app.step(3)


def wait_until_gone(pids):
    def is_alive(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + PATIENCE
    while any(map(is_alive, pids)):
        assert time.monotonic() < deadline
        time.sleep(0.01)


HANGS = f"""{FRAMES}
import signal
signal.signal(signal.SIGTERM, signal.SIG_IGN)
print(os.getpid(), subprocess.Popen(["sleep", "100"], start_new_session="--detach" in sys.argv).pid)
glutSwapBuffers()
def wait_for_server():
    while True:
        time.sleep(1)
wait_for_server()
"""


def test_a_hang_is_a_timeout_that_says_where_and_leaves_no_process(run_app):
    app = run_app("-c", HANGS, "--detach")
    app.step(2)
    app._timeout = 0.3  # only now, so that a loaded machine cannot fail the start
    with pytest.raises(TimeoutError, match="wait_for_server"):
        app.step()
    wait_until_gone([int(pid) for pid in app.output.split()[:2]])


def test_a_program_that_ends_takes_its_children_with_it(run_app):
    app = run_app("-c", HANGS.replace("\nwait_for_server()", ""), "--detach")
    assert (app.step(5), app.returncode) == (2, 0)
    wait_until_gone([int(pid) for pid in app.output.split()])


def test_an_exception_between_steps_is_raised_by_the_next(run_app, tmp_path):
    source = """
def fail_when_told():
    while not os.path.exists("now"):
        time.sleep(0.01)
    raise KeyError("late")
threading.Thread(target=fail_when_told).start()
while True:
    glutSwapBuffers()
"""
    app = run_app("-c", FRAMES + source, cwd=tmp_path)
    app.step(2)
    (tmp_path / "now").touch()
    deadline = time.monotonic() + PATIENCE
    with pytest.raises(legacygl.AppError, match="KeyError: 'late'"):
        while time.monotonic() < deadline:
            time.sleep(0.1)
            app.step()


def test_no_process_outlives_a_tester_that_is_killed():
    tester = "import legacygl, sys; app = legacygl.App('-c', sys.argv[1]); app.step(2); app.step()"
    with subprocess.Popen([sys.executable, "-u", "-c", tester, HANGS], stdout=subprocess.PIPE) as process:
        pids = [int(pid) for pid in process.stdout.readline().split()]
        process.kill()
    assert len(pids) == 2
    wait_until_gone(pids)


@pytest.mark.parametrize(
    ("argv", "options", "error"),
    [
        ([], {}, ValueError),
        (["-m"], {}, ValueError),
        (["-u", "game.py"], {}, ValueError),
        (["absent.py"], {}, FileNotFoundError),
        (["-c", "1"], {"cwd": "absent"}, NotADirectoryError),
        (["-c", "1"], {"seed": -1}, ValueError),
        (["-c", "1"], {"timeout": 0}, ValueError),
    ],
)
def test_bad_arguments_start_nothing(argv, options, error):
    with pytest.raises(error):
        legacygl.App(*argv, **options)


def test_the_fixture_shows_output_and_ends_the_program_under_xdist(pytester):
    write(pytester.path, f"import os; print('pid', os.getpid())\n{GAME}", "tests/game.py")
    source = """
        import pytest

        @pytest.mark.parametrize("x", [20, 30])
        def test_game(run_app, assert_screenshot, x):
            app = run_app("game.py")
            app.click(x, 5)
            app.step(2)
            assert_screenshot(app, name="moved")
            assert x == 20
    """
    write(pytester.path, source, "tests/test_game.py")
    result = pytester.runpytest_subprocess("-n2", "--update-screenshots", "-p", "no:hypothesispytest")
    result.assert_outcomes(passed=1, failed=1)
    (pid,) = [int(line.split()[1]) for line in result.outlines if line.startswith("pid ")]
    assert not psutil.pid_exists(pid)
    baseline = Image.open(pytester.path / "tests/__screenshots__/test_game/test_game-20.moved.png")
    assert seen(np.asarray(baseline)) == (2, 20, 5) and baseline.text["Renderer"]
