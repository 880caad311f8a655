from .._core cimport Core

cdef _restore(Core gl, object mask, object number, object group, dict fields)
