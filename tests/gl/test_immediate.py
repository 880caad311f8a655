"""The ten primitives, and every type variant of the calls that specify a vertex."""

import re

import numpy as np
import pytest
from support.c_calls import c, element_type, signatures, written
from support.drawing import *

from legacygl import GL
from legacygl.GL import *


def outline_for(mode, count):
    k = np.arange(count)
    if mode in (GL_TRIANGLE_STRIP, GL_QUAD_STRIP):
        return np.stack([k // 2 * 0.4 - 0.87, 0.81 - k % 2 * 1.6 + k * 0.013], -1)
    angle = k * 2 * np.pi / count + 0.2
    return 0.9 * np.stack([np.cos(angle), np.sin(angle)], -1)


@pytest.mark.parametrize("shading", [GL_SMOOTH, GL_FLAT])
@pytest.mark.parametrize("mode", PRIMITIVES)
def test_primitives_by_vertices_and_by_elements(matches, mode, shading):
    def scene():
        clear()
        glShadeModel(shading)
        glPointSize(5)
        glScalef(0.85, 0.85, 1)
        glEnableClientState(GL_VERTEX_ARRAY)
        glEnableClientState(GL_COLOR_ARRAY)
        for count, by_elements in in_cells((count, route) for count in (1, 2, 3, 4, 5, 7, 8, 9) for route in (0, 1)):
            points, colors = outline_for(mode, count).astype("f4"), noise(count, 3)
            glVertexPointer(2, GL_FLOAT, 0, points)
            glColorPointer(3, GL_UNSIGNED_BYTE, 0, colors)
            with block(mode):
                for k in range(count):
                    if by_elements:
                        glArrayElement(k)
                    else:
                        glColor3ubv(colors[k])
                        glVertex2fv(points[k])

    matches(scene)


def variants(family):
    return [name for name in signatures() if re.fullmatch(rf"gl{family}[1-4]?u?[bsifd]?v?", name)]


def sample_arguments(name, normalised):
    codes = signatures()[name][1]
    unit = [GL_TEXTURE0] * name.startswith("glMulti")
    dtype = np.dtype(element_type(codes[-1]))
    size = int(re.search(r"\d|$", name)[0] or 1)
    fractions = np.array([0.25, 0.5 if dtype.kind == "u" else -0.5, 0.75, 1])[:size]
    scale = np.iinfo(dtype).max if normalised and dtype.kind != "f" else 1 if normalised else 5
    values = (fractions * scale).astype(dtype)
    return [*unit, values] if name.endswith("v") else [*unit, *values.tolist()]


FAMILIES = {
    "Color": (32, GL_CURRENT_COLOR),
    "SecondaryColor": (16, GL_CURRENT_SECONDARY_COLOR),
    "Normal": (10, GL_CURRENT_NORMAL),
    "TexCoord": (32, GL_CURRENT_TEXTURE_COORDS),
    "MultiTexCoord": (32, GL_CURRENT_TEXTURE_COORDS),
    "FogCoord": (4, GL_CURRENT_FOG_COORD),
    "Index": (10, GL_CURRENT_INDEX),
    "RasterPos": (24, GL_CURRENT_RASTER_POSITION),
    "WindowPos": (16, GL_CURRENT_RASTER_POSITION),
}


@pytest.mark.parametrize("face", ["python", "c", "list"])
@pytest.mark.parametrize("family", FAMILIES)
def test_type_variants_set_the_current_value(matches, family, face):
    count, pname = FAMILIES[family]

    def scene():
        glScalef(0.125, 0.125, 0.125)
        seen = {}
        for name in variants(family):
            arguments = sample_arguments(name, family in ("Color", "SecondaryColor", "Normal"))
            if face == "list":
                with new_list(1):
                    getattr(GL, name)(*arguments)
                glCallList(1)
            else:
                getattr(c if face == "c" else GL, name)(*arguments)
            seen[name] = written("glGetFloatv", pname)
        return seen

    assert len(matches(scene)[1]) == count


@pytest.mark.parametrize("face", ["python", "c"])
def test_vertex_and_rect_variants(matches, face):
    def scene():
        clear()
        glScalef(0.1, 0.1, 0.1)
        corners = np.array([[-9, -8, 1, 1], [9, -5, -20, 2], [2, 9, 3, 1]])
        for name in in_cells(variants("Vertex") + variants("Rect")):
            call = getattr(c if face == "c" else GL, name)
            values = corners.astype(element_type(signatures()[name][1][0]))
            if name.startswith("glRect"):
                call(*(values[::2, :2] if name.endswith("v") else values[::2, :2].ravel().tolist()))
                continue
            with block(GL_TRIANGLES):
                for corner in values[:, : int(name[8])]:
                    call(corner) if name.endswith("v") else call(*corner.tolist())

    assert len(variants("Vertex") + variants("Rect")) == 32
    matches(scene)


def test_edge_flag_variants(gl):
    glEdgeFlagv([0])
    assert not glGetBooleanv(GL_EDGE_FLAG)
    glEdgeFlag(True)
    assert glGetIntegerv(GL_EDGE_FLAG) == 1


def test_colors_are_clamped_before_they_are_interpolated(matches):
    matches(lambda: tile(colors=[(3, 0, -2, 1), (0, 2, 0, 4), (-1, 0.5, 1, 1), (0, -3, 5, -1)]))
