cimport cython
from .._native cimport native

cdef int _FLOAT, _DOUBLE

@cython.final
@cython.no_gc
cdef class Map:
    cdef object array
    cdef readonly Py_ssize_t size, nbytes
    cdef Py_ssize_t dimensions, u_order, v_order
    cdef double u1, u2, v1, v2
    cdef float* points
    cdef copy(self, object values, object strides)
