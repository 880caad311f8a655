cimport cython
from .._core cimport Core
from .._native cimport native
from .._native.words cimport Words
from .._objects.values cimport Place, Values
from .values cimport Input

cdef int _TEXTURES, _IMAGE_UNITS

cdef Values _values_in_use(Core gl)
@cython.locals(place=Place)
cdef Place _place_of(Values values, Py_ssize_t location, object letter, int rows, int columns)
@cython.locals(scratch=Words)
cdef _store(Core gl, Values values, Place place, Py_ssize_t count, bint are_floats)
@cython.locals(values=Values, place=Place, scratch=Words)
cdef _set_numbers(Core gl, Py_ssize_t location, object letter, int size, double a, double b, double c, double d)
@cython.locals(values=Values, place=Place, size=Py_ssize_t)
cpdef _set_array(Core gl, Py_ssize_t location, tuple shape, Py_ssize_t count, bytes words)
