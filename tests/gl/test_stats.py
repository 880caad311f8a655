"""What frames cost, counted and not timed."""

import numpy as np
import pytest
from support.drawing import *

import legacygl
from legacygl import _limits
from legacygl.GL import *


def scatter(draw, count=1000):
    def frame(time):
        for k in range(count):
            glPushMatrix()
            glTranslatef(k % 40 / 20 - 1, k // 40 / 13 - 1, 0)
            glRotatef(k + time, 0, 0, 1)
            glScalef(0.05, 0.05, 0.05)
            glColor3f(1, k / count, time / 9)
            draw(k)
            glPopMatrix()

    return frame


def quad(k=0):
    with block(GL_QUADS):
        for u, v in CORNERS:
            glVertex2f(u, v)


def sprites():
    return scatter(quad)


def lists():
    with new_list(1):
        for _ in range(6):
            quad()
    return scatter(lambda k: glCallList(1))


def materials():
    enable(GL_LIGHTING, GL_LIGHT0)
    return scatter(lambda k: [glMaterialfv(GL_FRONT, GL_DIFFUSE, (k / 1000, 1, 0, 1)), quad()])


def repeated_settings():
    texture()
    return scatter(lambda k: [glEnable(GL_TEXTURE_2D), glBindTexture(GL_TEXTURE_2D, 1), glDepthFunc(GL_LESS), quad()])


def blocks():
    points, indices = ball_mesh(24)
    glVertexPointer(3, GL_FLOAT, 0, points)
    glEnableClientState(GL_VERTEX_ARRAY)
    return lambda time: [elements(GL_POLYGON, face) for face in indices.reshape(-1, 4).tolist()]


def changing_values():
    texture()
    with new_list(1):
        ball()

    def frame(time):
        enable(GL_LIGHTING, GL_LIGHT0, GL_FOG, GL_ALPHA_TEST, GL_CLIP_PLANE0)
        glLightfv(GL_LIGHT0, GL_DIFFUSE, (1, time / 9, 0, 1))
        glLightfv(GL_LIGHT0, GL_POSITION, (time, 1, 1, 1))
        glFogf(GL_FOG_DENSITY, time / 9)
        glAlphaFunc(GL_GREATER, time / 99)
        glClipPlane(GL_CLIP_PLANE0, (1, time, 0, 0.5))
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, noise(16, seed=time))
        glRotatef(5, 0, 0, 1)
        glCallList(1)
        glLineWidth(2 + time)
        with block(GL_LINES):
            glVertex2f(0, 0)
            glVertex2f(1, 0)
        glWindowPos2i(time, 0)
        glBitmap(8, 2, 0, 0, 0, 0, noise(8, seed=time))

    return frame


def run(frame, time):
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    frame(time)
    glFinish()


@pytest.mark.parametrize("workload", [sprites, lists, blocks, materials, repeated_settings])
def test_a_thousand_objects_take_a_handful_of_draws(gl, workload):
    run(workload(), 1)
    assert gl.stats.blocks >= 1000
    assert 1 <= gl.stats.draws <= 5
    assert gl.screenshot().any()


@pytest.mark.parametrize("workload", [sprites, lists, blocks, changing_values])
def test_a_steady_frame_compiles_and_creates_nothing(gl, workload, monkeypatch):
    frame = workload()
    for time in (1, 2):
        run(frame, time)
    shaders, made = gl.stats.shaders, []
    device = gl._core.device
    for owner, makers in (
        (device.moderngl, ("buffer", "program", "texture", "vertex_array")),
        (device.driver, ("create",)),
    ):
        for name in makers:
            make = getattr(owner, name)
            monkeypatch.setattr(
                owner, name, lambda *a, name=name, make=make, **k: made.append((name, a)) or make(*a, **k)
            )
    for time in (3, 4):
        run(frame, time)
    assert (gl.stats.shaders, made) == (shaders, [])


def test_the_counts(gl):
    assert (gl.stats.blocks, gl.stats.draws, gl.stats.uploaded_bytes) == (0, 0, 0)
    quad()
    quad()
    glEnable(GL_FOG)
    quad()
    glDisable(GL_FOG)
    quad()
    glFinish()
    assert (gl.stats.blocks, gl.stats.draws, gl.stats.shaders) == (4, 3, 2)
    assert gl.stats.uploaded_bytes >= 4 * 4 * 2 * 4


def test_a_long_block_uploads_each_vertex_once(gl):
    points = np.zeros((100, 3), "f4")
    glVertexPointer(3, GL_FLOAT, 0, points)
    glEnableClientState(GL_VERTEX_ARRAY)
    elements(GL_TRIANGLES, list(range(100)) * 300)
    glFinish()
    assert gl.stats.uploaded_bytes < 30_000 * 4 * 1.2


def test_a_large_list_is_uploaded_once(gl):
    with new_list(1):
        ball(40)
    run(lambda time: glCallList(1), 0)
    first = gl.stats.uploaded_bytes
    run(lambda time: glCallList(1), 1)
    assert gl.stats.uploaded_bytes - first < first / 100


def test_many_indices_into_few_vertices_do_not_pile_up_in_one_batch(gl):
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW * 2)
    glEnableClientState(GL_VERTEX_ARRAY)
    indices = np.zeros(200_000, "u1")
    for _ in range(6):
        glDrawElements(GL_POINTS, len(indices), GL_UNSIGNED_BYTE, indices)
    assert gl._core.queue.batch.indices.used <= 3 * len(indices)


def refill_and_draw(k):
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes([k, 0, 0, 255]))
    glRectf(k / 8 - 1, -1, k / 8 - 0.875, 1)


@pytest.mark.parametrize("spare_bytes", [1 << 20, 3000])
def test_a_texture_that_is_filled_anew_waits_for_nothing_while_there_is_room(gl, monkeypatch, spare_bytes):
    monkeypatch.setattr(_limits, "SPARE_TEXTURE_BYTES", spare_bytes)
    texture(side=1)
    submits = []
    gl._read_records(submits.append)
    for _ in range(2):
        for k in range(16):
            refill_and_draw(k)
        assert gl.screenshot()[0, :, 0].tolist() == list(range(16))
    assert (len(submits) == 2) == (spare_bytes > 3000)


def test_only_a_reader_submits(gl):
    texture()
    submits = []
    gl._read_records(submits.append)
    glBeginQuery(GL_SAMPLES_PASSED, 1)
    for switch in (glEnable, glDisable):
        switch(GL_FOG)
        glPushAttrib(GL_ALL_ATTRIB_BITS)
        glClear(GL_DEPTH_BUFFER_BIT)
        glEnable(GL_LIGHTING)
        glRasterPos2f(-1, -1)
        glBitmap(8, 1, 0, 0, 0, 0, b"\xff")
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes(4))
        glGetFloatv(GL_CURRENT_RASTER_COLOR)
        glPopAttrib()
        quad()
    glEndQuery(GL_SAMPLES_PASSED)
    assert not submits
    assert glGetQueryObjectiv(1, GL_QUERY_RESULT) == 2 * (8 + 1 + 64) and len(submits) == 1


def test_forgetting_snapshots_changes_no_pixel(monkeypatch):
    pictures = []
    for kept in (_limits.SNAPSHOTS, 5):
        monkeypatch.setattr(_limits, "SNAPSHOTS", kept)
        with legacygl.Context((32, 32)) as gl:
            frame = changing_values()
            for time in range(4):
                frame(time)
            pictures.append(gl.screenshot())
    assert pictures[0].any() and np.array_equal(*pictures)
