cimport cython
from . cimport native
from .collector cimport Collector
from .recorder cimport Recorder

cdef class Session:
    cdef readonly unsigned long thread
    cdef readonly Recorder recorder
    cdef readonly Collector collector
    cdef readonly bint compiling
    cdef public bint raises
    cdef public unsigned int error_flag
    cdef public object refusal, command_name, lists, holder
    cdef public int blocks_in_a_row
    cdef object __weakref__

cdef Session latest

@cython.locals(session=Session)
cpdef Session find(Session chosen)
@cython.locals(session=Session)
cdef Session find_for_block(Session chosen)
@cython.locals(session=Session)
cdef Session _look_up(Session chosen)
