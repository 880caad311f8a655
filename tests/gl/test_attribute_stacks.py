import pytest
from support.answers import differences
from support.c_calls import c, written
from support.changed_state import change_everything
from support.drawing import *
from support.images import ENUM
from support.state_queries import comparable, enum, whole_state

from legacygl.GL import *

GROUPS = """
ACCUM_BUFFER COLOR_BUFFER CURRENT DEPTH_BUFFER ENABLE EVAL FOG HINT LIGHTING LINE LIST MULTISAMPLE PIXEL_MODE POINT
POLYGON POLYGON_STIPPLE SCISSOR STENCIL_BUFFER TEXTURE TRANSFORM VIEWPORT CLIENT_PIXEL_STORE CLIENT_VERTEX_ARRAY
""".split()  # noqa: SIM905
# What Mesa does not restore.
FORGOTTEN = {
    "ENABLE": ["COLOR_SUM", r"LIGHT\d$"],
    "FOG": ["COLOR_SUM", "FOG_COORD_SRC"],
    "HINT": ["GENERATE_MIPMAP_HINT"],
}
FORGOTTEN["LIGHTING"] = ["FRONT EMISSION"]  # restored, it should go on tracking the current colour


@pytest.mark.parametrize("group", GROUPS)
def test_a_group_restores_its_own_state_and_no_other(matches, mesa_on_x, group):
    push, pop = (glPushClientAttrib, glPopClientAttrib) if "CLIENT" in group else (glPushAttrib, glPopAttrib)

    def scene(mask):
        change_everything(0)
        push(mask)
        change_everything(1)
        pop()
        return comparable(whole_state(), *FORGOTTEN.get(group, ()))

    without = mesa_on_x.submit(scene, 0)
    _, state = matches(scene, enum(f"{group}_BIT"), oracle=mesa_on_x)
    assert differences(state, without.result()[1])


@pytest.mark.parametrize(
    ("bit", "change", "pname"),
    [
        (GL_ENABLE_BIT, lambda: glEnable(GL_COLOR_SUM), GL_COLOR_SUM),
        (GL_ENABLE_BIT, lambda: glEnable(GL_LIGHT3), GL_LIGHT3),
        (GL_FOG_BIT, lambda: glEnable(GL_COLOR_SUM), GL_COLOR_SUM),
        (GL_FOG_BIT, lambda: glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), GL_FOG_COORD_SRC),
        (GL_HINT_BIT, lambda: glHint(GL_GENERATE_MIPMAP_HINT, GL_NICEST), GL_GENERATE_MIPMAP_HINT),
    ],
)
def test_what_mesa_forgets_is_restored(gl, bit, change, pname):
    before = current(pname)
    glPushAttrib(bit)
    change()
    assert current(pname) != before
    glPopAttrib()
    assert current(pname) == before


def test_popping_everything_brings_back_the_initial_picture(matches):
    def scene():
        texture(seed=40)
        tile(reach=0.3)
        glPushAttrib(GL_ALL_ATTRIB_BITS)
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS)
        change_everything(0)
        glPopClientAttrib()
        glPopAttrib()
        for mode in (GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW):
            glMatrixMode(mode)
            glLoadIdentity()
        ball(5)

    matches(scene)


def test_a_restored_pointer_keeps_its_array_alive(gl):
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW.tolist())
    glEnableClientState(GL_VERTEX_ARRAY)
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT)
    glVertexPointer(2, GL_FLOAT, 0, [0] * 8)
    elements(GL_QUADS, range(4))
    glPopClientAttrib()
    elements(GL_QUADS, range(4))
    assert gl.screenshot().all()


@pytest.mark.parametrize(
    ("push", "pop", "limit"),
    [
        (glPushAttrib, glPopAttrib, GL_MAX_ATTRIB_STACK_DEPTH),
        (glPushClientAttrib, glPopClientAttrib, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH),
    ],
    ids=["server", "client"],
)
def test_depth(gl, push, pop, limit):
    for _ in range(glGetIntegerv(limit)):
        push(1)
    with gl_error(GL_STACK_OVERFLOW):
        push(1)
    for _ in range(glGetIntegerv(limit)):
        pop()
    with gl_error(GL_STACK_UNDERFLOW):
        pop()


@pytest.mark.parametrize("name", ["ENABLE", "TRANSFORM", "STENCIL_BUFFER", "MULTISAMPLE", "TEXTURE"])
def test_which_bit_saves_the_state_of_version_2(matches, name):
    def scene():
        switches = "DEPTH_CLAMP TEXTURE_CUBE_MAP_SEAMLESS VERTEX_PROGRAM_POINT_SIZE VERTEX_PROGRAM_TWO_SIDE SAMPLE_MASK"
        switches += " TEXTURE_RECTANGLE_ARB STENCIL_TEST_TWO_SIDE_EXT"
        values = "ACTIVE_STENCIL_FACE_EXT STENCIL_FUNC"
        values += " STENCIL_BACK_FUNC STENCIL_BACK_REF STENCIL_BACK_FAIL STENCIL_BACK_WRITEMASK"
        glStencilMask(0xFF)
        glPushAttrib(getattr(ENUM, f"{name}_BIT"))
        glStencilFuncSeparate(GL_BACK, GL_LESS, 3, 7)
        glStencilOpSeparate(GL_BACK, GL_INCR, GL_KEEP, GL_KEEP)
        glStencilMaskSeparate(GL_BACK, 15)
        c.glActiveStencilFaceEXT(GL_BACK)
        glStencilFunc(GL_EQUAL, 1, 1)
        enable(*[getattr(ENUM, each) for each in switches.split()])
        glPopAttrib()
        return {each: written("glGetIntegerv", getattr(ENUM, each)) for each in f"{switches} {values}".split()}

    matches(scene)


def test_both_blend_equations_and_the_sprite_origin_come_back(gl):
    """Mesa forgets the equation of alpha, which the specification puts in the colour buffer's group."""
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_POINT_BIT)
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX)
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT)
    glPopAttrib()
    assert glGetIntegerv(GL_BLEND_EQUATION_ALPHA) == GL_FUNC_ADD
    assert glGetIntegerv(GL_POINT_SPRITE_COORD_ORIGIN) == GL_UPPER_LEFT
