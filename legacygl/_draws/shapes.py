"""What becomes of clipped points, lines and triangles: hits, feedback, or vertices that a core profile can draw."""

from .. import _limits
from .._device.settings import Layout
from .._enums import GL
from .._native import native
from .._native.words import Words
from .._state import groups
from .._state.layout import ATTRIBUTES, TERMS_INPUT, TRIANGLES
from .._state.results import Corner, Feedback, Selection
from .painter import Painter
from .records import Batch, Pipeline, Record

_OUTPUT, _VIEWPORT, _LINE = groups.Output.NUMBER, groups.Viewport.NUMBER, groups.Line.NUMBER
_INPUTS = {name.removeprefix("a_"): input for input, name in enumerate(ATTRIBUTES)}
_FULL = 1 << 15  # words
_LONGEST_LINE, _WIDEST_LINE = 2.0 * _limits.SIDE, _limits.LINE_WIDTH


class Shapes:
    """A corner is the position of a captured vertex in `corners`, whose first words are the room to work in."""

    def __init__(self, painter: Painter, corners: Words) -> None:
        self.painter, self.corners = painter, corners
        self.made = Words()  # each vertex has four more words, for the terms of a smooth line
        self.pipeline: Pipeline | None = None  # that draws what has been made
        self.counter: int = 0  # of the stipple
        self.restarted: bool = True

    def start(self, batch: Batch, record: Record, columns: dict[str, int], stride: int) -> None:
        setup, self.batch, self.record = record.setup, batch, record
        assembly = setup.pipeline.plan.assembly
        assert assembly is not None
        self.setup, self.columns, self.stride, self.made.used = setup, columns, stride, 0
        self.stipples, self.widens, self.rectangles = assembly.stipples, assembly.widens, assembly.rectangles
        output, viewport, line = setup.snapshots[_OUTPUT], setup.snapshots[_VIEWPORT], setup.snapshots[_LINE]
        results = output.field("results")
        self.selection: Selection | None = results if isinstance(results, Selection) else None
        self.feedback: Feedback | None = results if isinstance(results, Feedback) else None
        self.corner: Corner | None = results if isinstance(results, Corner) else None
        self.left, self.bottom, self.width, self.height = viewport.field("box")
        self.near, self.far = viewport.field("depth_range")
        self.line_width: float = min(native.as_double(line.field("width")), _WIDEST_LINE)
        self.mirrored: bool = not output.field("config").top_row_first
        self.copies: int = max(1, round(self.line_width))
        self.pattern, self.repeat = line.field("pattern"), line.field("repeat")
        self.reach: float = max(output.field("size")) + self.line_width + 2

    def restart_stipple(self) -> None:
        self.counter, self.restarted = 0, True

    def point(self, a: int) -> None:
        if self.selection is not None or self.feedback is not None:
            self.report(GL.POINT_TOKEN, 1, a, a, a)
        elif self.corner is not None:
            self.corner.columns, self.corner.values = self.columns, self.corners.array[a : a + self.stride].copy()
        elif self.draw_with(0):
            self.put(a)

    def triangle(self, a: int, b: int, c: int) -> None:
        if self.selection is not None or self.feedback is not None:
            self.report(GL.POLYGON_TOKEN, 3, a, b, c)
        elif self.draw_with(2):
            self.put(a)
            self.put(b)
            self.put(c)

    def line(self, a: int, b: int) -> None:
        if self.selection is not None or self.feedback is not None:
            self.report(GL.LINE_RESET_TOKEN if self.restarted else GL.LINE_TOKEN, 2, a, b, b)
            self.restarted = False
        elif not self.draw_with(1):
            return
        elif self.stipples or self.widens or self.rectangles:
            self.to_screen(0, a)
            self.to_screen(self.stride, b)
            if self.stipples:
                self.stipple(0, self.stride)
            else:
                self.thicken(0, self.stride)
        else:
            self.put(a)
            self.put(b)

    def report(self, token: int, count: int, a: int, b: int, c: int) -> None:
        floats = self.corners.floats
        if self.feedback is not None:
            self.feedback.write((token, 3) if count == 3 else (token,))
        for k in range(count):
            corner = a if k == 0 else b if k == 1 else c
            self.to_screen(0, corner)
            depth = self.near + (self.far - self.near) * (min(max(native.single(floats[2]), -1.0), 1.0) + 1) / 2
            if self.selection is not None:
                self.selection.hit(depth)
            elif self.feedback is not None:
                values = [floats[0] + self.left, floats[1] + self.bottom, depth, floats[corner + 3]]
                for first in (4, self.columns["texcoord0"]):
                    for column in range(first, first + 4):
                        values.append(floats[column])
                self.feedback.write_vertex(values)

    def to_screen(self, at: int, corner: int) -> None:
        """A position becomes pixels from the viewport's corner, normalised depth and 1 / w: all linear on screen."""
        floats = self.corners.floats
        native.copy_floats(floats, at, floats, corner, self.stride)
        inverse = native.single(native.divided(1, floats[at + 3]))
        floats[at] = native.single(native.single(floats[at] * inverse) * (self.width / 2)) + self.width / 2
        floats[at + 1] = native.single(native.single(floats[at + 1] * inverse) * (self.height / 2)) + self.height / 2
        floats[at + 2], floats[at + 3] = floats[at + 2] * inverse, inverse

    def stipple(self, a: int, b: int) -> None:
        floats, period = self.corners.floats, 16 * self.repeat
        across, up = _span(floats[a], floats[b]), _span(floats[a + 1], floats[b + 1])
        length = native.single(native.sqrt(across * across + up * up)) if self.rectangles else max(across, up)
        start, counter = 0, self.counter
        self.counter = (counter - native.truncated(native.floor(-length))) % period
        while start < length and self.pattern:
            position = counter + start
            stop = start + self.repeat - position % self.repeat
            if self.pattern >> position // self.repeat % 16 & 1:
                while stop < length and self.pattern >> (counter + stop) // self.repeat % 16 & 1:
                    stop += self.repeat
                self.dash(a, b, start / length, min(stop / length, 1.0))
            start = stop

    def dash(self, a: int, b: int, start: float, stop: float) -> None:
        floats, first, last = self.corners.floats, 2 * self.stride, 3 * self.stride
        for axis in range(2):
            origin, change = native.single(floats[a + axis]), native.single(floats[b + axis] - floats[a + axis])
            low = min(origin + start * change, origin + stop * change)
            if low + (self.bottom if axis else self.left) > self.reach:
                return  # a viewport may be far larger than the framebuffer
        native.mix(floats, first, a, b, start, self.stride)
        native.mix(floats, last, a, b, stop, self.stride)
        if not self.rectangles:
            self.avoid_centers(first, last)
        self.thicken(first, last)

    def avoid_centers(self, a: int, b: int) -> None:
        """Move ends that lie on a pixel's centre back a little, where rounding cannot change which pixels are drawn."""
        floats = self.corners.floats
        across, up = native.single(floats[b] - floats[a]), native.single(floats[b + 1] - floats[a + 1])
        for axis in range(2):
            change, other = up if axis else across, across if axis else up
            if change and abs(change) >= abs(other):
                for end in range(2):
                    at = (b if end else a) + axis
                    if abs(floats[at] - native.floor(floats[at]) - 0.5) < 1 / 256.0:
                        floats[at] -= 1 / 64.0 if change > 0 else -1 / 64.0

    def thicken(self, a: int, b: int) -> None:
        if self.made.used > _FULL:
            self.flush()
        floats = self.corners.floats
        across, up = native.single(floats[b] - floats[a]), native.single(floats[b + 1] - floats[a + 1])
        if self.rectangles:
            self.rectangle(a, b, across, up)
            return
        # A wide aliased line is a stack of thin ones, along the axis that it moves least in.
        for k in range(self.copies):
            offset = k - (self.copies - 1) / 2.0
            x, y = 0.0 if abs(across) >= abs(up) else offset, offset if abs(across) >= abs(up) else 0.0
            self.put_moved(a, x, y)
            self.put_moved(b, x, y)

    def rectangle(self, a: int, b: int, across: float, up: float) -> None:
        """Two triangles, whose terms give a smooth line's fragments their coverage."""
        length = native.single(native.sqrt(across * across + up * up))
        x, y = native.single(across / length) if length > 0 else 1.0, native.single(up / length) if length > 0 else 0.0
        half_width, half_length = self.line_width / 2 + self.fringe, length / 2 + self.fringe
        for k in range(6):
            outwards = 1 if 0b101100 >> k & 1 else -1
            side = half_width if (0b110010 >> k & 1) != self.mirrored else -half_width  # in perspective, it shows
            beyond = outwards * self.fringe
            at = self.put_moved(b if outwards > 0 else a, beyond * x - side * y, beyond * y + side * x)
            native.put_vector(
                self.made.floats, at + self.stride, 4, side, outwards * half_length, half_width, half_length
            )

    def put(self, corner: int) -> int:
        made, at = self.made, self.made.used
        made.reserve(self.stride + 4)
        native.copy_floats(made.floats, at, self.corners.floats, corner, self.stride)
        made.used = at + self.stride + 4
        return at

    def put_moved(self, corner: int, x: float, y: float) -> int:
        """From the screen back to clip coordinates."""
        at = self.put(corner)
        floats, across, up = self.made.floats, self.width / 2, self.height / 2
        w = native.single(native.divided(1, floats[at + 3]))
        floats[at] = native.single(native.single(native.single(floats[at] + x) - across) / across) * w
        floats[at + 1] = native.single(native.single(native.single(floats[at + 1] + y) - up) / up) * w
        floats[at + 2], floats[at + 3] = floats[at + 2] * w, w
        return at

    def draw_with(self, output: int) -> bool:
        pipeline = self.setup.pipeline.outputs[output]
        if pipeline is not self.pipeline or self.made.used > _FULL:
            self.flush()
        if pipeline is not self.pipeline and pipeline is not None:
            self.pipeline = pipeline
            self.fringe = 0.5 if pipeline.plan.key.vertex.varyings.terms == "line" else 0.0  # type: ignore[union-attr]
        return bool(self.width > 0 and self.height > 0)

    def flush(self) -> None:
        pipeline, painter, made, source = self.pipeline, self.painter, self.made, self.setup.pipeline
        if pipeline is None or not made.used:
            return
        if source.layout is None:
            source.layout = self.layout_of(painter.assembled.handle)
        painter.upload_assembled(made, source.values is not None)
        painter.use(pipeline, self.batch, self.record, 0)
        places = source.layout
        # Points take their size from where smooth lines take their terms.
        terms, size = (self.stride, 4) if pipeline.kind else (self.columns["size"], 1)
        places.place(TERMS_INPUT, painter.assembled.handle, 4 * terms, 4 * self.stride + 16, size, GL.FLOAT, False)
        painter.point_at(places, made, 0)
        painter.draw(min(pipeline.kind, TRIANGLES), 0, made.used // (self.stride + 4), False, None)
        made.used = 0

    def layout_of(self, buffer: int) -> Layout:
        places = Layout()
        for name, column in self.columns.items():
            if name in _INPUTS:
                size = ATTRIBUTES[f"a_{name}"][1]
                places.place(_INPUTS[name], buffer, 4 * column, 4 * self.stride + 16, size, GL.FLOAT, False)
        return places


def _span(start: float, end: float) -> float:
    span = abs(native.single(end - start))
    return min(span, _LONGEST_LINE) if native.isfinite(span) else 0.0
