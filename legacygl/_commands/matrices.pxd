from .._core cimport Core
from .._state.transforms cimport MatrixStack
from .values cimport Params

cdef MatrixStack _stack(Core gl)
