cimport cython
from .._record cimport native
from .._record cimport session as sessions
from .._record.collector cimport Collector
from .._record.session cimport Session
from .dispatch cimport Scalar
from .face cimport Face
from . cimport reading

@cython.final
cdef class Setter(Face):
    cdef readonly int slot, count
    cdef int size
    cdef object vector_label
    cdef tuple labels
    cdef Scalar scalar
    cdef bint is_float, takes_vector
    cdef double scale, bias
    @cython.locals(whole=cython.longlong)
    cdef inline double read(self, object value, int position) except? -1
    @cython.locals(session=Session)
    cdef inline void put(self, int slot, double x, double y, double z, double w)
    @cython.locals(count=int)
    cdef void put_vector(self, int slot, object given)
