"""Textures whose colours are stored in sRGB."""

import pytest
from support.c_calls import written
from support.drawing import *
from support.images import *

from legacygl.GL import *

PLAIN = "SRGB SRGB8 SRGB_ALPHA SRGB8_ALPHA8 SLUMINANCE SLUMINANCE8 SLUMINANCE_ALPHA SLUMINANCE8_ALPHA8"


def test_they_are_decoded_for_drawing_and_not_for_reading_back(matches):
    def scene():
        seen = {}
        clear()
        translucent()
        for name in in_cells(PLAIN.split()):
            texture(internal=getattr(ENUM, name))
            tile(0.01, 0.97)
            seen[name] = texels_as(64), level_facts()
        return seen

    matches(scene)


@pytest.mark.parametrize("name", ["SRGB", "SRGB_ALPHA", "SLUMINANCE", "SLUMINANCE_ALPHA"])
def test_a_generic_compressed_format_is_stored_plain(gl, name):
    pictures = []
    for each in (name, f"COMPRESSED_{name}"):
        texture(internal=getattr(ENUM, each))
        tile()
        pictures.append(gl.screenshot())
    assert np.array_equal(*pictures)
    assert glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED) == GL_FALSE


def test_drawing_and_copying_into_one_converts_nothing(matches):
    def scene():
        clear()
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 0, 0, 4, 4, 0)
        render_target(GL_SRGB8_ALPHA8)
        clear()
        glColor3f(0.2, 0.4, 0.6)
        glRectf(-1, -1, 0, 1)
        query = (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        return texels_as(64), pixels_as(64), written("glGetFramebufferAttachmentParameteriv", *query)

    matches(scene)
