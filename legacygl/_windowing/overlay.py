"""Lays pictures (sub-windows, menus) over a window's own."""

from collections.abc import Sequence
from typing import NamedTuple

from legacygl._windowing.session import Picture


class Overlay(NamedTuple):
    left: int
    top: int
    picture: Picture


def paste(picture: Picture, overlays: Sequence[Overlay]) -> Picture:
    """Return `picture` with the overlays on it, cut off at its edges."""
    result = picture.copy()
    for left, top, pixels in overlays:
        source = pixels[max(-top, 0) :, max(-left, 0) :]
        target = result[max(top, 0) :, max(left, 0) :][: source.shape[0], : source.shape[1]]
        target[:] = source[: target.shape[0], : target.shape[1]]
    return result
