"""The process in which `legacygl port` runs the old program."""

import pickle
import sys
from pathlib import Path

from legacygl._cli._running.last_frame import LastFrame
from legacygl._cli._running.runner import run_program
from legacygl._errors import ContextError
from legacygl._files import write_atomically
from legacygl._port.export import draft_of
from legacygl._port.readme import quoted


class _Drafter(LastFrame):
    asked_by = "--out"

    def __init__(self, script: str, destination: Path) -> None:
        super().__init__(script, films=False)
        self._destination = destination

    def finish(self, frames: int) -> None:
        if self.frame:
            draft = draft_of(self.frame, self.title(frames, quoted))
            write_atomically(self._destination, pickle.dumps(draft))


def main(request: str) -> None:
    options, program = pickle.loads(Path(request).read_bytes())
    try:
        sys.exit(run_program(options, program, _Drafter(program.name, Path(request).with_name("draft"))))
    except ContextError as error:
        sys.exit(f"legacygl port: {error}")
