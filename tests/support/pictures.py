"""Comparing a picture with the oracle's."""

import numpy as np
from PIL import Image

LEVELS = 3
SHARE = 0.005


def differing_share(first, second, levels=LEVELS):
    return float((np.abs(first.astype(int) - second).max(axis=-1) > levels).mean())


def assert_alike(actual, expected, folder, share=SHARE):
    """On failure, save ours, Mesa's and the differing pixels side by side."""
    found = differing_share(actual, expected)
    if found > share:
        marks = np.where(np.abs(actual.astype(int) - expected).max(axis=-1, keepdims=True) > LEVELS, 255, 0)
        sheet = np.hstack([actual[..., :3], expected[..., :3], marks.repeat(3, axis=-1)]).astype(np.uint8)
        path = folder / "ours-mesa-difference.png"
        Image.fromarray(sheet.repeat(3, axis=0).repeat(3, axis=1)).save(path)
        raise AssertionError(f"{found:.2%} of the pixels differ, and {share:.2%} may: see {path}")
