"""OpenGL.EGL and OpenGL.osmesa, against Mesa's own."""

import pytest
from support.programs import picture, python, run

EGL = """
import ctypes, sys
from OpenGL.EGL import *
from OpenGL.GL import *
def ints(*values):
    return (EGLint * (len(values) + 1))(*values, EGL_NONE)
def pixel():
    return list(glReadPixels(1, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)[:3])
def fill(*colour):
    glColor3f(*colour), glRectf(-1, -1, 1, 1)
display = eglGetDisplay(EGL_DEFAULT_DISPLAY)
eglInitialize(display, None, None), eglBindAPI(EGL_OPENGL_API)
config, count = EGLConfig(), EGLint()
wanted = ints(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_ALPHA_SIZE, 8)
eglChooseConfig(display, wanted, ctypes.pointer(config), 1, ctypes.pointer(count))
surfaces = [eglCreatePbufferSurface(display, config, ints(EGL_WIDTH, side, EGL_HEIGHT, 8)) for side in (8, 16)]
context = eglCreateContext(display, config, EGL_NO_CONTEXT, None)
eglMakeCurrent(display, surfaces[0], surfaces[0], context)
"""
OSMESA = """
import sys, numpy as np
from OpenGL import arrays, osmesa
from OpenGL.GL import *
def draw():
    glClearColor(0, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glEnable(GL_DEPTH_TEST), glColor3f(1, 0.2, 0), glRectf(-1, -1, 0, 0), glFinish()
"""


def test_egl_surfaces_keep_their_pictures_and_contexts_share(like_driver):
    source = """
fill(1, 0, 0)
shape = glGenLists(1)
glNewList(shape, GL_COMPILE), fill(0, 0, 1), glEndList()
eglMakeCurrent(display, surfaces[1], surfaces[1], context)
fill(0, 1, 0), eglSwapBuffers(display, surfaces[1])
eglQuerySurface(display, surfaces[1], EGL_WIDTH, ctypes.pointer(count))
print(pixel(), count.value)
sharer = eglCreateContext(display, config, context, None)
eglMakeCurrent(display, surfaces[0], surfaces[0], sharer)
print(pixel(), glCallList(shape), pixel())

eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)
glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
glBindRenderbuffer(GL_RENDERBUFFER, name := glGenRenderbuffers(1))
glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4)
glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name)
fill(1, 1, 0)
print(pixel())
try:
    eglDestroySurface(display, surfaces[0]), eglMakeCurrent(display, surfaces[0], surfaces[0], context)
except EGLError as error:
    print(error.err == EGL_BAD_SURFACE)
eglTerminate(display)
"""
    lines = like_driver(EGL + source, PYOPENGL_PLATFORM="egl", EGL_PLATFORM="surfaceless")
    assert lines == ["[0, 255, 0] 16", "[255, 0, 0] None [0, 0, 255]", "[255, 255, 0]", "True"]


def test_egl_devices_are_found_as_server_recipes_find_them(like_driver):
    source = """
import ctypes
from OpenGL import EGL, platform
from OpenGL.EGL.EXT import device_base, platform_base, platform_device
devices, count = (EGL.EGLDeviceEXT * 8)(), EGL.EGLint()
device_base.eglQueryDevicesEXT(8, devices, ctypes.byref(count))
display = platform_base.eglGetPlatformDisplayEXT(platform_device.EGL_PLATFORM_DEVICE_EXT, devices[0], None)
print(bool(EGL.eglInitialize(display, None, None)), display != EGL.EGL_NO_DISPLAY, type(platform.PLATFORM).__name__)
"""
    assert like_driver(source, PYOPENGL_PLATFORM="egl") == ["True True EGLPlatform"]


def test_osmesa_fills_the_programs_memory_in_each_layout(like_driver):
    source = """
for format, channels in (osmesa.OSMESA_RGBA, 4), (osmesa.OSMESA_BGRA, 4), (osmesa.OSMESA_RGB, 3):
    for is_y_up in (1, 0):
        context = osmesa.OSMesaCreateContextExt(format, 24, 8, 0, None)
        memory = arrays.GLubyteArray.zeros((4, 8, channels))
        assert osmesa.OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 8, 4)
        osmesa.OSMesaPixelStore(osmesa.OSMESA_Y_UP, is_y_up)
        draw()
        print(memory[::3, ::7].tolist(), glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT).round(3))
        osmesa.OSMesaDestroyContext(context)
"""
    assert len(like_driver(OSMESA + source, PYOPENGL_PLATFORM="osmesa")) == 6


@pytest.mark.parametrize("platform", ["egl", "osmesa"])
def test_either_works_whichever_platform_is_set_and_presents_frames(platform, tmp_path):
    setting = f"import os\nos.environ['PYOPENGL_PLATFORM'] = '{platform}'\n"
    source = EGL + "fill(0, 1, 1)\neglSwapBuffers(display, surfaces[0])"
    if platform == "egl":
        source = OSMESA + "context = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)\n"
        source += "osmesa.OSMesaMakeCurrent(context, np.zeros((8, 8, 4), 'u1'), GL_UNSIGNED_BYTE, 8, 8)\ndraw()"
    assert run(tmp_path, setting + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png")[7, 0].tolist() == ([255, 51, 0] if platform == "egl" else [0, 255, 255])


def test_a_core_profile_and_too_little_memory_are_refused_in_words(tmp_path):
    source = """
import pytest
with pytest.raises(EGLError, match="core profile"):
    eglCreateContext(display, config, EGL_NO_CONTEXT, ints(EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 1))
with pytest.raises(ValueError, match="room for 8 bytes"):
    context = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)
    osmesa.OSMesaMakeCurrent(context, bytearray(8), GL_UNSIGNED_BYTE, 8, 8)
"""
    result = python(tmp_path, "import legacygl\nlegacygl.install()\n" + EGL + OSMESA + source)
    assert (result.returncode, result.stderr) == (0, "")
