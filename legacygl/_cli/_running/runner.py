"""Sets the scene for a program, runs it, and finds its exit status."""

import argparse
import importlib
import os
import sys

from legacygl._cli._running import script
from legacygl._cli._running.clock import replace_standard_clocks
from legacygl._cli._running.leniency import forgive_what_drivers_forgive
from legacygl._cli._running.no_window import ignore_calls_without_a_window
from legacygl._cli._running.recording import FAILED, Recording
from legacygl._cli._running.report import Report
from legacygl._cli._running.seeds import seed_everything
from legacygl._dropin import install
from legacygl._faces.dispatch import COMPILED
from legacygl._windowing.session import has_display, use_session

_INTERRUPTED = 130
_DEFAULT_REPORT_FRAMES = 3
# Imported early for two reasons: the program's folder may hide what they import, and the time-outs of the
# standard ones must keep the real clock.
_PRELOADED = ("legacygl.GLU", "legacygl.GLUT", "moderngl", "glcontext", "ctypes.util", "queue", "subprocess")


def run_program(options: argparse.Namespace, source: bytes) -> int:
    repeatable = options.out is not None or (options.report and not has_display())
    if not (repeatable or has_display()):
        print("legacygl run: there is no display, so the script runs offscreen", file=sys.stderr)
    limit = options.frames
    if limit is None and repeatable:
        limit = options.out.default_frames if options.out else _DEFAULT_REPORT_FRAMES
    for name in _PRELOADED:
        importlib.import_module(name)
    if not COMPILED:
        print("legacygl run: running interpreted, which is slow: `legacygl info` says why", file=sys.stderr)
    forgive_what_drivers_forgive()
    session = Recording(options.out, limit, repeatable, Report(options.script) if options.report else None)
    use_session(session)
    install()
    ignore_calls_without_a_window()
    if repeatable:
        replace_standard_clocks(session.clock)
    if repeatable or options.seed is not None:
        seed_everything(options.seed or 0)
    os._exit = session.stop  # the usual way out of a GLUT callback
    return session.finish(_status_of_script(options, source))


def _status_of_script(options: argparse.Namespace, source: bytes) -> int:
    try:
        script.execute(options.script, source, options.arguments)
        script.wait_for_threads()
    except SystemExit as request:
        return script.exit_status(request)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BaseException as error:
        if sys.excepthook is sys.__excepthook__:
            script.print_traceback(error)
        else:
            sys.excepthook(type(error), error, error.__traceback__)
        return FAILED
    return 0
