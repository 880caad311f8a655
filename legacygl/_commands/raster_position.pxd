cimport cython
from .._core cimport Core
from .._native cimport native
from .._native.words cimport Words
from .._state.raster cimport Raster
from .._state.tracking cimport Fields
from .._state.transforms cimport MatrixStack
from .._vertices cimport raster_vertex
from .._vertices.raster_vertex cimport Three
from .values cimport clamped

cdef int COLOR, FOG_COORD, SECONDARY_COLOR, WIDEST, _TEXTURE_UNITS, _FIRST_UNIT
cdef tuple TEX_COORDS, _NONE_GENERATED

cdef _place(Core gl, double x, double y, double z, double w, double eye_distance)
cdef _place_clipped(Core gl, double x, double y, double z, double w, double eye_distance)
@cython.locals(stack=MatrixStack, normal=Three, unit=Fields, generating=cython.longlong, slot=int)
cdef _shade(Core gl, object position, object eye)
cdef void _clamp_colors(Raster raster) noexcept
cdef double _to_window(double part, double w, double start, double half) noexcept
