"""Changing a module when the program imports it, and not before: it may set environment variables first."""

import importlib.util
import sys
import threading
from collections import defaultdict
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

Patch = Callable[[Any], object]


def after_import(name: str, patch: Patch) -> None:
    if name in sys.modules:
        patch(sys.modules[name])
    else:
        _finder().patches[name].append(patch)


def instead_of(name: str, fill: Patch, when: Callable[[], bool]) -> None:
    """If the condition holds when it is imported, the module starts empty and `fill` gives it its contents."""
    _finder().substitutes[name] = fill, when


class _Substitute:
    def __init__(self, fill: Patch) -> None:
        self.exec_module = fill

    def create_module(self, spec: ModuleSpec) -> None:
        return None


class _Finder:
    def __init__(self) -> None:
        self.patches: defaultdict[str, list[Patch]] = defaultdict(list)
        self.substitutes: dict[str, tuple[Patch, Callable[[], bool]]] = {}
        self._searching: set[tuple[str, int]] = set()

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in self.substitutes and self.substitutes[name][1]():
            return ModuleSpec(name, _Substitute(self.substitutes[name][0]), origin="legacygl")  # type: ignore[arg-type]
        search = name, threading.get_ident()
        if name not in self.patches or search in self._searching:
            return None
        self._searching.add(search)
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self._searching.remove(search)
        if spec is None or spec.loader is None:
            return spec
        execute = spec.loader.exec_module

        def execute_and_patch(module: ModuleType) -> None:
            execute(module)
            if module.__spec__ is spec or module.__name__ == name:  # a loader may serve many modules
                for patch in self.patches.pop(name, ()):
                    patch(module)

        spec.loader.exec_module = execute_and_patch  # type: ignore[method-assign]
        return spec


_THE_FINDER = _Finder()


def _finder() -> _Finder:
    """It is asked first, and then asks the others."""
    sys.meta_path[:] = [_THE_FINDER, *(each for each in sys.meta_path if each is not _THE_FINDER)]
    return _THE_FINDER
