"""Each way of saving time gives the picture that drawing block by block gives."""

import pickle

import numpy as np
import pytest

import legacygl
from legacygl.GL import *


def both_ways(draw, *args):
    """Return the merged run's stats, having compared its picture and its answer with an unmerged run's."""
    runs = []
    for merges in (False, True):
        with legacygl.Context((96, 96)) as gl:
            gl._core.recorder.merges = merges
            runs.append((draw(*args), gl.screenshot(), gl.stats))
    (plain_answer, plain, plain_stats), (answer, picture, stats) = runs
    assert plain.any()
    assert np.array_equal(picture, plain)
    assert np.array_equal(answer, plain_answer)
    assert stats.blocks == plain_stats.blocks
    return stats


def textured_sprites(seed, size, perspective):
    random = np.random.default_rng(seed)
    for name in range(1, 5):
        glBindTexture(GL_TEXTURE_2D, name)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, random.random(4))
    glEnable(GL_TEXTURE_2D)
    glEnable(GL_BLEND)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    if perspective:
        glFrustum(-0.1, 0.1, -0.1, 0.1, 0.1, 10)
    for x, y, z, angle in random.uniform(-1, 1, (400, 4)).tolist():
        glBindTexture(GL_TEXTURE_2D, int(random.integers(1, 5)))
        glPushMatrix()
        glTranslatef(x, y, z - 0.9 if perspective else 0)
        glRotatef(180 * angle, 1, 1, 1)
        glRectf(0, 0, size, size)
        glPopMatrix()
    return 0


@pytest.mark.parametrize("perspective", [False, True])
@pytest.mark.parametrize("size", [0.05, 0.2, 1.5])
def test_sprites_that_overlap_keep_their_order(size, perspective):
    both_ways(textured_sprites, 1, size, perspective)


def test_sprites_apart_share_draws_by_texture():
    assert both_ways(textured_sprites, 2, 0.04, False).draws < 400 / 10


def past_the_end():
    with pytest.raises(legacygl.GLError):
        glArrayElement(50)


def small_blocks(mode, count, seed):
    """Long runs of like blocks, with other commands now and then between and within them."""
    random = np.random.default_rng(seed)
    positions, colors = random.uniform(-1, 1, (50, 2)).astype("f"), random.integers(0, 256, (50, 4), "u1")
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, positions)
    glColorPointer(3, GL_UNSIGNED_BYTE, 4, colors)
    glEnable(GL_BLEND)
    glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR)  # so that every block shows, and their order
    answers = []
    between = [lambda: glRotatef(5, 0, 0, 1), lambda: answers.append(glGetFloatv(GL_CURRENT_COLOR)), glFlush]
    within = [lambda: glVertex2f(0, 0), lambda: glArrayElement(7), past_the_end]
    for block in range(240):
        glBegin(mode)
        for index in random.integers(0, 50, count - (block == 100)).tolist():
            glArrayElement(index)
        if block % 40 == 19:
            within[block // 40 % 3]()
        glEnd()
        colors[block % 50] ^= 0xFF
        if block % 40 == 39:
            between[block // 40 % 3]()
    return answers


@pytest.mark.parametrize(
    ("mode", "count"), [(GL_TRIANGLES, 3), (GL_QUADS, 8), (GL_POLYGON, 5), (GL_LINE_LOOP, 3)], ids=repr
)
def test_runs_of_small_blocks(mode, count):
    both_ways(small_blocks, mode, count, 3)


@pytest.mark.parametrize("mode", [GL_TRIANGLES, GL_QUADS, GL_LINES, GL_TRIANGLE_STRIP], ids=repr)
def test_a_long_block_is_drawn_as_its_arrays_are(mode):
    random = np.random.default_rng(4)
    centers = np.linspace([-1, -1], [1, 1], 40_001) + np.sin(np.arange(40_001) / [[300], [170]]).T / 2
    points = (centers + random.uniform(-0.03, 0.03, centers.shape)).astype("f")
    pictures = []
    for immediate in (True, False):
        with legacygl.Context((96, 96)) as gl:
            glEnable(GL_BLEND)
            glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ZERO)
            if immediate:
                glBegin(mode)
                for x, y in points.tolist():
                    glVertex2f(x, y)
                glEnd()
            else:
                glEnableClientState(GL_VERTEX_ARRAY)
                glVertexPointerf(points)
                glDrawArrays(mode, 0, len(points))
            pictures.append(gl.screenshot())
            assert gl.stats.blocks == 1
    assert pictures[0].any()
    assert np.array_equal(*pictures)


@pytest.mark.parametrize("function", [glBegin, glVertex3f, glEnable, glColor, glReadPixels, glActiveTextureARB])
def test_functions_have_their_names_and_travel_to_workers(function):
    assert getattr(legacygl.GL, function.__name__) is function
    copy = pickle.loads(pickle.dumps(function))
    assert copy is function or copy.func is function.func


def enabled_for_each_object():
    glBlendFunc(GL_ONE, GL_ONE)
    glColor3f(0.1, 0.2, 0.3)
    for x in np.linspace(-1, 0.5, 50).tolist():
        glEnable(GL_BLEND)
        glRectf(x, -0.5, x + 0.2, 0.5)
        glDisable(GL_BLEND)
    glRectf(-0.2, -1, 0.2, 1)
    return 0


def test_a_state_that_comes_back_goes_on_with_its_record():
    assert both_ways(enabled_for_each_object).draws == 2
