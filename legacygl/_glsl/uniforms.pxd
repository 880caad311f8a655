from .._native cimport native

cdef double _RADIANS_PER_DEGREE

cdef double _length(double x, double y, double z) noexcept
