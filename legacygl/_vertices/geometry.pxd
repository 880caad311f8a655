cimport cython
from .._device.settings cimport Layout
from .._native cimport native
from .arrays cimport ArraySet, Elements
from .primitives cimport kind_of

@cython.final
cdef class Piece:
    cdef readonly Py_ssize_t mode, first, count, ends

@cython.final
cdef class Geometry:
    cdef readonly object vertices
    cdef float* floats
    cdef Elements elements
    cdef long long slots
    cdef ArraySet arrays, final
    cdef list pieces
    cdef readonly Py_ssize_t blocks, width, nbytes
    cdef int kind
    cdef bint resident, has_quads
    cdef Layout layout
    cdef dict meshes
