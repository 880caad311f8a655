cimport cython
from .._draws.queue cimport Queue
from .._draws.records cimport Batch
from .._draws.snapshots cimport Snapshot
from .._native cimport native
from .._native.words cimport Words
from .._state.raster cimport Raster
from .recorder cimport Recorder

cdef int _OUTPUT, _TILE_SIDE, _TILE_WORDS, BITMAP, FLOAT_COLORS, TERMS
cdef double _NUDGE

@cython.final
cdef class Rectangles:
    cdef Recorder recorder
    cdef Raster raster
    cdef Queue queue
    cdef Py_ssize_t tile_words, stride, bits
    cdef unsigned char* data
    cdef int kind
    cdef double x_zoom, y_zoom, columns, rows
    cpdef bitmap(self, object rows, Py_ssize_t stride, Py_ssize_t width, Py_ssize_t height, double x, double y)
    @cython.locals(output=Snapshot)
    cpdef image(
        self, int kind, object rows, Py_ssize_t stride, Py_ssize_t width, Py_ssize_t height,
        double x, double y, double x_zoom, double y_zoom,
    )
    cdef tile(self, Py_ssize_t column, Py_ssize_t row, Py_ssize_t width, Py_ssize_t height, double x, double y)

cdef double _within(double edge, double side) noexcept
