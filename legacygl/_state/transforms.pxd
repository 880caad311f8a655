cimport cython
from .._native cimport native

cdef int _FRONT, _BACK, _SHININESS, _AMBIENT_AND_DIFFUSE, _AMBIENT, _DIFFUSE, _SPECULAR, _MODELVIEW, _TEXTURE
cdef double _RADIANS_PER_DEGREE

@cython.final
cdef class MatrixStack:
    cdef object name, array, matrices, equations
    cdef float* values
    cdef int limit, scratch, top, unit
    cdef bint changed
    cdef bint is_identity(self) noexcept
    cdef tuple entries(self)
    cdef push(self)
    cdef pop(self)
    cdef load_identity(self)
    cdef load(self, tuple matrix)
    cdef multiply(self, tuple matrix)
    cpdef tuple transform(self, double x, double y, double z, double w)
    cdef tuple solve(self, tuple plane)
    cdef int start_factor(self) noexcept
    cdef void apply_factor(self) noexcept
    cdef translate(self, double x, double y, double z)
    cdef scale(self, double x, double y, double z)
    cdef rotate(self, double angle, double x, double y, double z)

@cython.final
cdef class Transforms:
    cdef readonly MatrixStack modelview, projection, current
    cdef readonly list textures
    cdef readonly object material_array
    cdef readonly int mode
    cdef float* materials
    cdef bint materials_changed
    cpdef select(self, int mode, int unit)
    cdef set_material(self, int face, int pname, double r, double g, double b, double a)
    @cython.locals(
        a=double, b=double, c=double, d=double, e=double, f=double, g=double, h=double, i=double, w=double,
        determinant=double, scale=double, length=double,
    )
    cdef write_normal_matrix(self, float* table, Py_ssize_t at, bint rescale)
