cimport cython
from .._native cimport native
from .._state.client cimport ArrayPointer, VertexArrays

cdef Py_ssize_t _LARGEST_INDEX
cdef int _FLOAT
cdef int COLOR, NORMAL, SECONDARY_COLOR
cdef dict _TYPES, SLOT_SIZES
cdef tuple SLOT_BITS

@cython.final
@cython.no_gc
cdef class Source:
    cdef object memory, buffer
    cdef Py_ssize_t slot, offset, size, length, slot_size, item_size, stride
    cdef int kind
    cdef long long bit
    cdef double scale, bias
    cdef unsigned char* data
    cdef Source following
    cdef inline void load(self, float* vertices, Py_ssize_t at, Py_ssize_t index) noexcept
    cdef inline void pad(self, float* vertex) noexcept

@cython.final
@cython.no_gc
cdef class Elements:
    cdef readonly object array, buffer
    cdef readonly Py_ssize_t size, offset
    cdef public Py_ssize_t low, high
    cdef unsigned char* data
    cdef inline Py_ssize_t at(self, Py_ssize_t position) noexcept
    @cython.locals(low=cython.uint, high=cython.uint)
    cpdef measure(self, Py_ssize_t count)

@cython.final
cdef class ArraySet:
    cdef list sources
    cdef readonly Py_ssize_t length
    cdef readonly long long slots
    cdef readonly bint has_position
    cdef Source first
    cdef link(self, Source source)
    cdef void pad(self, float* vertex) noexcept
    cdef void load(self, float* vertex, Py_ssize_t index) noexcept
    cdef void load_rows(self, float* rows, Py_ssize_t at, Py_ssize_t width, Elements elements, Py_ssize_t first,
                        Py_ssize_t count, float* current) noexcept
    @cython.locals(source=Source)
    cpdef check(self, long long index)

@cython.locals(pointer=ArrayPointer)
cpdef ArraySet enabled_arrays(VertexArrays arrays, long long wanted)
