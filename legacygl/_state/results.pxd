cimport cython

cdef Py_ssize_t _HELD_VALUES

cdef class ResultBuffer:
    cdef public object values
    cdef Py_ssize_t written
    cdef list held
    cpdef write(self, object values)

@cython.final
cdef class Selection(ResultBuffer):
    cdef public tuple names
    cdef public Py_ssize_t hits
    cdef double near, far
    cpdef hit(self, double depth)

@cython.final
cdef class Feedback(ResultBuffer):
    cdef public object type
    cpdef write_vertex(self, object values)
