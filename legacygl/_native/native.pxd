# The C twins of native.py, which documents them.
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.object cimport PyObject, PyObject_TypeCheck, PyTypeObject, Py_TYPE
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.math cimport cos, floor, isfinite, sin, sqrt
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcmp, memcpy, strcmp

cdef extern from "pythread.h":
    unsigned long thread_id "PyThread_get_thread_ident" () noexcept

cdef extern from "Python.h":
    ctypedef struct PyMethodDef:
        const char* ml_name
        const char* ml_doc
    ctypedef struct PyCFunctionObject:
        PyMethodDef* m_ml
    object plain_int "PyNumber_Index" (object)
    object PyCFunction_NewEx(PyMethodDef*, object, object)
    object PyObject_Vectorcall(object, PyObject**, size_t, PyObject*)

# How numpy's array and dtype begin, in versions 1 and 2 alike. Asking through the buffer protocol costs 100 ns.
cdef extern from *:
    """
    #ifndef LEGACYGL_NUMPY
    #define LEGACYGL_NUMPY
    typedef struct { PyObject_HEAD void *scalar; char kind, code, order; } NumpyType;
    typedef struct { PyObject_HEAD char *data; int axes; Py_ssize_t *shape, *strides; void *base; NumpyType *type; int flags; } NumpyArray;
    static PyTypeObject *numpy_array_class;
    #endif
    """
    ctypedef struct NumpyType:
        char kind, code, order
    ctypedef struct NumpyArray:
        char* data
        int axes, flags
        Py_ssize_t* shape
        Py_ssize_t* strides
        NumpyType* type
    PyTypeObject* numpy_array_class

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

cdef inline double* doubles_of(object array) except? NULL:
    return <double*> bytes_of(array)

cdef inline size_t address_of(void* memory, Py_ssize_t at) noexcept:
    return <size_t> memory + at

cdef inline void copy_floats(float* target, Py_ssize_t at, float* source, Py_ssize_t start, Py_ssize_t count) noexcept:
    # Sizes that the C compiler knows become a few moves in place of a call.
    if count == 12:
        memcpy(target + at, source + start, 48)
    elif count == 16:
        memcpy(target + at, source + start, 64)
    else:
        memcpy(target + at, source + start, count * 4)

cdef inline void copy_bytes(void* target, Py_ssize_t at, unsigned char* source, Py_ssize_t offset, Py_ssize_t size) noexcept:
    cdef char* start = <char*> target + 4 * at
    if size == 12:
        memcpy(start, source + offset, 12)
    elif size == 16:
        memcpy(start, source + offset, 16)
    elif size == 8:
        memcpy(start, source + offset, 8)
    else:
        memcpy(start, source + offset, size)

cdef inline bint same_floats(float* first, Py_ssize_t at, float* second, Py_ssize_t start, Py_ssize_t count) noexcept:
    return memcmp(first + at, second + start, 4 * count) == 0

cdef inline void put_vector(float* target, Py_ssize_t at, int size, double x, double y, double z, double w) noexcept:
    target[at] = x
    if size > 1:
        target[at + 1], target[at + 2] = y, z
        if size > 3:
            target[at + 3] = w

cdef inline void put_vertex(
    float* target, Py_ssize_t at, float* current, Py_ssize_t width, double x, double y, double z, double w
) noexcept:
    cdef Py_ssize_t k
    cdef volatile float* given = current  # one at a time, as they were written: a wider read would have to wait
    put_vector(target, at, 4, x, y, z, w)
    for k in range(4, 12):
        target[at + k] = given[k]
    for k in range(12, width):
        target[at + k] = given[k]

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

cdef inline uint32_t read_index(unsigned char* data, Py_ssize_t position, Py_ssize_t size) noexcept:
    cdef uint32_t wide
    cdef uint16_t narrow
    if size == 4:
        memcpy(&wide, data + 4 * position, 4)
        return wide
    if size == 2:
        memcpy(&narrow, data + 2 * position, 2)
        return narrow
    return data[position]

cdef inline bint is_array(object value) noexcept:
    global numpy_array_class
    if numpy_array_class == NULL and strcmp(Py_TYPE(value).tp_name, b"numpy.ndarray") == 0:
        numpy_array_class = Py_TYPE(value)
    return Py_TYPE(value) == numpy_array_class

cdef inline bint is_plain_array(object value, object dtype) noexcept:
    cdef NumpyArray* array = <NumpyArray*> value
    if not is_array(value) or array.axes == 0 or not array.flags & 1:
        return False
    return array.type.kind in b"iuf" and (dtype is None or <void*> array.type == <void*> dtype)

cdef inline Py_ssize_t read_row(object value, double* into, Py_ssize_t room) noexcept:
    cdef NumpyArray* row = <NumpyArray*> value
    cdef Py_ssize_t k
    if not is_array(value) or row.axes != 1 or row.shape[0] > room or row.type.order != b"=" or row.type.code not in b"fd":
        return -1
    for k in range(row.shape[0]):
        into[k] = read_number(<unsigned char*> row.data, k * row.strides[0], 0x1406 if row.type.code == b"f" else 0x140A)
    return row.shape[0]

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

cdef inline void mix(float* floats, Py_ssize_t at, Py_ssize_t start, Py_ssize_t end, float share, Py_ssize_t count) noexcept:
    cdef Py_ssize_t k
    for k in range(count):
        floats[at + k] = floats[start + k] + share * (floats[end + k] - floats[start + k])

cdef inline double single(double value) noexcept:
    return <float> value

cdef inline double divided(double dividend, double divisor) noexcept:
    return dividend / divisor

cdef inline Py_ssize_t truncated(double value) noexcept:
    return <Py_ssize_t> value

cdef inline bint is_a(object value, object kind) noexcept:
    return PyObject_TypeCheck(value, <PyTypeObject*> kind)

cdef inline bint is_index(object value) noexcept:
    cdef int overflow = 0  # which gives -1
    return isinstance(value, int) and 0 <= PyLong_AsLongLongAndOverflow(value, &overflow) < 0x80000000LL

cdef inline long long as_index(object value) except? -1:
    return value

cdef inline double as_double(object value) except? -1:
    return value

cdef inline object call_with(object function, list arguments):
    return PyObject_Vectorcall(function, PySequence_Fast_ITEMS(arguments), len(arguments), NULL)

# The interpreter calls a built-in function faster than anything else.
cdef inline object renamed(object method, str name, str doc, bytearray room):
    cdef PyMethodDef* definition = <PyMethodDef*> <char*> room
    cdef bytes letters = name.encode()[:80] + b"\0" + doc.encode()
    definition[0] = (<PyCFunctionObject*> method).m_ml[0]
    definition.ml_name = <char*> memcpy(definition + 1, <char*> letters, len(letters) + 1)
    definition.ml_doc = definition.ml_name + min(len(name), 80) + 1
    return PyCFunction_NewEx(definition, method.__self__, "legacygl.GL")

cdef inline int check_signals() except -1:
    return PyErr_CheckSignals()

cdef inline long long bit(int position) noexcept:
    return (<long long> 1) << position

cdef inline long long blend(long long first, long long second) noexcept:
    cdef unsigned long long both = <unsigned long long> (first ^ second) * 0x9E3779B97F4A7C15ULL
    return (both ^ both >> 32) * 0xD6E8FEB86659FD93ULL >> 4

cdef inline bytes bytes_from(double* doubles, Py_ssize_t count):
    return (<char*> doubles)[: 8 * count]

cdef inline object call_with_few(object function, int count, object first, object a, object b, object c, object d):
    cdef PyObject* arguments[5]
    arguments[0], arguments[1], arguments[2] = <PyObject*> first, <PyObject*> a, <PyObject*> b
    arguments[3], arguments[4] = <PyObject*> c, <PyObject*> d
    return PyObject_Vectorcall(function, arguments, count + 1, NULL)

cdef inline Py_hash_t digest_of(object value) except? -1:
    cdef long long digest = 0
    cdef double number
    if type(value) is float:
        number = value
        memcpy(&digest, &number, 8)
        return digest ^ digest >> 29
    if type(value) is not tuple:
        return hash(value)
    for part in <tuple> value:
        digest = blend(digest + 1, digest_of(part))
    return digest
