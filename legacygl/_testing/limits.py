"""How far two pictures may differ."""

import numbers
from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    max_channel_diff: int = 2
    max_diff_pixels: int = 0
    ignore_edge_shifts: bool = False
    max_diff_ratio: float = 0

    def __post_init__(self) -> None:
        if not _is_count(self.max_channel_diff) or self.max_channel_diff > 255:
            raise ValueError(f"max_channel_diff must be a whole number from 0 to 255, not {self.max_channel_diff!r}")
        if not _is_count(self.max_diff_pixels):
            raise ValueError(f"max_diff_pixels must be a whole number of pixels from 0, not {self.max_diff_pixels!r}")
        if self.ignore_edge_shifts not in (True, False):
            raise ValueError(f"ignore_edge_shifts must be True or False, not {self.ignore_edge_shifts!r}")
        ratio = self.max_diff_ratio
        if not isinstance(ratio, numbers.Real) or isinstance(ratio, bool) or not 0 <= ratio <= 1:
            raise ValueError(f"max_diff_ratio must be a number from 0 to 1, such as 0.01 for 1%, not {ratio!r}")

    def allow(self, differing: int, total: int) -> bool:
        return differing <= self.max_diff_pixels or differing / total <= self.max_diff_ratio

    def __str__(self) -> str:
        return ", ".join(f"{name}={value}" for name, value in vars(self).items() if value or name != "max_diff_ratio")


def _is_count(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool) and int(value) >= 0
