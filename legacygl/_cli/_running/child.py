"""A run's child process. Most never draw, so nothing heavy is loaded until one imports OpenGL or a toolkit."""

import functools
import importlib
import sys

from legacygl._cli._running.seeds import seed_everything
from legacygl._dropin import ADAPTERS, install
from legacygl._dropin.import_hooks import after_import


def start(repeatable: bool, seed: int | None) -> None:
    @functools.cache
    def prepare() -> None:
        if "legacygl._cli._running.runner" not in sys.modules:  # or else it is a run itself
            importlib.import_module("legacygl._cli._running.runner").prepare_child(repeatable, seed)

    for name in ("OpenGL", *ADAPTERS):
        after_import(name, lambda module: prepare())
    install()
    if seed is not None:
        seed_everything(seed)
