import numpy as np
import pytest
from support.changed_state import change_everything
from support.drawing import *
from support.state_queries import SWITCHES, VALUES, comparable, enum, whole_state

from legacygl.GL import *


@pytest.mark.parametrize("changes", [(), (0,), (0, 1)], ids=["initial", "changed", "changed again"])
@pytest.mark.parametrize("kind", ["Boolean", "Integer", "Float", "Double"])
def test_every_query(matches, mesa_on_x, kind, changes):
    def scene():
        for k in changes:
            change_everything(k)
        # As integers, Mesa scales matrices as if they were colours, and truncates vectors where it should round.
        return comparable(whole_state(kind), *["MATRIX$|Light.*(POSITION|DIRECTION)|_PLANE$"] * (kind == "Integer"))

    matches(scene, oracle=mesa_on_x)


def test_what_mesa_cannot_vouch_for(gl):
    glActiveTexture(GL_TEXTURE2)
    glMatrixMode(GL_TEXTURE)
    glTranslatef(2.7, -1.6, 0)
    glTexGenfv(GL_S, GL_OBJECT_PLANE, (0.7, -0.7, 2.2, 0))
    glLightfv(GL_LIGHT1, GL_POSITION, (0.7, -0.7, 2.2, 0))
    assert np.ravel(glGetIntegerv(GL_TRANSPOSE_TEXTURE_MATRIX)).tolist()[:8] == [1, 0, 0, 3, 0, 1, 0, -2]
    assert list(glGetTexGeniv(GL_S, GL_OBJECT_PLANE)) == list(glGetLightiv(GL_LIGHT1, GL_POSITION)) == [1, -1, 2, 0]


def test_the_python_face_gives_as_many_values_as_the_c_face(gl):
    change_everything(0)
    state = whole_state()
    for name in SWITCHES + VALUES:
        assert current(enum(name)) == state[name].tolist(), name


# The least that table 6.29 and the ones after it allow, or more where the documentation promises more.
LEAST = {
    "MAX_LIGHTS": 8,
    "MAX_CLIP_PLANES": 6,
    "MAX_TEXTURE_UNITS": 8,
    "SUBPIXEL_BITS": 4,
    "MAX_TEXTURE_SIZE": 1024,
    "MAX_3D_TEXTURE_SIZE": 256,
    "MAX_CUBE_MAP_TEXTURE_SIZE": 1024,
    "MAX_TEXTURE_LOD_BIAS": 2,
    "MAX_PIXEL_MAP_TABLE": 32,
    "MAX_NAME_STACK_DEPTH": 64,
    "MAX_LIST_NESTING": 64,
    "MAX_EVAL_ORDER": 8,
    "MAX_VIEWPORT_DIMS": 1024,
    "MAX_ATTRIB_STACK_DEPTH": 16,
    "MAX_CLIENT_ATTRIB_STACK_DEPTH": 16,
    "MAX_ELEMENTS_VERTICES": 1,
    "MAX_ELEMENTS_INDICES": 1,
    "MAX_RENDERBUFFER_SIZE": 1024,
    "MAX_COLOR_ATTACHMENTS": 1,
    "MAX_SAMPLES": 4,
    **{f"{kind}_{what}_RANGE": 8 for kind in ("ALIASED", "SMOOTH") for what in ("POINT_SIZE", "LINE_WIDTH")},
    **{f"ACCUM_{channel}_BITS": 16 for channel in ("RED", "GREEN", "BLUE", "ALPHA")},
}


def test_limits(gl):
    assert {name for name, least in LEAST.items() if current(enum(name))[-1] < least} == set()
    assert 0 <= glGetFloatv(GL_LINE_WIDTH_GRANULARITY) <= 1 and 0 <= glGetFloatv(GL_POINT_SIZE_GRANULARITY) <= 1
    assert glGetQueryiv(GL_SAMPLES_PASSED, GL_QUERY_COUNTER_BITS) >= 32


def test_strings(gl):
    assert glGetString(GL_VERSION).split()[0] == b"2.1"
    assert glGetString(GL_VENDOR) and glGetString(GL_RENDERER)
    extensions = set(glGetString(GL_EXTENSIONS).split())
    assert {b"GL_ARB_multitexture", b"GL_ARB_point_sprite", b"GL_ARB_texture_non_power_of_two"} <= extensions
    assert {b"GL_ARB_framebuffer_object", b"GL_EXT_framebuffer_blit", b"GL_EXT_packed_depth_stencil"} <= extensions
    assert not [name for name in extensions if b"program" in name]
