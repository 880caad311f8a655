"""OpenGL.EGL: one device and one display, with pbuffers and surfaceless contexts."""

import ctypes
import functools
import itertools
import sys
import threading
from collections.abc import Callable
from ctypes import POINTER, c_int, c_uint, c_void_p
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from legacygl import _limits
from legacygl._dropin.pointers import address, attribute_pairs, store
from legacygl._dropin.pyopengl import egl_names
from legacygl._dropin.pyopengl.error import EGLError
from legacygl._dropin.pyopengl.handles import NO_CORE_PROFILE, Table, note_version
from legacygl._dropin.pyopengl.strings import as_str
from legacygl._errors import ContextError, Operation
from legacygl._faces.c_pointers import get_proc_address
from legacygl._missing import MissingFunction
from legacygl._native.calls import FUNCTION_TYPE
from legacygl._windowing.canvas import Buffers, Canvas, current_canvas, keeping_current, release_current
from legacygl._windowing.hosts import Size
from legacygl._windowing.overlay import Overlay
from legacygl._windowing.session import Picture

_E = SimpleNamespace(**egl_names.VALUES)
_DISPLAY, _DEVICE = 0x10, 0x20
_CLIENT_EXTENSIONS = b"""EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query \
EGL_EXT_platform_base EGL_EXT_platform_device EGL_MESA_platform_surfaceless"""
_STRINGS = {
    **{_E.VENDOR: b"legacygl", _E.VERSION: b"1.5", _E.CLIENT_APIS: b"OpenGL"},
    _E.EXTENSIONS: b"EGL_KHR_create_context EGL_KHR_no_config_context EGL_KHR_surfaceless_context",
}
_UNSUPPORTED = """CreateWindowSurface CreatePixmapSurface CreatePlatformWindowSurface CreatePlatformPixmapSurface
    CreatePbufferFromClientBuffer CopyBuffers BindTexImage ReleaseTexImage SurfaceAttrib CreateSync DestroySync
    ClientWaitSync WaitSync GetSyncAttrib CreateImage DestroyImage"""
_AT_LEAST = (*range(_E.BUFFER_SIZE, _E.STENCIL_SIZE + 1), _E.SAMPLES, _E.SAMPLE_BUFFERS, _E.LUMINANCE_SIZE)
_MASKS = (_E.SURFACE_TYPE, _E.RENDERABLE_TYPE, _E.CONFORMANT)


@dataclass
class _Surface:
    size: Size
    buffers: Buffers
    holder: "_Context | None" = None  # whose buffers have its pixels
    picture: Picture | None = None  # while none has


class _Context(Canvas):
    """A legacygl context has one set of buffers, so surfaces take turns in it."""

    surface: _Surface | None = None
    is_destroyed = False  # though it lasts for as long as it is current

    def bind(self, surface: _Surface | None) -> None:
        self.make_current()
        if surface is self.surface:
            return
        self.put_away()
        if surface is None:
            return
        if surface.holder:
            surface.holder.put_away()
        self.surface, surface.holder = surface, self
        self.resize(surface.size)
        self.context._join_buffers()
        if surface.picture is not None:
            self.paint(Overlay(0, 0, surface.picture))

    def put_away(self) -> None:
        if self.surface:
            with keeping_current():
                self.make_current()
                self.surface.picture = self.context.screenshot()
            self.surface.holder = None
            self.surface = None

    def swap(self) -> None:
        """A pbuffer has only one buffer."""

    def close(self) -> None:
        self.put_away()
        super().close()


_configs: Table[Buffers] = Table()
for _samples, _alpha, (_depth, _stencil) in itertools.product((0, 4), (False, True), ((0, 0), (1, 0), (1, 1))):
    _configs.add(Buffers(bool(_depth), bool(_stencil), _alpha, _samples, double=True))
_surfaces: Table[_Surface] = Table()
_contexts: Table[_Context] = Table()
_this_thread = threading.local()
CONTENTS: dict[str, object] = {
    **egl_names.CONTENTS,
    **{f"egl{name}": MissingFunction(f"egl{name}", "its EGL has only pbuffers") for name in _UNSUPPORTED.split()},
    "EGLError": EGLError,
}


def _function(returns: str = "", *aliases: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """It gives a handle of that type, or else what it returns, with true for None."""

    def register(function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def call(*args: Any, **kwargs: Any) -> Any:
            try:
                result, _this_thread.error = function(*args, **kwargs), _E.SUCCESS
            except EGLError as error:
                if getattr(sys.modules.get("OpenGL"), "ERROR_CHECKING", True):
                    error.baseOperation = Operation(function.__name__)
                    raise
                result, _this_thread.error = 0, error.err
            return egl_names.TYPES[returns](result) if returns else 1 if result is None else result

        CONTENTS.update(dict.fromkeys((function.__name__, *aliases), call))
        return call

    return register


def _refusal(code: str, description: str) -> EGLError:
    return EGLError(egl_names.CONTENTS[f"EGL_{code}"], description)  # type: ignore[arg-type]


def _find(table: Table[Any], handle: Any, kind: str) -> Any:
    if (thing := table.get(handle)) is None:
        raise _refusal(f"BAD_{kind.upper()}", f"that is no {kind}")
    return thing


def _check_display(dpy: Any) -> None:
    if address(dpy) != _DISPLAY:
        raise _refusal("BAD_DISPLAY", "that is no display")


def _current() -> _Context | None:
    canvas = current_canvas()
    return canvas if isinstance(canvas, _Context) else None


def _give(handles: list[int], array: Any, room: int, count: Any) -> None:
    if isinstance(array, c_void_p) and type(array) is not c_void_p:  # one handle, in place of a pointer to it
        array = ctypes.byref(array)
    if array is not None and (slots := ctypes.cast(array, POINTER(c_void_p))):
        handles = handles[: max(getattr(room, "value", room), 0)]
        for place, handle in enumerate(handles):
            slots[place] = handle
    store(count, len(handles))


def _answer(answers: dict[int, int], attribute: int, value: Any) -> None:
    if attribute not in answers:
        raise _refusal("BAD_ATTRIBUTE", f"there is no attribute {attribute:#x}")
    store(value, answers[attribute])


def _describe(buffers: Buffers) -> dict[int, int]:
    options = buffers.context_options()
    return {
        **dict.fromkeys(range(_E.BUFFER_SIZE, _E.CONFORMANT + 1), 0),
        **dict.fromkeys((_E.RED_SIZE, _E.GREEN_SIZE, _E.BLUE_SIZE), 8),
        **dict.fromkeys((_E.RENDERABLE_TYPE, _E.CONFORMANT), _E.OPENGL_BIT),
        **dict.fromkeys((_E.CONFIG_CAVEAT, _E.TRANSPARENT_TYPE, _E.NATIVE_VISUAL_TYPE), _E.NONE),
        **dict.fromkeys((_E.MAX_PBUFFER_WIDTH, _E.MAX_PBUFFER_HEIGHT), _limits.SIDE),
        **{_E.MAX_PBUFFER_PIXELS: _limits.PIXELS, _E.CONFIG_ID: _configs.handle_of(buffers) or 0},
        **{_E.ALPHA_SIZE: options["alpha"], _E.BUFFER_SIZE: 24 + options["alpha"]},
        **{_E.DEPTH_SIZE: options["depth"], _E.STENCIL_SIZE: options["stencil"]},
        **{_E.SAMPLES: buffers.samples, _E.SAMPLE_BUFFERS: int(buffers.samples > 0)},
        **{_E.SURFACE_TYPE: _E.PBUFFER_BIT, _E.COLOR_BUFFER_TYPE: _E.RGB_BUFFER},
    }


def _satisfies(attribute: int, offered: int, wanted: int) -> bool:
    if attribute in _MASKS:
        # Recipes leave out EGL_PBUFFER_BIT or ask for OpenGL ES by habit, and then use neither.
        return True
    return wanted == _E.DONT_CARE or (offered >= wanted if attribute in _AT_LEAST else offered == wanted)


def eglGetError() -> int:
    error, _this_thread.error = getattr(_this_thread, "error", _E.SUCCESS), _E.SUCCESS
    return int(error)


CONTENTS["eglGetError"] = eglGetError


@_function("Display")
def eglGetDisplay(display_id: Any) -> int:
    return _DISPLAY


@_function("Display", "eglGetPlatformDisplayEXT")
def eglGetPlatformDisplay(platform: int, native_display: Any, attrib_list: Any) -> int:
    return _DISPLAY


@_function()
def eglQueryDevicesEXT(max_devices: int, devices: Any, num_devices: Any) -> None:
    _give([_DEVICE], devices, max_devices, num_devices)


@_function()
def eglQueryDeviceStringEXT(device: Any, name: int) -> bytes:
    return _DEVICE_STRING.value


@_function()
def eglInitialize(dpy: Any, major: Any, minor: Any) -> None:
    _check_display(dpy)
    store(major, 1)
    store(minor, 5)


@_function()
def eglTerminate(dpy: Any) -> None:
    _check_display(dpy)
    for handle in list(_contexts.things):
        eglDestroyContext(dpy, handle)
    _surfaces.things.clear()


@_function()
def eglQueryString(dpy: Any, name: int) -> bytes:
    if name not in _STRINGS:
        raise _refusal("BAD_PARAMETER", f"there is no string {name:#x}")
    return _CLIENT_EXTENSIONS if name == _E.EXTENSIONS and not dpy else _STRINGS[name]


@_function()
def eglGetConfigs(dpy: Any, configs: Any, config_size: int, num_config: Any) -> None:
    eglChooseConfig(dpy, None, configs, config_size, num_config)


@_function()
def eglChooseConfig(dpy: Any, attrib_list: Any, configs: Any, config_size: int, num_config: Any) -> None:
    _check_display(dpy)
    wanted = attribute_pairs(attrib_list, _E.NONE)
    offers = {handle: _describe(buffers) for handle, buffers in _configs.things.items()}
    for attribute in wanted:
        _answer(next(iter(offers.values())), attribute, None)
    matching = [
        handle
        for handle, offer in offers.items()
        if all(_satisfies(attribute, offer[attribute], value) for attribute, value in wanted.items())
    ]
    _give(matching, configs, config_size, num_config)


@_function()
def eglGetConfigAttrib(dpy: Any, config: Any, attribute: int, value: Any) -> None:
    _answer(_describe(_find(_configs, config, "config")), attribute, value)


@_function()
def eglBindAPI(api: int) -> None:
    if api != _E.OPENGL_API:
        raise _refusal("BAD_PARAMETER", "legacygl has desktop OpenGL only")


@_function()
def eglQueryAPI() -> Any:
    return _E.OPENGL_API


@_function("Surface")
def eglCreatePbufferSurface(dpy: Any, config: Any, attrib_list: Any) -> int:
    wanted = attribute_pairs(attrib_list, _E.NONE)
    size = wanted.get(_E.WIDTH, 0), wanted.get(_E.HEIGHT, 0)
    if not 0 <= min(size) <= max(size) <= _limits.SIDE:
        raise _refusal("BAD_PARAMETER", f"a pbuffer cannot be {size[0]} x {size[1]}")
    return _surfaces.add(_Surface(size, _find(_configs, config, "config")))


@_function()
def eglQuerySurface(dpy: Any, surface: Any, attribute: int, value: Any) -> None:
    found = _find(_surfaces, surface, "surface")
    answers = {_E.WIDTH: found.size[0], _E.HEIGHT: found.size[1], _E.RENDER_BUFFER: _E.BACK_BUFFER}
    _answer({**answers, _E.CONFIG_ID: _describe(found.buffers)[_E.CONFIG_ID]}, attribute, value)


@_function()
def eglDestroySurface(dpy: Any, surface: Any) -> None:
    _find(_surfaces, surface, "surface")
    _surfaces.pop(surface)


@_function("Context")
def eglCreateContext(dpy: Any, config: Any, share_context: Any, attrib_list: Any) -> int:
    _check_display(dpy)
    wanted = attribute_pairs(attrib_list, _E.NONE)
    version = wanted.get(_E.CONTEXT_MAJOR_VERSION, 1), wanted.get(_E.CONTEXT_MINOR_VERSION, 0)
    if version >= (3, 2) and wanted.get(_E.CONTEXT_OPENGL_PROFILE_MASK) != _E.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT:
        raise _refusal("BAD_MATCH", NO_CORE_PROFILE)
    note_version(*version)
    buffers = _find(_configs, config, "config") if config else Buffers(True, True, True, 0, True)
    share = _find(_contexts, share_context, "context") if share_context else None
    return _contexts.add(_Context(None, buffers, share=share))


@_function()
def eglQueryContext(dpy: Any, ctx: Any, attribute: int, value: Any) -> None:
    config = _describe(_find(_contexts, ctx, "context").buffers)[_E.CONFIG_ID]
    answers = {_E.CONTEXT_CLIENT_TYPE: _E.OPENGL_API, _E.CONTEXT_CLIENT_VERSION: 2, _E.RENDER_BUFFER: _E.BACK_BUFFER}
    _answer({**answers, _E.CONFIG_ID: config}, attribute, value)


@_function()
def eglDestroyContext(dpy: Any, ctx: Any) -> None:
    context = _find(_contexts, ctx, "context")
    _contexts.pop(ctx)
    context.is_destroyed = True
    if context is not _current():
        context.close()


@_function()
def eglMakeCurrent(dpy: Any, draw: Any, read: Any, ctx: Any) -> None:
    if address(draw) != address(read):
        raise _refusal("BAD_MATCH", "legacygl reads from the surface that it draws to")
    context = _find(_contexts, ctx, "context") if ctx else None
    surface = _find(_surfaces, draw, "surface") if draw else None
    if context is not _current():
        eglReleaseThread()
    try:
        if context:
            context.bind(surface)
    except ContextError as error:
        raise _refusal("BAD_ACCESS", str(error)) from None


@_function()
def eglReleaseThread() -> None:
    if (previous := _current()) and previous.is_destroyed:
        previous.close()
    release_current()


@_function("Context")
def eglGetCurrentContext() -> int | None:
    return _contexts.handle_of(_current())


@_function("Surface")
def eglGetCurrentSurface(readdraw: int) -> int | None:
    return _surfaces.handle_of(getattr(_current(), "surface", None))


@_function("Display")
def eglGetCurrentDisplay() -> int | None:
    return _DISPLAY if _current() else None


@_function()
def eglSwapBuffers(dpy: Any, surface: Any) -> None:
    holder: _Context | None = _find(_surfaces, surface, "surface").holder
    if holder is None or holder is not _current():
        raise _refusal("BAD_SURFACE", "that surface is not current")
    holder.present()


@_function()
def eglSwapInterval(dpy: Any, interval: int) -> None:
    _check_display(dpy)


@_function("", "eglWaitGL")
def eglWaitClient() -> None:
    if current := _current():
        current.context.finish()


@_function()
def eglWaitNative(engine: int) -> None:
    """Nothing else draws in a pbuffer."""


_DEVICE_STRING = ctypes.create_string_buffer(b"legacygl")
# Recipes fetch these by address, because older releases of PyOpenGL lack them.
_C_FUNCTIONS = {
    "eglQueryDevicesEXT": FUNCTION_TYPE(c_uint, c_int, c_void_p, POINTER(c_int))(eglQueryDevicesEXT),
    "eglGetPlatformDisplayEXT": FUNCTION_TYPE(c_void_p, c_uint, c_void_p, c_void_p)(lambda *arguments: _DISPLAY),
    "eglQueryDeviceStringEXT": FUNCTION_TYPE(c_void_p, c_void_p, c_int)(lambda *_: ctypes.addressof(_DEVICE_STRING)),
}


def eglGetProcAddress(procname: str | bytes) -> int | None:
    name = as_str(procname)
    return ctypes.cast(_C_FUNCTIONS[name], c_void_p).value if name in _C_FUNCTIONS else get_proc_address(name) or None


CONTENTS["eglGetProcAddress"] = eglGetProcAddress
