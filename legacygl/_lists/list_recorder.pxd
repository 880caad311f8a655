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
    cdef make_room(self)
    cdef make_room_for_elements(self)
    cdef gather(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef begin_draw(self, Py_ssize_t mode, long long slots)
    cdef announce(self, long long slots)
    cdef widen(self, long long slots)
    cpdef begin(self, Py_ssize_t mode)
    @cython.locals(last=Piece)
    cdef open_piece(self, Py_ssize_t mode)
    cpdef end(self)
    cdef end_with(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef bint end_indexed(self, ArraySet arrays, Elements elements, Py_ssize_t count) except -1
    @cython.locals(last=Piece)
    cdef close_piece(self, Py_ssize_t ends)
    cdef cut(self, Elements elements)
    cpdef seal(self)
