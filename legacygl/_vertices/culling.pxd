cimport cython
from .._draws.queue cimport Queue
from .._draws.records cimport Pipeline
from .._native.words cimport Words
from .arrays cimport ArraySet, Source

cdef int INTO_EDGES, POSITION, TRIANGLES, _BOXES
cdef double _MARGIN

@cython.locals(pipeline=Pipeline, source=Source, box=Words)
cpdef bint is_out_of_view(Queue queue, ArraySet arrays, Py_ssize_t low, Py_ssize_t rows) except -1
@cython.locals(boxes=dict, found=Words)
cdef Words _box(Source source, Py_ssize_t low, Py_ssize_t rows)
@cython.locals(box=Words, k=int, index=Py_ssize_t)
cdef Words _measure(Source source, Py_ssize_t low, Py_ssize_t rows)
@cython.locals(plane=int, axis=int, k=int, sign=double, furthest=double, size=double, w=double, other=double)
cdef bint _is_outside(Words box, Words table, Py_ssize_t row) noexcept
