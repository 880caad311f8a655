"""What an `App` and its program's process say to each other."""

import pickle
from typing import IO, Any, NamedTuple

GREETING = b"legacygl is ready\n"  # what comes before it was printed while Python started


class Start(NamedTuple):
    kind: str  # "", "-m" or "-c"
    target: str
    arguments: list[str]
    seed: int


class Outcome(NamedTuple):
    """Of a step. If there is a shape, the bytes of a picture follow."""

    frames: int
    shape: tuple[int, ...] | None
    renderer: str | None
    has_ended: bool
    error: str | None


class Alive:
    """A frame has been presented, and the step goes on."""


def send(pipe: IO[bytes], message: object, attachment: Any = b"") -> None:
    pipe.write(pickle.dumps(message))
    pipe.write(attachment)
    pipe.flush()


def receive(pipe: IO[bytes]) -> Any:
    """None if the other side has gone."""
    try:
        return pickle.load(pipe)
    except (EOFError, pickle.UnpicklingError):
        return None
