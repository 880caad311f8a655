"""A line on standard error that counts the pictures."""

import datetime
import sys
import time


class Progress:
    def __init__(self, total: int | None) -> None:
        self._total = total
        self._done = 0
        self._in_place = sys.stderr.isatty()
        self._started = self._shown = time.monotonic()

    def advance(self) -> None:
        self._done += 1
        if time.monotonic() - self._shown >= (0.1 if self._in_place else 10) and self._done != self._total:
            self._show(is_last=False)

    def finish(self) -> None:
        self._show(is_last=True)

    def _show(self, is_last: bool) -> None:
        self._shown = time.monotonic()
        rate = self._done / max(self._shown - self._started, 1e-6)
        line = f"rendered {self._done}{'' if self._total is None else f'/{self._total}'}, {rate:.1f} a second"
        if self._total and not is_last:
            line += f", {datetime.timedelta(seconds=round(max(self._total - self._done, 0) / rate))} left"
        if self._in_place:
            print(f"\r{line:<60}", end="\n" * is_last, file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)
