cimport cython
from .._native cimport native

@cython.final
cdef class Place:
    cdef readonly Py_ssize_t start, following
    cdef readonly int rows, columns
    cdef readonly object letter, label
    cdef readonly bint is_array, is_sampler

@cython.final
cdef class Values:
    cdef readonly object array, whole_numbers
    cdef readonly list places
    cdef float* floats
    cdef int* ints
    cdef Py_ssize_t size, copy_at
    cdef long long copied_to
    cdef put(self, Py_ssize_t at, float* source, Py_ssize_t count)
