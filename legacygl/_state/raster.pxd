cimport cython
from .._native cimport native

@cython.final
cdef class Raster:
    cdef public bint valid
    cdef public double x, y, z, w
    cdef readonly object array
    cdef float* vertex
    cpdef move(self, double x, double y)
