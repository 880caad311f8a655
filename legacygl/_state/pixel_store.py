"""What glPixelStore sets, and the pixel buffer that is bound."""

from typing import NamedTuple

from .._enums import GL
from .buffers import Buffer


class PixelStore(NamedTuple):
    swap_bytes: bool = False
    lsb_first: bool = False
    row_length: int = 0
    image_height: int = 0
    skip_rows: int = 0
    skip_pixels: int = 0
    skip_images: int = 0
    alignment: int = 4
    buffer: Buffer | None = None


PIXEL_STORE_FIELDS: dict[int, tuple[str, str]] = {
    getattr(GL, f"{direction}_{field}".upper()): (direction, field)
    for direction in ("pack", "unpack")
    for field in PixelStore._fields
    if field != "buffer"
}
