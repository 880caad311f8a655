from .._core cimport Core

cdef frozenset _GENERATION
cdef dict _CAPABILITIES
cdef object _UNIT, _COLOR_MATERIAL

cdef _switch(Core gl, object cap, object on)
