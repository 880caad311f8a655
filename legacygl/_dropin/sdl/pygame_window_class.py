"""pygame-ce's `Window`, which has a context of its own if it is made with `opengl=True`."""

import importlib
import weakref
from typing import Any

from legacygl._dropin.sdl import library
from legacygl._dropin.sdl.host import SdlHost
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.session import current_session

canvases: "weakref.WeakKeyDictionary[Any, Canvas]" = weakref.WeakKeyDictionary()


def patch(pygame: Any, sdl: Any, attributes: library.Attributes) -> None:
    real: Any = pygame.Window

    class Window(real):
        def __init__(self, *args: Any, **flags: Any) -> None:
            if not pygame.display.get_init():
                pygame.display.init()
            offscreen = pygame.display.get_driver() in library.WINDOWLESS_DRIVERS
            if offscreen:
                flags = {name: value for name, value in flags.items() if not name.startswith("fullscreen")}
            if not flags.get("opengl") or (attributes.asks_for_core and not offscreen):
                super().__init__(*args, **flags)
                return
            if offscreen:
                super().__init__(*args, **{**flags, "opengl": False})
            else:
                with library.opening_host(sdl, attributes):
                    super().__init__(*args, **flags)
            canvases[self] = canvas = Canvas(
                tuple(self.size), attributes.buffers(), None if offscreen else SdlHost(sdl)
            )
            canvas.make_current()
            weakref.finalize(self, canvas.abandon)

        @property
        def opengl(self) -> bool:
            return self in canvases or bool(super().opengl)

        @property
        def size(self) -> Any:
            return super().size

        @size.setter
        def size(self, size: Any) -> None:
            real.size.__set__(self, size)
            if canvas := canvases.get(self):
                canvas.resize(tuple(self.size))

        def flip(self) -> None:
            if canvas := canvases.get(self):
                canvas.present()
                canvas.resize(tuple(self.size))
            else:
                super().flip()
                current_session().polled()

        def destroy(self) -> None:
            if canvas := canvases.pop(self, None):
                canvas.close()
            super().destroy()

    Window.__module__, Window.__qualname__ = real.__module__, real.__qualname__
    video: Any = importlib.import_module("pygame._sdl2.video")  # first, because it checks the size of the class
    pygame.Window = pygame.window.Window = video.Window = Window
    pygame._sdl2.Window = Window
