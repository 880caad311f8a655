"""The names that come with every PyOpenGL star import, beyond the C types of legacygl.GL."""

import ctypes
from ctypes import c_char, c_int32, c_int64, c_size_t, c_ssize_t, c_uint, c_uint64, c_ulong, c_ushort, c_void_p

from legacygl import _constant
from legacygl._dropin.pyopengl import strings as _strings

Constant = _constant.Constant
as_8_bit, integer_types, long, unicode = _strings.as_8_bit, _strings.integer_types, int, str
c_char_p, c_int, c_ubyte, sizeof = ctypes.c_char_p, ctypes.c_int, ctypes.c_ubyte, ctypes.sizeof
GL_CHAR, GL_VOID_P = bytes, object()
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
