"""Sets the scene for a program, runs it, and finds its exit status."""

import argparse
import importlib
import os
import sys

from legacygl._cli._running import children, script
from legacygl._cli._running.clock import replace_standard_clocks
from legacygl._cli._running.leniency import forgive_what_drivers_forgive
from legacygl._cli._running.no_window import ignore_calls_without_a_window
from legacygl._cli._running.other_routes import watch_other_routes
from legacygl._cli._running.program import Program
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
_PRELOADED = ("legacygl._dropin.modules", "moderngl", "glcontext", "ctypes.util", "queue", "subprocess")


def run_program(options: argparse.Namespace, program: Program) -> int:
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
    session = Recording(options.out, limit, repeatable)
    seed = (options.seed or 0) if repeatable else options.seed
    _set_the_scene(session, seed)
    if options.report:
        session.report = Report(program.name)
    install()
    if seed is not None:
        seed_everything(seed)
    os._exit = session.stop  # the usual way out of a GLUT callback
    return session.finish(_status_of_script(program, options.arguments))


def prepare_child(repeatable: bool, seed: int | None) -> None:
    session = Recording(None, None, repeatable)
    session.become_child()
    _set_the_scene(session, seed)


def _set_the_scene(session: Recording, seed: int | None) -> None:
    use_session(session)
    forgive_what_drivers_forgive()
    ignore_calls_without_a_window()
    watch_other_routes()
    children.pass_on(session.repeatable, seed)
    if session.repeatable:
        replace_standard_clocks(session.clock)


def _status_of_script(program: Program, arguments: list[str]) -> int:
    try:
        script.execute(program, arguments)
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
