"""`legacygl run --out`: pictures, the clock, and how a run ends."""

import io
import json

import pytest
from PIL import Image
from support.programs import ROOT, RUN, call, picture, run, stopped_after, write

from legacygl._cli._running.progress import Progress

# The red level of each frame is ten times its number.
COUNTING = """
from OpenGL.GL import *
from OpenGL.GLUT import *
frame = 0
def display():
    global frame
    frame += 1
    glClearColor(frame * 10 / 255, 0, 0, 0)
    glClear(GL_COLOR_BUFFER_BIT)
    try:
        glutSwapBuffers()
    except:
        pass
    glutPostRedisplay()
    after()
def after():
    pass
glutInit(sys.argv)
glutInitDisplayMode(GLUT_DOUBLE | GLUT_ALPHA)
glutInitWindowSize(12, 8)
glutCreateWindow("counting")
glutDisplayFunc(display)
"""
LOOP = "glutMainLoop()\n"


def red(path):
    return picture(path)[0, 0, 0]


def test_the_nth_frame_is_saved_opaque_and_the_programs_files_are_flushed(tmp_path):
    source = "import os\nlog = open('log.txt', 'w')\nlog.write('kept')\nos.chdir('/')\n" + COUNTING + LOOP
    result = run(tmp_path, source, "--out", "new/100%.png", "--frames", 5)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", stopped_after(5))
    with Image.open(tmp_path / "new" / "100%.png") as image:
        assert (image.size, image.mode, image.getpixel((0, 0))) == ((12, 8), "RGB", (50, 0, 0))
    assert (tmp_path / "log.txt").read_text() == "kept"


def test_a_counter_in_the_name_saves_every_frame(tmp_path):
    run(tmp_path, COUNTING + LOOP, "--out", "f%03d.png", "--frames", 3, "--")
    assert {path.name: red(path) for path in tmp_path.glob("*.png")} == {"f001.png": 10, "f002.png": 20, "f003.png": 30}


def test_a_gif_has_every_frame_at_the_first_ones_size(tmp_path):
    run(tmp_path, COUNTING + "def after(): glutReshapeWindow(20, 20)\n" + LOOP, "--out", "a.gif", "--frames", 4)
    with Image.open(tmp_path / "a.gif") as image:
        assert (image.size, image.n_frames, image.info["loop"], image.info["duration"]) == ((12, 8), 4, 0, 20)
        for number in range(4):
            image.seek(number)
            assert image.convert("RGB").getpixel((0, 0)) == (10 * number + 10, 0, 0)


@pytest.mark.parametrize(
    ("ending", "status", "frame"),
    [
        ("display(); display()", 0, 2),
        ("display(); sys.exit(7)", 7, 1),
        ("def after(): frame == 2 and os._exit(0)\n" + LOOP, 0, 2),
        ("def after(): frame == 2 and glutLeaveMainLoop()\n" + LOOP, 0, 2),
        ("def after(): sys.exit()\n" + LOOP, 0, 4),
    ],
)
def test_a_program_that_stops_sooner_gives_its_last_frame(ending, status, frame, tmp_path):
    result = run(tmp_path, COUNTING + ending, "--out", "a.png", "--frames", 4)
    assert (result.returncode, red(tmp_path / "a.png")) == (status, 10 * frame)
    assert ("stopped the script" in result.stderr) == (frame == 4)


def test_clocks_and_seeds_are_the_same_on_every_run(tmp_path):
    source = """
import datetime, json, random, time, numpy
def after():
    time.sleep(1000)
    random.seed()
    clocks = [time.time(), time.monotonic(), time.perf_counter_ns(), glutGet(GLUT_ELAPSED_TIME)]
    calendar = [datetime.datetime.now(datetime.timezone.utc).isoformat(), time.gmtime().tm_year]
    chance = [random.random(), random.Random().random(), numpy.random.rand(), numpy.random.default_rng().random()]
    print(json.dumps([clocks, calendar, chance, hash("text")]))
"""
    script = write(tmp_path, COUNTING + source + LOOP)
    first, second = (call([*RUN, script, "--out", "a.png", "--frames", 2, "--seed", 1], tmp_path) for _ in range(2))
    assert first.stdout == second.stdout
    clocks, calendar, chance, _ = json.loads(first.stdout)
    assert clocks == [1_700_000_000 + 1 / 60, 1 / 60, 16_666_666, 16]
    assert calendar == ["2023-11-14T22:13:20.016667+00:00", 2023]
    assert chance == [0.13436424411240122, 0.13436424411240122, 0.417022004702574, 0.5118216247002567]


def test_a_program_that_spins_on_the_clock_gets_its_frames(tmp_path):
    source = """import time
while True:
    due = time.time() + 0.05
    while time.time() < due: time.sleep(0)
    display()"""
    assert run(tmp_path, COUNTING + source, "--out", "a.png").returncode == 0
    assert red(tmp_path / "a.png") == 30


def test_worker_processes_and_time_outs_work_though_the_clock_stands_still(tmp_path):
    source = """
import asyncio, multiprocessing
if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        print(pool.map(abs, [-1]), multiprocessing.Pipe()[0].poll(0.01), asyncio.run(asyncio.sleep(0.01)))
    exec(DRAWING)
"""
    result = run(tmp_path, f"DRAWING = {COUNTING + LOOP!r}" + source, "--out", "a.png")
    assert result.stdout.startswith("[1] ") and result.stderr == stopped_after(3) and red(tmp_path / "a.png") == 30


def test_calls_made_before_the_window_is_open_are_ignored_with_a_warning(tmp_path):
    early = """from OpenGL.GL import *
from OpenGL.GLU import *
glEnable(GL_FOG)
gluPerspective(45, 1, 1, 9)
glBegin(GL_POINTS), glVertex2f(0, 0), glEnd(), glPushMatrix(), glCallList(1), gluSphere(gluNewQuadric(), 1, 4, 4)
assert (glGenTextures(1), list(glGenTextures(2)), glGenLists(1), glGetString(GL_VERSION)) == (0, [0, 0], 0, None)
assert glGetFloatv(GL_MODELVIEW_MATRIX).shape == (4, 4)
"""
    result = run(tmp_path, early + COUNTING + "print(glIsEnabled(GL_FOG))\n" + LOOP, "--out", "a.png")
    assert (result.returncode, result.stdout) == (0, "0\n")
    assert "program.py:3" in result.stderr and result.stderr.count("warning") == 1


def test_slips_that_drivers_let_pass_give_warnings_and_real_faults_still_raise(tmp_path):
    source = """
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, b"abcdef")
glMaterialfv(GL_FRONT, GL_SPECULAR, 0.5)
glDisable(GL_PRIMITIVE_RESTART)
print(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE), glGetMaterialfv(GL_FRONT, GL_SPECULAR).tolist())
glDrawPixels(1, 2, GL_RGB, GL_UNSIGNED_BYTE, b"abcde")
"""
    result = run(tmp_path, COUNTING + source, "--out", "a.png")
    assert result.stdout.splitlines() == ["b'abcef\\x00' [0.5, 0.0, 0.0, 0.0]"], result.stderr
    assert result.stderr.count(": warning: ") == 3 and "program.py:23: warning: glTexImage2D" in result.stderr
    assert result.returncode == 1 and "ValueError: glDrawPixels" in result.stderr


def test_the_script_runs_as_python_would_run_it(tmp_path):
    source = """
# -*- coding: latin-1 -*-
import os, pickle, queue, sys
class Thing: pass
pickle.dumps(Thing())
print(ascii([__name__, sys.argv, os.path.basename(__file__), queue.OWN, os.listdir(), "é"]))
"""
    write(tmp_path, "OWN = True", "mes démos/queue.py")
    write(tmp_path, (source[1:] + COUNTING + LOOP).replace("\n", "\r\n").encode("latin-1"), "mes démos/é t.py")
    result = call([*RUN, "mes démos/é t.py", "--out", "a.png", "--", "--frames", "--", "b c"], tmp_path)
    argv = ["mes démos/é t.py", "--frames", "--", "b c"]
    assert result.stdout.strip() == ascii(["__main__", argv, "é t.py", True, ["mes démos"], "é"]), result.stderr
    assert red(tmp_path / "a.png") == 30


def test_an_exception_shows_only_the_scripts_own_frames(tmp_path):
    source = b"\xef\xbb\xbf" + (COUNTING + "def set_up():\n    glEnable(1)\nset_up()").encode()
    result = run(tmp_path, source, "--out", "a.png")
    files = [line for line in result.stderr.splitlines() if line.startswith("  File")]
    assert [line.split("/")[-1] for line in files] == [
        'program.py", line 25, in <module>',
        'program.py", line 24, in set_up',
    ]
    assert "GLError: glEnable" in result.stderr
    assert result.returncode == 1 and not (tmp_path / "a.png").exists()


def test_an_exception_in_a_callback_is_shown_once_and_the_loop_goes_on(tmp_path):
    result = run(tmp_path, COUNTING + "def after(): 1 / 0\n" + LOOP, "--out", "a.png")
    assert result.stderr.count("ZeroDivisionError") == 1 and "legacygl/" not in result.stderr
    assert (result.returncode, red(tmp_path / "a.png")) == (1, 30)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("pass", "opened no OpenGL window"),
        (COUNTING + "glutDisplayFunc(glFlush)\n" + LOOP, "never called glutSwapBuffers"),
    ],
)
def test_a_script_without_a_frame_is_told_so_and_nothing_is_overwritten(source, reason, tmp_path):
    (tmp_path / "a.png").write_text("old")
    result = run(tmp_path, source, "--out", "a.png")
    assert result.returncode == 2 and "never presented a frame" in result.stderr and reason in result.stderr
    assert (tmp_path / "a.png").read_text() == "old"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["absent.py", "--out", "a.png"], "cannot open absent.py"),
        (["program.py", "--out", "a.txt"], "must end in .png or .gif"),
        (["program.py", "--out", "program.py/a.png"], "is not a folder"),
        (["program.py", "--out", "a%d.gif"], "one counter"),
        (["program.py", "--frames", "0"], "from 1 to"),
        (["program.py", "extra"], "after --"),
    ],
)
def test_bad_options_are_refused_before_the_script_runs(options, words, tmp_path):
    write(tmp_path, "print('ran')")
    result = call([*RUN, *options], tmp_path)
    assert (result.returncode, result.stdout) == (2, "") and words in result.stderr


def test_the_report_names_features_lines_merges_and_glsl(tmp_path):
    source = """
        from OpenGL.GL import *
        from OpenGL.GLUT import *
        def display():
            for fog in (glDisable, glEnable):
                fog(GL_FOG)
                for step in range(10):
                    glTranslatef(0.01, 0, 0)
                    glBegin(GL_QUADS)
                    for corner in ((0, 0), (1, 0), (1, 1), (0, 1)):
                        glVertex2fv(corner)
                    glEnd()
        glutCreateWindow("report")
        glutDisplayFunc(display)
        glutMainLoop()
    """
    result = run(tmp_path, source, "--report")
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert result.returncode == 0
    assert {"glEnable(GL_FOG) 1 call program.py:5", "glTranslatef 20 calls program.py:7"} <= set(lines)
    assert {"glVertex2fv 80 calls program.py:10", "drawn from program.py:8"} <= set(lines)
    assert "glEnable 10 blocks in 1 draw, 40 vertices program.py:5" in lines
    assert any(line.startswith("20 blocks in 2 draws") for line in lines)
    plain, foggy = result.stdout.split("\nState ")[1:]
    assert "#version 330 core" in plain and foggy.count("fog") > plain.count("fog")
    assert "Lighting" not in result.stdout


@pytest.mark.parametrize("terminal", [True, False])
def test_the_progress_bar_shows_only_once_a_run_is_long(terminal):
    stream, now = io.StringIO(), [0.0]
    stream.isatty = lambda: terminal
    progress = Progress(100, stream, lambda: now[0])
    progress.update(1)
    assert stream.getvalue() == ""
    now[0] = 2.0
    progress.update(50)
    progress.close(100)
    assert f"[{'#' * 15}{'-' * 15}]  50% 50/100 frames, 2 s left" in stream.getvalue()
    assert stream.getvalue().count("\n") == (1 if terminal else 2)


def test_the_gears_example_makes_the_picture_in_the_docs(tmp_path):
    result = call([*RUN, ROOT / "examples" / "gears.py", "--out", "gears.png"], tmp_path)
    assert result.returncode == 0, result.stderr
    difference = abs(picture(tmp_path / "gears.png").astype(int) - picture(ROOT / "docs" / "images" / "gears.png"))
    assert (difference.max(axis=-1) > 8).mean() < 0.01


def test_short_vectors_unpadded_bitmaps_and_surplus_arguments_are_forgiven_once(tmp_path):
    source = """
for _ in range(2):
    glFogfv(GL_FOG_COLOR, [1, 1]), glFogf(GL_FOG_COLOR, 0.5), glutPostRedisplay(0), glBitmap(8, 2, 0, 0, 0, 0, b"ab")
print(glGetFloatv(GL_FOG_COLOR).tolist())
"""
    result = run(tmp_path, COUNTING + source)
    assert (result.returncode, result.stdout) == (0, "[0.5, 0.0, 0.0, 0.0]\n")
    assert result.stderr.count(": warning: ") == 4
