cimport cython
from .._native cimport native
from .._state.transforms cimport MatrixStack, Transforms
from .._native.words cimport Words
from .._objects.values cimport Values
from .assembler cimport Assembler
from .painter cimport Painter
from .records cimport Batch, Mesh, Pipeline, Record, Setup
from .reordering cimport Grid
from .resolver cimport Resolver
from .snapshots cimport Snapshot

cdef Py_ssize_t _FULL, _FIRST_FULL, _MOST_RECORDS, _STORED_AT_ONCE, _STORED_FOR_SETTINGS, _WORTH_A_DRAW
cdef int _OUTPUT, CLEAR, MATERIALS_SIZE, ROW_END, ROW_MATERIALS, ROW_MODELVIEW, ROW_NORMAL_MATRIX, ROW_PROJECTION

@cython.final
cdef class Queue:
    cdef Transforms transforms
    cdef Painter painter
    cdef readonly Resolver resolver
    cdef Assembler assembler
    cdef Grid grid
    cdef readonly Batch batch
    cdef public object reader
    cdef readonly long long blocks
    cdef Record last
    cdef Setup setup
    cdef Py_ssize_t full, most_row_words, row, row_size, first_row, values, width
    cdef long long matrices, materials, first_matrices, first_materials
    cdef bint rescaled
    cdef Pipeline open(self, int kind)
    cdef take_values(self, Pipeline pipeline, Values values)
    cdef inline bint is_long(self) except -1
    cdef align_vertices(self, Py_ssize_t width)
    @cython.locals(moved=bint, repainted=bint)
    cdef update_row(self)
    cdef Record add(self, Py_ssize_t first, Py_ssize_t count, Py_ssize_t run_start, Py_ssize_t vertices)
    cdef inline bint is_apart(self, Py_ssize_t count) noexcept
    cdef Record append(self, Mesh mesh, Py_ssize_t first, Py_ssize_t count, Py_ssize_t run_start, Py_ssize_t constants)
    @cython.locals(output=Snapshot)
    cpdef clear(self, object mask)
    cpdef note(self, object function, object argument)
    cdef hand_over(self)
    cpdef submit(self)
    @cython.locals(record=Record)
    cdef draw_records(self)
    cpdef discard(self)
