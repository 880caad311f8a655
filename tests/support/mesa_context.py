"""Mesa's compatibility profile, through PyOpenGL. Needs PYOPENGL_PLATFORM=egl and EGL_PLATFORM=surfaceless."""

import contextlib
import ctypes

from OpenGL import EGL


def _attributes(*values):
    return (EGL.EGLint * (len(values) + 1))(*values, EGL.EGL_NONE)


def _choose_config(display, wanted):
    configs, count = (EGL.EGLConfig * 256)(), EGL.EGLint()
    basics = _attributes(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT)
    EGL.eglChooseConfig(display, basics, configs, len(configs), ctypes.byref(count))

    def value_of(config, name):
        value = EGL.EGLint()
        EGL.eglGetConfigAttrib(display, config, name, ctypes.byref(value))
        return value.value

    for config in configs[: count.value]:
        if all(value_of(config, name) == value for name, value in wanted.items()):
            return config
    raise LookupError(f"Mesa has no configuration with {wanted}")


@contextlib.contextmanager
def mesa_context(size, depth=24, stencil=8, alpha=8, samples=0):
    display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
    EGL.eglInitialize(display, None, None)
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    wanted = {
        EGL.EGL_RED_SIZE: 8,
        EGL.EGL_ALPHA_SIZE: alpha,
        EGL.EGL_DEPTH_SIZE: depth,
        EGL.EGL_STENCIL_SIZE: stencil,
        EGL.EGL_SAMPLES: samples,
    }
    config = _choose_config(display, wanted)
    surface = EGL.eglCreatePbufferSurface(display, config, _attributes(EGL.EGL_WIDTH, size[0], EGL.EGL_HEIGHT, size[1]))
    context = EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None)
    EGL.eglMakeCurrent(display, surface, surface, context)
    try:
        from OpenGL import GL

        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT)
        yield
    finally:
        EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, EGL.EGL_NO_CONTEXT)
        EGL.eglDestroyContext(display, context)
        EGL.eglDestroySurface(display, surface)
