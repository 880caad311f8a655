cimport cython
from .._native cimport native
from .._native.words cimport Words
from .painter cimport Painter
from .records cimport Batch, Pipeline, Record, Setup
from .shapes cimport Shapes
from .snapshots cimport Snapshot

cdef int _OUTPUT, _POLYGON, _FILL, _LINE, _POINT, _CHUNK, _FIRST_COPY, _WORKING_CORNERS, _MOST_CORNERS
cdef int CULLED, LINES, ROW_MATERIALS, STARTS_STIPPLE, TRIANGLES

@cython.final
cdef class Assembler:
    cdef Painter painter
    cdef Words corners, polygon
    cdef Shapes shapes
    cdef Pipeline capture
    cdef Batch batch
    cdef dict columns
    cdef Py_ssize_t next_note, captured_from, captured_to, stride, color_size, facing, flat_size
    cdef int planes, front_mode, back_mode
    cdef bint clamps_depth, two_side, flat, counterclockwise, offsets_lines, offsets_points
    cdef double offset_factor, offset_constant
    cdef start(self, Batch batch)
    cdef write_notes(self, Py_ssize_t position)
    @cython.locals(record=Record)
    cdef run(self, Py_ssize_t position)
    @cython.locals(polygon=Snapshot, output=Snapshot)
    cdef prepare(self, Record record)
    @cython.locals(record=Record, other=Record, tables=int)
    cdef capture_from(self, Py_ssize_t position, Py_ssize_t first)
    cdef bint copy_corners(self, Py_ssize_t at, int size) noexcept
    cdef inline double distance(self, Py_ssize_t corner, int plane) noexcept
    cdef inline bint is_inside(self, Py_ssize_t corner) noexcept
    cdef void cut(self, Py_ssize_t at, Py_ssize_t inner, Py_ssize_t outer, int plane) noexcept
    cdef line(self)
    @cython.locals(x=double, y=double, w=double)
    cdef double determinant(self, int first, int second) noexcept
    cdef triangle(self, int mark)
    cdef int clip_polygon(self) noexcept
    cdef void shift_depths(self, int count) noexcept

cdef bint _can_follow(Record record, Record other) except -1
