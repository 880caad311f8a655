cimport cython
from .. cimport _session as sessions
from .._commands.values cimport Input, Output, Params
from .._core cimport Core
from .._native cimport native
from .._session cimport Session
from . cimport reading
from .face cimport Face

cdef int _NUMBER, _PARAMS, _SPREAD, _INPUT, _OUTPUT, _RAW
cdef object MISSING

@cython.final
cdef class Scalar:
    cdef readonly object dtype
    cdef bint is_float, is_single, is_flag, is_signed
    cdef int bits
    @cython.locals(number=double, rounded=double)
    cdef inline object convert(self, object value, object argument)
    cdef list convert_all(self, object values, object argument)

@cython.final
cdef class Parameter:
    cdef readonly object name
    cdef readonly Scalar scalar
    cdef readonly bint is_pointer
    cdef readonly int kind
    cdef Py_ssize_t length
    cdef inline object convert(self, object value, object before)
    @cython.locals(count=Py_ssize_t)
    cdef object params(self, object value, object pname)

@cython.final
cdef class Caller(Face):
    cdef object command, function
    cdef bint in_block, staged, spreads
    cdef int few
    cdef list parameters
    cdef inline Parameter parameter(self, Py_ssize_t position)
    cdef object failed(self, Session session, object error)
    @cython.locals(parameter=Parameter, arguments=list)
    cdef list convert(self, Session session, tuple given)
    @cython.locals(parameter=Parameter)
    cdef tuple fit(self, tuple given, list parameters)
    cdef object call(self, Session session, tuple given)
    cdef inline check_block(self, Core core)
    cdef object run(self, Core core, list arguments)
    cdef inline object execute(self, Core core, object function, list arguments)
    cdef object call_in_list(self, Core core, list arguments)
