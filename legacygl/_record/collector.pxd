cimport cython
from . cimport native
from .arrays cimport ArraySet

cdef Py_ssize_t _LONG_BLOCK, ROW, WIDEST

cdef class Collector:
    cdef readonly object current_array, vertex_array
    cdef object kept_array, pending_array, enabled_arrays
    cdef float* current
    cdef float* kept
    cdef float* vertices
    cdef int* pending
    cdef long long given
    cdef readonly bint accepting
    cdef public Py_ssize_t width
    cdef readonly Py_ssize_t used, capacity
    cdef Py_ssize_t pending_count, pending_capacity, element_limit, room
    cdef ArraySet arrays
    cdef void allocate(self, Py_ssize_t capacity)
    cdef void make_room(self)
    cdef void allocate_pending(self, Py_ssize_t capacity)
    cdef void announce(self, long long slots)
    cpdef void begin(self, Py_ssize_t mode)
    cpdef void end(self)
    cdef void end_with(self, ArraySet arrays, object elements, Py_ssize_t first, Py_ssize_t count)
    @cython.locals(current=cython.p_float)
    cpdef void attribute(self, int slot, int size, double x, double y, double z, double w)
    @cython.locals(at=Py_ssize_t, vertices=cython.p_float)
    cpdef void vertex(self, double x, double y, double z, double w)
    @cython.locals(count=Py_ssize_t)
    cpdef void element(self, Py_ssize_t index)
    @cython.locals(arrays=ArraySet)
    cdef bint admit(self, Py_ssize_t index) except -1
    cpdef ArraySet checked_arrays(self, Py_ssize_t highest)
    @cython.locals(count=Py_ssize_t)
    cdef void resolve(self)
    @cython.locals(
        width=Py_ssize_t, at=Py_ssize_t, k=Py_ssize_t, current=cython.p_float, vertices=cython.p_float, lookup=cython.p_int
    )
    cdef void gather(self, ArraySet arrays, object elements, Py_ssize_t first, Py_ssize_t count)
    @cython.locals(k=Py_ssize_t, low=int, high=int, lookup=cython.p_int)
    cdef Py_ssize_t gather_range(self, ArraySet arrays, object elements, Py_ssize_t count) except -2
    cdef void keep_current(self) noexcept
    cdef void restore_current(self) noexcept
    cdef void begin_draw(self, Py_ssize_t mode, long long slots)
    cpdef void draw(self, Py_ssize_t mode, ArraySet arrays, object elements, Py_ssize_t first, Py_ssize_t count)
