"""Generic vertex attributes by every route, and the objects that hold their arrays."""

import numpy as np
import pytest
from support.c_calls import c, signatures, written
from support.drawing import *
from support.images import codes
from support.shaders import *

from legacygl.GL import *

TINTED = in_main("gl_Position = corner; gl_FrontColor = tint;", "attribute vec4 corner, tint;")


def point_at(index, values, kind=GL_FLOAT, normalized=False):
    glVertexAttribPointer(index, values.shape[1], kind, normalized, 0, held(values))
    glEnableVertexAttribArray(index)


def immediate(points, colors, indices):
    with block(GL_TRIANGLES):
        for index in indices:
            glVertexAttrib3fv(13, colors[index])
            glVertexAttrib3f(0, *points[index])


def arrays(points, colors, indices):
    point_at(0, points)
    point_at(13, colors)
    glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_INT, indices)


def by_elements(points, colors, indices):
    point_at(0, points)
    point_at(13, colors)
    elements(GL_TRIANGLES, indices.tolist())


def in_buffers(points, colors, indices):
    for index, values in ((0, points), (13, colors)):
        glBindBuffer(GL_ARRAY_BUFFER, index + 1)
        glBufferData(GL_ARRAY_BUFFER, values[indices], GL_STATIC_DRAW)
        glVertexAttribPointer(index, 3, GL_FLOAT, False, 0, None)
        glEnableVertexAttribArray(index)
    glDrawArrays(GL_TRIANGLES, 0, len(indices))


@pytest.mark.parametrize("rings", [3, 14])
@pytest.mark.parametrize("listed", [False, True])
@pytest.mark.parametrize("route", [immediate, arrays, by_elements, in_buffers])
def test_routes(matches, route, listed, rings):
    def scene(route, listed, rings):
        points, quads = ball_mesh(rings)
        mesh = points, abs(points), quads.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].ravel()
        program = link(TINTED, corner=0, tint=13)
        glEnable(GL_DEPTH_TEST)
        clear()
        if listed:
            with new_list(1):
                route(*mesh)
        glUseProgram(program)
        glCallList(1) if listed else route(*mesh)

    matches(scene, route, listed, rings)


@pytest.mark.parametrize("normalized", [False, True])
def test_array_types(matches, normalized):
    def scene(normalized):
        use(TINTED.replace("= tint", f"= tint / {1 if normalized else 100}.0"), corner=0, tint=1)
        point_at(0, WHOLE_VIEW)
        for kind in in_cells(DTYPES):
            colors = (
                scaled_to(kind, CORNER_COLORS) if normalized else (np.array(CORNER_COLORS) * 99).astype(DTYPES[kind])
            )
            point_at(1, colors, kind, normalized)
            glDrawArrays(GL_TRIANGLE_FAN, 0, 4)

    matches(scene, normalized)


def test_every_command_sets_the_current_value(matches):
    def scene(names):
        seen = {}
        for name in names:
            values = [100, 50, 25, 120][: int(name[14])]
            getattr(c, name)(5, *([values] if name.endswith("v") else values))
            seen[name] = written("glGetVertexAttribfv", 5, GL_CURRENT_VERTEX_ATTRIB)
        return seen

    matches(
        scene,
        [
            name
            for name in signatures()
            if name.startswith("glVertexAttrib") and name[14].isdigit() and "ARB" not in name
        ],
        tolerance=1e-2,
    )


def test_a_matrix_attribute_and_a_position_that_is_not_attribute_0(matches):
    def scene():
        vertex = in_main(
            "gl_Position = vec4(turn * corner, 0, 1); gl_FrontColor = gl_Color;",
            "attribute vec2 corner; attribute mat2 turn;",
        )
        use(vertex, corner=6, turn=2)
        glVertexAttrib2f(2, 0.5, 0.2)
        glVertexAttrib2f(3, -0.2, 0.5)
        point_at(6, WHOLE_VIEW)
        glDrawArrays(GL_QUADS, 0, 4)

    matches(scene)


def test_attribute_0_comes_before_the_vertex_array(gl):
    glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW * 0)
    point_at(0, WHOLE_VIEW)
    glDrawArrays(GL_QUADS, 0, 4)
    assert pixel() == (255, 255, 255, 255)


def test_an_array_that_is_too_short_is_an_error_if_it_is_read(gl):
    point_at(0, WHOLE_VIEW)
    point_at(4, WHOLE_VIEW[:3])
    glDrawArrays(GL_QUADS, 0, 4)
    assert pixel() == (255, 255, 255, 255)
    use(TINTED, corner=0, tint=4)
    with gl_error(GL_INVALID_OPERATION, "past the end of the attribute 4 array, which has 3 elements"):
        glDrawArrays(GL_QUADS, 0, 4)


def test_queries_stacks_and_errors(matches):
    def scene():
        glVertexAttrib2f(3, 5, 6)
        point_at(3, scaled_to(GL_SHORT, CORNER_COLORS), GL_SHORT, True)
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT)
        glPushAttrib(GL_CURRENT_BIT)
        glVertexAttrib1f(3, 9)
        point_at(3, WHOLE_VIEW)
        glPopAttrib()
        glPopClientAttrib()
        pnames = (
            *range(GL_VERTEX_ATTRIB_ARRAY_ENABLED, GL_CURRENT_VERTEX_ATTRIB + 1),
            GL_VERTEX_ATTRIB_ARRAY_NORMALIZED,
        )
        return [written("glGetVertexAttribfv", index, pname) for index in (0, 3, 16) for pname in pnames], codes(
            ("glVertexAttrib1f", 16, 0),
            ("glEnableVertexAttribArray", 16),
            ("glVertexAttribPointer", 1, 5, GL_FLOAT, 0, 0, None),
            ("glVertexAttribPointer", 1, 4, GL_RGBA, 0, 0, None),
            ("glVertexAttribPointer", 1, 4, GL_FLOAT, 0, -1, None),
            ("glBindVertexArray", 77),
            ("glUnlockArraysEXT",),
            ("glLockArraysEXT", 0, 0),
            ("glLockArraysEXT", 0, 4),
            ("glLockArraysEXT", 0, 4),
            ("glUnlockArraysEXT",),
        )

    matches(scene)


def test_vertex_array_objects(matches):
    def scene():
        names, seen = glGenVertexArrays(3), []
        for name, scale in zip(names, (0.9, 0.6, 0.3), strict=True):
            seen.append(glIsVertexArray(name))
            glBindVertexArray(name)
            for target, values in (
                (GL_ARRAY_BUFFER, WHOLE_VIEW * scale),
                (GL_ELEMENT_ARRAY_BUFFER, np.uint8([0, 1, 2])),
            ):
                glBindBuffer(target, glGenBuffers(1))
                glBufferData(target, values, GL_STATIC_DRAW)
            glVertexPointer(2, GL_FLOAT, 0, None)
            glEnableClientState(GL_VERTEX_ARRAY)
        for name, color in zip(names, CORNER_COLORS, strict=False):
            glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT)
            glBindVertexArray(name)
            glColor4f(*color)
            glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, None)
            seen += [glGetIntegerv(pname) for pname in (GL_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING)]
            glPopClientAttrib()
        seen.append(glGetIntegerv(GL_VERTEX_ARRAY_BINDING) == names[2])
        glDeleteVertexArrays(1, names[2:])
        return [*seen, glGetIntegerv(GL_VERTEX_ARRAY_BINDING), glIsEnabled(GL_VERTEX_ARRAY), glIsVertexArray(names[0])]

    matches(scene)
