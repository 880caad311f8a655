cimport cython
from .._device.buffers cimport Buffers, Stream
from .._device.settings cimport Layout
from .._draws.painter cimport Painter
from .._draws.records cimport Mesh
from .._native cimport native
from .._native.words cimport Words
from .arrays cimport ArraySet, Elements, Source
from .geometry cimport Geometry, Piece
from .primitives cimport Primitives, primitives_in

cdef int _STATIC_DRAW, _FLOAT, _DOUBLE, _LONGEST_STRIDE, _CONVERTED_AT_ONCE, _REMEMBERED

@cython.final
cdef class Meshes:
    cdef Painter painter
    cdef Buffers buffers
    cdef Stream stream
    cdef Words scratch
    @cython.locals(source=Source, size=Py_ssize_t)
    cdef Mesh of_arrays(self, ArraySet arrays, Py_ssize_t width, Py_ssize_t low, Py_ssize_t count)
    cdef convert(self, Source source, Py_ssize_t low, Py_ssize_t count, Py_ssize_t offset)
    cdef Py_ssize_t copy_of(self, object buffer) except -1
    cdef take_indices(self, Mesh mesh, Elements elements)
    cdef Mesh of_geometry(self, Geometry geometry, int splitting)
    cdef Py_ssize_t store(self, object owner, Py_ssize_t size, size_t address) except -1

@cython.locals(piece=Piece)
cpdef add_pieces(Primitives primitives, Geometry geometry)
@cython.locals(recent=Words, at=Py_ssize_t, place=Py_ssize_t)
cdef _share_repeated_vertices(Words indices, Geometry geometry)
cdef bint _driver_reads(Source source) noexcept
cdef _place(Layout places, Source source, Py_ssize_t buffer, Py_ssize_t offset)
