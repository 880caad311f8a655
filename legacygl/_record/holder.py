"""Makes a long run of small blocks of array elements cheap for the interpreter. Compiled code has no need of it."""

import numpy as np

from .._memory import Array
from .arrays import ArraySet, Source
from .primitives import group_size
from .recorder import Recorder

# So many blocks in a row, with no other command between, are taken for a run.
RUN_OF_BLOCKS = 8
_LONGEST_BLOCK = 32
_MOST_BLOCKS = 1024


class Holder:
    """Stands in for the recorder while blocks are like the last one. It only copies their rows, unconverted."""

    def __init__(self, recorder: Recorder, arrays: ArraySet, count: int) -> None:
        self._recorder = recorder
        self._arrays = arrays
        self._mode, self._count = recorder.mode, count
        self._index_array = np.zeros(count, np.intp)
        # glArrayElement fills these itself, from the end.
        self.indices = self._index_array[::-1].data
        self.limit = arrays.length
        self.unfilled = self._blocks = 0
        self._is_open = False
        self._held: list[tuple[Array, list[Array]]] = [(source.raw_rows(), []) for source in arrays.sources]

    @staticmethod
    def suits(recorder: Recorder, count: int) -> bool:
        return recorder.merges and 0 < count <= _LONGEST_BLOCK and count % (group_size(recorder.mode) or 1) == 0

    def begin(self, mode: int) -> bool:
        """This and `end` return False, having done nothing, if the call must go to the recorder."""
        if self._is_open or mode != self._mode:
            return False
        if self._blocks == _MOST_BLOCKS:
            self.release()
        self._is_open, self.unfilled = True, self._count
        return True

    def end(self) -> bool:
        if self.unfilled or not self._is_open:
            return False
        indices = self._index_array
        for rows, held in self._held:
            held.append(rows[indices])
        self._is_open = False
        self._blocks += 1
        return True

    def release(self) -> None:
        """Bring the recorder to where it would be by now."""
        recorder, blocks = self._recorder, self._blocks
        sources: list[Source] = [
            source.over(np.frombuffer(b"".join(held[:blocks]), np.uint8))  # type: ignore[arg-type]
            for source, (_, held) in zip(self._arrays.sources, self._held, strict=True)
        ]
        self._blocks, self._held = 0, [(rows, []) for rows, _ in self._held]
        joined = blocks if blocks and group_size(self._mode) else 1
        for block in range(0, blocks, joined):
            recorder.begin(self._mode)
            recorder.end_with(ArraySet(sources), None, block * self._count, joined * self._count)
            recorder.count_blocks(joined - 1)
        if self._is_open:
            recorder.begin(self._mode)
            for index in self._index_array[: self._count - self.unfilled].tolist():
                recorder.element(index)
