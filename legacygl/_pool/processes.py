"""The default executor: spawned processes, each driven over its own pipe by one thread.

ProcessPoolExecutor would not do. When a driver crashes it fails every job without saying whose fault that was, it
cannot stop a job that is running, and its workers outlive a parent that is killed.
"""

import multiprocessing
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from multiprocessing.connection import Connection
from typing import Any

from legacygl._pool.jobs import Failure, summarise

_IMPORTABLE = (
    "worker processes need `draw` and the items' classes at the top level of a module or script file "
    "(a ThreadPoolExecutor as `executor` takes any function)"
)


class WorkerDied(Exception):
    pass


class SpawnedPool(Executor):
    def __init__(self, workers: int) -> None:
        self._max_workers = workers
        self._threads = ThreadPoolExecutor(workers, "legacygl")
        self._own = threading.local()
        self._lock = threading.Lock()
        self._workers: set[_Worker] = set()
        self._stopped = False

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        try:
            request = pickle.dumps((function, args, kwargs))
        except Exception as error:
            raise pickle.PicklingError(f"{error}; {_IMPORTABLE}") from error
        return self._threads.submit(self._run, request)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stop at once, whatever is running: nobody is left to take the results."""
        with self._lock:
            self._stopped = True
            for worker in self._workers:
                worker.process.kill()
        self._threads.shutdown(cancel_futures=True)
        while self._workers:
            self._workers.pop().close()

    def _run(self, request: bytes) -> Any:
        # The first death may have come from outside. The second, in a new process, is this job's doing.
        for _ in range(2):
            worker = getattr(self._own, "worker", None) or self._start_worker()
            try:
                return worker.run(request)
            except (EOFError, OSError):
                self._own.worker = None
                with self._lock:
                    self._workers.remove(worker)
                    ending = worker.close()
        if worker.is_ready:
            raise WorkerDied(f"its worker process died twice ({ending})")
        raise WorkerDied(
            f"worker processes die as they start ({ending}). Each imports the main script, "
            'so that must be a file, and call render_many under `if __name__ == "__main__":`'
        )

    def _start_worker(self) -> "_Worker":
        with self._lock:
            if self._stopped:
                raise CancelledError
            self._own.worker = worker = _Worker()
            self._workers.add(worker)
        return worker


class _Worker:
    def __init__(self) -> None:
        spawn = multiprocessing.get_context("spawn")
        self._pipe, far_end = spawn.Pipe()
        self.is_ready = False
        self.process = spawn.Process(target=_serve, args=(far_end,), name="legacygl-worker", daemon=True)
        with far_end:
            self.process.start()

    def run(self, request: bytes) -> Any:
        self.is_ready = self.is_ready or self._pipe.recv()
        self._pipe.send_bytes(request)
        return self._pipe.recv()

    def close(self) -> str:
        """Return how the process ended."""
        self._pipe.close()
        self.process.join(1)
        self.process.kill()
        self.process.join()
        status = self.process.exitcode or 0
        return f"exit status {status}" if status >= 0 else f"signal {-status}: {signal.strsignal(-status)}"


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, which then stops us
    try:
        pipe.send(True)
        while True:
            pipe.send(_answer(pipe.recv_bytes()))
    except (EOFError, OSError):
        pass  # the parent is gone


def _answer(request: bytes) -> Any:
    try:
        function, args, kwargs = pickle.loads(request)
    except Exception as error:
        return Failure(error, f"{summarise(error)}; {_IMPORTABLE}")
    try:
        return function(*args, **kwargs)
    finally:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()  # a worker ends by being killed, so what draw() printed must be out by then
