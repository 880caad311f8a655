"""Contexts that are kept between uses, so that a test or a job pays for neither the driver nor the shaders again."""

import contextlib
import os
import threading
from collections.abc import Iterator
from typing import Any

import legacygl

# Idle contexts are current nowhere, so any thread may take one, and a thread that ends leaves none behind.
_MOST_IDLE = max(8, os.cpu_count() or 1)
_idle: list[tuple[dict[str, Any], "legacygl.Context"]] = []
_lock = threading.Lock()


@contextlib.contextmanager
def borrow_context(size: tuple[int, int], **options: Any) -> Iterator["legacygl.Context"]:
    """Lend a current context that is like a new one, and afterwards make the previous one current again."""
    previous = legacygl.current_context()
    context = _take(options)
    try:
        if context is None:
            context = legacygl.Context(size, **options)
            context.make_current()
        else:
            context.make_current()
            context.reset(size)
        yield context
    finally:
        if context is not None:
            _give_back(context, options)
        if previous is not None and not previous.closed:
            previous.make_current()


def _take(options: dict[str, Any]) -> "legacygl.Context | None":
    with _lock:
        for position in reversed(range(len(_idle))):
            if _idle[position][0] == options and not _idle[position][1].closed:
                return _idle.pop(position)[1]
    return None


def _give_back(context: "legacygl.Context", options: dict[str, Any]) -> None:
    try:
        context.make_current()
        # Resetting here as well lets go of the borrower's arrays and textures at once.
        context.reset()
        context.release_current()
    except legacygl.ContextError:
        return  # the borrower closed it, or gave it to another thread
    with _lock:
        _idle.append((options, context))
        surplus = _idle.pop(0)[1] if len(_idle) > _MOST_IDLE else None
    if surplus is not None:
        surplus.close()


def _forget_after_fork() -> None:
    global _lock
    _lock = threading.Lock()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_after_fork)
