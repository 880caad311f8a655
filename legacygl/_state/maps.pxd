cimport cython
from .._native cimport native

@cython.final
cdef class Map:
    cdef readonly object domain, orders, array
    cdef readonly Py_ssize_t size, nbytes
    cdef Py_ssize_t u_order, v_order
    cdef double u1, u2, v1, v2
    cdef float* points
    cdef copy(self, object memory, int kind, Py_ssize_t item_size, Py_ssize_t u_stride, Py_ssize_t v_stride)
