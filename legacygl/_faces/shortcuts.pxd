cimport cython
from .._record cimport native
from .._record cimport session as sessions
from .._record.session cimport Session
from .._record.transforms cimport MatrixStack
from .dispatch cimport Caller
from . cimport reading

cdef MatrixStack free_stack(Session session)
cdef double component(object value, bint is_single, object label) except? -1
cdef object _begin(Caller caller, Session chosen)
cdef object _end(Caller caller, Session chosen)
cdef object _array_element(Caller caller, Session chosen)
cdef object _call_list(Caller caller, Session chosen)
cdef object _push_matrix(Caller caller, Session chosen)
cdef object _pop_matrix(Caller caller, Session chosen)
@cython.locals(is_single=bint, rotates=bint, scales=bint)
cdef object _transformation(Caller caller, Session chosen)
