"""One job as a worker runs it, and how its failure gets home."""

import contextlib
import inspect
import pickle
import reprlib
import traceback
import uuid
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from legacygl._warm import borrow_context

Picture = NDArray[np.uint8]

DRAWS_NOTHING = "draw must be a plain function: calling a generator or an async function does not run its body"

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 300


class RenderError(RuntimeError):
    """A job of `render_many` failed. `item` is its item, `index` the item's place, and `__cause__` the first error."""

    __module__ = "legacygl"

    def __init__(self, message: str, item: Any = None, index: int | None = None) -> None:
        super().__init__(message)
        self.item = item
        self.index = index


class WorkerTraceback(Exception):
    """Shows where an error arose in another process."""


def name_item(index: int, item: object) -> str:
    return f"item {_brief.repr(item)} (index {index})"


def summarise(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}".removesuffix(": ")


class Failure:
    """An error as a result. Raised instead, one that cannot be pickled would be lost or would break the pool."""

    def __init__(self, error: BaseException, summary: str | None = None) -> None:
        self.error = error
        self.summary = summary or summarise(error)

    def __reduce__(self) -> tuple[Any, ...]:
        pickled = b""
        with contextlib.suppress(Exception):
            pickled = pickle.dumps(self.error)
        return _restore_failure, (self.summary, "".join(traceback.format_exception(self.error)), pickled)


def _restore_failure(summary: str, trace: str, pickled: bytes) -> Failure:
    where = WorkerTraceback(f"\n{trace.rstrip()}")
    try:
        error = pickle.loads(pickled)
        error.__cause__ = where
    except Exception:
        error = where
    return Failure(error, summary)


class Job:
    """Opaque to Dask, which would take a string item for a key, and a tuple that starts with a function for a call."""

    def __init__(self, draw: Callable[..., object], item: object, size: tuple[int, int], options: dict[str, Any]):
        self.draw, self.item, self.size, self.options = draw, item, size, options
        self._token = uuid.uuid4().hex

    def __dask_tokenize__(self) -> str:
        """Keeps Dask from hashing the item, and from running equal items only once."""
        return self._token


def render_job(job: Job) -> Picture | Failure:
    try:
        with borrow_context(job.size, **job.options) as gl:
            result = job.draw(gl, job.item)
            if inspect.isgenerator(result) or inspect.iscoroutine(result) or inspect.isasyncgen(result):
                if inspect.iscoroutine(result):
                    result.close()  # or Python warns that it was never awaited
                raise TypeError(DRAWS_NOTHING)
            return gl.screenshot()
    except (Exception, SystemExit) as error:
        return Failure(error)
