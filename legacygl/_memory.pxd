from ._native cimport native

cdef object _ARRAY, _BYTE, _FROM_BUFFER

cpdef address_in(object value)
cpdef _bytes_of(object buffer)
cpdef as_memory(object value, object dtype, object argument)
cpdef read_values(object value, object dtype, object count, object argument)
