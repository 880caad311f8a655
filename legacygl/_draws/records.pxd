cimport cython
from .._device.settings cimport Layout, Settings
from .._native.words cimport Words
from .._objects.values cimport Values

@cython.final
cdef class Pipeline:
    cdef readonly object plan
    cdef double serial
    cdef int kind, splitting, tables, tracked_face, tracked_mode
    cdef Py_ssize_t width, row_size
    cdef bint rescales_normals, reorderable, merges_rows, numbers_vertices, numbers_primitives, is_untried
    cdef Values values
    cdef tuple applies, reads, units
    cdef Settings settings
    cdef Pipeline capture
    cdef list outputs, programs
    cdef Layout layout

@cython.final
@cython.no_gc
cdef class Setup:
    cdef readonly Pipeline pipeline
    cdef tuple snapshots
    cdef list stores
    cdef long long latest_group

@cython.final
cdef class Mesh:
    cdef Layout layout
    cdef Py_ssize_t index_buffer, index_size, index_offset, count
    cdef int index_type
    cdef object __weakref__

@cython.final
@cython.no_gc
cdef class Record:
    cdef readonly Setup setup
    cdef Mesh mesh
    cdef Py_ssize_t first, count, run_start, constants, row, values
    cdef int tables
    cdef long long matrices, materials
    cdef readonly Py_ssize_t blocks, vertices, draws

@cython.final
cdef class Batch:
    cdef readonly list records
    cdef readonly Words vertices, indices, marks, rows, atlas, values
    cdef long long number
    cdef readonly set stores
    cdef list notes
    cdef clear(self)
