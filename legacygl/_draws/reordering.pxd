cimport cython
from .._native cimport native
from .._native.words cimport Words
from .records cimport Batch, Pipeline, Record
from .snapshots cimport Snapshot

cdef int _OUTPUT, _VIEWPORT, _LINE, _POINT, _SIDE, _LONGEST, _PIECE, _FEWEST, _LOOK_BACK
cdef int LINES, POINTS, ROW, ROW_MATERIALS, TRIANGLES

@cython.final
cdef class Grid:
    cdef Words cells, boxes, earlier, scratch
    cdef Py_ssize_t base
    cdef double x_scale, y_scale, x_shift, y_shift, x_margin, y_margin
    cdef regroup(self, Batch batch)
    @cython.locals(record=Record, repeats=Py_ssize_t)
    cdef Py_ssize_t count_repeats(self, list records, Py_ssize_t start, Py_ssize_t stop) except -1
    @cython.locals(record=Record, group=Py_ssize_t, candidate=Py_ssize_t, lowest=Py_ssize_t)
    cdef regroup_run(self, Batch batch, Py_ssize_t start, Py_ssize_t stop)
    @cython.locals(record=Record, last=Record, head=Record, group=list)
    cdef join(self, Batch batch, Py_ssize_t start, Py_ssize_t stop, list members)
    @cython.locals(
        output=Snapshot, viewport=Snapshot, style=Snapshot, columns=int, rows=int, x=int, y=int, width=int, height=int
    )
    cdef aim(self, Record record)
    cdef measure(self, Batch batch, Record record)
    @cython.locals(x=double, y=double, w=double, size=double, value=double)
    cdef void measure_piece(self, Batch batch, Record record, Py_ssize_t start, Py_ssize_t stop) noexcept
    @cython.locals(last=int)
    cdef int last_group(self, Words grid) noexcept
    cdef void claim(self, Words grid, int group) noexcept

cdef bint _can_move(Record record, Record before, bint is_first) except -1
cdef int _cell(double coordinate) noexcept
