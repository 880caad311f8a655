cimport cython
from .._device.settings cimport Layout
from .._native cimport native
from .._native.words cimport Words
from .._state.results cimport Feedback, Selection
from .painter cimport Painter
from .records cimport Batch, Pipeline, Record, Setup
from .snapshots cimport Snapshot

cdef int _OUTPUT, _VIEWPORT, _LINE, _FULL, TERMS_INPUT, TRIANGLES
cdef double _LONGEST_LINE, _WIDEST_LINE

@cython.final
cdef class Shapes:
    cdef Painter painter
    cdef Words corners, made
    cdef Pipeline pipeline
    cdef Setup setup
    cdef Batch batch
    cdef Record record
    cdef object corner
    cdef Selection selection
    cdef Feedback feedback
    cdef dict columns
    cdef Py_ssize_t stride, counter, copies, pattern, repeat
    cdef bint restarted, stipples, widens, rectangles, mirrored
    cdef double left, bottom, width, height, near, far, line_width, fringe, reach
    @cython.locals(output=Snapshot, viewport=Snapshot, line=Snapshot)
    cdef start(self, Batch batch, Record record, dict columns, Py_ssize_t stride)
    cdef void restart_stipple(self) noexcept
    cdef point(self, Py_ssize_t a)
    cdef triangle(self, Py_ssize_t a, Py_ssize_t b, Py_ssize_t c)
    cdef line(self, Py_ssize_t a, Py_ssize_t b)
    @cython.locals(first=Py_ssize_t)
    cdef report(self, object token, int count, Py_ssize_t a, Py_ssize_t b, Py_ssize_t c)
    cdef void to_screen(self, Py_ssize_t at, Py_ssize_t corner) noexcept
    cdef stipple(self, Py_ssize_t a, Py_ssize_t b)
    cdef dash(self, Py_ssize_t a, Py_ssize_t b, double start, double stop)
    @cython.locals(at=Py_ssize_t)
    cdef avoid_centers(self, Py_ssize_t a, Py_ssize_t b)
    cdef thicken(self, Py_ssize_t a, Py_ssize_t b)
    cdef rectangle(self, Py_ssize_t a, Py_ssize_t b, double across, double up)
    cdef Py_ssize_t put(self, Py_ssize_t corner) except -1
    cdef Py_ssize_t put_moved(self, Py_ssize_t corner, double x, double y) except -1
    @cython.locals(pipeline=Pipeline)
    cdef bint draw_with(self, int output) except -1
    cdef flush(self)
    cdef Layout layout_of(self, Py_ssize_t buffer)

cdef double _span(double start, double end) noexcept
