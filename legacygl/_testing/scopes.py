"""Contexts that start in OpenGL's initial state, but with the objects that the tests before them made."""

import contextlib
from collections.abc import Iterator
from typing import Any

from legacygl._context import Context
from legacygl._windowing.canvas import keeping_current


class Keeper:
    """Shares with each test's context, and between tests holds the kinds of object that contexts do not share."""

    def __init__(self) -> None:
        self._context: Context | None = None

    @contextlib.contextmanager
    def lend(self, size: tuple[int, int], device: int | None = None, **options: Any) -> Iterator[Context]:
        with keeping_current():
            keeper = self._context = self._context or Context((1, 1), device=device)
            context = Context(size, share=keeper, **options)
            try:
                context.make_current()
                _exchange_unshared(keeper, context)
                yield context
            finally:
                if not context.closed:
                    context.make_current()
                    if watcher := context._core.objects.watcher:
                        watcher.note_names(context._core.state)
                    _exchange_unshared(keeper, context)
                context.close()
                keeper._forsake()

    def close(self) -> None:
        if self._context:
            self._context.close()


def _exchange_unshared(keeper: Context, context: Context) -> None:
    one, other = keeper._core.state, context._core.state
    one.framebuffers, other.framebuffers = other.framebuffers, one.framebuffers
    one.vertex_arrays, other.vertex_arrays = other.vertex_arrays, one.vertex_arrays
    one.queries, other.queries = other.queries, one.queries
