cimport cython
from . cimport native

@cython.final
cdef class Source:
    cdef readonly object name, memory
    cdef readonly Py_ssize_t slot, size, length
    cdef Py_ssize_t slot_size, item_size, stride, step
    cdef int kind
    cdef double scale, bias
    cdef unsigned char* data
    cdef float* floats
    cdef public Source following
    @cython.locals(component=Py_ssize_t, number=double)
    cdef inline void load(self, float* vertices, Py_ssize_t at, Py_ssize_t index) noexcept
    @cython.locals(component=Py_ssize_t)
    cdef inline void pad(self, float* vertex) noexcept

@cython.final
cdef class ArraySet:
    cdef readonly list sources
    cdef readonly Py_ssize_t length
    cdef readonly long long slots
    cdef readonly bint has_position
    cdef Source first
    @cython.locals(source=Source)
    cdef void pad(self, float* vertex) noexcept
    @cython.locals(source=Source)
    cdef void load(self, float* vertices, Py_ssize_t at, Py_ssize_t width, Py_ssize_t index) noexcept
