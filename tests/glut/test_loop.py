"""The order of callbacks, and what counts as a frame."""

import pytest

import legacygl
from legacygl._windowing.session import WindowSession, use_session
from legacygl.GL import *
from legacygl.GLUT import *


def open_window(mode=GLUT_DOUBLE, display=glutSwapBuffers):
    glutInitDisplayMode(mode)
    number = glutCreateWindow("test")
    glutDisplayFunc(display)
    return number


def test_a_round_is_reshape_visibility_timers_display_idle(session):
    calls = []
    open_window(display=lambda: (calls.append("display"), glutSwapBuffers()))
    glutIdleFunc(lambda: (calls.append("idle"), glutPostRedisplay()))
    glutTimerFunc(0, calls.append, "timer")
    glutVisibilityFunc(calls.append)
    glutReshapeFunc(lambda *size: calls.append(size))
    glutMainLoop()
    assert calls == [(16, 16), GLUT_VISIBLE, "timer", "display", "idle", "display", "idle", "display"]


def test_timers_fire_in_order_and_the_clock_stands_still_while_they_are_waited_for():
    calls = []
    open_window()
    for delay, name in ((5000, "late"), (100 / 3, "first"), (33, "second"), (16, "on time")):
        glutTimerFunc(delay, lambda name: calls.append((name, glutGet(GLUT_ELAPSED_TIME))), name)
    glutMainLoop()
    assert calls == [("on time", 16), ("first", 16), ("second", 16), ("late", 16)]


@pytest.mark.parametrize(
    ("idle", "frames"),
    [(glFlush, 3), (glFinish, 3), (glutSwapBuffers, 3), (glLoadIdentity, 3), (lambda: None, 1), (None, 1)],
)
def test_a_single_buffer_presents_after_its_display_function_or_a_flush(idle, frames, session):
    open_window(GLUT_SINGLE, display=glLoadIdentity)
    glFlush()
    glutIdleFunc(idle)
    glutMainLoop()
    assert session.frames == frames


def test_a_double_buffer_presents_only_by_swapping(session):
    open_window(display=glFlush)
    glutMainLoop()
    assert session.frames == 0


def test_a_picture_flushed_outside_any_callback_still_counts(session):
    open_window(GLUT_SINGLE, display=None)
    glRectf(-1, -1, 1, 1)
    glFlush()
    glutExit()
    assert [picture.min() for picture in session.pictures] == [255]


def test_the_loop_goes_on_after_exceptions_until_there_are_twenty(session):
    open_window()
    glutIdleFunc(lambda: 1 / 0)
    glutMainLoop()
    assert (session.frames, len(session.failures)) == (1, 20)
    session.failures.clear()


def test_leaving_the_loop_ends_the_program_unless_it_is_told_to_return():
    closed = []
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_EXIT)
    open_window()
    glutCloseFunc(lambda: closed.append(glutGetWindow()))
    glutIdleFunc(glutLeaveMainLoop)
    with pytest.raises(SystemExit):
        glutMainLoop()
    assert closed == [1]


def test_a_callback_may_draw_after_destroying_its_window(session):
    def display():
        glutDestroyWindow(glutGetWindow())
        glClear(GL_COLOR_BUFFER_BIT)
        glutSwapBuffers()
        glutPostRedisplay()

    open_window(display=display)
    context = legacygl.current_context()
    glutMainLoop()
    assert context.closed


def test_a_program_can_turn_the_loop_itself(session):
    open_window()
    glutIdleFunc(pytest.fail)
    for _ in range(2):
        glutMainLoopEvent()
        glutMainLoopEvent()
        glutPostRedisplay()
    assert session.frames == 2


def test_without_a_display_the_real_loop_waits_for_its_timers_and_then_returns(monkeypatch, capsys):
    monkeypatch.setattr(WindowSession, "offscreen", True)
    use_session(WindowSession())
    times = []
    open_window()
    glutTimerFunc(0, lambda value: 1 / value, 0)
    glutTimerFunc(30, lambda value: times.append(glutGet(GLUT_ELAPSED_TIME)), 0)
    glutMainLoop()
    assert len(times) == 1 and times[0] >= 30
    assert "ZeroDivisionError" in capsys.readouterr().err
