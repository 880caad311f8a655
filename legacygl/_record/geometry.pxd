cimport cython
from .arrays cimport ArraySet

@cython.final
cdef class Piece:
    cdef readonly Py_ssize_t mode, first, count, ends

@cython.final
cdef class Geometry:
    cdef readonly object vertices, elements
    cdef readonly long long slots
    cdef ArraySet arrays, final
    cdef list pieces
    cdef readonly Py_ssize_t blocks
    cdef readonly int kind
    cdef readonly bint resident, has_quads
    cdef readonly dict meshes
