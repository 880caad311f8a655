cimport cython
from .._draws.queue cimport Queue
from .._draws.records cimport Mesh, Pipeline, Record
from .._native cimport native
from .._native.words cimport Words
from . cimport primitives
from .arrays cimport ArraySet, Elements, Source
from .collector cimport Collector
from .geometry cimport Geometry, Piece
from .meshes cimport Meshes, add_pieces
from .primitives cimport Primitives

cdef Py_ssize_t COLOR, EDGE_FLAG, END_ON_LAST, INTO_EDGES, ROW, ROW_END
cdef Py_ssize_t _POLYGON, _FULL_PART, _LARGE_DRAW, _PRIMITIVES_AT_ONCE

cdef class Recorder(Collector):
    cdef readonly Queue queue
    cdef Meshes meshes
    cdef Primitives primitives
    cdef public bint merges
    cdef int mode
    cdef Py_ssize_t block_start
    cpdef begin(self, Py_ssize_t mode)
    cdef open(self, int kind)
    cpdef end(self)
    @cython.locals(dense=bint)
    cdef end_with(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count)
    @cython.locals(is_run=bint)
    cdef add_block(self, Elements elements, Py_ssize_t count)
    cdef make_room(self)
    @cython.locals(source=Source, low=Py_ssize_t, rows=Py_ssize_t, in_buffers=bint)
    cdef bint draw_in_place(self, ArraySet arrays, Elements elements, Py_ssize_t first, Py_ssize_t count) except -1
    @cython.locals(indexed=bint)
    cdef send_in_place(
        self, ArraySet arrays, Elements elements, Py_ssize_t count, Py_ssize_t low, Py_ssize_t rows, bint in_buffers
    )
    cdef add_in_parts(self, Mesh mesh, Elements elements, Py_ssize_t count, Py_ssize_t rows)
    cdef add_mesh(
        self, Mesh mesh, Py_ssize_t first, Py_ssize_t count, Py_ssize_t run_start, Py_ssize_t vertices, Py_ssize_t blocks
    )
    cpdef material(self, int face, int pname, double r, double g, double b, double a)
    cpdef play(self, Geometry geometry)
    @cython.locals(mesh=Mesh)
    cdef draw_resident(self, Geometry geometry)
    @cython.locals(piece=Piece)
    cdef copy_pieces(self, Geometry geometry)
    cpdef submit(self)
