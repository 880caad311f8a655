"""Saving frames: the last one, each one, or an animation."""

import io
from pathlib import Path

from PIL import GifImagePlugin, Image

from legacygl._cli._running.destination import Destination
from legacygl._cli._running.film import Film
from legacygl._files import write_atomically
from legacygl._windowing.session import Picture

# GIF counts in hundredths of a second, and browsers slow down anything quicker than this.
_GIF_FRAME_MILLISECONDS = 20


def _image(picture: Picture) -> Image.Image:
    """A window is opaque, whatever its alpha buffer holds."""
    return Image.fromarray(picture).convert("RGB")


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, data)


def _write_png(path: Path, picture: Picture) -> None:
    data = io.BytesIO()
    _image(picture).save(data, "PNG")
    _write(path, data.getvalue())


class LastFrame:
    def __init__(self, destination: Destination) -> None:
        self._path = destination.path
        self._picture: Picture | None = None

    def add(self, number: int, picture: Picture) -> None:
        self._picture = picture

    def close(self) -> None:
        if self._picture is not None:
            _write_png(self._path, self._picture)


class EveryFrame:
    def __init__(self, destination: Destination) -> None:
        self._destination = destination

    def add(self, number: int, picture: Picture) -> None:
        _write_png(self._destination.path_of(number), picture)

    def close(self) -> None:
        """Each frame was written when it came."""


class Animation:
    """Compresses each frame as it comes, with a palette of its own, so that a long run needs little memory."""

    def __init__(self, destination: Destination) -> None:
        self._path = destination.path
        self._chunks: list[bytes] = []
        self._size: tuple[int, int] | None = None

    def add(self, number: int, picture: Picture) -> None:
        image = _image(picture)
        self._size = self._size or image.size
        image = image.crop((0, 0, *self._size)).quantize(256)  # the window may have been resized
        if not self._chunks:
            self._chunks += GifImagePlugin.getheader(image.copy(), info={"loop": 0})[0]
        self._chunks += GifImagePlugin.getdata(image, duration=_GIF_FRAME_MILLISECONDS, include_color_table=True)

    def close(self) -> None:
        if self._chunks:
            _write(self._path, b"".join([*self._chunks, b";"]))


Writer = LastFrame | EveryFrame | Animation | Film


def writer_for(destination: Destination) -> Writer:
    if destination.is_film:
        return Film(destination)
    Image.preinit()  # now, while the program's folder cannot yet hide a module that Pillow needs
    kind = Animation if destination.is_animation else EveryFrame if destination.is_sequence else LastFrame
    return kind(destination)
