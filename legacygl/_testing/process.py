"""The process of an `App`, which takes all that it has started with it when it ends."""

import codecs
import contextlib
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

from legacygl._testing import messages

# -c puts the working folder first on the path, where a program's own random.py would be taken for the standard one.
_MAIN = """\
import sys
sys.path[0] = sys.path[0] or sys.exec_prefix
sys.path.append(sys.argv[2])
import legacygl
del sys.path[-1]
from legacygl._cli._running.remote import main
sys.exit(main())"""
_PIPE_BYTES = 2**20
_MOST_OUTPUT = 2**20  # bytes that are passed on at a time
_STACK_WAIT = 2.0  # seconds


class Output:
    """A file, because a pipe that nobody reads would stop the program."""

    def __init__(self) -> None:
        descriptor, self.path = tempfile.mkstemp(prefix="legacygl-", suffix=".txt")
        self._file = open(descriptor, "rb", buffering=0)  # noqa: SIM115 - see `close`
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def unread(self) -> int:
        return os.fstat(self._file.fileno()).st_size - self._file.tell()

    def read(self) -> str:
        if self._file.closed or not (size := self.unread()):
            return ""
        skipped = max(size - _MOST_OUTPUT, 0)
        self._file.seek(skipped, os.SEEK_CUR)
        text = self._decoder.decode(self._file.read(size - skipped)).replace("\r\n", "\n")
        return f"[{skipped:,} bytes left out]\n{text}" if skipped else text

    def unlink(self) -> None:
        with contextlib.suppress(OSError):  # Windows refuses while it is open
            os.unlink(self.path)

    def close(self) -> None:
        self._file.close()
        self.unlink()


class Process:
    def __init__(self, cwd: str | None, environment: Mapping[str, str]) -> None:
        self.stdout, self.stderr = Output(), Output()
        self._owner = os.getpid()
        self._inbox: queue.SimpleQueue[tuple[Any, bytearray]] = queue.SimpleQueue()
        self._lifeline = list(os.pipe()) if sys.platform == "linux" else []
        self._is_killed = False
        try:
            with open(self.stderr.path, "ab") as stderr:
                self._popen = subprocess.Popen(
                    [sys.executable, "-u", "-c", _MAIN, self.stdout.path, str(Path(__file__).parents[2])],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=stderr,
                    cwd=cwd,
                    env=environment,
                    start_new_session=True,
                    pass_fds=self._lifeline[:1],
                )
        except BaseException:
            self._close_files()
            raise
        self.pid = self._popen.pid
        self._tune_pipes()
        self._reader = threading.Thread(target=self._read, args=[self._popen.stdout], name="legacygl.App", daemon=True)
        self._reader.start()

    def _tune_pipes(self) -> None:
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):
                # If this process dies, however it does, the pipe closes and the kernel kills the other one's group.
                fcntl.fcntl(self._lifeline[0], fcntl.F_SETOWN, -self.pid)
                fcntl.fcntl(self._lifeline[0], fcntl.F_SETSIG, signal.SIGKILL)
                fcntl.fcntl(self._lifeline[0], fcntl.F_SETFL, os.O_ASYNC)
            with contextlib.suppress(OSError):
                fcntl.fcntl(self._popen.stdout or -1, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def _read(self, pipe: Any) -> None:
        with pipe:
            if messages.GREETING in pipe:
                self.stdout.unlink()
                self.stderr.unlink()
                self._inbox.put((messages.Alive(), bytearray()))
            while (message := messages.receive(pipe)) is not None:
                height, width, channels = getattr(message, "shape", None) or (0, 0, 0)
                attachment = bytearray(height * width * channels)
                if pipe.readinto(attachment) < len(attachment):
                    break
                self._inbox.put((message, attachment))
        self._inbox.put((None, bytearray()))

    @property
    def _requests(self) -> IO[bytes]:
        assert self._popen.stdin is not None
        return self._popen.stdin

    def send(self, message: object) -> None:
        with contextlib.suppress(OSError):  # it has ended, as `receive` will tell
            messages.send(self._requests, message)

    def receive(self, timeout: float | None) -> tuple[Any, bytearray]:
        """A message and its attachment. The message is None if the process has ended."""
        try:
            return self._inbox.get(timeout=timeout)
        except queue.Empty:
            raise TimeoutError from None

    def print_stacks(self) -> None:
        """To its standard error."""
        if sys.platform != "win32":
            self._popen.send_signal(signal.SIGUSR2)
            deadline, size = time.monotonic() + _STACK_WAIT, 0
            while time.monotonic() < deadline and not 0 < size == self.stderr.unread():
                size = self.stderr.unread()
                time.sleep(0.05)

    def end(self, patience: float | None) -> int:
        """Ask it to end, kill what is left after so many seconds, and return its exit status."""
        strays = [] if self._is_killed else _descendants(self.pid)  # one may have left the process group
        try:
            with contextlib.suppress(OSError):
                self._requests.close()
            if patience != 0:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self._popen.wait(patience)
        finally:
            self._kill(strays)
        return self._popen.wait()

    def _kill(self, strays: list[int]) -> None:
        if self._is_killed:
            return
        self._is_killed = True
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(self.pid)], capture_output=True, check=False)
        else:
            for target in (-self.pid, *strays):
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.kill(target, signal.SIGKILL)

    def discard(self) -> None:
        if os.getpid() == self._owner:  # and not a fork's copy
            self.end(0)
            self._close_files()

    def _close_files(self) -> None:
        self.stdout.close()
        self.stderr.close()
        while self._lifeline:
            os.close(self._lifeline.pop())


def _descendants(pid: int) -> list[int]:
    """As far as Linux's /proc tells."""
    children: list[int] = []
    with contextlib.suppress(OSError):
        for listing in Path(f"/proc/{pid}/task").glob("*/children"):
            with contextlib.suppress(OSError):  # the thread has just ended
                children += map(int, listing.read_text().split())
    return [each for child in children for each in (child, *_descendants(child))]
