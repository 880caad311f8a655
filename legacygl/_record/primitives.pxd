cimport cython
from . cimport native

cdef int POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, POLYGON
cdef int STARTS_STIPPLE, OBEYS_EDGE_FLAGS

cpdef int kind_of(int mode) noexcept
cpdef int group_size(int mode) noexcept

@cython.final
cdef class Primitives:
    cdef readonly Py_ssize_t count, capacity
    cdef readonly bint indexed
    cdef public bint end_on_last
    cdef object index_array, mark_array
    cdef int* indices
    cdef unsigned char* marks
    cpdef void allocate(self, Py_ssize_t capacity)
    cdef void clear(self) noexcept
    cdef void reserve(self, Py_ssize_t more)
    @cython.locals(k=Py_ssize_t)
    cdef void add_run(self, Py_ssize_t at, Py_ssize_t first, Py_ssize_t count)
    @cython.locals(at=Py_ssize_t)
    cdef inline void add_line(self, int a, int b, int mark) noexcept
    @cython.locals(at=Py_ssize_t)
    cdef inline void add_triangle(self, int a, int b, int c, int mark) noexcept
    @cython.locals(before=Py_ssize_t)
    cpdef Py_ssize_t add(self, int mode, Py_ssize_t first, Py_ssize_t count) except -1
    @cython.locals(k=Py_ssize_t)
    cdef void add_line_strip(self, Py_ssize_t first, Py_ssize_t count, bint closed) noexcept
    @cython.locals(k=Py_ssize_t)
    cdef void add_quads(self, Py_ssize_t first, Py_ssize_t count, bint joined) noexcept
    @cython.locals(k=Py_ssize_t, last=Py_ssize_t, odd=int, outline=int)
    cdef void add_triangle_chain(self, int mode, Py_ssize_t first, Py_ssize_t count) noexcept
    @cython.locals(k=Py_ssize_t, start=Py_ssize_t, lookup=cython.p_int)
    cpdef void add_indexed(self, int mode, object elements, Py_ssize_t count, Py_ssize_t shift)
