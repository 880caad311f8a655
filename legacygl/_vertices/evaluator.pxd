cimport cython
from .._native cimport native
from .._state.maps cimport Map
from .._state.tracking cimport Fields
from .recorder cimport Recorder

cdef int _VALUE, _ALONG_U, _ALONG_V, _U_WEIGHTS, _V_WEIGHTS, _POINTS, _LINE_STRIP, _TRIANGLE_STRIP, _LONGEST_STRIP
cdef int NORMAL, POSITION, EVAL_ORDER

@cython.final
cdef class Choice:
    cdef int slot, size
    cdef Map map

@cython.final
cdef class Evaluator:
    cdef Fields settings
    cdef dict maps
    cdef Recorder recorder
    cdef object array
    cdef double* numbers
    cdef double* binomials
    cdef long long changes
    cdef list chosen
    cdef int dimensions
    cdef bint auto_normal
    cdef double un, u1, u2, vn, v1, v2
    cpdef Map map_of(self, object target)
    @cython.locals(choice=Choice)
    cpdef define(self, object target, Map definition)
    cpdef bint choose(self, int dimensions) except -1
    @cython.locals(choice=Choice)
    cpdef vertex(self, double u, double v)
    cdef inline void weigh(self, int at, Py_ssize_t order, double share) noexcept
    @cython.locals(a=double, b=double, c=double, d=double)
    cdef void evaluate(self, Map chosen, double s, double t, int du, int dv, int at) noexcept
    cdef void put_normal(self, Map chosen, double s, double t, Py_ssize_t at) noexcept
    cpdef grid_point(self, long long i, long long j)
    cdef strip(self, int mode, long long i, long long j, long long count, bint upwards)
    cpdef mesh(self, int mode, long long i, long long j, long long columns, long long rows)
