cimport cython
from .._record cimport native
from .._record cimport session as sessions
from .._record.session cimport Session
from .._record.transforms cimport MatrixStack
from . cimport reading
from .dispatch cimport Caller

cdef class Shortcut(Caller):
    cdef long long whole(self, object value, object argument) except? -1
    cdef MatrixStack free_stack(self)

cdef bint are_plain(object x, object y, object z) noexcept
cdef void _end_and_hold(Session session)
