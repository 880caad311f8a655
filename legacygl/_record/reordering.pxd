cimport cython
from . cimport native
from .recorder cimport Recorder

cdef int ROW, _GRID, _LONGEST_RUN, _PIECE

@cython.final
cdef class Grid:
    cdef object cell_array
    cdef int* cells
    cdef int left, bottom, right, top
    @cython.locals(
        vertices=cython.p_float, table=cython.p_float, position=Py_ssize_t, at=Py_ssize_t, row=Py_ssize_t, k=int,
        column=Py_ssize_t, left=double, bottom=double, right=double, top=double, x=double, y=double, w=double,
        size=double, value=double,
    )
    cdef void select(self, Recorder recorder, Py_ssize_t start, Py_ssize_t stop) noexcept
    @cython.locals(last=int, y=int, at=int)
    cdef int last_group(self) noexcept
    @cython.locals(y=int, at=int)
    cdef void claim(self, int group) noexcept

cdef int cell_of(double coordinate, double margin) noexcept

@cython.locals(grid=Grid, start=Py_ssize_t, stop=Py_ssize_t, at=Py_ssize_t, piece=Py_ssize_t, last=int, candidates=list)
cpdef list group_runs(Recorder recorder, list runs)
