# cython: annotation_typing=True, binding=True
"""Display lists (section 5.4)."""

from typing import Any

import numpy as np

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import GLError, InvalidOperation, InvalidValue, OutOfMemory, check_enum, check_not_negative
from .._memory import DTYPES, Array, read_exactly
from .._objects.share_group import DisplayList
from .table import Action, command

_BYTE_COUNTS = {GL.GL_2_BYTES: 2, GL.GL_3_BYTES: 3, GL.GL_4_BYTES: 4}
_NAME_TYPES = frozenset({*DTYPES, *_BYTE_COUNTS} - {GL.DOUBLE})
_LAST_NAME = 0xFFFFFFFF


@command()
def new_list(gl: Core, list: int, mode: int) -> None:
    if not list:
        raise InvalidValue("list must not be 0")
    check_enum("mode", mode, (GL.COMPILE, GL.COMPILE_AND_EXECUTE))
    if gl.compiling:
        raise InvalidOperation(f"list {gl.lists.open_name} is still being compiled: glEndList must come first")
    gl.lists.start(list, mode == GL.COMPILE_AND_EXECUTE)


@command()
def end_list(gl: Core) -> None:
    if not gl.compiling:
        raise InvalidOperation("no list is being compiled: glNewList must come first")
    gl.lists.finish()


@command(listed=True, in_block=True)
def call_list(gl: Core, list: int) -> None:
    gl.lists.call(list)


@command(staged=True, in_block=True)
def call_lists(gl: Core, n: int, type: int, lists: Any) -> Action:
    check_not_negative(n=n)
    check_enum("type", type, _NAME_TYPES)
    if type in _BYTE_COUNTS:
        digits = read_exactly(lists, np.uint8, n * _BYTE_COUNTS[type], "lists").reshape(n, _BYTE_COUNTS[type])
        return _call_each, digits @ 256 ** np.arange(_BYTE_COUNTS[type], dtype=np.int64)[::-1]
    offsets = read_exactly(lists, DTYPES[type], n, "lists")
    return _call_each, np.nan_to_num(offsets) if type == GL.FLOAT else offsets.copy()


def _call_each(gl: Core, offsets: Array) -> None:
    base, first_error = gl.state.list.base, None
    for offset in offsets.tolist():
        try:
            gl.lists.call(base + int(offset) & _LAST_NAME)
        except GLError as error:
            first_error = first_error or error
            if error.err == GL.OUT_OF_MEMORY:
                break
    if first_error:
        raise first_error


@command(listed=True)
def list_base(gl: Core, base: int) -> None:
    gl.state.set(gl.state.list, "base", base)


@command()
def gen_lists(gl: Core, range_: int) -> int:
    check_not_negative(range=range_)
    if range_ > _limits.NAMES_AT_ONCE:
        raise OutOfMemory(f"range is {range_}, and one call makes at most {_limits.NAMES_AT_ONCE} names")
    by_name = gl.objects.lists
    first = name = gl.objects.next_list_name if gl.objects.next_list_name + range_ < _LAST_NAME // 2 else 1
    while name < first + range_:
        if name in by_name or name == gl.lists.open_name:
            first = name + 1
        name += 1
    by_name.update(dict.fromkeys(range(first, name), DisplayList()))
    gl.objects.next_list_name = name
    return first if range_ else 0


@command()
def delete_lists(gl: Core, list: int, range_: int) -> None:
    check_not_negative(range=range_)
    by_name, doomed = gl.objects.lists, range(list, list + range_)
    for name in doomed if range_ < len(by_name) else [name for name in by_name if name in doomed]:
        by_name.pop(name, None)


@command()
def is_list(gl: Core, list: int) -> int:
    return int(list in gl.objects.lists)
