cimport cython
from . cimport native

cdef int MATERIALS_SIZE, ROW_MATERIALS, ROW_MODELVIEW, ROW_NORMAL_MATRIX
cdef int _FRONT, _BACK, _SHININESS, _AMBIENT_AND_DIFFUSE, _AMBIENT, _DIFFUSE, _SPECULAR
cdef double _RADIANS_PER_DEGREE

@cython.final
cdef class MatrixStack:
    cdef object name, array
    cdef float* values
    cdef int limit, scratch, top
    cdef bint changed
    @cython.locals(k=int)
    cpdef bint is_identity(self) noexcept
    cpdef void push(self)
    cpdef void pop(self)
    cpdef void load_identity(self)
    @cython.locals(k=int)
    cpdef void load(self, object matrix)
    @cython.locals(k=int)
    cpdef void multiply(self, object matrix)
    @cython.locals(at=int, values=cython.p_float)
    cpdef tuple transform(self, double x, double y, double z, double w)
    cdef int start_factor(self) noexcept
    cdef void apply_factor(self) noexcept
    @cython.locals(at=int)
    cpdef void translate(self, double x, double y, double z)
    @cython.locals(at=int)
    cpdef void scale(self, double x, double y, double z)
    @cython.locals(length=double, radians=double, s=double, c=double, at=int, values=cython.p_float)
    cpdef void rotate(self, double angle, double x, double y, double z)

@cython.final
cdef class Transforms:
    cdef readonly MatrixStack modelview, projection
    cdef public MatrixStack merging
    cdef readonly object textures, material_array, table_array
    cdef float* materials
    cdef float* table
    cdef public bint materials_changed, rescale_normals
    cdef readonly bint matrices_vary, materials_vary
    cdef public Py_ssize_t row_size, table_limit
    cdef readonly Py_ssize_t used, capacity
    cpdef void allocate(self, Py_ssize_t capacity)
    @cython.locals(side=int, at=int)
    cpdef void set_material(self, int face, int pname, double r, double g, double b, double a)
    cpdef void clear_table(self)
    @cython.locals(at=Py_ssize_t, modelview=MatrixStack, projection=MatrixStack)
    cpdef Py_ssize_t add_row(self) except -1
    @cython.locals(
        m=cython.p_float, table=cython.p_float, top=int, a=double, b=double, c=double, d=double, e=double, f=double,
        g=double, h=double, i=double, determinant=double, z0=double, z1=double, z2=double, scale=double, length=double,
        x=double, y=double, z=double, w=double,
    )
    cdef void write_normal_matrix(self, Py_ssize_t at)
