# The C twins of native.py, which documents them.
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport cos, isfinite, sin, sqrt
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy

cdef extern from "pythread.h":
    unsigned long thread_id "PyThread_get_thread_ident" () noexcept

cdef union Number:
    int8_t i1
    uint8_t u1
    int16_t i2
    uint16_t u2
    int32_t i4
    uint32_t u4
    float f4
    double f8

cdef inline bint compiled() noexcept:
    return True

cdef inline unsigned char* bytes_of(object array) except? NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_SIMPLE)
    cdef unsigned char* start = <unsigned char*> view.buf
    PyBuffer_Release(&view)
    return start

cdef inline float* floats_of(object array) except? NULL:
    return <float*> bytes_of(array)

cdef inline int* ints_of(object array) except? NULL:
    return <int*> bytes_of(array)

cdef inline void copy_floats(float* target, Py_ssize_t at, float* source, Py_ssize_t start, Py_ssize_t count) noexcept:
    # Sizes that the C compiler knows become a few moves in place of a call.
    if count == 3:
        memcpy(target + at, source + start, 12)
    elif count == 12:
        memcpy(target + at, source + start, 48)
    elif count == 16:
        memcpy(target + at, source + start, 64)
    else:
        memcpy(target + at, source + start, count * 4)

cdef inline double read_number(unsigned char* data, Py_ssize_t offset, int kind) noexcept:
    cdef Number number  # copied into, because a stride need not be aligned
    data += offset
    if kind <= 0x1401:
        number.u1 = data[0]
        return <double> number.i1 if kind == 0x1400 else <double> number.u1
    if kind <= 0x1403:
        memcpy(&number, data, 2)
        return <double> number.i2 if kind == 0x1402 else <double> number.u2
    if kind <= 0x1406:
        memcpy(&number, data, 4)
        return <double> number.i4 if kind == 0x1404 else <double> number.u4 if kind == 0x1405 else <double> number.f4
    memcpy(&number, data, 8)
    return number.f8

cdef inline void multiply(
    float* target, Py_ssize_t at, float* left, Py_ssize_t left_at, float* right, Py_ssize_t right_at
) noexcept:
    cdef float[16] product
    cdef int row, column
    cdef float* a = left + left_at
    cdef float* b
    for column in range(4):
        b = right + right_at + 4 * column
        for row in range(4):
            product[4 * column + row] = a[row] * b[0] + a[4 + row] * b[1] + a[8 + row] * b[2] + a[12 + row] * b[3]
    memcpy(target + at, product, 64)

cdef inline double single(double value) noexcept:
    return <float> value

cdef inline int check_signals() except -1:
    return PyErr_CheckSignals()

cdef inline long long bit(int position) noexcept:
    return (<long long> 1) << position
