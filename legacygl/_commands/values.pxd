cimport cython
from .._native cimport native

cdef object _FLAG_TYPE, _SINGLE, _ARRAY

cpdef double clamped(double value) noexcept

@cython.final
@cython.no_gc
cdef class Params:
    cdef readonly tuple values
    cdef readonly bint integers
    cdef readonly object pname

@cython.final
cdef class Input:
    cdef readonly object value, dtype, argument

@cython.final
cdef class Output:
    cdef readonly object value, dtype, argument
