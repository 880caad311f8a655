from .._core cimport Core
