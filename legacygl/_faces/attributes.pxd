cimport cython
from .._record cimport session as sessions
from .._record.session cimport Session
from .dispatch cimport Scalar
from . cimport reading

@cython.final
cdef class Setter:
    cdef readonly int slot, count
    cdef int size
    cdef readonly object name
    cdef object label, vector_label
    cdef Session chosen
    cdef Scalar scalar
    cdef bint is_float
    cdef double scale, bias
    @cython.locals(whole=cython.longlong)
    cdef inline double read(self, object value) except? -1
    @cython.locals(session=Session)
    cdef inline void put(self, int slot, double x, double y, double z, double w)
    @cython.locals(count=int)
    cdef void put_vector(self, int slot, object given)

cdef object _of_one(Setter setter)
cdef object _of_two(Setter setter)
cdef object _of_three(Setter setter)
cdef object _of_four(Setter setter)
cdef object _of_vector(Setter setter)
cdef object _of_unit(Setter setter, bint takes_vector)
