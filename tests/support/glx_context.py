"""A double-buffered Mesa context with an accumulation buffer, in an X window. Needs PYOPENGL_PLATFORM=glx."""

import contextlib
import ctypes
import functools

from OpenGL import GL, GLX

_WANTED = {
    GLX.GLX_DOUBLEBUFFER: 1,
    GLX.GLX_ALPHA_SIZE: 8,
    GLX.GLX_DEPTH_SIZE: 24,
    GLX.GLX_STENCIL_SIZE: 8,
}
_ACCUMULATION = {GLX.GLX_ACCUM_RED_SIZE: 16, GLX.GLX_ACCUM_ALPHA_SIZE: 16}
_xlib = ctypes.CDLL("libX11.so.6")
_xlib.XOpenDisplay.restype = ctypes.POINTER(GLX.Display)
_xlib.XDefaultRootWindow.restype = _xlib.XCreateSimpleWindow.restype = ctypes.c_ulong


@functools.cache
def _connection():
    display, count = _xlib.XOpenDisplay(None), ctypes.c_int()
    for wanted in _WANTED | _ACCUMULATION, _WANTED:  # Mesa 25 has no accumulation buffer
        attributes = (ctypes.c_int * (2 * len(wanted) + 1))(*(number for pair in wanted.items() for number in pair))
        configs = GLX.glXChooseFBConfig(display, 0, attributes, ctypes.byref(count))
        if count.value:
            return display, configs[0]
    raise LookupError(f"Mesa has no configuration with {_WANTED}")


@contextlib.contextmanager
def glx_context(size):
    display, config = _connection()
    root, black = ctypes.c_ulong(_xlib.XDefaultRootWindow(display)), ctypes.c_ulong(0)
    window = ctypes.c_ulong(_xlib.XCreateSimpleWindow(display, root, 0, 0, *size, 0, black, black))
    _xlib.XMapWindow(display, window)
    surface = GLX.glXCreateWindow(display, config, window.value, None)
    context = GLX.glXCreateNewContext(display, config, GLX.GLX_RGBA_TYPE, None, True)
    GLX.glXMakeContextCurrent(display, surface, surface, context)
    try:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT | GL.GL_ACCUM_BUFFER_BIT)
        yield
    finally:
        GLX.glXMakeContextCurrent(display, 0, 0, None)
        GLX.glXDestroyContext(display, context)
        GLX.glXDestroyWindow(display, surface)
        _xlib.XDestroyWindow(display, window)
