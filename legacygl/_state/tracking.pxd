cimport cython
from .._native cimport native

cdef class Tracked:
    cdef readonly list groups
    cdef public long long dirty
    cpdef void mark(self, int number)
    @cython.locals(values=dict)
    cpdef void set(self, object group, object field, object value, object position=*)
