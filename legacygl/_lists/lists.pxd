cimport cython
from .._native cimport native
from .._session cimport Session
from .._vertices.geometry cimport Geometry
from .._vertices.recorder cimport Recorder
from .list_recorder cimport ListRecorder

cdef int _NESTING, _ORDINARY_NESTING, _RECURSIVE_CALLS, _NESTED_CALLS

@cython.final
cdef class Step:
    cdef readonly object name
    cdef object function
    cdef list arguments
    cdef bint in_block
    cpdef object run(self, Session session, Recorder recorder)

@cython.final
cdef class Lists:
    cdef Session session
    cdef Recorder recorder
    cdef object first_error, late_error, open_list
    cdef dict by_name
    cdef readonly unsigned int open_name
    cdef readonly bint executes
    cdef readonly ListRecorder capture
    cdef int depth, nested_calls, recursive_calls
    cpdef call(self, object name)
    @cython.locals(command=Step)
    cdef run_steps(self, list steps)
