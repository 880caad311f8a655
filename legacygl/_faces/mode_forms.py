"""PyOpenGL's forms for selection and feedback. Its glRenderMode returns the hits or the feedback as objects."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._constant import Constant
from .._enums import GL
from .._errors import GLError
from .._memory import Array
from .._state.results import FEEDBACK_COLUMNS
from .forms import form
from .raw import Raw

_TOKENS = {value: Constant(f"GL_{name}", value) for name, value in vars(GL).items() if name.endswith("_TOKEN")}
_DEEPEST = np.float64(0xFFFFFFFF)


class GLSelectRecord(NamedTuple):
    near: float
    far: float
    names: list[int]


class Vertex(NamedTuple):
    vertex: Array
    color: Array | None
    texture: Array | None


def _hits(values: Array, count: int) -> Iterator[GLSelectRecord]:
    at = 0
    for _ in range(count):
        names = at + 3 + values.item(at)
        yield GLSelectRecord(values[at + 1] / _DEEPEST, values[at + 2] / _DEEPEST, list(values[at + 3 : int(names)]))
        at = int(names)


def _feedback(values: Array, type: int) -> Iterator[tuple[Any, ...]]:
    columns = FEEDBACK_COLUMNS[type]
    width, coordinates, at = len(columns), sum(column < 4 for column in columns), 0
    while at < len(values):
        token = _TOKENS[values.item(at)]
        if token == GL.PASS_THROUGH_TOKEN:
            yield token, values[at + 1]
            at += 2
            continue
        count = int(values.item(at + 1)) if token == GL.POLYGON_TOKEN else 2 if "LINE" in token.name else 1
        at += 2 if token == GL.POLYGON_TOKEN else 1
        record: list[Any] = [token]
        for _ in range(count):
            color, at = at + coordinates, at + width
            rgba = values[color : color + 4] if width > coordinates else None
            strq = values[color + 4 : at] if width > coordinates + 4 else None
            record.append(Vertex(values[at - width : color], rgba, strq))
        yield tuple(record)


@form("SelectBuffer")
def _select_buffer(raw: Raw, size: int, buffer: Any = None) -> Any:
    return raw.glSelectBuffer(size, buffer)


@form("FeedbackBuffer")
def _feedback_buffer(raw: Raw, size: int, type: int, buffer: Any = None) -> Any:
    return raw.glFeedbackBuffer(size, type, buffer)


@form("RenderMode")
def _render_mode(raw: Raw, newMode: int) -> Any:
    state = raw.core.state
    leaving, count = state.output.render_mode, raw.glRenderMode(newMode)
    values = (state.selection if leaving == GL.SELECT else state.feedback).values
    if count < 0 and raw.core.raises:
        command = "glSelectBuffer" if leaving == GL.SELECT else "glFeedbackBuffer"
        raw.core.fail(
            GLError(GL.STACK_OVERFLOW, f"the buffer of {command} is too small for the results"), "glRenderMode"
        )
    if leaving == GL.RENDER or count < 0 or values is None:
        return count
    return list(_hits(values, count) if leaving == GL.SELECT else _feedback(values[:count].copy(), state.feedback.type))
