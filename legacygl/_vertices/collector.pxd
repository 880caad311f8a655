cimport cython
from .._native cimport native
from .._native.words cimport Words
from .arrays cimport ArraySet, Elements, enabled_arrays

cdef Py_ssize_t _LONG_BLOCK, _ROWS_IN_CACHE, _VERTICES_AT_ONCE, ROW, VERTEX_NUMBER, WIDEST

cdef class Collector:
    cdef readonly object current_array
    cdef public object watcher
    cdef object state, kept_array
    cdef Words store, pending
    cdef Elements pending_elements
    cdef float* current
    cdef float* kept
    cdef long long given
    cdef readonly bint accepting
    cdef Py_ssize_t width, room, pending_count, element_limit
    cdef ArraySet arrays
    cdef dict arrays_read
    cdef make_room(self)
    cdef make_room_for_elements(self)
    cdef announce(self, long long slots)
    cpdef begin(self, Py_ssize_t mode)
    cpdef end(self)
    cdef end_with(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cpdef attribute(self, int slot, int size, double x, double y, double z, double w)
    cpdef Py_ssize_t vertex(self, double x, double y, double z, double w) except -2
    cdef element(self, Py_ssize_t index)
    cdef bint admit(self, Py_ssize_t index) except -1
    cpdef ArraySet enabled_arrays(self)
    cpdef ArraySet arrays_to_draw(self, long long slots)
    cpdef forget_arrays(self)
    cdef settle(self)
    cdef Elements take_pending(self)
    cdef gather(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef bint gather_range(self, ArraySet arrays, Elements elements, Py_ssize_t count) except -1
    @cython.locals(elements=Elements)
    cdef end_with_pending(self)
    cdef void keep_current(self) noexcept
    cdef void restore_current(self) noexcept
    cpdef draw(self, Py_ssize_t mode, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    cdef begin_draw(self, Py_ssize_t mode, long long slots)
