"""Reads a PNG however it was saved, says what is wrong with one that cannot be read, and writes baselines."""

import io
import struct
import zlib
from pathlib import Path

import numpy as np
from PIL import Image, PngImagePlugin

from legacygl._testing.pixels import Pixels, to_pixels

MOST_PIXELS = 8192 * 8192

_LARGEST_FILE = 9 * MOST_PIXELS  # 16-bit RGBA, not compressed
_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RENDERER = b"Renderer"
_GREY, _RGB = 0, 2
_IMAGE_CHUNKS = (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND")
_OTHER_FORMATS = {b"\xff\xd8\xff": "JPEG", b"GIF8": "GIF", b"RIFF": "WebP", b"BM": "BMP", b"II*\0": "TIFF"}


class UnreadablePng(Exception):
    """The message goes on from the file's name: "is truncated"."""


class Png:
    """A file whose structure has been checked. Its pixels are decoded only when asked for."""

    def __init__(self, path: Path) -> None:
        self._chunks = _split(_read(path))
        header = self._content(b"IHDR")
        if len(header) != 13:
            raise UnreadablePng("is damaged: it has no header")
        width, height, self._depth, self._colour_type = struct.unpack_from(">IIBB", header)
        self.size: tuple[int, int] = width, height

    @property
    def renderer(self) -> str | None:
        for kind, chunk in self._chunks:
            if kind == b"tEXt" and chunk[8:17] == _RENDERER + b"\0":
                return "".join(filter(str.isprintable, bytes(chunk[17:-4][:200]).decode("latin-1")))
        return None

    def decode(self) -> Pixels:
        width, height = self.size
        if width * height > MOST_PIXELS:
            raise UnreadablePng(f"is too large: it is {width}x{height}, and the limit is {MOST_PIXELS:,} pixels")
        # Metadata changes no pixel, and Pillow refuses a file that has much of it.
        data = _SIGNATURE + b"".join(chunk for kind, chunk in self._chunks if kind in _IMAGE_CHUNKS)
        try:
            with Image.open(io.BytesIO(data), formats=["PNG"]) as image:
                if self._colour_type not in (_GREY, _RGB):
                    return to_pixels(image)
                image.info.pop("transparency", None)
                return self._apply_colour_key(to_pixels(image), np.asarray(image))
        except (OSError, ValueError, SyntaxError, struct.error) as error:
            raise UnreadablePng("is damaged: its pixels cannot be decoded") from error

    def _apply_colour_key(self, pixels: Pixels, samples: np.ndarray) -> Pixels:
        """Pillow applies the one transparent colour of a grey or RGB file rightly at 8 bits only."""
        key = np.frombuffer(self._content(b"tRNS"), ">u2").astype(int)
        if not key.size:
            return pixels
        if key.size != (1 if self._colour_type == _GREY else 3):
            raise UnreadablePng("is damaged: its transparent colour has the wrong length")
        if self._depth == 16 and self._colour_type == _GREY:
            pixels[samples == key, 3] = 0
        else:
            levels = key >> 8 if self._depth == 16 else key * 255 // (2**self._depth - 1)
            pixels[(pixels[..., :3] == levels).all(axis=-1), 3] = 0
        return pixels

    def _content(self, wanted: bytes) -> bytes:
        return next((bytes(chunk[8:-4]) for kind, chunk in self._chunks if kind == wanted), b"")


def encode(pixels: Pixels, renderer: str | None = None) -> bytes:
    notes = PngImagePlugin.PngInfo()
    if renderer:
        notes.add_text(_RENDERER, renderer.encode("latin-1", "replace"))
    buffer = io.BytesIO()
    Image.fromarray(pixels).save(buffer, "PNG", pnginfo=notes)
    return buffer.getvalue()


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            start = file.read(64)
            if not start.startswith(_SIGNATURE):
                raise UnreadablePng(_diagnose(start))
            if path.stat().st_size > _LARGEST_FILE:
                raise UnreadablePng(f"is too large: it has {path.stat().st_size:,} bytes")
            return start + file.read()
    except FileNotFoundError:
        raise UnreadablePng("does not exist") from None
    except OSError as error:
        raise UnreadablePng(f"cannot be read: {error.strerror}") from error


def _diagnose(start: bytes) -> str:
    if not start:
        return "is empty: it was truncated to 0 bytes"
    if _SIGNATURE.startswith(start):
        return f"is truncated: it ends after {len(start)} bytes"
    if b"version https://git-lfs" in start:
        return "is a Git LFS pointer, not the picture: run `git lfs pull` to fetch it"
    if b"PNG" in start[:8]:
        return "is damaged, as by a conversion of line endings or encoding: put `*.png binary` in .gitattributes"
    for magic, name in _OTHER_FORMATS.items():
        if start.startswith(magic):
            return f"is a {name} file, not a PNG"
    return "is not a PNG file"


def _split(data: bytes) -> list[tuple[bytes, memoryview]]:
    """Pillow alone would take a file that has lost its end, or any part of it once a program has told it to."""
    chunks: list[tuple[bytes, memoryview]] = []
    start = len(_SIGNATURE)
    while not chunks or chunks[-1][0] != b"IEND":
        end = start + 12 + int.from_bytes(data[start : start + 4], "big")
        if end > len(data):
            raise UnreadablePng(f"is truncated: it ends after {len(data):,} bytes, before the picture does")
        chunk = memoryview(data)[start:end]
        if zlib.crc32(chunk[4:-4]) != int.from_bytes(chunk[-4:], "big"):
            raise UnreadablePng(f"is damaged: the checksum of the chunk at byte {start:,} is wrong")
        chunks.append((bytes(chunk[4:8]), chunk))
        start = end
    return chunks
