cimport cython
from .._native cimport native
from .._state.tracking cimport Fields, Tracked
from .._state.transforms cimport MatrixStack
from .records cimport Pipeline, Setup
from .snapshots cimport Snapshot

cdef int _FRAMEBUFFER, _TEXTURES, _TEXTURE_MATRICES, _STENCIL, _FIRST_UNIT, _UNITS, KINDS
cdef tuple TARGETS

@cython.final
cdef class Resolver:
    cdef object state, target, device, ways, conflict
    cdef Tracked tracked
    cdef dict interned
    cdef list snapshots, arrays, targets, stores, pipelines, setups
    cdef Py_ssize_t most_interned, structure_count
    cdef long long resolved
    cdef bint stencils_are_blank, replaces_units
    cdef double serial
    cdef double* structures
    cdef double* parts
    cpdef Setup setup(self, int kind)
    cdef catch_up(self)
    @cython.locals(stack=MatrixStack)
    cdef read_texture_matrices(self)
    cpdef list take_snapshots(self)
    @cython.locals(snapshot=Snapshot, key=object)
    cdef take_snapshot(self, Fields group)
    cpdef list changed_since(self, list saved)
    cdef void set_structure(self, Py_ssize_t position, double structure) noexcept
    cdef set_target(self, int unit, tuple enabled)
    cdef object texture_of(self, int unit)
    cdef find_textures(self)
    @cython.locals(pipeline=Pipeline)
    cdef Pipeline find_pipeline(self, int kind)
    @cython.locals(pipeline=Pipeline)
    cdef Pipeline pipeline_of(self, object plan)
    @cython.locals(snapshot=Snapshot, stores=list, setup=Setup)
    cdef Setup find_setup(self, Pipeline pipeline)
    cdef double number_of(self, object structure) except -1
    cdef double intern(self, object key, object value) except -1
