"""Making, using, closing and collecting a context leaves every other as it was."""

import gc
import itertools
import os
import sys
import threading

import pytest
from support.foreign_context import ForeignContext
from support.jobs import SIZE, in_thread, numbers_in, painted, shown_by

from legacygl import Context, ContextError
from legacygl._device import creation

LAST_MOMENT = int(os.environ.get("LEGACYGL_MOMENTS", 60))  # the driver's context is switched in the first few calls
pytestmark = pytest.mark.usefixtures("manual_collection")


@pytest.fixture
def destroyers(monkeypatch, manual_collection):
    """The thread of each driver context's destruction."""
    Context(SIZE).close()  # which clears away what other tests dropped
    threads, destroy = [], creation.destroy
    monkeypatch.setattr(creation, "destroy", lambda created: (threads.append(threading.get_ident()), destroy(created)))
    return threads


def test_the_applications_context_is_current_between_all_calls(foreign):
    with Context(SIZE) as gl:
        assert foreign.is_current()
        for number in range(2):
            assert shown_by(painted(number, gl)) == number
            assert foreign.is_current()
        gl.release_current()
        assert foreign.is_current()
        gl.make_current()
    assert foreign.is_current()
    assert foreign.call("GetError") == 0


def test_the_application_gets_its_context_back_from_contexts_that_interleave(foreign):
    with Context(SIZE) as first, Context(SIZE) as second:
        with first.batch():
            assert [shown_by(painted(1, first)), shown_by(painted(2, second)), shown_by(first)] == [1, 2, 1]
        assert foreign.is_current()
        with first.batch():
            first.close()
        assert foreign.is_current()


def test_a_context_that_cannot_be_made_leaves_the_applications_current(foreign, destroyers):
    with pytest.raises(ContextError):
        Context(SIZE, device=63)
    with pytest.raises(ValueError, match="samples"):
        Context(SIZE, samples=63)
    assert foreign.is_current() and len(destroyers) == 1


@pytest.mark.parametrize("closed", [True, False], ids=["closed", "dropped"])
def test_destroying_an_older_context_leaves_the_applications_current(closed, destroyers):
    gl = painted(1)
    assert shown_by(gl) == 1
    foreign = ForeignContext()
    if closed:
        gl.close()
    del gl
    gc.collect()
    Context(SIZE).close()
    assert foreign.is_current() and len(destroyers) == 2
    foreign.close()


def test_the_application_may_destroy_its_context_first():
    foreign = ForeignContext()
    with Context(SIZE) as gl:
        assert shown_by(painted(1, gl)) == 1
        foreign.close()
        assert shown_by(painted(2, gl)) == 2


def test_an_attached_context_does_not_take_a_new_one_for_its_destroyed_host():
    """Drivers give a handle out again."""
    for number in range(5):
        foreign = ForeignContext()
        attached = Context.attach(SIZE)
        foreign.close()
        with painted(number) as gl:
            assert shown_by(gl) == number
            with pytest.raises(ContextError, match="not current"):
                attached.finish()
            attached.close()
            assert shown_by(painted(9, gl)) == 9


def interrupted(function, moment, interruption):
    """Call the function, and the interruption before its nth Python call."""
    calls = itertools.count()

    def count(frame, event, argument):
        if event == "call" and next(calls) == moment:
            interruption()

    sys.setprofile(count)
    try:
        return function()
    finally:
        sys.setprofile(None)


@pytest.mark.parametrize("closed", [True, False], ids=["closed by a finaliser", "collected"])
@pytest.mark.parametrize("work", ["drawing", "creation"])
def test_the_last_context_to_be_used_may_end_at_any_moment_of_anothers_work(work, closed):
    def draw():
        return shown_by(painted(moment, gl)) == moment

    def create():
        with Context(SIZE) as new:
            return not new.screenshot().any()

    with painted(0) as gl:
        gl.finish()
        for moment in range(LAST_MOMENT):
            end = Context(SIZE).close if closed else (Context(SIZE), gc.collect)[1]
            assert interrupted(draw if work == "drawing" else create, moment, end), f"at call {moment}"


def test_the_collector_destroys_nothing_and_the_next_context_does(destroyers):
    Context(SIZE)
    in_thread(gc.collect)
    assert destroyers == []
    with Context(SIZE):
        assert destroyers == [threading.get_ident()]


def test_a_dropped_context_waits_for_the_thread_that_has_it_current(destroyers):
    def collect_and_tidy():
        gc.collect()
        Context(SIZE).close()

    assert shown_by(painted(1)) == 1
    in_thread(collect_and_tidy)
    assert len(destroyers) == 1
    with Context(SIZE):
        assert destroyers[1:] == [threading.get_ident()]


def test_a_thread_that_ends_destroys_what_it_dropped(destroyers):
    def drop():
        picture = painted(1).screenshot()
        gc.collect()
        return picture, threading.get_ident()

    picture, thread = in_thread(drop)
    assert numbers_in([picture]) == [1] and destroyers == [thread]


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("shares", [False, True])
def test_finalisers_may_close_contexts_that_are_collected_with_them(destroyers, count, shares):
    closed = []

    class Owner:
        def __init__(self, gl):
            self.gl, self.cycle = gl, self

        def __del__(self):
            self.gl.close()
            closed.append(self.gl.closed)

    with painted(2) as other:
        first = Owner(painted(1, Context(SIZE, share=other if shares else None)))
        rest = [Owner(painted(3, Context(SIZE, share=first.gl))) for _ in range(count - 1)]
        del first, rest
        gc.collect()
        assert closed == [True] * count
        assert shown_by(other) == 2
    assert len(destroyers) == 2 - shares
