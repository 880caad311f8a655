"""What the name given to --out asks for."""

import importlib.util
import re
from pathlib import Path

_COUNTER = re.compile(r"%(0\d)?d|%(\d)d")


class Destination:
    def __init__(self, name: str) -> None:
        self.name = name
        self.path = Path(name).absolute()  # the program may change directory
        suffix = self.path.suffix.lower()
        counters = len(_COUNTER.findall(self.path.name))
        self.is_film = suffix in (".mp4", ".webm")
        self.is_animation = self.is_film or suffix == ".gif"
        self.is_sequence = counters > 0
        if suffix != ".png" and not self.is_animation:
            raise ValueError(f"{name!r} must end in .png or .gif, or in .mp4 or .webm")
        if self.is_film and not importlib.util.find_spec("av"):
            raise ValueError(f"{name!r} needs PyAV: pip install 'legacygl[video]'")
        if counters > 1 or (self.is_sequence and self.is_animation):
            raise ValueError(f"{name!r}: a sequence is PNG files with one counter, such as f%03d.png")
        if self.path.is_dir():
            raise ValueError(f"{name!r} is a folder")
        nearest = next(folder for folder in self.path.parents if folder.exists())
        if not nearest.is_dir():
            raise ValueError(f"{name!r} cannot be written, because {nearest} is not a folder")

    @property
    def default_frames(self) -> int:
        return 60 if self.is_animation or self.is_sequence else 3

    def path_of(self, frame: int) -> Path:
        return self.path.with_name(_COUNTER.sub(lambda counter: counter[0] % frame, self.path.name))
