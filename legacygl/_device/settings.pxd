cimport cython
from .._native cimport calls, native

cdef Py_ssize_t _ACTIVE_TEXTURE, _USE_PROGRAM, _INDEX_BUFFER, _FIRST_SWITCH, _INPUTS, _FIRST_PLACE, _FIRST_TEXTURE
cdef int _ARRAY_BUFFER, _ELEMENT_ARRAY_BUFFER, _TEXTURE0
cdef double _NAN
cdef dict _SLOTS, _TEXTURE_TARGETS

@cython.final
@cython.no_gc
cdef class Settings:
    cdef object array
    cdef double* rows
    cdef Py_ssize_t count

@cython.final
cdef class Layout:
    cdef object array, __weakref__
    cdef double* places
    cpdef place(self, int input, Py_ssize_t buffer, Py_ssize_t offset, Py_ssize_t stride, int size, int type, bint scaled)

cdef class DriverState:
    cdef public object visit, destination
    cdef object known_array
    cdef double* known
    cdef long long changes
    cdef list setters, shapes
    cdef size_t enable, disable, enable_array, disable_array, attribute_pointer, attribute_value
    cdef size_t buffer_binder, texture_binder
    @cython.final
    cdef inline put(self, Py_ssize_t slot, double a, double b, double c, double d)
    cdef apply(self, Settings settings)
    cpdef use_program(self, Py_ssize_t handle)
    cdef bind_indices(self, Py_ssize_t handle)
    cdef void bind_buffer(self, Py_ssize_t handle) noexcept
    cpdef bind_texture(self, int unit, object target, Py_ssize_t handle)
    cdef bint point_at(self, Layout layout, int location, int input) noexcept
    cdef set_attribute(self, int location, float* values, Py_ssize_t at, int size)
