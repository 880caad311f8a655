from .._core cimport Core
from .._state.transforms cimport MatrixStack
from .values cimport Params

cdef _changed(Core gl, MatrixStack stack)
