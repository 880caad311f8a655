cimport cython
from . cimport native

cdef Py_ssize_t _FIRST_CAPACITY, _KEPT_CAPACITY

@cython.final
cdef class Words:
    cdef readonly object array
    cdef float* floats
    cdef int* ints
    cdef readonly Py_ssize_t used, capacity
    cdef allocate(self, Py_ssize_t capacity)
    cdef reserve(self, Py_ssize_t more)
    cdef clear(self)
