"""Running a scene, in a window or without one."""

import argparse
import importlib
import sys
from collections.abc import Callable
from typing import Any

import moderngl
from PIL import Image


def save_picture(make_scene: Callable[[moderngl.Context], Any], path: str) -> None:
    egl: dict[str, Any] = {"backend": "egl", "libgl": "libEGL.so.1", "libegl": "libEGL.so.1"}  # needs no display
    ctx = moderngl.create_context(330, standalone=True, **(egl if sys.platform == "linux" else {}))
    scene = make_scene(ctx)
    scene.draw()
    pixels = scene.screen.resolved().read()
    if (error := ctx.error) != "GL_NO_ERROR":
        sys.exit(f"the driver reported {error}")
    Image.frombytes("RGB", scene.screen.size, pixels, "raw", "RGB", 0, -1).save(path)


def show_window(make_scene: Callable[[moderngl.Context], Any], size: tuple[int, int]) -> None:
    try:
        glfw = importlib.import_module("glfw")
    except ImportError:
        sys.exit("a window needs glfw: pip install glfw, or save a picture with --out FILE")
    if not glfw.init():
        sys.exit("there is no display: save a picture with --out FILE")
    glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
    glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
    glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
    glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
    glfw.window_hint(glfw.RESIZABLE, False)
    glfw.window_hint(glfw.COCOA_RETINA_FRAMEBUFFER, False)
    window = glfw.create_window(*size, "Ported scene", None, None)
    if not window:
        sys.exit("the driver cannot open a window for OpenGL 3.3")
    glfw.make_context_current(window)
    glfw.swap_interval(1)
    glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # or a tap within one frame is missed
    linux: dict[str, Any] = {"libgl": "libGL.so.1", "libx11": "libX11.so.6"}
    ctx = moderngl.create_context(330, **(linux if sys.platform == "linux" else {}))
    scene = make_scene(ctx)
    colors = ctx.framebuffer(scene.screen.resolved().color_attachments)  # the window's depths may be of another kind
    while not glfw.window_should_close(window) and glfw.get_key(window, glfw.KEY_ESCAPE) != glfw.PRESS:
        scene.draw()
        scene.screen.resolved()
        ctx.copy_framebuffer(ctx.screen, colors)
        glfw.swap_buffers(window)
        glfw.poll_events()
    glfw.terminate()


def run(make_scene: Callable[[moderngl.Context], Any], size: tuple[int, int]) -> None:
    parser = argparse.ArgumentParser(description="Show the scene in a window, or save it as a picture.")
    parser.add_argument("--out", metavar="FILE", help="save one frame, with no window")
    out = parser.parse_args().out
    if out:
        save_picture(make_scene, out)
    else:
        show_window(make_scene, size)
