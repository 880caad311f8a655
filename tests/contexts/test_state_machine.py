"""Random lives of contexts over several threads, beside an application's own. LEGACYGL_LIVES sets how many."""

import gc
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import HealthCheck, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from support.foreign_context import ForeignContext

import legacygl
from legacygl import GL

THREADS = st.integers(0, 2)
CHOICES = st.integers(0, 11)  # taken modulo the number of contexts
SIZES = st.tuples(st.integers(1, 6), st.integers(1, 6))
needs_a_context = precondition(lambda self: self.models)


class Worker:
    def __init__(self):
        self._executor = ThreadPoolExecutor(1)
        self.current = None  # a Model
        self.foreign = None

    def run(self, function, *arguments):
        return self._executor.submit(function, *arguments).result(timeout=60)

    def end(self):
        if self.foreign:
            self.run(self.foreign.close)
        self._executor.shutdown()


@dataclass(eq=False)
class Model:
    """A context, with the thread that it should belong to and the picture that it should have."""

    gl: legacygl.Context
    owner: Worker | None
    pixels: np.ndarray
    group: "Group"


@dataclass(eq=False)
class Group:
    """What contexts that share should all see: the colour of texture 1, which list 1 paints everything with."""

    colour: tuple | None = None


def define_shared_objects(gl, colour):
    gl.bind_texture(gl.TEXTURE_2D, 1)
    gl.tex_image_2d(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes(colour))
    gl.new_list(1, gl.COMPILE)
    gl.bind_texture(gl.TEXTURE_2D, 1)
    gl.enable(gl.TEXTURE_2D)
    gl.color3f(1, 1, 1)
    gl.rectf(-1, -1, 1, 1)
    gl.disable(gl.TEXTURE_2D)
    gl.end_list()


class Contexts(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.workers = [Worker() for _ in range(3)]
        self.models = []

    def add(self, worker, size, share=None):
        gl = worker.run(lambda: legacygl.Context(size, share=share and share.gl))
        pixels = np.zeros((size[1], size[0], 4), np.uint8)
        self.models.append(Model(gl, worker, pixels, share.group if share else Group()))

    def choose(self, choice, thread):
        """A context that belongs to a thread: to its sharers' or else this one, if it belonged to none."""
        model = self.models[choice % len(self.models)]
        if model.owner is None:
            owners = [other.owner for other in self.sharers(model) if other.owner]
            if owners and owners[0] is not self.workers[thread]:
                with pytest.raises(legacygl.ContextError, match="different threads"):
                    self.workers[thread].run(model.gl.make_current)
            model.owner = owners[0] if owners else self.workers[thread]
            self.make_current(model)
        return model

    def sharers(self, model):
        return [other for other in self.models if other.group is model.group and other is not model]

    def make_current(self, model):
        model.owner.run(model.gl.make_current)
        model.owner.current = model

    def disown(self, model):
        if model.owner.current is model:
            model.owner.current = None
        model.owner = None

    def check_picture(self, model):
        assert np.array_equal(model.owner.run(model.gl.screenshot), model.pixels)

    @initialize(size=SIZES)
    def begin(self, size):
        self.add(self.workers[0], size)

    @rule(thread=THREADS, size=SIZES)
    def create(self, thread, size):
        self.add(self.workers[thread], size)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS, size=SIZES)
    def share(self, choice, thread, size):
        model = self.choose(choice, thread)
        self.add(model.owner, size, model)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS, level=st.integers(1, 255))
    def write_shared_objects(self, choice, thread, level):
        model = self.choose(choice, thread)
        model.group.colour = (choice, level, 255 - level, 255)
        model.owner.run(define_shared_objects, model.gl, model.group.colour)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS)
    def draw_with_shared_objects(self, choice, thread):
        model = self.choose(choice, thread)
        model.owner.run(model.gl.call_list, 1)
        if model.group.colour:
            model.pixels[:] = model.group.colour

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS)
    def switch(self, choice, thread):
        self.make_current(self.choose(choice, thread))

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS, column=st.integers(0, 5), level=st.integers(1, 255), looks=st.booleans())
    def draw(self, choice, thread, column, level, looks):
        """Unless it looks, the drawing is still waiting when the next rule comes."""
        model = self.choose(choice, thread)
        width, colour = model.gl.size[0], (level, 255 - level, choice, 255)
        column %= width
        is_current = model.owner.current is model
        model.owner.run(GL.glColor4ub if is_current else model.gl.color4ub, *colour)
        model.owner.run(model.gl.rectf, 2 * column / width - 1, -1, 2 * (column + 1) / width - 1, 1)
        model.pixels[:, column] = colour
        if looks:
            self.check_picture(model)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS)
    def release(self, choice, thread):
        model = self.choose(choice, thread)
        model.owner.run(model.gl.release_current)
        self.disown(model)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS)
    def close(self, choice, thread):
        model = self.choose(choice, thread)
        self.check_picture(model)
        model.owner.run(model.gl.close)
        self.disown(model)
        self.models.remove(model)

    @needs_a_context
    @rule(choice=CHOICES, thread=THREADS)
    def drop(self, choice, thread):
        """A thread's current context lives on until another is made current."""
        model = self.choose(choice, thread)
        self.check_picture(model)
        if self.sharers(model) and model.owner.current is model:  # or it would keep its sharers to that thread
            self.release(choice, thread)
        del model, self.models[choice % len(self.models)]
        self.workers[thread].run(gc.collect)

    @rule(thread=THREADS)
    def replace_thread(self, thread):
        ended, self.workers[thread] = self.workers[thread], Worker()
        ended.end()
        for model in self.models:
            if model.owner is ended:
                self.disown(model)

    @rule(thread=THREADS)
    def open_or_close_the_applications_context(self, thread):
        worker = self.workers[thread]
        worker.foreign = worker.run(worker.foreign.close if worker.foreign else ForeignContext)

    @invariant()
    def each_thread_has_what_it_made_current(self):
        for worker in self.workers:
            assert worker.run(legacygl.current_context) is (worker.current and worker.current.gl)
            assert worker.foreign is None or worker.run(worker.foreign.is_current)

    def teardown(self):
        try:
            while self.models:
                self.close(0, 0)
        finally:
            for worker in self.workers:
                worker.end()


def test_every_picture_is_right_whatever_happens_to_the_other_contexts(manual_collection):
    lives = int(os.environ.get("LEGACYGL_LIVES", 12))
    quick = settings(max_examples=lives, stateful_step_count=40, deadline=None, suppress_health_check=list(HealthCheck))
    run_state_machine_as_test(seed(1)(Contexts), settings=quick)
