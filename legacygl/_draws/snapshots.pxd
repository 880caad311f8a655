cimport cython
from .._device.settings cimport Settings
from .._native cimport native
from .._state.tracking cimport Fields

cdef long long _within_reach(long long edge) noexcept

@cython.final
@cython.no_gc
cdef class Snapshot:
    cdef tuple values
    cdef dict positions
    cdef int number
    cdef double structure, serial
    cdef object array
    cdef Settings settings
    cdef float* words
    cdef keep(self, object uniforms)
    cdef bint is_of(self, Fields group) except -1
    cdef copy(self, Fields group)
    cdef object field(self, object name)
