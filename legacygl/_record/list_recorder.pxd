cimport cython
from .arrays cimport ArraySet
from .collector cimport Collector
from .geometry cimport Geometry, Piece

cdef Py_ssize_t _POLYGON, RESIDENT_VERTICES

cdef class ListRecorder(Collector):
    cdef object deliver
    cdef list pieces
    cdef Piece piece
    cdef readonly bint known_open, ending_outer_block
    cdef long long drawn_slots
    cdef void begin_draw(self, Py_ssize_t mode, long long slots)
    cdef void announce(self, long long slots)
    @cython.locals(last=Piece)
    cpdef void begin(self, Py_ssize_t mode)
    cpdef void end(self)
    cdef void end_with(self, ArraySet arrays, object elements, Py_ssize_t first, Py_ssize_t count)
    cdef bint end_indexed(self, ArraySet arrays, object elements, Py_ssize_t count) except -1
    @cython.locals(piece=Piece, last=Piece)
    cdef void close_piece(self, Py_ssize_t ends)
    cdef void cut(self, object elements)
    cpdef void seal(self)
