"""The text that commands take and give: names, sources and logs."""

import ctypes
from typing import Any

import numpy as np

from .. import _limits
from .._errors import InvalidValue, OutOfMemory, check_not_negative
from .._memory import UNBOUNDED, Pointer, address_in, as_memory, read_exactly, writable_memory
from .values import Output

_LONGEST = 64 * _limits.SHADER_BYTES  # that is stored; one that is too long to compile can still be read back


def _bytes_of(value: Any, length: int, argument: str) -> bytes:
    """Up to the first zero byte, or `length` bytes if that is not negative."""
    if isinstance(value, str):
        value = value.encode(errors="replace")
    elif isinstance(value, (int, float)):
        raise TypeError(f"{argument} must be text, not a number")
    memory = as_memory(value, None, argument)
    if not len(memory) and address_in(value) is not None:
        raise InvalidValue(f"{argument} is a null pointer")
    if length > len(memory):
        raise ValueError(f"{argument} holds {len(memory)} bytes, and its length is given as {length}")
    if length > _LONGEST:
        raise OutOfMemory(f"{argument} is longer than {_LONGEST} bytes")
    if length < 0 and len(memory) >= UNBOUNDED:
        return ctypes.string_at(memory.ctypes.data)
    return (memory if length < 0 else memory[:length]).tobytes().partition(b"\0")[0]


def read_name(value: Any) -> str:
    return _bytes_of(value, -1, "name").decode(errors="replace")


def read_sources(count: int, strings: Any, lengths: Any) -> bytes:
    check_not_negative(count=count)
    if isinstance(strings, (str, bytes)):
        strings = [strings]
    if not isinstance(strings, (list, tuple)):
        table = memoryview(strings).cast("B") if isinstance(strings, ctypes.Array) else strings
        if not isinstance(table, memoryview) and address_in(table) is None:
            raise TypeError(f"string must be text or a list of texts, not a {type(strings).__name__}")
        if isinstance(strings, ctypes.c_char_p):
            table = ctypes.byref(strings)
        strings = [Pointer(address) for address in read_exactly(table, np.uintp, count, "string").tolist()]
    if len(strings) < count:
        raise ValueError(f"string holds {len(strings)} texts, and count is {count}")
    given = [-1] * count if address_in(lengths) == 0 else read_exactly(lengths, np.int32, count, "length").tolist()
    return b"".join([_bytes_of(text, length, "string") for text, length in zip(strings, given, strict=False)])


def put_optional(output: Output, answer: Any) -> None:
    if address_in(output.value) != 0:
        output.put(answer)


def put_text(text: bytes, room: int, length: Output, output: Output) -> bytes:
    """Return as much as there is room for beside the zero byte at its end."""
    check_not_negative(bufSize=room)
    text = text[: max(room - 1, 0)]
    if room and address_in(output.value) != 0:
        writable_memory(output.value, len(text) + 1, output.argument)[:] = np.frombuffer(text + b"\0", np.uint8)
    put_optional(length, len(text))
    return text
