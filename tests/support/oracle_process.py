"""The far side of `oracle.Oracle`: reads scenes from standard input and answers with Mesa's pictures."""

import ctypes
import functools
import io
import marshal
import os
import pickle
import runpy
import sys
import traceback
import types

import numpy as np
from OpenGL import GL, GLU, error, platform

if os.environ["PYOPENGL_PLATFORM"] == "glx":
    from support.glx_context import glx_context as mesa_context
else:
    from support.mesa_context import mesa_context


class _FunctionUnpickler(pickle.Unpickler):
    def persistent_load(self, description):
        kind, *parts = description
        if kind == "command":
            return getattr(GL, parts[0])
        if kind == "value":
            return parts[0]
        path, code, defaults, keyword_defaults, cells = parts
        closure = tuple(types.CellType(value) for value in cells)
        function = types.FunctionType(marshal.loads(code), _globals_of(path), None, defaults, closure)
        function.__kwdefaults__ = keyword_defaults
        return function


@functools.cache
def _globals_of(path):
    return runpy.run_path(path)


def _address_of(name):
    return ctypes.cast(platform.PLATFORM.getExtensionProcedure(name.encode()), ctypes.c_void_p).value


def _stand_in_for_legacygl():
    import legacygl

    legacygl.GL, legacygl.GLU, legacygl.GLError = GL, GLU, error.GLError
    legacygl.get_proc_address = _address_of
    sys.modules.update({"legacygl.GL": GL, "legacygl.GLU": GLU})


def _picture(width, height):
    GL.glGetError()  # a scene may leave the flag set
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
    for name in ("ROW_LENGTH", "SKIP_ROWS", "SKIP_PIXELS", "SWAP_BYTES"):
        GL.glPixelStorei(getattr(GL, f"GL_PACK_{name}"), 0)
    for channel in ("RED", "GREEN", "BLUE", "ALPHA"):
        GL.glPixelTransferf(getattr(GL, f"GL_{channel}_SCALE"), 1)
        GL.glPixelTransferf(getattr(GL, f"GL_{channel}_BIAS"), 0)
    GL.glPixelTransferi(GL.GL_MAP_COLOR, 0)
    data = GL.glReadPixels(0, 0, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)
    return np.frombuffer(data, np.uint8).reshape(height, width, 4)[::-1].copy()


def main():
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a scene's prints must not reach the pipe
    _stand_in_for_legacygl()
    while sys.stdin.buffer.peek(1):
        request = io.BytesIO(pickle.load(sys.stdin.buffer))
        try:
            draw, args, size, buffers = _FunctionUnpickler(request).load()
            with mesa_context(size, **buffers):
                result = draw(*args)
                answer = pickle.dumps((None, _picture(*size), result))
        except Exception:
            answer = pickle.dumps((traceback.format_exc(), None, None))
        answers.write(answer)
        answers.flush()


if __name__ == "__main__":
    main()
