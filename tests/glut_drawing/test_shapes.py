import numpy as np
import pytest
from support.stage import set_stage

import legacygl
from legacygl.GL import *

SHAPES = [
    ("Cube", 1.2),
    ("Sphere", 1, 9, 6),
    ("Sphere", 1, 32, 32),
    ("Sphere", 1, 3, 2),
    ("Sphere", 1, 8, 1),
    ("Cone", 0.9, 1, 9, 3),
    ("Cone", 0.9, -1, 5, 1),
    ("Cylinder", 0.7, 0.9, 9, 3),
    ("Cylinder", 0.7, 0.9, 0, 3),
    ("Torus", 0.3, 0.7, 7, 11),
    ("Tetrahedron",),
    ("Octahedron",),
    ("Dodecahedron",),
    ("Icosahedron",),
    ("RhombicDodecahedron",),
    ("SierpinskiSponge", 2, [0.1, 0, -0.1], 1),
    ("SierpinskiSponge", -1, [0, 0, 0], 1),
    ("Teapot", 0.7),
]


@pytest.mark.parametrize("shape", SHAPES, ids=str)
@pytest.mark.parametrize("kind", ["Solid", "Wire"])
def test_shapes_are_freegluts(like_freeglut, kind, shape):
    def draw(glut):
        set_stage(textured=True)
        if kind == "Wire":  # two faces draw each edge, and rounding alone would decide which is nearer
            glDisable(GL_DEPTH_TEST)
        glNormal3f(0.6, 0, 0.8)
        for column, (shading, turn) in enumerate([(GL_SMOOTH, 0), (GL_FLAT, 0), (GL_SMOOTH, 170)]):
            glViewport(column * 96, 0, 96, 96)
            glShadeModel(shading)
            glRotatef(turn, 1, 0, 0)
            getattr(glut, f"glut{kind}{shape[0]}")(*shape[1:])
        return [*glGetFloatv(GL_CURRENT_NORMAL), *glGetFloatv(GL_CURRENT_TEXTURE_COORDS)]

    np.testing.assert_allclose(*like_freeglut(draw, size=(288, 96), share=0.002))


def test_stipple_restarts_where_freegluts_does(like_freeglut):
    def draw(glut):
        glRotatef(40, 1, 0.3, 0)
        glEnable(GL_LINE_STIPPLE)
        glLineStipple(1, 0x00FF)
        glut.glutWireSphere(0.9, 10, 10)

    like_freeglut(draw)


@pytest.mark.parametrize("mode", [GL_COMPILE, GL_COMPILE_AND_EXECUTE], ids=repr)
def test_shapes_in_a_list_take_the_colour_at_the_call(like_freeglut, mode):
    def draw(glut):
        glRotatef(40, 1, 0.3, 0)
        glNewList(1, mode)
        glut.glutSolidTeapot(0.2)
        glTranslatef(0, 0.4, 0)
        glut.glutSolidCube(0.2)
        glColor3f(0, 0, 1)
        glut.glutWireCube(0.4)
        glEndList()
        glTranslatef(0.5, -0.7, 0)
        glColor3f(1, 0, 0)
        glCallList(1)

    like_freeglut(draw)


def test_the_programs_arrays_and_buffers_are_neither_used_nor_changed():
    from legacygl import GLU, GLUT

    names = [GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_VERTEX_ARRAY_SIZE]
    names += [GL_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING, GL_CLIENT_ACTIVE_TEXTURE]

    def picture(with_arrays):
        with legacygl.Context((64, 64)) as gl:
            set_stage(textured=True)
            if with_arrays:
                glVertexPointer(2, GL_FLOAT, 0, np.zeros(2, "f"))
                glColorPointer(3, GL_FLOAT, 0, np.zeros(3, "f"))
                glClientActiveTexture(GL_TEXTURE3)
                glTexCoordPointer(2, GL_FLOAT, 0, np.zeros(2, "f"))
                for array in (GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY):
                    glEnableClientState(array)
                glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
                glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, glGenBuffers(1))
            before = [glGetIntegerv(name) for name in names]
            GLUT.glutSolidTeapot(0.7)
            GLUT.glutWireCube(1.5)
            GLU.gluSphere(GLU.gluNewQuadric(), 0.6, 30, 30)
            assert [glGetIntegerv(name) for name in names] == before
            assert glGenLists(1) == 1
            return gl.screenshot()

    plain = picture(False)
    assert plain[..., :3].any()
    assert (picture(True) == plain).all()


@pytest.mark.parametrize("size", [0.3, 0.7])
def test_a_shape_is_the_same_at_its_first_and_later_draws_and_in_other_contexts(size):
    from legacygl import GLU, GLUT

    def picture(gl):
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        glNormal3f(0, 0, 1)
        flat = GLU.gluNewQuadric()
        GLU.gluQuadricNormals(flat, GLU.GLU_FLAT)
        GLU.gluSphere(flat, size, 21, 19)
        GLUT.glutSolidTorus(0.1, size, 23, 29)
        GLUT.glutWireCube(2 * size)
        return gl.screenshot().tobytes(), *glGetFloatv(GL_CURRENT_NORMAL)

    pictures = []
    for _ in range(2):
        with legacygl.Context((64, 64)) as gl:
            for _ in range(2):
                gl.reset()
                set_stage()
                pictures += [picture(gl), picture(gl)]
    assert any(pictures[0][0]) and len(set(pictures)) == 1


def test_more_vertices_than_freegluts_16_bit_indices_reach():
    from legacygl import GLUT

    with legacygl.Context((64, 64)) as gl:
        glRotatef(90, 1, 0, 0)
        GLUT.glutSolidSphere(1, 300, 300.0)
        assert (gl.screenshot()[..., 0] == 255).mean() == pytest.approx(np.pi / 4, abs=0.01)


@pytest.mark.parametrize(
    ("name", "args", "error", "named"),
    [
        ("glutSolidSphere", (1, 10**5, 10**5), ValueError, "slices and stacks"),
        ("glutWireCone", (1, 1, 2**40, 1), ValueError, "slices and stacks"),
        ("glutSolidTorus", (1, 2, 10**5, 10**5), ValueError, "sides and rings"),
        ("glutSolidSierpinskiSponge", (30, (0, 0, 0), 1), ValueError, "num_levels"),
        ("glutSolidSierpinskiSponge", (1, (0, 0), 1), ValueError, "offset"),
        ("glutSolidCube", (None,), TypeError, "size"),
    ],
)
def test_bad_arguments_are_named(name, args, error, named):
    from legacygl import GLUT

    with pytest.raises(error, match=named):
        getattr(GLUT, name)(*args)
