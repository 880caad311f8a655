"""The commands as C functions."""

import _thread
import ctypes
import functools
import sys
import traceback
from typing import Any

from .._commands.table import COMMANDS, Command
from .._enums import GL
from .._errors import ContextError, GLError
from .._memory import Pointer
from .._native.calls import FUNCTION_TYPE
from .raw import Raw

_C_TYPES: dict[str, Any] = {
    **{"b": ctypes.c_byte, "B": ctypes.c_ubyte, "?": ctypes.c_ubyte, "h": ctypes.c_short, "H": ctypes.c_ushort},
    **{
        "i": ctypes.c_int,
        "I": ctypes.c_uint,
        "n": ctypes.c_ssize_t,
        "f": ctypes.c_float,
        "d": ctypes.c_double,
        "v": None,
    },
}
_raw = Raw(None)
_functions: dict[str, Any] = {}  # C may call an address for as long as the process lives


@functools.cache
def _address_of(text: bytes) -> tuple[int, object]:
    buffer = ctypes.create_string_buffer(text)
    return ctypes.addressof(buffer), buffer


@functools.cache
def _complain_once(message: str) -> None:
    print(f"legacygl: {message}", file=sys.stderr)


def _report(name: str, error: BaseException) -> None:
    if isinstance(error, KeyboardInterrupt):
        _thread.interrupt_main()  # raised again once Python code runs
    elif isinstance(error, ContextError):  # there is no error flag to set
        _complain_once(f"{name} did nothing: {error}")
    elif isinstance(error, GLError):
        _raw.core.record(error.err or GL.INVALID_OPERATION)
    elif isinstance(error, (TypeError, ValueError)):  # a null pointer
        _raw.core.record(GL.INVALID_VALUE)
    else:
        traceback.print_exception(error)
        _raw.core.record(GL.OUT_OF_MEMORY)


def _c_function(command: Command) -> Any:
    function, name, returns = getattr(_raw, command.name), command.name, command.result != "v"
    pointers = [position for position, code in enumerate(command.parameters) if code[0] == "*"]

    def call(*given: Any) -> Any:
        try:
            arguments = list(given)
            for position in pointers:
                arguments[position] = Pointer(given[position])
            result = function(*arguments)
            return (_address_of(result)[0] if isinstance(result, bytes) else result) if returns else None
        except BaseException as error:
            try:  # noqa: SIM105 (contextlib.suppress could itself be interrupted)
                _report(name, error)
            except BaseException:
                pass
            return 0 if returns else None

    types: list[Any] = [
        ctypes.c_void_p if code[0] == "*" else _C_TYPES[code] for code in (command.result, *command.parameters)
    ]
    return FUNCTION_TYPE(*types)(call)


def get_proc_address(name: str | bytes) -> int:
    """The address of a C function for a command such as "glBegin", or 0 if legacygl has no such command.

    It acts on the calling thread's current context, and its errors go to glGetError.
    """
    if not isinstance(name, (str, bytes)):
        raise TypeError(f"name must be a str, not {type(name).__name__}")
    name = name.decode("latin-1") if isinstance(name, bytes) else name
    if name not in COMMANDS:
        return 0
    function = _functions.get(name) or _functions.setdefault(name, _c_function(COMMANDS[name]))
    return ctypes.cast(function, ctypes.c_void_p).value or 0
