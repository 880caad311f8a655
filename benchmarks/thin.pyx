# cython: language_level=3, binding=False, always_allow_keywords=False, boundscheck=False, wraparound=False
"""The thinnest binding there can be: the calls that the frames make, straight to the driver, with no checks."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer

cdef extern from *:
    """
    void glBegin(unsigned), glEnd(void), glArrayElement(int), glPushMatrix(void), glPopMatrix(void), glFinish(void);
    void glColor3f(float, float, float), glNormal3f(float, float, float), glVertex3f(float, float, float);
    void glTexCoord2f(float, float), glTranslatef(float, float, float), glRotatef(float, float, float, float);
    void glCallList(unsigned), glClear(unsigned), glBindTexture(unsigned, unsigned);
    void glMaterialfv(unsigned, unsigned, const float *), glDrawElements(unsigned, int, unsigned, const void *);
    """
    void begin "glBegin" (unsigned)
    void end "glEnd" ()
    void array_element "glArrayElement" (int)
    void color "glColor3f" (float, float, float)
    void normal "glNormal3f" (float, float, float)
    void vertex "glVertex3f" (float, float, float)
    void tex_coord "glTexCoord2f" (float, float)
    void push_matrix "glPushMatrix" ()
    void pop_matrix "glPopMatrix" ()
    void translate "glTranslatef" (float, float, float)
    void rotate "glRotatef" (float, float, float, float)
    void call_list "glCallList" (unsigned)
    void bind_texture "glBindTexture" (unsigned, unsigned)
    void material "glMaterialfv" (unsigned, unsigned, const float*)
    void draw_elements "glDrawElements" (unsigned, int, unsigned, const void*)
    void clear "glClear" (unsigned)
    void finish "glFinish" ()

cdef inline void* address(array) except NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_SIMPLE)
    PyBuffer_Release(&view)
    return view.buf

cdef inline int spread(void (*function)(float, float, float) noexcept, values) except -1:
    cdef double* row
    if type(values) is tuple or type(values) is list:
        function(values[0], values[1], values[2])
    else:
        row = <double*> address(values)
        function(row[0], row[1], row[2])

def glBegin(mode, /): begin(mode)
def glEnd(): end()
def glArrayElement(index, /): array_element(index)
def glColor3f(float red, float green, float blue, /): color(red, green, blue)
def glNormal3f(float x, float y, float z, /): normal(x, y, z)
def glVertex3f(float x, float y, float z, /): vertex(x, y, z)
def glTexCoord2f(float s, float t, /): tex_coord(s, t)
def glColor3fv(values, /): spread(color, values)
def glNormal3fv(values, /): spread(normal, values)
def glVertex3fv(values, /): spread(vertex, values)
def glPushMatrix(): push_matrix()
def glPopMatrix(): pop_matrix()
def glTranslatef(float x, float y, float z, /): translate(x, y, z)
def glRotatef(float angle, float x, float y, float z, /): rotate(angle, x, y, z)
def glCallList(name, /): call_list(name)
def glBindTexture(unsigned target, unsigned name, /): bind_texture(target, name)
def glDrawElements(unsigned mode, int count, unsigned kind, indices, /): draw_elements(mode, count, kind, address(indices))
def glClear(mask, /): clear(mask)
def glFinish(): finish()

def glMaterialfv(unsigned face, unsigned name, tuple values, /):
    cdef float[4] floats = [values[0], values[1], values[2], values[3]]
    material(face, name, floats)

glColor, glVertex = glColor3f, glVertex3f

# For the floor: a function that does nothing, at the least cost that a call from Python can have.
cdef extern from *:
    """
    static PyObject *do_nothing(PyObject *self, PyObject *const *arguments, Py_ssize_t count) { Py_RETURN_NONE; }
    static PyMethodDef nothing_definition = {"nothing", (PyCFunction) do_nothing, METH_FASTCALL};
    #define make_nothing() PyCFunction_New(&nothing_definition, NULL)
    """
    object make_nothing()

nothing = make_nothing()
