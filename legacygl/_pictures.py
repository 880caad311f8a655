"""A screenshot as a file's contents."""

import io
import os
from collections.abc import Callable
from typing import IO

import numpy as np
from numpy.typing import NDArray

from ._files import write_atomically

_WITHOUT_ALPHA = ("JPEG", "PPM", "PCX", "EPS")


def save_picture(
    take: Callable[[], NDArray[np.uint8]], target: str | os.PathLike[str] | IO[bytes], format: str | None
) -> None:
    from PIL import Image

    is_path = isinstance(target, str | bytes | os.PathLike)
    if not is_path and (isinstance(target, io.TextIOBase) or not hasattr(target, "write")):
        raise TypeError(f"path must be a file's name, or a file that is open for writing bytes, not {target!r}")
    name = target if is_path else getattr(target, "name", "")
    extension = os.path.splitext(os.fsdecode(name) if isinstance(name, str | bytes | os.PathLike) else "")[1].lower()
    if format is not None:
        chosen = _format_of(f".{str(format).lower().lstrip('.')}")
        if chosen is None:
            raise ValueError(f"format is {format!r}, which is not a picture format that can be written")
    elif (chosen := _format_of(extension)) is None and is_path:
        raise ValueError(f"path ends in {extension}, which is not a picture format that can be written")
    picture, data = Image.fromarray(take()), io.BytesIO()
    (picture.convert("RGB") if chosen in _WITHOUT_ALPHA else picture).save(data, chosen or "PNG")
    if isinstance(target, str | bytes | os.PathLike):
        write_atomically(os.fsdecode(target), data.getvalue())
    else:
        target.write(data.getvalue())


def _format_of(extension: str) -> str | None:
    from PIL import Image

    if extension in ("", ".png"):
        return "PNG"
    format = Image.registered_extensions().get(extension)
    return format if format in Image.SAVE else None


def for_notebook(pixels: NDArray[np.uint8]) -> bytes:
    """A PNG that is opaque, as a window is."""
    data = io.BytesIO()
    save_picture(lambda: pixels[..., :3], data, None)
    return data.getvalue()
