cimport cython
from .._native cimport calls, native
from .._native.words cimport Words
from .settings cimport DriverState

cdef int _ARRAY_BUFFER, _STREAM_DRAW
cdef Py_ssize_t _KEPT_BYTES

@cython.final
cdef class Buffers:
    cdef DriverState device
    cdef object maker
    cdef bint in_software
    cdef size_t allocator, writer, reader
    cdef dict made
    cdef list unused
    cdef void allocate(self, Py_ssize_t handle, Py_ssize_t size, int usage) noexcept
    cdef void write(self, Py_ssize_t handle, Py_ssize_t offset, Py_ssize_t size, size_t address) noexcept
    cdef void read(self, Py_ssize_t handle, Py_ssize_t size, size_t address) noexcept

@cython.final
cdef class Stream:
    cdef Buffers buffers
    cdef readonly Py_ssize_t handle
    cdef Py_ssize_t size
    cdef object __weakref__
    cdef void renew(self, Py_ssize_t size) noexcept
    cdef void trim(self) noexcept
    cdef Py_ssize_t upload(self, Words words) noexcept
