# The C twins of native.py, which documents them.
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.math cimport cos, isfinite, sin, sqrt
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy

cdef extern from "pythread.h":
    unsigned long thread_id "PyThread_get_thread_ident" () noexcept

cdef extern from "Python.h":
    ctypedef struct PyMethodDef:
        const char* ml_name
    ctypedef struct PyCFunctionObject:
        PyMethodDef* m_ml
    object PyCFunction_NewEx(PyMethodDef*, object, object)

cdef union Number:
    int8_t i1
    uint8_t u1
    int16_t i2
    uint16_t u2
    int32_t i4
    uint32_t u4
    float f4
    double f8

cdef enum:
    COMPILED = 1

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
    elif count == 4:
        memcpy(target + at, source + start, 16)
    elif count == 2:
        memcpy(target + at, source + start, 8)
    elif count == 12:
        memcpy(target + at, source + start, 48)
    elif count == 16:
        memcpy(target + at, source + start, 64)
    else:
        memcpy(target + at, source + start, count * 4)

cdef inline void put_vector(float* target, Py_ssize_t at, int size, double x, double y, double z) noexcept:
    target[at], target[at + 1], target[at + 2] = x, y, z
    if size == 4:
        target[at + 3] = 1

cdef inline void put_vertex(
    float* target, Py_ssize_t at, float* current, Py_ssize_t width, double x, double y, double z
) noexcept:
    cdef Py_ssize_t k
    cdef volatile float* given = current  # one at a time, as they were written: a wider read would have to wait
    put_vector(target, at, 4, x, y, z)
    for k in range(4, 12):
        target[at + k] = given[k]
    if width > 12:
        copy_floats(target, at + 12, current, 12, width - 12)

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

cdef inline int truncated(double value) noexcept:
    return <int> value

cdef inline bint is_small_int(object value) noexcept:
    cdef int overflow = 0
    return isinstance(value, int) and -0x80000000LL < PyLong_AsLongLongAndOverflow(value, &overflow) < 0x80000000LL and not overflow

cdef inline bint is_index(object value) noexcept:
    cdef int overflow = 0  # which gives -1
    return isinstance(value, int) and 0 <= PyLong_AsLongLongAndOverflow(value, &overflow) < 0x80000000LL

cdef inline Py_ssize_t as_index(object value) except -1:
    return value

# The interpreter calls a built-in function faster than anything else.
cdef inline object renamed(object method, str name, bytearray room):
    cdef PyMethodDef* definition = <PyMethodDef*> <char*> room
    cdef bytes letters = name.encode()[:80]
    definition[0] = (<PyCFunctionObject*> method).m_ml[0]
    definition.ml_name = <char*> memcpy(definition + 1, <char*> letters, len(letters) + 1)
    return PyCFunction_NewEx(definition, method.__self__, "legacygl.GL")

cdef inline int check_signals() except -1:
    return PyErr_CheckSignals()

cdef inline long long bit(int position) noexcept:
    return (<long long> 1) << position
