cimport cython
from ._native cimport native
from ._vertices.collector cimport Collector

cdef class Session:
    cdef readonly unsigned long thread, home
    cdef readonly object seat
    cdef public Collector collector
    cdef public bint raises, compiling
    cdef public unsigned int error_flag
    cdef public object refusal
    cdef object __weakref__

cdef Session latest

cpdef Session find(Session chosen)
@cython.locals(session=Session)
cdef Session _look_up(Session chosen)
