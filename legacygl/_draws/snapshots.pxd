cimport cython
from .._device.settings cimport Settings
from .._native cimport native

cdef long long _within_reach(long long edge) noexcept

@cython.final
@cython.no_gc
cdef class Snapshot:
    cdef readonly dict fields
    cdef object structure, array
    cdef Settings settings
    cdef float* words
