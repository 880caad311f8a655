"""Saving frames as a film, through PyAV. Each is encoded as it comes."""

import contextlib
import importlib
import os
from collections.abc import Iterator
from typing import Any

import numpy as np

from legacygl._cli._running.destination import Destination
from legacygl._windowing.session import FRAME_RATE, Picture

_CODECS = {
    "mp4": ("libx264", {"crf": "18", "preset": "veryfast"}),
    "webm": ("libvpx-vp9", {"crf": "24", "b": "0", "deadline": "realtime", "cpu-used": "6"}),
}
_BT601, _LIMITED_RANGE = 6, 1  # how FFmpeg turns RGB into YUV; a player that is not told guesses from the size
# A forked child drops its writer, and PyAV would then end the film that the parent is still writing.
_unfinished: list[Any] = []


class Film:
    def __init__(self, destination: Destination) -> None:
        self._av = importlib.import_module("av")  # now, while the program's folder cannot yet hide it
        for part in ("container", "video.frame", "video.reformatter"):
            importlib.import_module(f"av.{part}")
        self._path = destination.path.resolve()
        self._format = destination.path.suffix.lower()[1:]
        self._draft = self._path.with_name(f".{os.urandom(8).hex()}.part")
        self._container: Any = None

    def _open(self, height: int, width: int) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        codec, options = _CODECS[self._format]
        muxing = {"movflags": "+faststart"} if self._format == "mp4" else {}
        self._container = self._av.open(str(self._draft), "w", self._format, container_options=muxing)
        _unfinished.append(self._container)
        self._stream = stream = self._container.add_stream(codec, FRAME_RATE, options)
        # Players need colour at half the resolution, and so an even size.
        stream.width, stream.height, stream.pix_fmt = width + width % 2, height + height % 2, "yuv420p"
        stream.codec_context.colorspace, stream.codec_context.color_range = _BT601, _LIMITED_RANGE

    def add(self, number: int, picture: Picture) -> None:
        with self._dropping_draft_on_failure():
            if self._container is None:
                self._open(*picture.shape[:2])
            fitted = _fitted(picture, self._stream.height, self._stream.width)
            frame = self._av.VideoFrame.from_ndarray(fitted, format="rgba")
            frame.pts = number - 1
            self._container.mux(self._stream.encode(frame))

    def close(self) -> None:
        if self._container is not None:
            with self._dropping_draft_on_failure():
                self._container.mux(self._stream.encode())
                self._container.close()
                os.replace(self._draft, self._path)

    @contextlib.contextmanager
    def _dropping_draft_on_failure(self) -> Iterator[None]:
        try:
            yield
        except (OSError, ValueError, self._av.FFmpegError) as error:
            with contextlib.suppress(OSError):
                self._draft.unlink()
            raise OSError(getattr(error, "errno", None), getattr(error, "strerror", None) or str(error)) from error


def _fitted(picture: Picture, height: int, width: int) -> Picture:
    """An odd size repeats its last row or column. A window that has been resized is cut, or filled up with black."""
    picture = picture[:height, :width]
    if picture.shape[:2] != (height, width):
        lacking = (0, height - picture.shape[0]), (0, width - picture.shape[1]), (0, 0)
        picture = np.pad(picture, lacking, "edge") if max(map(max, lacking)) == 1 else np.pad(picture, lacking)
    return np.ascontiguousarray(picture)
