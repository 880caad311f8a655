cimport cython
from .._native cimport native

cdef object _ARRAY, _C_ARRAY_TYPE, _NUMPY_FLOAT, _NUMPY_INTEGER

cdef double other_number(object value, object argument) except? -1
cdef double number(object value, object argument) except? -1
cpdef long long integer(object value, object argument) except? -1
@cython.locals(span=cython.longlong)
cdef long long wrapped(long long value, int bits, bint is_signed) noexcept
cdef object vector(object value, Py_ssize_t count, object dtype, object argument, bint exact)
cpdef object counted(object value, tuple counts, object name)
cdef check_surplus(object surplus, object name)
