cimport cython
from .._native cimport calls, native
from .snapshots cimport Snapshot

cdef int ROW, _VALUES

@cython.final
cdef class Uniform:
    cdef int group, start, location, length, words
    cdef size_t setter
    cdef bint is_matrix, certain
    cdef object array
    cdef float* held
    cdef inline void load(self, float* values, Py_ssize_t at) noexcept

@cython.final
cdef class Program:
    cdef object linked, input_array
    cdef Py_ssize_t handle
    cdef int* inputs
    cdef readonly long long last_use
    cdef list uniforms
    @cython.locals(uniform=Uniform, snapshot=Snapshot)
    cdef load(self, tuple snapshots, float* rows, Py_ssize_t row, float* values, Py_ssize_t at)
