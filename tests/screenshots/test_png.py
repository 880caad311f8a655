"""A picture reads the same however it was saved, and a file that is no picture says why."""

import struct
import subprocess
import zlib

import numpy as np
import pytest
from PIL import Image, ImageFile

from legacygl._testing.pixels import to_pixels
from legacygl._testing.png import Png, UnreadablePng, encode

LEVELS = np.random.default_rng(1).integers(0, 256, (12, 16, 4), dtype=np.uint8)
GREY, RGB, GREY_ALPHA, RGBA = 0, 2, 4, 6
CHANNELS = {GREY: [0], RGB: [0, 1, 2], GREY_ALPHA: [0, 3], RGBA: [0, 1, 2, 3]}


def picture(kind):
    pixels = LEVELS.copy()
    if kind in (GREY, GREY_ALPHA):
        pixels[..., 1:3] = pixels[..., :1]
    if kind in (GREY, RGB):
        pixels[..., 3] = 255
    return pixels


def build(size, depth, kind, rows, **extra):
    chunks = {"IHDR": struct.pack(">IIBBBBB", *size, depth, kind, 0, 0, 0), **extra}
    chunks |= {"IDAT": zlib.compress(b"".join(b"\0" + bytes(row) for row in rows)), "IEND": b""}
    bodies = [name.encode() + content for name, content in chunks.items()]
    framed = (struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body)) for body in bodies)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "a.png").write_bytes(data)
        return Png(tmp_path / "a.png").decode()

    return read


@pytest.mark.parametrize("kind", CHANNELS)
@pytest.mark.parametrize("depth", [8, 16])
def test_every_colour_type_and_depth(read, kind, depth):
    samples = picture(kind)[..., CHANNELS[kind]].repeat(depth // 8, axis=-1)
    assert np.array_equal(read(build((16, 12), depth, kind, [row.tobytes() for row in samples])), picture(kind))


@pytest.mark.parametrize(
    ("depth", "kind", "row", "key", "level"),
    [
        (1, GREY, [0b10000000], [0, 1], 255),
        (2, GREY, [0b01000000], [0, 1], 85),
        (4, GREY, [0x30], [0, 3], 51),
        (8, GREY, [9, 0], [0, 9], 9),
        (16, GREY, [9, 9, 0, 0], [9, 9], 9),
        (8, RGB, [9] * 3 + [0] * 3, [0, 9] * 3, 9),
        (16, RGB, [9] * 6 + [0] * 6, [9, 9] * 3, 9),
    ],
)
def test_a_transparent_colour_at_every_depth(read, depth, kind, row, key, level):
    assert read(build((2, 1), depth, kind, [row], tRNS=bytes(key))).tolist() == [[[level] * 3 + [0], [0, 0, 0, 255]]]


@pytest.mark.parametrize("kind", CHANNELS)
@pytest.mark.parametrize("step", [1, 85, 255])
def test_a_real_optimiser_changes_nothing(tmp_path, kind, step):
    pixels = np.tile(picture(kind) // 128 * step if step > 1 else picture(kind), (8, 8, 1))
    pixels[..., 3] |= 255 if kind in (GREY, RGB) else 0
    path = tmp_path / "a.png"
    path.write_bytes(encode(pixels, "a driver"))
    subprocess.run(["optipng", "-quiet", "-force", "-i1", "-strip", "all", path], check=True)
    assert np.array_equal(Png(path).decode(), pixels)
    assert Png(path).renderer is None


def test_metadata_changes_nothing(read):
    extra = {"gAMA": struct.pack(">I", 10000), "zTXt": b"Comment\0\0" + zlib.compress(bytes(5_000_000))}
    assert read(build((1, 1), 8, GREY, [[100]], **extra)).tolist() == [[[100, 100, 100, 255]]]


def test_a_file_cut_anywhere_is_truncated_even_if_pillow_was_told_to_allow_it(read, monkeypatch):
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", True)
    data = encode(LEVELS[:3, :3], "a driver")
    for length in range(len(data)):
        with pytest.raises(UnreadablePng, match="truncated"):
            read(data[:length])


def test_any_changed_byte_is_noticed(read):
    data = encode(LEVELS[:3, :3], "a driver")
    for place in range(len(data)):
        with pytest.raises(UnreadablePng):
            read(data[:place] + bytes([data[place] ^ 16]) + data[place + 1 :])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"version https://git-lfs.github.com/spec/v1\r\noid sha256:ab\r\nsize 9\r\n", "git lfs pull"),
        (encode(LEVELS).replace(b"\r\n", b"\n"), "line endings"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "is a JPEG file"),
        (b"<html>404</html>", "is not a PNG"),
        (build((60000, 60000), 1, GREY, [[0]]), "too large: it is 60000x60000"),
        (build((0, 0), 8, GREY, []), "damaged"),
        (build((1, 1), 7, 9, [[0]]), "damaged"),
        (build((1, 1), 8, RGB, [[0, 0, 0]], tRNS=b"\0"), "damaged"),
        (build((1, 1), 8, GREY, [[0]], tRNS=b"\0\0\0\0"), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_causes_are_named(read, data, cause):
    with pytest.raises(UnreadablePng, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("form", "kind"),
    [
        (LEVELS / 255, RGBA),
        (LEVELS.astype(np.int64), RGBA),
        (LEVELS.astype(np.uint16) * 257, RGBA),
        (np.asfortranarray(LEVELS), RGBA),
        (LEVELS.tolist(), RGBA),
        (LEVELS[..., :3], RGB),
        (LEVELS[..., 0], GREY),
        (LEVELS[..., :1], GREY),
        (LEVELS[..., [0, 3]], GREY_ALPHA),
        (Image.fromarray(LEVELS), RGBA),
        (Image.fromarray(LEVELS[..., 0]).convert("P"), GREY),
        (Image.fromarray(LEVELS[..., 0].astype(np.uint16) * 257), GREY),
    ],
)
def test_arrays_and_images_of_every_form(form, kind):
    assert np.array_equal(to_pixels(form), picture(kind))


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("scene.png", "not str"),
        (None, "not NoneType"),
        (LEVELS.transpose(2, 0, 1), r"not \(4, 12, 16\)"),
        (LEVELS[:0], "shape"),
        (LEVELS.astype(float), "between 0 and 1"),
        (np.full((2, 2), np.nan), "between 0 and 1"),
        (np.full((2, 2), -1), "between 0 and 255"),
    ],
)
def test_what_is_no_picture_is_refused(form, message):
    with pytest.raises((TypeError, ValueError), match=message):
        to_pixels(form)
