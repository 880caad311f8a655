cimport cython
from .._native cimport native
from .._state.tracking cimport Tracked
from .records cimport Pipeline, Setup
from .snapshots cimport Snapshot

cdef int _FRAMEBUFFER, _TEXTURES, _FIRST_UNIT, _UNITS

@cython.final
cdef class Resolver:
    cdef object state, target, device
    cdef Tracked tracked
    cdef dict interned
    cdef list snapshots, structures, targets, stores, pipelines, setups
    cdef tuple sampled
    @cython.locals(setup=Setup)
    cpdef Setup setup(self, int kind)
    cdef void catch_up(self)
    @cython.locals(snapshot=Snapshot)
    cpdef list take_snapshots(self)
    cpdef list changed_since(self, list saved)
    cdef void set_structure(self, Py_ssize_t number, object structure)
    cdef void set_target(self, int unit, tuple enabled)
    cdef void find_textures(self)
    @cython.locals(pipeline=Pipeline)
    cdef Pipeline find_pipeline(self, int kind)
    cdef Setup find_setup(self, Pipeline pipeline)
    cdef object token(self, tuple key)
    cdef object intern(self, object key, object value)
