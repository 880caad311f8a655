"""Neither merging nor the route by which vertices arrive may change a pixel."""

import re

import numpy as np
import pytest
from support.answers import differences
from support.drawing import *
from support.random_crowds import crowd
from support.random_programs import listing, play, scene, seeds, sequence, smallest
from support.random_shaders import with_shaders

import legacygl
from legacygl.GL import *


def outcome(steps, merges=True):
    with legacygl.Context((128, 128), errors="record") as gl:
        gl._core.recorder.merges = merges
        return play(steps, "python"), gl.screenshot()


def differs(steps):
    return differences(outcome(steps, True), outcome(steps, False), tolerance=0)


@pytest.mark.parametrize("seed", seeds(5))
def test_merged_against_unmerged(seed):
    steps = sequence(seed, length=90, changes=0.4, for_mesa=False)
    if differs(steps):
        pytest.fail(listing(smallest(steps, differs)), pytrace=False)


@pytest.mark.parametrize("seed", seeds(3))
def test_merged_against_unmerged_with_shaders(seed):
    steps = with_shaders(sequence(seed, length=90, changes=0.4, for_mesa=False), seed, for_mesa=False)
    if differs(steps):
        pytest.fail(listing(smallest(steps, differs)), pytrace=False)


@pytest.mark.parametrize("seed", seeds(8))
def test_reordered_against_unmerged(seed):
    steps = crowd(seed)
    if differs(steps):
        pytest.fail(listing(smallest(steps, differs)), pytrace=False)


def test_those_crowds_are_reordered():
    """Fewer draws than records means that records which were not neighbours came together."""
    records, draws = [], 0
    for seed in range(3):
        with legacygl.Context((128, 128), errors="record") as gl:
            gl._read_records(records.extend)
            play(crowd(seed), "python", asks=False)
            draws += gl.stats.draws
    assert draws < 0.7 * len(records)


@pytest.mark.parametrize("seed", seeds(3))
@pytest.mark.parametrize("mode", [GL_COMPILE, GL_COMPILE_AND_EXECUTE])
def test_listed_against_direct(seed, mode):
    def differs_in_a_list(steps):
        listed = [steps[0], [("glNewList", 1, mode)], *steps[1:], [("glEndList",)]]
        listed += [[("glCallList", 1)]] * (mode == GL_COMPILE)
        ((direct, *buffers), picture), ((ours, *our_buffers), our_picture) = outcome(steps), outcome(listed)
        return differences([ours["state"], our_buffers, our_picture], [direct["state"], buffers, picture], tolerance=0)

    steps = [step for step in scene(seed, for_mesa=False) if not re.search("List|DeleteTextures", step[0][0])]
    if differs_in_a_list(steps):
        pytest.fail(listing(smallest(steps, differs_in_a_list)), pytrace=False)


def test_a_third_triangle_with_no_area_does_not_hide_the_first_two(gl):
    """llvmpipe drops all three when they come in one draw."""
    for triangle in ([(-1, -1), (0.5, -0.8), (-0.5, 0.2)], [(0, 0.2), (1, 0.3), (0.4, 1)], [(0, 0)] * 3):
        with block(GL_TRIANGLES):
            for corner in triangle:
                glVertex2f(*corner)
    assert pixel(4, 4) == pixel(11, 11) == (255, 255, 255, 255)


def test_the_switch_that_those_tests_use_stops_merging(gl):
    gl._core.recorder.merges = False
    for _ in range(3):
        tile()
    assert gl.stats.draws == 3


def by_vertices(points, faces):
    with block(GL_QUADS):
        for point in points[faces.ravel()].tolist():
            glVertex3f(*point)


def among_other_matrices(points, faces):
    for face in faces.tolist():
        glPushMatrix()
        glTranslatef(50, 0, 0)
        elements(GL_QUADS, face)
        glPopMatrix()
        elements(GL_QUADS, face)


def from_buffers(points, faces):
    for target, name, data in ((GL_ARRAY_BUFFER, 1, points), (GL_ELEMENT_ARRAY_BUFFER, 2, faces)):
        glBindBuffer(target, name)
        glBufferData(target, data, GL_STATIC_DRAW)
    glVertexPointer(3, GL_FLOAT, 0, None)
    glDrawElements(GL_QUADS, faces.size, GL_UNSIGNED_INT, None)


def listed(draw):
    def route(points, faces):
        with new_list(1):
            draw(points, faces)
        glCallList(1)

    return route


ROUTES = {
    "elements": lambda points, faces: elements(GL_QUADS, faces.ravel().tolist()),
    "short blocks": lambda points, faces: [elements(GL_QUADS, face) for face in faces.tolist()],
    "merged under other matrices": among_other_matrices,
    "doubles": lambda points, faces: [
        glVertexPointer(3, GL_DOUBLE, 0, points[faces.ravel()].astype("f8")),
        glDrawArrays(GL_QUADS, 0, faces.size),
    ],
    "buffers": from_buffers,
    "a list": listed(by_vertices),
    "a list with matrices": listed(among_other_matrices),
    "lit, fogged and textured": lambda points, faces: [
        enable(GL_LIGHTING, GL_LIGHT0, GL_FOG, GL_TEXTURE_GEN_S),
        texture(),
        among_other_matrices(points, faces),
    ],
}


@pytest.mark.parametrize("route", named(ROUTES, second_driver=["merged under other matrices"]))
def test_every_route_gives_the_same_depth(route):
    points, indices = ball_mesh(14)
    with legacygl.Context((128, 128)):
        perspective_view()
        glRotatef(37.3, 0.3, 1, 0.7)
        glScalef(1.07, 0.93, 0.71)
        glVertexPointer(3, GL_FLOAT, 0, points)
        glEnableClientState(GL_VERTEX_ARRAY)
        by_vertices(points, indices)
        expected = depths()
        clear()
        route(points, indices.reshape(-1, 4))
        assert np.array_equal(depths(), expected) and (expected < 1).mean() > 0.3


def test_an_empty_block_of_another_width_does_not_shift_the_next(gl):
    texture()
    tile(reach=0.1)
    glDisable(GL_TEXTURE_2D)
    with block(GL_POINTS):
        pass
    glEnable(GL_TEXTURE_2D)
    tile()
    assert pixel(2, 2) == tuple(noise(4, 4, 4)[0, 0])
