cimport cython
from . cimport native
from .geometry cimport Geometry
from .list_recorder cimport ListRecorder
from .session cimport Session

cdef int _NESTING, _ORDINARY_NESTING, _RECURSIVE_CALLS, _NESTED_CALLS

@cython.final
cdef class Step:
    cdef readonly object name
    cdef object function
    cdef tuple arguments
    cdef bint in_block
    cpdef object run(self, Session session)

@cython.final
cdef class DisplayList:
    cdef list steps
    cdef int running

@cython.final
cdef class Lists:
    cdef Session session
    cdef object enabled_arrays, first_error, late_error
    cdef readonly dict by_name
    cdef readonly unsigned int open_name
    cdef readonly bint executes
    cdef DisplayList open_list
    cdef readonly ListRecorder capture
    cdef int depth, nested_calls, recursive_calls
    @cython.locals(display_list=DisplayList)
    cpdef void call(self, object name)
    @cython.locals(session=Session, command=Step)
    cdef void run_steps(self, DisplayList display_list)
