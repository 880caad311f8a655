from .._native cimport native
from .._session cimport Session

cdef class Face:
    cdef readonly object name
    cdef Session chosen
