cimport cython
from .._native.words cimport Words
from .._vertices.arrays cimport ArraySet, Elements
from .._vertices.collector cimport Collector
from .._vertices.geometry cimport Geometry, Piece
from .._vertices.primitives cimport group_size, kind_of

cdef Py_ssize_t _POLYGON, RESIDENT_VERTICES

cdef class ListRecorder(Collector):
    cdef object deliver, check_room
    cdef list pieces
    cdef Piece piece
    cdef readonly bint known_open, ending_outer_block
    cdef long long drawn_slots
    cdef void make_room(self)
    cdef void make_room_for_elements(self)
    cdef void gather(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef void begin_draw(self, Py_ssize_t mode, long long slots)
    cdef void announce(self, long long slots)
    cdef void widen(self, long long slots)
    cpdef void begin(self, Py_ssize_t mode)
    @cython.locals(last=Piece)
    cdef void open_piece(self, Py_ssize_t mode)
    cpdef void end(self)
    cdef void end_with(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef bint end_indexed(self, ArraySet arrays, Elements elements, Py_ssize_t count) except -1
    @cython.locals(last=Piece)
    cdef void close_piece(self, Py_ssize_t ends)
    cdef void cut(self, Elements elements)
    cpdef void seal(self)
