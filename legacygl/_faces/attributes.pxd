cimport cython
from .. cimport _session as sessions
from .._native cimport native
from .._session cimport Session
from .._vertices.collector cimport Collector
from . cimport reading
from .dispatch cimport Scalar
from .face cimport Face

cdef int OF_INDEX
cdef tuple GENERICS

@cython.final
cdef class Setter(Face):
    cdef int slot, count, size
    cdef object vector_label, row_array
    cdef double* row
    cdef tuple labels, counts
    cdef Scalar scalar
    cdef bint is_float, takes_vector
    cdef double scale, bias
    cdef inline Session session(self)
    cdef inline double read(self, object value, int position) except? -1
    cdef double read_other(self, object value, int position) except? -1
    cdef inline put(self, int slot, double x, double y, double z, double w)
    cdef put_with_care(self, int slot, double x, double y, double z, double w)
    cdef inline put_values(self, int slot, object values, Py_ssize_t count)
    cdef put_row(self, int slot, Py_ssize_t count)
    cdef put_vector(self, int slot, object given)
    cdef inline Py_ssize_t whole(self, object value) except? -1
