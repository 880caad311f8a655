cimport cython
from .._record cimport native
from .._record cimport session as sessions
from .._record.session cimport Session
from . cimport reading
from .face cimport Face

cdef int _NUMBER, _PARAMS, _SPREAD, _INPUT, _OUTPUT, _RAW

@cython.final
cdef class Scalar:
    cdef readonly object dtype
    cdef bint is_float, is_single, is_flag, is_signed
    cdef int bits
    cdef object convert(self, object value, object argument)
    cdef list convert_all(self, object values, object argument)

@cython.final
cdef class Parameter:
    cdef readonly object name
    cdef readonly Scalar scalar
    cdef readonly bint is_pointer
    cdef readonly int kind
    cdef Py_ssize_t length
    @cython.locals(scalar=Scalar)
    cdef void add(self, list arguments, object value)
    @cython.locals(scalar=Scalar, count=Py_ssize_t, values=list)
    cdef object params(self, object value, object pname)

cdef class Caller(Face):
    cdef object command, function
    cdef bint in_block, staged
    cdef list parameters
    @cython.locals(count=Py_ssize_t, position=Py_ssize_t, parameter=Parameter)
    cdef tuple convert(self, Session session, tuple given)
    @cython.locals(parameter=Parameter)
    cdef tuple fit(self, tuple given, list parameters)
    cdef object call(self, Session session, tuple given)
    cdef object run(self, Session session, tuple arguments)
    cdef object call_in_list(self, Session session, tuple arguments)
