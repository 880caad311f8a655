cimport cython
from .._core cimport Core
