"""A glfw window with a core-profile context."""

from collections.abc import Mapping
from typing import Any

from legacygl._device.current import vacate
from legacygl._errors import ContextError
from legacygl._windowing.hosts import Size
from legacygl._windowing.input import MODIFIERS, NAMED_KEYS

BUTTONS = ("left", "right", "middle", "back", "forward")  # in the order of glfw's numbers


class GlfwHost:
    def __init__(self, glfw: Any, size: Size, title: str, monitor: Any = None) -> None:
        """Open a window with the hints now in force, apart from those of `core_hints`."""
        self._glfw = glfw
        set_hints(glfw, core_hints(glfw))
        vacate()
        self.window = glfw.create_window(*size, title, monitor, None)
        if not self.window:
            raise ContextError(
                "glfw could not open a window with an OpenGL 3.3 core profile; `legacygl run --out` needs no window"
            )
        self.make_current()

    def load(self, name: str) -> int:
        return int(self._glfw.get_proc_address(name) or 0)

    def make_current(self) -> None:
        self._glfw.make_context_current(self.window)

    def release(self) -> None:
        self._glfw.make_context_current(None)

    def pixel_size(self) -> Size:
        width, height = self._glfw.get_framebuffer_size(self.window)
        return width, height

    def swap(self) -> None:
        self._glfw.swap_buffers(self.window)


def core_hints(glfw: Any) -> dict[int, int]:
    """The window only receives finished pictures, so it needs no buffers but colour."""
    return {
        glfw.CLIENT_API: glfw.OPENGL_API,
        glfw.CONTEXT_VERSION_MAJOR: 3,
        glfw.CONTEXT_VERSION_MINOR: 3,
        glfw.OPENGL_PROFILE: glfw.OPENGL_CORE_PROFILE,
        glfw.OPENGL_FORWARD_COMPAT: 1,
        glfw.DOUBLEBUFFER: 1,
        glfw.SAMPLES: 0,
        glfw.DEPTH_BITS: 0,
        glfw.STENCIL_BITS: 0,
    }


def named_keys(glfw: Any) -> dict[str, int]:
    """glfw's number for each key. That of any other is the code of its character in capitals."""
    spellings = {name: f"left_{name}" if name in MODIFIERS else name for name in NAMED_KEYS}
    return {name: getattr(glfw, f"KEY_{each.replace('ctrl', 'control').upper()}") for name, each in spellings.items()}


def modifier_bits(modifiers: frozenset[str]) -> int:
    """glfw's and GLUT's are the same."""
    return sum(1 << place for place, name in enumerate(MODIFIERS) if name in modifiers)


def set_hints(glfw: Any, hints: Mapping[int, int]) -> None:
    for hint, value in hints.items():
        glfw.window_hint(hint, value)
