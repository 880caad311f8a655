"""OpenGL.GLX. Contexts draw offscreen and windows are sent the pixels, so the X server needs no GLX of its own."""

import ctypes
from typing import Any

from legacygl._dropin import registry, xlib
from legacygl._dropin.pointers import address, attribute_pairs, store
from legacygl._dropin.pyopengl.handles import Handle, Table
from legacygl._faces.c_pointers import get_proc_address
from legacygl._windowing.canvas import Buffers, Canvas, current_canvas, release_current
from legacygl._windowing.hosts import Size

_BAD_ATTRIBUTE = 2
_STRINGS = {1: b"legacygl", 2: b"1.4", 3: b""}  # the vendor, the version and the extensions


class GLXContext(Handle):
    """Null if there is none."""


class GLXFBConfig(Handle):
    """Every one has the screen's default visual."""


class WindowContext(Canvas):
    drawable: xlib.Drawable | None = None
    surface = 0  # a window or a pbuffer

    def follow_size(self) -> None:
        self.resize(self.drawable.size() if self.drawable else _pbuffers.get(self.surface) or (0, 0))


_configs: Table[tuple[int, Buffers]] = Table()  # each with its screen
_visuals: dict[int, Buffers] = {}  # by the address of the XVisualInfo
_pbuffers: Table[Size] = Table()
contexts: Table[WindowContext] = Table()


def _value(name: str) -> int:
    return registry.value_of(f"GLX_{name}") or 0


def _buffers(wanted: dict[int, int], double: bool) -> Buffers:
    """As with Mesa's default visual, depth, stencil and alpha come unasked, and pyopengltk relies on it."""
    samples = max(wanted.get(_value(name), 0) for name in ("SAMPLES", "SAMPLE_BUFFERS"))
    return Buffers(True, True, True, samples, bool(wanted.get(_value("DOUBLEBUFFER"), double)))


def _answer(buffers: Buffers, attribute: int, value: Any) -> int:
    options = buffers.context_options()
    answers = {
        **dict.fromkeys(("RED_SIZE", "GREEN_SIZE", "BLUE_SIZE", "ALPHA_SIZE", "STENCIL_SIZE"), 8),
        **{f"ACCUM_{channel}_SIZE": 16 for channel in ("RED", "GREEN", "BLUE", "ALPHA")},
        **dict.fromkeys(("USE_GL", "RGBA", "X_RENDERABLE", "RENDER_TYPE"), 1),
        **dict.fromkeys(("LEVEL", "STEREO", "AUX_BUFFERS"), 0),
        **{"BUFFER_SIZE": 32, "DEPTH_SIZE": options["depth"], "DOUBLEBUFFER": int(buffers.double)},
        **{"SAMPLES": options["samples"], "SAMPLE_BUFFERS": int(buffers.samples > 0)},
        "DRAWABLE_TYPE": _value("WINDOW_BIT") | _value("PBUFFER_BIT"),
    }
    for name, answer in answers.items():
        if _value(name) == attribute:
            store(value, answer)
            return 0
    return _BAD_ATTRIBUTE


def _current() -> WindowContext | None:
    canvas = current_canvas()
    return canvas if isinstance(canvas, WindowContext) else None


def _visual(dpy: Any, screen: int, buffers: Buffers) -> Any:
    visual = xlib.default_visual(address(dpy), screen)
    _visuals[address(visual)] = buffers
    return visual


def _buffers_of_visual(visual: Any) -> Buffers:
    return _visuals.get(ctypes.addressof(getattr(visual, "contents", visual))) or _buffers({}, True)


def _config(config: Any) -> tuple[int, Buffers]:
    if (found := _configs.get(config)) is None:
        raise ValueError("that is no GLXFBConfig")
    return found


def glXQueryExtension(dpy: Any, errorb: Any, event: Any) -> int:
    return 1


def glXQueryVersion(dpy: Any, maj: Any, min: Any) -> int:
    store(maj, 1)
    store(min, 4)
    return 1


def glXGetClientString(dpy: Any, name: int) -> bytes | None:
    return _STRINGS.get(name)


def glXQueryServerString(dpy: Any, screen: int, name: int) -> bytes | None:
    return _STRINGS.get(name)


def glXQueryExtensionsString(dpy: Any, screen: int) -> bytes:
    return b""


def glXChooseVisual(dpy: Any, screen: int, attribList: Any) -> Any:
    switches = tuple(map(_value, ("USE_GL", "RGBA", "DOUBLEBUFFER", "STEREO")))
    return _visual(dpy, screen, _buffers(attribute_pairs(attribList, 0, switches), False))


def glXGetConfig(dpy: Any, visual: Any, attrib: int, value: Any) -> int:
    return _answer(_buffers_of_visual(visual), attrib, value)


def glXChooseFBConfig(dpy: Any, screen: int, attrib_list: Any, nelements: Any) -> Any:
    store(nelements, 1)
    configs = (GLXFBConfig * 1)(_configs.add((screen, _buffers(attribute_pairs(attrib_list, 0), True))))
    return xlib.allocated_copy(configs, GLXFBConfig)


def glXGetFBConfigs(dpy: Any, screen: int, nelements: Any) -> Any:
    return glXChooseFBConfig(dpy, screen, None, nelements)


def glXGetFBConfigAttrib(dpy: Any, config: Any, attribute: int, value: Any) -> int:
    return _answer(_config(config)[1], attribute, value)


def glXGetVisualFromFBConfig(dpy: Any, config: Any) -> Any:
    return _visual(dpy, *_config(config))


def glXCreateContext(dpy: Any, vis: Any, shareList: Any, direct: int) -> GLXContext:
    return GLXContext(contexts.add(WindowContext(None, _buffers_of_visual(vis), share=contexts.get(shareList))))


def glXCreateNewContext(dpy: Any, config: Any, render_type: int, share_list: Any, direct: int) -> GLXContext:
    return GLXContext(contexts.add(WindowContext(None, _config(config)[1], share=contexts.get(share_list))))


def glXDestroyContext(dpy: Any, ctx: Any) -> None:
    if context := contexts.pop(ctx):
        context.close()


def glXIsDirect(dpy: Any, ctx: Any) -> int:
    return 1


def glXCreateWindow(dpy: Any, config: Any, win: int, attrib_list: Any) -> int:
    return win


def glXDestroyWindow(dpy: Any, win: int) -> None:
    """It is the X window itself."""


def glXCreatePbuffer(dpy: Any, config: Any, attrib_list: Any) -> int:
    wanted = attribute_pairs(attrib_list, 0)
    return _pbuffers.add((wanted.get(_value("PBUFFER_WIDTH"), 0), wanted.get(_value("PBUFFER_HEIGHT"), 0)))


def glXDestroyPbuffer(dpy: Any, pbuf: int) -> None:
    _pbuffers.pop(pbuf)


def glXMakeCurrent(dpy: Any, drawable: Any, ctx: Any) -> int:
    context = contexts.get(ctx)
    if context is not _current():
        release_current()
    if context is None:
        return int(not ctx)
    context.surface = getattr(drawable, "value", drawable) or 0
    is_window = context.surface and _pbuffers.get(context.surface) is None
    context.viewer = context.drawable = xlib.Drawable(address(dpy), context.surface) if is_window else None
    context.make_current()
    context.follow_size()
    return 1


def glXMakeContextCurrent(dpy: Any, draw: Any, read: Any, ctx: Any) -> int:
    if getattr(draw, "value", draw) != getattr(read, "value", read):
        raise ValueError("glXMakeContextCurrent: legacygl reads from the drawable that it draws to")
    return glXMakeCurrent(dpy, draw, ctx)


def glXSwapBuffers(dpy: Any, drawable: Any) -> None:
    for context in (_current(), *contexts.things.values()):
        if context and context.surface == getattr(drawable, "value", drawable):
            context.present()
            context.follow_size()
            return


def glXGetCurrentContext() -> GLXContext:
    return GLXContext(contexts.handle_of(_current()))


def glXGetCurrentDrawable() -> int:
    return getattr(_current(), "surface", 0)


def glXWaitGL() -> None:
    if current := _current():
        current.context.finish()


def glXWaitX() -> None:
    """Each picture is sent and waited for at once."""


def glXGetProcAddress(procName: Any) -> int | None:
    name = procName if isinstance(procName, str | bytes) else ctypes.cast(procName, ctypes.c_char_p).value
    return get_proc_address(name or "") or None


glXGetProcAddressARB, glXGetCurrentReadDrawable = glXGetProcAddress, glXGetCurrentDrawable

CONTENTS: dict[str, object] = {
    **{name: value for name, value in list(globals().items()) if name.startswith(("glX", "GLX"))},
    **{"Display": xlib.Display, "Visual": xlib.Visual, "XVisualInfo": xlib.XVisualInfo, "Bool": ctypes.c_uint},
    **{"struct__XDisplay": xlib.Display},
    **dict.fromkeys(("XID", "Window", "Pixmap", "GLXDrawable", "GLXWindow", "GLXPbuffer"), ctypes.c_ulong),
}
