import pytest

SHARING = """
import sdl2, sdl2.ext
from OpenGL.GL import *
sdl2.ext.init()
first, second = (sdl2.ext.Window("case", (side, 8), flags=sdl2.SDL_WINDOW_OPENGL) for side in (8, 24))
contexts = [sdl2.SDL_GL_CreateContext(first.window)]
shape = glGenLists(1)
glNewList(shape, GL_COMPILE), glColor3f(0, 1, 1), glRectf(-1, -1, 1, 1), glEndList()
sdl2.SDL_GL_SetAttribute(sdl2.SDL_GL_SHARE_WITH_CURRENT_CONTEXT, 1)
contexts.append(sdl2.SDL_GL_CreateContext(second.window))
for window, context in zip((first, second), contexts):
    sdl2.SDL_GL_MakeCurrent(window.window, context)
    glCallList(shape)
    print(glGetIntegerv(GL_VIEWPORT)[2], list(glReadPixels(4, 4, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)[:3]))
    sdl2.SDL_GL_SwapWindow(window.window)
for context in contexts:
    sdl2.SDL_GL_DeleteContext(context)
sdl2.ext.quit()
"""


@pytest.mark.parametrize("on_screen", [False, True], ids=["offscreen", "on screen"])
def test_the_windows_of_sdl2_ext_get_contexts_that_share(on_screen, like_driver):
    assert like_driver(SHARING, on_screen) == ["8 [0, 255, 255]", "24 [0, 255, 255]"]
