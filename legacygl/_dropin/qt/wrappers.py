"""Qt's classes for GL objects call the driver from C++. In our contexts, a twin written in Python answers for each."""

import inspect
from collections.abc import Callable
from typing import Any

from legacygl._dropin.qt import blitter, buffers, framebuffers, programs, textures
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.twin import Twin, twin_of
from legacygl._errors import ContextError
from legacygl._windowing.canvas import current_canvas

_TWINS: dict[str, type[Twin]] = {
    "QOpenGLBuffer": buffers.Buffer,
    "QOpenGLVertexArrayObject": buffers.VertexArray,
    "QOpenGLShader": programs.Shader,
    "QOpenGLShaderProgram": programs.Program,
    "QOpenGLTexture": textures.Texture,
    "QOpenGLTextureBlitter": blitter.Blitter,
    "QOpenGLFramebufferObject": framebuffers.Framebuffer,
}
# Those with no twin, and the method by which each would first reach the driver.
_REFUSED = {
    "QOpenGLPaintDevice": "__init__",
    **dict.fromkeys(("QOpenGLTimerQuery", "QOpenGLTimeMonitor"), "create"),
}


def patch(qt: Binding, module: Any) -> None:
    for name, twin in _TWINS.items():
        if hasattr(module, name):
            _give_twins(qt, getattr(module, name), twin)
    for name, method in _REFUSED.items():
        if kind := getattr(module, name, None):
            setattr(kind, method, _refusing(name, getattr(kind, method)))
    if kind := getattr(module, "QOpenGLVertexArrayObject", None):
        kind.Binder = buffers.Binder


def _refusal(name: str) -> ContextError:
    return ContextError(f"{name} calls the driver from C++, past legacygl: use OpenGL's own functions")


def _refusing(name: str, real: Callable[..., Any]) -> Callable[..., Any]:
    def call(*args: Any, **kwargs: Any) -> Any:
        if current_canvas():
            raise _refusal(name)
        return real(*args, **kwargs)

    return call


def _give_twins(qt: Binding, kind: Any, twin: type[Twin]) -> None:
    construct = kind.__init__

    def create(theirs: Any, *args: Any, **kwargs: Any) -> None:
        """Programs make some before they have a context, so only its first use shows whose an object is."""
        if twin.is_harmless_to_make or not current_canvas():
            construct(theirs, *args, **kwargs)
        vars(theirs)["_legacygl_make_twin"] = lambda: twin(qt, kind, *args, *kwargs.values())
        twin_of(theirs)

    for name in set(dir(kind)) - set(dir(qt.core.QObject)) - set(twin.left_to_qt):
        if name[0].islower() and callable(real := getattr(kind, name)):
            setattr(kind, name, _Method(kind, twin, name, real))
    kind.__init__ = create


class _Method:
    """Qt has static methods, ordinary ones, and names that are both."""

    def __init__(self, kind: Any, twin: type[Twin], name: str, real: Any) -> None:
        self._kind, self._twin, self._name = kind, twin, name
        self._real = inspect.getattr_static(kind, name, real)

    def __get__(self, theirs: Any, kind: Any = None) -> Any:
        if theirs is None:
            return self._on_class
        twin = twin_of(theirs)
        return self._from(twin) if twin else self._real.__get__(theirs, self._kind)

    def _on_class(self, *args: Any, **kwargs: Any) -> Any:
        is_static = isinstance(inspect.getattr_static(self._twin, self._name, None), staticmethod)
        if args and isinstance(args[0], self._kind) and not is_static:
            return self.__get__(args[0])(*args[1:], **kwargs)
        return (self._from(self._twin) if current_canvas() else self._real.__get__(None, self._kind))(*args, **kwargs)

    def _from(self, twin: Any) -> Any:
        def refuse(*args: Any, **kwargs: Any) -> None:
            raise _refusal(f"{self._kind.__name__}.{self._name}")

        return getattr(twin, self._name, refuse)
