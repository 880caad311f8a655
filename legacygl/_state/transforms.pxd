cimport cython
from .._native cimport native

cdef int _FRONT, _BACK, _SHININESS, _AMBIENT_AND_DIFFUSE, _AMBIENT, _DIFFUSE, _SPECULAR, _MODELVIEW, _TEXTURE
cdef double _RADIANS_PER_DEGREE

@cython.final
cdef class MatrixStack:
    cdef object name, array
    cdef float* values
    cdef int limit, scratch, top, unit
    cdef bint changed
    cdef bint is_identity(self) noexcept
    cdef tuple entries(self)
    cdef void push(self)
    cdef void pop(self)
    cdef void load_identity(self)
    cdef void load(self, tuple matrix)
    cdef void multiply(self, tuple matrix)
    cpdef tuple transform(self, double x, double y, double z, double w)
    cdef int start_factor(self) noexcept
    cdef void apply_factor(self) noexcept
    cdef void translate(self, double x, double y, double z)
    cdef void scale(self, double x, double y, double z)
    cdef void rotate(self, double angle, double x, double y, double z)

@cython.final
cdef class Transforms:
    cdef readonly MatrixStack modelview, projection, current
    cdef readonly list textures
    cdef readonly object material_array
    cdef readonly int mode
    cdef float* materials
    cdef bint materials_changed
    cpdef void select(self, int mode, int unit)
    cdef void set_material(self, int face, int pname, double r, double g, double b, double a)
    @cython.locals(
        a=double, b=double, c=double, d=double, e=double, f=double, g=double, h=double, i=double, w=double,
    )
    cdef void write_normal_matrix(self, float* table, Py_ssize_t at, bint rescale)
