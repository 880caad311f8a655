cimport cython

@cython.final
cdef class ArrayPointer:
    cdef readonly int size, type
    cdef readonly Py_ssize_t stride, offset
    cdef readonly bint normalized
    cdef readonly object memory, buffer, given

@cython.final
cdef class VertexArrays:
    cdef public dict pointers, bindings
    cdef public frozenset enabled
    cdef public int active_unit
    cdef readonly object name
    cpdef slot_of(self, object array)
