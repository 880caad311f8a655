cimport cython
from .._native cimport native
from .._native.words cimport Words
from .arrays cimport Elements

cdef int POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, POLYGON
cdef int END_ON_LAST, INTO_EDGES, WITH_MARKS, STARTS_STIPPLE, _OBEYS_EDGE_FLAGS

cpdef int kind_of(int mode) noexcept
cpdef int group_size(int mode) noexcept
cpdef Py_ssize_t primitives_in(int mode, Py_ssize_t count) noexcept
cdef bint is_a_run(int mode, int splitting) noexcept

@cython.final
cdef class Primitives:
    cdef Words indices, marks
    cdef Elements elements
    cdef int splitting
    cdef Py_ssize_t shift, flags_at, flags_step
    cdef float* flags
    cdef void read_flags_from(self, float* floats, Py_ssize_t at, Py_ssize_t step) noexcept
    cdef add(self, int mode, Py_ssize_t count, Py_ssize_t start, Py_ssize_t stop)
    cdef inline Py_ssize_t index(self, Py_ssize_t vertex) noexcept
    cdef inline void add_thin(self, int mode, Py_ssize_t k, Py_ssize_t count) noexcept
    cdef inline void add_quad(self, Py_ssize_t k, bint joined) noexcept
    cdef inline void add_triangle(self, Py_ssize_t first, Py_ssize_t second, Py_ssize_t third, int mark) noexcept
    cdef inline int flag(self, Py_ssize_t index) noexcept
    cdef inline void add_edge(self, Py_ssize_t a, Py_ssize_t b, int outlined) noexcept
    cdef inline void put(self, Py_ssize_t index) noexcept
