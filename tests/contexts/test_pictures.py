"""A context's picture in a file object and in a notebook."""

import io

import pytest
from PIL import Image

import legacygl


@pytest.fixture
def blue():
    with legacygl.Context((6, 4)) as gl:
        gl.clear_color(0, 0, 1, 0)
        gl.clear(gl.COLOR_BUFFER_BIT)
        yield gl


def test_save_takes_a_file_object(blue, tmp_path):
    blue.save(memory := io.BytesIO())
    assert Image.open(memory).getpixel((0, 0)) == (0, 0, 255, 0)
    blue.save(memory := io.BytesIO(), format="jpeg")
    assert Image.open(memory).format == "JPEG"
    for name, format in {"a.bmp": "BMP", "a.tmp": "PNG"}.items():
        with open(tmp_path / name, "w+b") as file:
            blue.save(file)
            assert Image.open(file).format == format
    with pytest.raises(TypeError, match="writing bytes"):
        blue.save(io.StringIO())
    with pytest.raises(ValueError, match="format is 'doc'"):
        blue.save(io.BytesIO(), format="doc")


def test_a_notebook_gets_an_opaque_picture_while_there_is_one(blue):
    image = Image.open(io.BytesIO(blue._repr_png_()))
    assert (image.size, image.getpixel((0, 0))) == ((6, 4), (0, 0, 255))
    blue.begin(blue.POINTS)
    assert blue._repr_png_() is None
    blue.close()
    assert blue._repr_png_() is None
