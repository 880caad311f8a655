import numpy as np
import pytest
from support.c_calls import c
from support.drawing import *

from legacygl.GL import *


def corners():
    for (u, v), color in zip(CORNERS, CORNER_COLORS, strict=True):
        glColor4f(*color)
        glVertex2f(u - 0.7, v - 0.6)


def data_is_copied():
    texels, bits, color, matrix = noise(4, 4, 4), noise(128), np.ones(4, "f4"), np.eye(4, dtype="f4") * 2
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1)
    with new_list(1):
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels)
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0)
        filters(GL_TEXTURE_2D, GL_NEAREST)
        glPolygonStipple(bits)
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, color)
        glMaterialfv(GL_FRONT, GL_AMBIENT, color)
        glMultMatrixf(matrix)
        glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, texels)
        glBitmap(32, 32, 0, 0, 0, 0, bits)
        enable(GL_TEXTURE_2D, GL_POLYGON_STIPPLE, GL_LIGHTING)
        tile(reach=0.7)
    for data in (texels, bits, color, matrix):
        data[...] = 0
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 9)
    glPixelTransferf(GL_GREEN_SCALE, 0.5)
    glCallList(1)


def halves_of_a_block():
    for name, part in enumerate([lambda: c.glBegin(GL_POLYGON), corners, c.glEnd], start=1):
        with new_list(name):
            part()
    c.glCallLists(3, GL_UNSIGNED_BYTE, [1, 2, 3])
    glTranslatef(0.5, 0.5, 0)
    with block(GL_TRIANGLE_FAN):
        glVertex2f(-1, 0.4)
        glCallList(2)


def names_are_looked_up_when_called():
    with new_list(1):
        glCallList(2)
        glTranslatef(0.3, 0.1, 0)
    for mode in (GL_POLYGON, GL_TRIANGLES):
        with new_list(2), block(mode):
            corners()
        glCallList(1)
    glDeleteLists(2, 1)
    glCallList(1)


def the_old_list_lasts_until_end_list():
    with new_list(1):
        glRectf(-0.9, -0.9, 0, 0)
    with new_list(1, GL_COMPILE_AND_EXECUTE):
        glColor3f(1, 0, 0)
        glCallList(1)


def compile_and_execute():
    with new_list(1, GL_COMPILE_AND_EXECUTE):
        with block(GL_POLYGON):
            corners()
        glRotatef(50, 0, 0, 1)
        seen = current(GL_CURRENT_COLOR), pixel(64, 64)[3] > 0
        seen += (current(GL_MODELVIEW_MATRIX), glGetIntegerv(GL_LIST_INDEX), glGetIntegerv(GL_LIST_MODE))
    glCallList(1)
    return seen


def recursion_stops_at_the_nesting_limit():
    with new_list(1):
        glTranslatef(1, 0, 0)
        glCallList(1)
    glCallList(1)
    return current(GL_MODELVIEW_MATRIX)[12] - glGetIntegerv(GL_MAX_LIST_NESTING)


def a_large_list_under_changing_state():
    points, indices = ball_mesh(20)
    with new_list(1), block(GL_QUADS):
        for point in points[indices].tolist():
            glNormal3fv(point)
            glVertex3fv(point)
    glEnable(GL_CULL_FACE)
    changes = [
        lambda: glColor3f(1, 0.5, 0),
        lambda: enable(GL_LIGHTING, GL_LIGHT0),
        lambda: glEnable(GL_COLOR_MATERIAL),
        lambda: [glColor3f(0, 1, 1), glScalef(0.8, 0.9, 1.2)],
        lambda: glShadeModel(GL_FLAT),
        lambda: [texture(), glTexCoord2f(0.6, 0.3)],
        lambda: [glPolygonMode(GL_FRONT, GL_POINT), glDisable(GL_LIGHTING)],
    ]
    for change in in_cells(changes):
        change()
        glCallList(1)
    return current(GL_CURRENT_NORMAL), current(GL_CURRENT_COLOR)


def buffer_data_is_copied():
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, WHOLE_VIEW / 2, GL_STATIC_DRAW)
    glVertexPointer(2, GL_FLOAT, 0, None)
    glEnableClientState(GL_VERTEX_ARRAY)
    with new_list(1):
        elements(GL_QUADS, range(4))
    glBufferSubData(GL_ARRAY_BUFFER, 0, WHOLE_VIEW)
    glCallList(1)


def errors_come_when_the_list_runs():
    with new_list(1):
        c.glLineWidth(-1)
        c.glEnable(0)
        glRectf(0, 0, 1, 1)
    before = c.glGetError()
    c.glCallList(1)
    return before, c.glGetError(), c.glGetError()


def every_type_of_name():
    for name in (2, 3, 261, 65800):
        with new_list(name):
            glTranslatef(name, 0, 0)
    glListBase(3)
    calls = [(kind, np.array([0, -1 if np.dtype(dtype).kind != "u" else 0], dtype)) for kind, dtype in DTYPES.items()]
    calls[-1:] = [(GL_2_BYTES, [1, 2, 0, 0]), (GL_3_BYTES, [1, 1, 5, 0, 1, 2]), (GL_4_BYTES, [0, 1, 1, 5, 0, 0, 0, 0])]
    seen = []
    for kind, names in calls:
        glLoadIdentity()
        c.glCallLists(2, kind, names)
        seen.append(current(GL_MODELVIEW_MATRIX)[12])
    return seen


@pytest.mark.parametrize(
    "scene",
    [
        data_is_copied,
        halves_of_a_block,
        names_are_looked_up_when_called,
        the_old_list_lasts_until_end_list,
        compile_and_execute,
        recursion_stops_at_the_nesting_limit,
        a_large_list_under_changing_state,
        buffer_data_is_copied,
        errors_come_when_the_list_runs,
        every_type_of_name,
    ],
)
def test_against_mesa(matches, scene):
    matches(scene)


def test_generated_names_are_consecutive_empty_lists(gl):
    with new_list(3):
        pass
    first = glGenLists(4)
    assert 3 not in range(first, first + 4)
    assert all(glIsList(first + k) for k in range(4))
    glDeleteLists(first + 1, 2)
    assert [bool(glIsList(first + k)) for k in range(4)] == [True, False, False, True]
    assert glGenLists(0) == 0


def test_compiling_draws_nothing_and_changes_nothing(gl):
    with new_list(1):
        clear()
        glEnable(GL_FOG)
        glTranslatef(1, 0, 0)
        tile(colors=CORNER_COLORS)
    assert not gl.screenshot().any() and not glIsEnabled(GL_FOG)
    assert (current(GL_CURRENT_COLOR), current(GL_MODELVIEW_MATRIX)[12]) == ([1, 1, 1, 1], 0)


def test_a_bad_index_is_reported_while_compiling(gl):
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
    glEnableClientState(GL_VERTEX_ARRAY)
    with new_list(1), block(GL_QUADS):
        with gl_error(GL_INVALID_OPERATION, "index 4"):
            glArrayElement(4)
        for index in range(4):
            glArrayElement(index)
    glCallList(1)
    assert gl.screenshot().all()


def test_a_block_that_fails_while_it_is_compiled_leaves_the_list_whole(gl):
    glBindFramebuffer(GL_FRAMEBUFFER, 1)
    glNewList(1, GL_COMPILE_AND_EXECUTE)
    glColor3f(1, 0, 0)
    glRectf(-1, -1, 0, 1)
    glTranslatef(1, 0, 0)
    glRectf(-1, -1, 0, 1)
    with gl_error(GL_INVALID_FRAMEBUFFER_OPERATION, "glBegin"):
        glEndList()
    assert (current(GL_CURRENT_COLOR), glGetIntegerv(GL_LIST_INDEX)) == ([1, 0, 0, 1], 0)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    glLoadIdentity()
    glCallList(1)
    assert (gl.screenshot() == (255, 0, 0, 255)).all()


def test_what_a_list_sets_outlasts_its_faulty_block(gl):
    with new_list(1):
        glColor3f(1, 0, 0)
        glEnd()
    with gl_error(GL_INVALID_OPERATION):
        glCallList(1)
    assert current(GL_CURRENT_COLOR) == [1, 0, 0, 1]


@pytest.mark.parametrize("count", [511, 512, 2000])
@pytest.mark.parametrize("second", [GL_POINTS, GL_LINES], ids=repr)
def test_array_draws_in_a_list_leave_the_current_color(gl, count, second):
    for array in (GL_VERTEX_ARRAY, GL_COLOR_ARRAY):
        glEnableClientState(array)
    glVertexPointer(2, GL_FLOAT, 0, [(0, 0)] * count)
    glColorPointer(4, GL_FLOAT, 0, [(1, 0, 0, 1)] * count)
    with new_list(1):
        glDrawArrays(GL_POINTS, 0, count)
        glDrawArrays(second, 0, 2)
    glColor3f(0, 1, 0)
    glCallList(1)
    assert glGetFloatv(GL_CURRENT_COLOR).tolist() == [0, 1, 0, 1]


def test_a_list_that_is_deleted_while_its_record_waits_is_still_drawn(gl):
    for name in (1, 2):
        with new_list(name):
            for _ in range(200):
                glRectf(name - 2, -1, name - 1, 1)
        glCallList(name)
        glDeleteLists(name, 1)
    assert gl.screenshot().all()


def test_a_listed_draw_with_no_arrays_is_still_an_error_within_a_block(gl):
    with new_list(1):
        glDrawArrays(GL_QUADS, 0, 4)
    with block(GL_QUADS), gl_error(GL_INVALID_OPERATION):
        glCallList(1)
