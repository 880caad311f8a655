cimport cython
from .._native cimport native

cdef class Fields:
    cdef dict entries
    cdef readonly int number
    cdef long long digest, changes

cdef class Tracked:
    cdef readonly list groups
    cdef public long long dirty
    cpdef void mark(self, int number) noexcept
    cpdef assign(self, Fields group, dict fields)
    @cython.locals(values=dict)
    cpdef set(self, Fields group, object field, object value, object position=*)
