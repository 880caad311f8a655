# cython: annotation_typing=True, binding=True
"""Selection and feedback (sections 5.2 and 5.3)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import GLError, InvalidOperation, OutOfMemory, check_enum, check_not_negative
from .._memory import Array
from .._state.results import FEEDBACK_COLUMNS
from .table import command
from .values import Output


def _result_memory(gl: Core, mode: int, size: int, buffer: Output) -> Array:
    check_not_negative(size=size)
    if gl.state.output.render_mode == mode:
        raise InvalidOperation("the buffer is in use: glRenderMode must leave this mode first")
    if 4 * size > _limits.BUFFER_BYTES:
        raise OutOfMemory(f"size is {size}, and a buffer holds at most {_limits.BUFFER_BYTES // 4} values")
    return buffer.memory(size)


@command()
def select_buffer(gl: Core, size: int, buffer: Output) -> Any:
    values = gl.state.selection.values = _result_memory(gl, GL.SELECT, size, buffer)
    return values if buffer.value is None else buffer.value


@command()
def feedback_buffer(gl: Core, size: int, type: int, buffer: Output) -> Any:
    check_enum("type", type, FEEDBACK_COLUMNS)
    values = gl.state.feedback.values = _result_memory(gl, GL.FEEDBACK, size, buffer)
    gl.state.feedback.type = type
    return values if buffer.value is None else buffer.value


@command()
def render_mode(gl: Core, mode: int) -> int:
    state, selection = gl.state, gl.state.selection
    check_enum("mode", mode, (GL.RENDER, GL.SELECT, GL.FEEDBACK))
    if mode == GL.SELECT and selection.values is None:
        raise InvalidOperation("glSelectBuffer must come first")
    if mode == GL.FEEDBACK and state.feedback.values is None:
        raise InvalidOperation("glFeedbackBuffer must come first")
    gl.submit()
    result = 0
    if state.output.render_mode == GL.SELECT:
        selection.write_hit(selection.names)
        result = -1 if selection.finish() < 0 else selection.hits
        selection.hits, selection.names = 0, ()
    elif state.output.render_mode == GL.FEEDBACK:
        result = state.feedback.finish()
    gl.update(state.output, render_mode=mode, results={GL.SELECT: selection, GL.FEEDBACK: state.feedback}.get(mode))
    return result


def _change_names(gl: Core, names: tuple[int, ...]) -> None:
    selection = gl.state.selection
    gl.queue.note(selection.write_hit, selection.names)
    selection.names = names


# Outside selection mode the name stack's commands do nothing, as the specification says.
@command(listed=True)
def init_names(gl: Core) -> None:
    if gl.state.output.render_mode == GL.SELECT:
        _change_names(gl, ())


@command(listed=True)
def load_name(gl: Core, name: int) -> None:
    if gl.state.output.render_mode == GL.SELECT:
        if not gl.state.selection.names:
            raise InvalidOperation("the name stack is empty: glPushName must come first")
        _change_names(gl, (*gl.state.selection.names[:-1], name))


@command(listed=True)
def push_name(gl: Core, name: int) -> None:
    if gl.state.output.render_mode == GL.SELECT:
        if len(gl.state.selection.names) == _limits.NAME_DEPTH:
            raise GLError(GL.STACK_OVERFLOW, f"the name stack is full: it holds {_limits.NAME_DEPTH} names")
        _change_names(gl, (*gl.state.selection.names, name))


@command(listed=True)
def pop_name(gl: Core) -> None:
    if gl.state.output.render_mode == GL.SELECT:
        if not gl.state.selection.names:
            raise GLError(GL.STACK_UNDERFLOW, "the name stack is empty")
        _change_names(gl, gl.state.selection.names[:-1])


@command(listed=True)
def pass_through(gl: Core, token: float) -> None:
    if gl.state.output.render_mode == GL.FEEDBACK:
        gl.queue.note(gl.state.feedback.write, (GL.PASS_THROUGH_TOKEN, token))
