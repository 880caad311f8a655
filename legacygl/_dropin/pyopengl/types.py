"""The names that come with every PyOpenGL star import, beyond the C types of OpenGL 1.5."""

from ctypes import c_char, c_char_p, c_int, c_int32, c_int64, c_size_t, c_ssize_t, c_ubyte, c_uint, c_uint64, c_ulong
from ctypes import c_ushort, c_void_p, sizeof

from legacygl._dropin.pyopengl.constant import Constant
from legacygl._dropin.pyopengl.strings import as_8_bit, bytes, integer_types, long, unicode

__all__ = [
    *("Constant", "as_8_bit", "bytes", "integer_types", "long", "unicode"),
    *("c_char_p", "c_int", "c_ubyte", "c_void_p", "int32_t", "int64_t", "size_t", "sizeof", "void"),
    *("GLchar", "GLcharARB", "GLclampx", "GLeglImageOES", "GLfixed", "GLhalfARB", "GLhalfNV", "GLhandle"),
    *("GLhandleARB", "GLint64", "GLint64EXT", "GLintptr", "GLintptrARB", "GLsizeiptr", "GLsizeiptrARB", "GLsync"),
    *("GLuint64", "GLuint64EXT", "GLulong", "GLvoid", "GLvoidp"),
]

void = GLvoid = None
size_t = c_size_t
int32_t = GLfixed = GLclampx = c_int32
int64_t = GLint64 = GLint64EXT = c_int64
GLuint64 = GLuint64EXT = c_uint64
GLulong = c_ulong
GLchar = GLcharARB = c_char
GLhalfARB = GLhalfNV = c_ushort
GLhandle = GLhandleARB = c_uint
GLintptr = GLintptrARB = GLsizeiptr = GLsizeiptrARB = c_ssize_t
GLvoidp = GLsync = GLeglImageOES = c_void_p
