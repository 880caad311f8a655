"""What all toolkits have in common: frames, the clock and input, offscreen and in a real window."""

import pytest
from support.programs import CORE_ONLY, RUN, OnScreen, call, picture, stopped_after, write
from support.toolkits import PROGRAMS, program

pytestmark = pytest.mark.usefixtures("qt6")
RED, GREEN = (255, 0, 0), (0, 255, 0)

SENDING_INPUT = """
from legacygl._windowing.canvas import current_canvas
from legacygl._windowing.input import *
EVENTS = {
    1: [Move(30, 40), Button("left", True), Key("a", True, "a")],
    3: [Key("a", False), Button("left", False), Scroll(0, 1)],
    4: [Resize(120, 90)],
}
def on_frame(number, milliseconds, polled):
    print("frame", number, milliseconds, *([polled()] if number in (3, 5) else []))
    current_canvas().input.send(*EVENTS.get(number, ()))
"""


@pytest.mark.parametrize("toolkit", PROGRAMS)
def test_with_out_it_has_frames_on_the_repeatable_clock_and_takes_input(toolkit, tmp_path, request):
    display = request.getfixturevalue("display") if toolkit == "Tk" else None
    command = [*RUN, write(tmp_path, program(toolkit, SENDING_INPUT)), "--out", "a.png", "--frames", 7]
    result = call(command, tmp_path, display, PYTHONHASHSEED="0", **CORE_ONLY)
    lines = result.stdout.splitlines()
    assert result.returncode == 0 and result.stderr.endswith(stopped_after(7)), result.stderr
    assert "warning" not in result.stderr
    frames = [line.split(maxsplit=3)[1:] for line in lines if line.startswith("frame")]
    assert [(int(each[0]), int(each[1])) for each in frames] == [(n + 1, n * 1000 // 60) for n in range(7)]
    if toolkit not in ("GLUT", "Tk"):  # which have nothing to poll
        assert (frames[2][2], frames[4][2]) == ("(True, True, (30, 40))", "(False, False, (30, 40))")
    events = [line for line in lines if line.startswith(("move", "click", "key", "scroll", "size 120"))]
    assert list(dict.fromkeys(events)) == ["move 30 40", "click 30 40", "key a", "scroll 1", "size 120 90"]
    saved = picture(tmp_path / "a.png")
    assert saved.shape == (90, 120, 3) and (saved[:45] == GREEN).all() and (saved[45:] == RED).all()


@pytest.mark.parametrize("toolkit", [name for name in PROGRAMS if name not in ("GLUT", "glfw", "pygame")])
def test_a_real_window_shows_the_picture_resizes_and_takes_input(toolkit, tmp_path, display):
    """tests/run/test_on_screen.py has the other three."""
    script, title = write(tmp_path, program(toolkit)), "under test" if toolkit in ("Tk", "pyglet") else None
    with OnScreen([*RUN, script], tmp_path, display, title, **CORE_ONLY) as running:
        running.expect_pixel(10, 10, GREEN)
        running.expect_pixel(10, 150, RED)
        running.xdotool("windowsize", running.window, 300, 400)
        running.expect_pixel(290, 190, GREEN)
        running.expect_pixel(290, 390, RED)
        running.point_at(250, 30)
        running.xdotool("click", 1, "key", "a")
        running.expect("click 250 30", "key a")
        running.xdotool("key", "Escape")
        assert running.status() == 3
