import re

import pytest
from support.drawing import *

from legacygl.GL import *


def text_of(source):
    return source if isinstance(source, str) else "\n".join(source)


FEATURES = {
    "light": lambda: enable(GL_LIGHTING, GL_LIGHT0),
    "fog": lambda: glEnable(GL_FOG),
    "sampler2D": texture,
    "ClipDistance": lambda: glEnable(GL_CLIP_PLANE2),
    "discard": lambda: [glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_LESS, 0.5)],
}


@pytest.mark.parametrize("word", FEATURES)
def test_it_mentions_only_what_is_switched_on(gl, word):
    assert word not in text_of(gl.shader_source())
    FEATURES[word]()
    assert word in text_of(gl.shader_source())


def test_it_is_short_core_glsl(gl):
    assert len(text_of(gl.shader_source()).splitlines()) < 40
    for switch_on in FEATURES.values():
        switch_on()
    source = text_of(gl.shader_source())
    assert len(source.splitlines()) < 140
    assert source.count("#version 330 core") == 2
    assert not re.search(r"gl_Vertex|gl_FragColor|gl_ModelView|//%|\$\{|u_table", source)


def test_it_compiles_as_it_stands(gl):
    for switch_on in FEATURES.values():
        switch_on()
    vertex, fragment = ("#version" + part for part in text_of(gl.shader_source()).split("#version")[1:])
    with gl._core.device:
        assert "a_position" in list(gl._core.device.moderngl.program(vertex_shader=vertex, fragment_shader=fragment))


def test_values_are_not_in_it(gl):
    enable(GL_LIGHTING, GL_LIGHT0, GL_FOG)
    before = gl.shader_source()
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (0.1, 0.2, 0.3, 1))
    glFogf(GL_FOG_DENSITY, 0.3)
    glRotatef(30, 1, 0, 0)
    assert gl.shader_source() == before


def test_with_arguments_the_method_is_glshadersource_and_without_it_still_gives_the_glsl(gl):
    shader = gl.create_shader(gl.VERTEX_SHADER)
    assert gl.shader_source(shader, "void main() {}") is None
    assert gl.get_shader_source(shader) == b"void main() {}"
    assert "gl_Position" in gl.shader_source().vertex
