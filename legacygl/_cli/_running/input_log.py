"""--record-input: writes what a real window receives as an input script."""

from pathlib import Path

from legacygl._files import write_atomically
from legacygl._windowing.hosts import Size
from legacygl._windowing.input import Event, Key, Move, Resize
from legacygl._windowing.input_script import line_for


class InputLog:
    """Each line is written as it comes, so that a crash leaves the way to it. An older file stays until the first."""

    def __init__(self, path: Path, seed: int) -> None:
        self.path = path
        self._heading = f"# Recorded by legacygl run --record-input, with seed {seed}.\n"
        self._frames = 0
        self._held: set[str] = set()
        self._typed: dict[str, str] = {}  # the key that last typed each text
        self._pointer: Move | None = None
        self._size: Size | None = None
        self._press: Key | None = None  # it waits for the text that it types

    def add(self, event: Event) -> None:
        if isinstance(event, Key) and event.text and not event.name and self._press and not self._press.text:
            self._press = self._press._replace(text=event.text)
            return
        self._settle()
        if isinstance(event, Key) and not event.name and event.text and self._typed.get(event.text) in self._held:
            event = event._replace(name=self._typed[event.text])  # some toolkits repeat only a held key's text
        if isinstance(event, Key) and event.down and event.name:
            self._press = event
        elif not (isinstance(event, Move) and event == self._pointer):
            self._write(event)

    def presented(self, size: Size) -> None:
        self._settle()
        if self._size not in (None, size):
            self._write(Resize(*size))
        self._size = size
        self._frames += 1

    def close(self) -> None:
        self._settle()
        if self._frames:
            self._append([])

    def _settle(self) -> None:
        press, self._press = self._press, None
        if press:
            self._typed[press.text] = press.name
            self._write(press)

    def _write(self, event: Event) -> None:
        if line := line_for(event, self._held):
            self._append([line])
        if isinstance(event, Key):
            (self._held.add if event.down else self._held.discard)(event.name)
        elif isinstance(event, Move):
            self._pointer = event

    def _append(self, lines: list[str]) -> None:
        if self._heading:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self.path, self._heading.encode())
            self._heading = ""
        steps, self._frames = [f"step {self._frames}"] if self._frames else [], 0
        with self.path.open("a", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in (*steps, *lines))
