"""`render_many`: keeps a bounded number of jobs in flight, and yields their pictures in order."""

import contextlib
import inspect
import operator
import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import Any, NamedTuple, TypeVar

import numpy as np

import legacygl
from legacygl._pool.jobs import DRAWS_NOTHING, Failure, Job, Picture, RenderError, name_item, render_job, summarise
from legacygl._pool.processes import SpawnedPool
from legacygl._pool.progress import Progress

Item = TypeVar("Item")

# One running and the rest queued, which hides a cluster's round trips and the odd slow job.
_JOBS_PER_WORKER = 4


class _Flight(NamedTuple):
    place: int
    item: object
    future: Future[Picture | Failure]


def render_many(
    draw: Callable[["legacygl.Context", Item], object],
    items: Iterable[Item],
    size: tuple[int, int] = (256, 256),
    executor: Executor | None = None,
    progress: bool = False,
    *,
    max_in_flight: int | None = None,
    **context_options: Any,
) -> Generator[Picture, None, None]:
    """Call `draw(gl, item)` for each item on a clean, current context, and yield the screenshots in order.

    The jobs run on `executor`, which is left running, or else in spawned processes, one for each processor.
    At most `max_in_flight` items (four for each worker, by default) are taken ahead of the pictures yielded.
    A job that fails raises `RenderError` in its turn. Other keywords, such as `samples`, go to `Context`.
    """
    if not callable(draw):
        raise TypeError(f"draw must be a function of (gl, item), not {type(draw).__name__}")
    if inspect.isgeneratorfunction(draw) or inspect.iscoroutinefunction(draw) or inspect.isasyncgenfunction(draw):
        raise TypeError(DRAWS_NOTHING)
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise TypeError(f"executor must be an instance of concurrent.futures.Executor, not {executor!r}")
    if max_in_flight is not None and operator.index(max_in_flight) < 1:
        raise ValueError(f"max_in_flight must be 1 or more, not {max_in_flight}")
    size = _check_size(size)
    inspect.signature(legacygl.Context).bind(size, **context_options)
    jobs = (Job(draw, item, size, context_options) for item in items)
    total = len(items) if isinstance(items, Sized) else None
    return _stream(jobs, executor, max_in_flight, total, progress)


def _check_size(size: tuple[int, int]) -> tuple[int, int]:
    with contextlib.suppress(TypeError, ValueError):
        width, height = map(operator.index, size)
        if width > 0 and height > 0:
            return width, height
    raise ValueError(f"size must be (width, height) in whole pixels from 1, not {size!r}")


def _stream(
    jobs: Iterator[Job], executor: Executor | None, limit: int | None, total: int | None, show_progress: bool
) -> Generator[Picture, None, None]:
    flights: deque[_Flight] = deque()
    with contextlib.ExitStack() as cleanup:
        progress = Progress(total) if show_progress else None
        if progress:
            cleanup.callback(progress.finish)
        if executor is None:
            executor = cleanup.enter_context(SpawnedPool(_count_processors()))
        cleanup.callback(_cancel, flights)
        for _ in _launch(jobs, executor, flights, limit or _JOBS_PER_WORKER * _count_workers(executor)):
            picture = _land(flights)
            if progress:
                progress.advance()
            yield picture


def _launch(jobs: Iterator[Job], executor: Executor, flights: deque[_Flight], limit: int) -> Iterator[None]:
    """Submit the jobs, pausing whenever the oldest flight must land. Errors wait for the pictures before them."""
    broken_items = None
    try:
        for place, job in enumerate(jobs):
            try:
                flights.append(_Flight(place, job.item, executor.submit(render_job, job)))
            except Exception as error:
                flights.append(_Flight(place, job.item, Future()))
                flights[-1].future.set_exception(error)
                break
            if len(flights) >= limit:
                yield
    except Exception as error:
        broken_items = error
    while flights:
        yield
    if broken_items is not None:
        raise broken_items


def _land(flights: deque[_Flight]) -> Picture:
    place, item, future = flights[0]
    try:
        result = future.result()
    except BrokenExecutor as error:
        summary = f"{summarise(error).rstrip('.')}."
        if others := [name_item(other.place, other.item) for other in list(flights)[1:] if not _has_landed(other)]:
            summary += f" The cause may be another unfinished job: {', '.join(others)}"
        result = Failure(error, summary)
    except Exception as error:
        result = Failure(error)
    flights.popleft()
    if isinstance(result, Failure):
        raise RenderError(f"rendering {name_item(place, item)} failed: {result.summary}", item, place) from result.error
    return np.require(result, requirements="W")  # Dask can hand over a read-only view of its buffer


def _has_landed(flight: _Flight) -> bool:
    return flight.future.done() and not flight.future.cancelled() and flight.future.exception() is None


def _cancel(flights: deque[_Flight]) -> None:
    for flight in flights:
        flight.future.cancel()


def _count_processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _count_workers(executor: Any) -> int:
    """`Executor` has no public way to ask, so look where the standard ones and Dask's keep it."""
    with contextlib.suppress(Exception):
        return max(int(executor._max_workers), 1)
    with contextlib.suppress(Exception):
        return max(int(sum(executor._client.nthreads().values())), _count_processors())
    return _count_processors()
