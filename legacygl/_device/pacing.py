"""Keeps a software renderer's threads busy, and not far behind."""

import collections

from .driver import Driver

_COMMANDS_COMPLETE = 0x9117
_PATIENCE = 10**9  # nanoseconds; after that, drawing just goes on


class Pacer:
    """Such a renderer stores all that its threads have yet to rasterise. If that is little, it stays in the caches."""

    def __init__(self, driver: Driver) -> None:
        self.driver = driver
        self.fences: collections.deque[int] = collections.deque()

    def hand_over(self, most_waiting: int) -> None:
        """Let the threads start on what has been drawn, and wait until they have no more than so many parts."""
        driver, fences = self.driver, self.fences
        fences.append(driver.FenceSync(_COMMANDS_COMPLETE, 0))
        driver.Flush()
        while len(fences) > most_waiting:
            driver.ClientWaitSync(fences[0], 0, _PATIENCE)
            driver.DeleteSync(fences.popleft())

    def release(self) -> None:
        while self.fences:
            self.driver.DeleteSync(self.fences.popleft())
