from .._core cimport Core
from .._errors cimport check_enum
from .._vertices.arrays cimport ArraySet, Elements
