cimport cython
from . cimport native, primitives
from .arrays cimport ArraySet
from .collector cimport Collector
from .geometry cimport Geometry, Piece
from .primitives cimport Primitives
from .transforms cimport Transforms

cdef Py_ssize_t ROW, WIDEST, _POLYGON, _FULL_BATCH, _FULL_PART, _KEPT_CAPACITY

cdef class Recorder(Collector):
    cdef object renderer
    cdef readonly Transforms transforms
    cdef readonly Primitives primitives
    cdef public bint prepared, merges
    cdef readonly int mode, kind
    cdef readonly Py_ssize_t block_start, batch_blocks, total_blocks
    cdef readonly list rebinds
    @cython.locals(kind=int, transforms=Transforms)
    cpdef void begin(self, Py_ssize_t mode)
    @cython.locals(count=Py_ssize_t)
    cpdef void end(self)
    @cython.locals(start=Py_ssize_t, low=Py_ssize_t)
    cdef void end_with(self, ArraySet arrays, object elements, Py_ssize_t first, Py_ssize_t count)
    @cython.locals(transforms=Transforms)
    cpdef void material(self, int face, int pname, double r, double g, double b, double a)
    cpdef void play(self, Geometry geometry)
    @cython.locals(piece=Piece)
    cdef void copy_pieces(self, Geometry geometry)
    cpdef void flush(self, object reason)
    @cython.locals(mode=int, size=int, filled=Py_ssize_t)
    cdef void make_room(self)
    cdef inline void count_blocks(self, Py_ssize_t more) noexcept
    cpdef void discard(self)
