from .._record cimport native
from .._record.session cimport Session

cdef class Face:
    cdef readonly object name
    cdef Session chosen
