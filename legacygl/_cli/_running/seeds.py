"""Seeding `random` and numpy, so that even a program that asks for a fresh seed gets the same one."""

import random
from typing import Any

from legacygl._dropin.import_hooks import after_import


def seed_everything(seed: int) -> None:
    seed_generator = random.Random.seed

    def seed_by_default(generator: random.Random, a: Any = None, version: int = 2) -> None:
        seed_generator(generator, seed if a is None else a, version)

    random.Random.seed = seed_by_default  # type: ignore[assignment,method-assign]
    random.seed = seed_by_default.__get__(random.random.__self__)  # type: ignore[attr-defined]
    random.seed()
    after_import("numpy.random", lambda module: _seed_numpy(module, seed))


def _seed_numpy(module: Any, default: int) -> None:
    real_seed, real_generator = module.seed, module.default_rng
    module.seed = lambda seed=None: real_seed(default if seed is None else seed)
    module.default_rng = lambda seed=None: real_generator(default if seed is None else seed)
    module.seed()
