cimport cython
from .._device.buffers cimport Buffers, Stream
from .._device.settings cimport DriverState, Layout
from .._native cimport calls, native
from .._native.words cimport Words
from .programs cimport Program
from .records cimport Batch, Mesh, Pipeline, Record, Setup
from .snapshots cimport Snapshot

cdef int _OUTPUT, _UNSIGNED_INT, _PART, _PART_OF_POINTS, CLEAR, LOCATIONS, POINTS, STORED_COLORS, TRIANGLES
cdef tuple INPUTS

@cython.final
cdef class Painter:
    cdef readonly object device, programs
    cdef public object bind_output
    cdef object driver, pacer, query, vertex_array, table_texture, atlas_texture, corner_texture
    cdef DriverState known
    cdef bint in_software, capturing, needs_arrays
    cdef readonly Buffers buffers
    cdef Stream vertices, indices, rows, atlas, captured, assembled, arrays
    cdef dict layouts
    cdef size_t draw_arrays, draw_elements, clearer, begin_capture, end_capture
    cdef list spare_queries
    cdef long long uses
    cdef Program program
    cdef Layout layout
    cdef Setup setup
    cdef Pipeline pipeline
    cdef public long long draws, uploaded_bytes
    @cython.locals(record=Record, tables=int, indexed=bint, assembled=bint)
    cdef upload(self, Batch batch)
    cdef upload_assembled(self, Words words, bint as_texels)
    cdef upload_texels(self, int unit, object texture, object format, Stream stream, Words words)
    @cython.locals(output=Snapshot, snapshot=Snapshot)
    cpdef apply(self, Pipeline pipeline, Setup setup)
    @cython.locals(program=Program)
    cdef Program program_for(self, Pipeline pipeline, int tables)
    cdef try_out(self, Pipeline pipeline)
    cdef use(self, Pipeline pipeline, Batch batch, Record record, int tables)
    @cython.locals(input=int)
    cdef point_at(self, Layout places, Words constants, Py_ssize_t at)
    @cython.locals(places=Layout)
    cdef point_at_record(self, Batch batch, Record record)
    cdef paint(self, Batch batch, Record record)
    @cython.locals(longest=Py_ssize_t, part=Py_ssize_t, in_parts=bint)
    cdef draw(self, int mode, Py_ssize_t first, Py_ssize_t count, bint indexed, Mesh mesh)
    cdef keep_busy(self)
    cdef capture(self, Py_ssize_t first, Py_ssize_t count, Py_ssize_t size, size_t address)
    cdef stop_capturing(self)
    cdef stop_counting(self)
