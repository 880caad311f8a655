cimport cython
from .._native cimport native
from .._state.transforms cimport Transforms

ctypedef (double, double, double) Three

cdef int COLOR, MATERIAL_SHININESS, NORMAL, SECONDARY_COLOR

cdef double _dot(Three a, Three b) noexcept
cdef Three _unit(Three a) noexcept
cdef Three _plus(Three a, double factor, Three b) noexcept
cdef double _power(double base, double exponent) except -1
@cython.locals(normal=Three)
cdef Three eye_normal(object state, Transforms transforms, float* vertex, float* room)
@cython.locals(x=double, y=double, z=double, w=double, strength=double, to_light=Three)
cdef tuple _strength(object light, Three eye)
@cython.locals(ambient=Three, diffuse=Three, specular=Three, to_light=Three, strength=double, tracked=int, given=double,
    shine=double, color=double, separate=bint, k=int)
cdef light_vertex(object state, Transforms transforms, Three eye, Three normal, float* vertex)
cdef generate_coordinates(object unit, tuple position, tuple eye, Three normal, float* vertex, int slot)
