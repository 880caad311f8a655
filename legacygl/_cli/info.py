"""`legacygl info`: what legacygl draws with on this machine."""

import argparse
import os
import sys
from typing import Any

import legacygl

_MOST_DEVICES = 64


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "info",
        help="print the back end, the renderer, the devices, and whether the compiled path is in use",
        description="Print what legacygl draws with. The exit status is 1 if no context can be created.",
    )
    parser.add_argument("--device", type=_device_number, metavar="N", help="describe this device (default: the best)")
    parser.set_defaults(handler=run)


def _device_number(text: str) -> int:
    if not (text.isdecimal() and len(text) < 3 and int(text) < _MOST_DEVICES):
        raise argparse.ArgumentTypeError(f"must be a number from the list of devices, not {text!r}")
    return int(text)


def run(options: argparse.Namespace) -> int:
    _show("legacygl", f"{legacygl.__version__}, on Python {sys.version.split()[0]} ({sys.platform})")
    _show("compiled path", _compiled_path())
    _show("devices", *_devices())
    # Last, so that the lines above are there for a bug report when this fails.
    with legacygl.Context((1, 1), device=options.device) as gl:
        device = gl._core.device
        _show("back end", device.backend)
        _show("renderer", device.renderer)
        _show("driver", f"OpenGL {device.version}")
    return 0


def _show(label: str, *lines: str) -> None:
    print(f"{label + ':':15}" + f"\n{'':15}".join(lines), flush=True)


def _compiled_path() -> str:
    from legacygl._faces.dispatch import COMPILED

    if COMPILED:
        return "in use"
    if os.environ.get("LEGACYGL_INTERPRETED", "0") not in ("", "0"):
        return "not in use: running interpreted, because LEGACYGL_INTERPRETED is set"
    return "not in use: running interpreted. For faster calls, reinstall with a C compiler and Python's headers at hand"


def _devices() -> list[str]:
    from legacygl._device import egl

    if sys.platform in ("win32", "darwin"):
        return ["0: the system's own"]
    try:
        devices = egl.devices()
    except OSError:
        return ["none: EGL is not installed"]
    return [f"{each.number}: {each.name} ({'software' if each.software else 'hardware'})" for each in devices] or [
        "none"
    ]
