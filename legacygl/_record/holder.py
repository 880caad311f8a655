"""Makes a long run of small blocks of array elements cheap for the interpreter. Compiled code has no need of it."""

import numpy as np

from .._memory import Array
from .arrays import ArraySet, Source
from .primitives import group_size
from .recorder import Recorder

# So many blocks in a row, with no other command between, are taken for a run.
RUN_OF_BLOCKS = 8
_LONGEST_BLOCK = 32
_MOST_BLOCKS = 8192


class Holder:
    """Stands in for the recorder while blocks are like the last one. It only copies their rows, unconverted."""

    def __init__(self, recorder: Recorder, arrays: ArraySet, count: int) -> None:
        self._recorder = recorder
        self._arrays = arrays
        self._mode, self._count = recorder.mode, count
        self._indices = np.zeros(count, np.intp)
        self._slots = self._indices.data
        self._given = self._limit = self._blocks = 0  # the limit is 0 outside a block
        self._held: list[tuple[Array, list[Array]]] = [(source.raw_rows(), []) for source in arrays.sources]

    @staticmethod
    def suits(recorder: Recorder, count: int) -> bool:
        return recorder.merges and 0 < count <= _LONGEST_BLOCK and count % (group_size(recorder.mode) or 1) == 0

    def begin(self, mode: int) -> bool:
        """This and the next two return False, having done nothing, if the call must go to the recorder."""
        if self._limit or mode != self._mode or self._blocks == _MOST_BLOCKS:
            return False
        self._limit = self._arrays.length
        return True

    def element(self, index: int) -> bool:
        given = self._given
        if 0 <= index < self._limit and given < self._count:
            self._slots[given] = index
            self._given = given + 1
            return True
        return False

    def end(self) -> bool:
        if self._given != self._count:
            return False
        indices = self._indices
        for rows, held in self._held:
            held.append(rows[indices])
        self._given = self._limit = 0
        self._blocks += 1
        return True

    def release(self) -> None:
        """Bring the recorder to where it would be by now."""
        recorder, blocks = self._recorder, self._blocks
        sources: list[Source] = [
            source.over(np.frombuffer(b"".join(held[:blocks]), np.uint8))  # type: ignore[arg-type]
            for source, (_, held) in zip(self._arrays.sources, self._held, strict=True)
        ]
        joined = blocks if blocks and group_size(self._mode) else 1
        for block in range(0, blocks, joined):
            recorder.begin(self._mode)
            recorder.end_with(ArraySet(sources), None, block * self._count, joined * self._count)
            recorder.count_blocks(joined - 1)
        if self._limit:
            recorder.begin(self._mode)
            for index in self._indices[: self._given].tolist():
                recorder.element(index)
