"""How far two pictures may differ."""

import numbers
from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    max_channel_diff: int = 2
    max_diff_pixels: int = 0
    ignore_edge_shifts: bool = False

    def __post_init__(self) -> None:
        if not _is_count(self.max_channel_diff) or self.max_channel_diff > 255:
            raise ValueError(f"max_channel_diff must be a whole number from 0 to 255, not {self.max_channel_diff!r}")
        if not _is_count(self.max_diff_pixels):
            raise ValueError(f"max_diff_pixels must be a whole number of pixels from 0, not {self.max_diff_pixels!r}")
        if self.ignore_edge_shifts not in (True, False):
            raise ValueError(f"ignore_edge_shifts must be True or False, not {self.ignore_edge_shifts!r}")

    def __str__(self) -> str:
        return ", ".join(f"{name}={value}" for name, value in vars(self).items())


def _is_count(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool) and int(value) >= 0
