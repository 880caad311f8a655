"""vispy's own binding, which takes its functions from libGL. It asks glGetError, so it is given the C functions."""

import ctypes
import sys
from typing import Any

from legacygl._dropin.pyopengl import platform
from legacygl._faces.c_pointers import get_proc_address
from legacygl._native.calls import FUNCTION_TYPE
from legacygl._windowing.canvas import current_canvas
from legacygl._windowing.session import current_session


def patch(binding: Any) -> None:
    find_in_driver = binding._get_gl_func

    def find(name: str, result: Any, parameters: tuple[Any, ...]) -> Any:
        address = get_proc_address(name)
        ours = ctypes.cast(address, FUNCTION_TYPE(result, *parameters)) if address else None

        def call(*arguments: Any) -> Any:
            if not (current_canvas() or current_session().offscreen):  # a window that was left its own context
                return find_in_driver(name, result, parameters)(*arguments)
            if ours is None:
                raise RuntimeError(f"{name} is not available in legacygl")
            return ours(*arguments)

        return call

    binding._get_gl_func = find
    for function in vars(binding).values():
        if hasattr(function, "_native"):  # found before legacygl was installed
            del function._native
    loader: Any = sys.modules["vispy.gloo.gl.gl2"]
    loader._lib = loader._lib or platform.GL  # or with no libGL, vispy would turn to OpenGL ES
