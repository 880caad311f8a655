"""`App`: a whole program, run a frame at a time."""

import os
import shlex
import signal
import sys
import weakref
from collections.abc import Mapping
from typing import IO, NoReturn

import numpy as np
from numpy.typing import NDArray

from legacygl._pictures import for_notebook, save_picture
from legacygl._testing import messages
from legacygl._testing.process import Process
from legacygl._windowing.actions import Actions, Step
from legacygl._windowing.input_script import Script

StrPath = str | os.PathLike[str]

_START_TIMEOUT = 60.0  # seconds for Python and legacygl to load, which is no fault of the program's
_EXIT_PATIENCE = 5.0  # seconds for its atexit functions
_LINES_QUOTED = 40
_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class AppError(RuntimeError):
    """An `App`'s program raised an exception, crashed, or ended when it should not have."""

    __module__ = "legacygl"


class App(Actions):
    """Runs a program unmodified, in a process of its own, by the repeatable rules of `legacygl run --out`.

    `argv` is what would follow `python`. `env` is added to the environment, and None removes a variable. `timeout` is
    the seconds that one frame may take. The program stands still between steps, and starts with the first.
    """

    __module__ = "legacygl"

    def __init__(
        self,
        *argv: StrPath | float,
        seed: int = 0,
        cwd: StrPath | None = None,
        env: Mapping[str, StrPath | None] | None = None,
        timeout: float | None = 30,
    ) -> None:
        super().__init__()
        words = [str(word) if isinstance(word, int | float) else os.fspath(word) for word in argv]
        if not isinstance(seed, int | np.integer) or not 0 <= seed < 2**32:
            raise ValueError(f"seed must be a whole number from 0 to {2**32 - 1}, not {seed!r}")
        if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
            raise ValueError(f"timeout must be a number of seconds above 0, or None, not {timeout!r}")
        folder = None if cwd is None else os.fspath(cwd)
        start = _start_for(words, int(seed), folder)
        environment = {"PYTHONHASHSEED": "0", "PYTHONIOENCODING": "utf-8:backslashreplace", **os.environ, **(env or {})}
        self._name = "-c ..." if start.kind == "-c" else shlex.join(words)
        self._timeout = None if timeout is None else min(timeout, 10**6)
        self._picture: NDArray[np.uint8] | None = None
        self._renderer: str | None = None
        self._frames = 0
        self._output: list[str] = []
        self._returncode: int | None = None
        self._failure: str | None = None
        self._has_started = False
        self._process = Process(folder, {name: str(value) for name, value in environment.items() if value is not None})
        self._discard = weakref.finalize(self, self._process.discard)
        self._process.send(start)

    def __enter__(self) -> "App":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<legacygl.App {self._name}, frame {self._frames}{', ended' * (self._returncode is not None)}>"

    @property
    def frames(self) -> int:
        """How many the program has presented."""
        return self._frames

    @property
    def output(self) -> str:
        """What the program has printed, on both streams."""
        self._pass_on_output()
        return "".join(self._output)

    @property
    def returncode(self) -> int | None:
        """The program's exit status, once it has ended."""
        return self._returncode

    def step(self, frames: int = 1) -> int:
        """Deliver the waiting input, and let the program present so many frames, or fewer if it is idle or ends.

        Returns how many it presented.
        """
        __tracebackhide__ = True
        if not self._discard.alive:
            raise AppError(f"{self._name} has been closed")
        if self._failure:
            raise AppError(f"the program cannot go on: {self._failure}")
        before, step = self._frames, self._take_step(frames)
        if not step.frames:
            self._events = step.events
        elif self._returncode is None:
            self._run(step)
        elif step.events:
            raise AppError(f"{self._name} ended after frame {before}, so it cannot get this input")
        return self._frames - before

    def play(self, path: StrPath) -> int:
        """Play an input script to its end, as `legacygl run --input` does. Returns the frames presented."""
        __tracebackhide__ = True
        before, script = self._frames, Script(path, self._held)
        for step in script.to_the_end():
            self._events += step.events
            self.step(step.frames)
        self._held = script._held
        return self._frames - before

    def screenshot(self) -> NDArray[np.uint8]:
        """The last frame: (height, width, 4), with the top row first."""
        __tracebackhide__ = True
        if self._picture is None:
            advice = " in an OpenGL window" if self._has_started else ": call step() first"
            raise AppError(f"{self._name} has presented no frame yet{advice}")
        return self._picture.copy()

    def save(self, path: StrPath | IO[bytes], *, format: str | None = None) -> None:
        """Write the screenshot, as `Context.save` does."""
        save_picture(self.screenshot, path, format)

    def _repr_png_(self) -> bytes | None:
        return None if self._picture is None else for_notebook(self._picture)

    def close(self) -> None:
        """End the program and all that it has started. The last frame stays."""
        try:
            self._end(_EXIT_PATIENCE if self._has_started else 0)
        finally:
            self._discard()

    def _run(self, step: Step) -> None:
        __tracebackhide__ = True
        try:
            outcome = self._exchange(step)
        except TimeoutError:
            self._pass_on_output()
            self._process.print_stacks()
            self._failure = f"{self._name} hangs: frame {self._frames + 1} or a later one took over {self._timeout} s"
            stacks = (line for line in self._end(0).splitlines() if _PACKAGE not in line)
            raise TimeoutError(self._failure + _quote("\n".join(stacks))) from None
        except BaseException:  # the reply would be taken for the next step's
            self._failure = f"{self._name} was interrupted"
            self._end(0)
            raise
        if outcome and not outcome.has_ended:
            self._pass_on_output()
            return
        said = self._end(_EXIT_PATIENCE if outcome and outcome.error else self._timeout)
        when = f"after frame {self._frames}" if self._frames else "before it presented a frame"
        if outcome and outcome.error:
            self._fail(f"{self._name} raised an exception {when}:\n{outcome.error.rstrip()}")
        if self._returncode or not self._frames:
            self._fail(f"{self._name} {_ending(self._returncode or 0)} {when}{_quote(said)}")

    def _fail(self, reason: str) -> NoReturn:
        __tracebackhide__ = True
        self._failure = reason
        raise AppError(reason)

    def _exchange(self, step: Step) -> messages.Outcome | None:
        """None if the process has died."""
        if not self._has_started:
            self._has_started = True
            if self._process.receive(self._timeout and max(self._timeout, _START_TIMEOUT))[0] is None:
                return None
        self._process.send(step)
        while True:
            message, attachment = self._process.receive(self._timeout)
            if message is None:
                return None
            if isinstance(message, messages.Outcome):
                self._frames, self._renderer = message.frames, message.renderer
                if message.shape:
                    self._picture = np.frombuffer(attachment, np.uint8).reshape(message.shape)
                return message

    def _end(self, patience: float | None) -> str:
        if self._returncode is None:
            self._returncode = self._process.end(patience)
        return self._pass_on_output()

    def _pass_on_output(self) -> str:
        """To our own streams, where pytest captures it. Returns what was new on standard error."""
        for output, stream in ((self._process.stdout, sys.stdout), (self._process.stderr, sys.stderr)):
            if (text := output.read()) and stream:
                encoding = getattr(stream, "encoding", None) or "utf-8"
                stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
            self._output += [text] if text else []
        return text


def _start_for(words: list[str], seed: int, cwd: str | None) -> messages.Start:
    kind = words[0] if words[:1] in (["-m"], ["-c"]) else ""
    target, *arguments = words[bool(kind) :] or [""]
    if not target or (not kind and target.startswith("-")):
        raise ValueError(f'an App needs a script, or "-m" and a module, or "-c" and code, and not {words}')
    if cwd is not None and not os.path.isdir(cwd):
        raise NotADirectoryError(f"cwd must be a folder, and {cwd} is none")
    if not kind:
        os.stat(os.path.abspath(os.path.join(cwd or "", target)))
    return messages.Start(kind, target, arguments, seed)


def _ending(status: int) -> str:
    if -status in set(signal.Signals):
        return f"was killed by {signal.Signals(-status).name}"
    return f"ended with status {status}"


def _quote(said: str) -> str:
    lines = said.strip().splitlines()
    return ":\n" + "\n".join(lines[-_LINES_QUOTED:]) if lines else ""
