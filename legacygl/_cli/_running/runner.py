"""Sets the scene for a program, runs it, and finds its exit status."""

import argparse
import importlib
import os
import sys

from legacygl._cli._running import children, script
from legacygl._cli._running.clock import replace_standard_clocks
from legacygl._cli._running.input_log import InputLog
from legacygl._cli._running.leniency import forgive_what_drivers_forgive
from legacygl._cli._running.live import LiveRecording
from legacygl._cli._running.no_window import ignore_calls_without_a_window
from legacygl._cli._running.observer import Observer
from legacygl._cli._running.other_routes import watch_other_routes
from legacygl._cli._running.program import Program
from legacygl._cli._running.recording import FAILED, Recording
from legacygl._cli._running.seeds import seed_everything
from legacygl._dropin import install
from legacygl._faces.dispatch import COMPILED
from legacygl._windowing.session import has_display, use_session

_INTERRUPTED = 130
_DEFAULT_FRAMES = 3
# Imported early for two reasons: the program's folder may hide what they import, and the time-outs of the
# standard ones must keep the real clock.
_PRELOADED = ("legacygl._dropin.modules", "moderngl", "glcontext", "ctypes.util", "queue", "subprocess")


def run_program(options: argparse.Namespace, program: Program, observer: Observer | None = None) -> int:
    session = _session_for(options)
    session.command, session.observer = options.command, observer
    if not COMPILED:
        print(
            f"legacygl {options.command}: running interpreted, which is slow: `legacygl info` says why", file=sys.stderr
        )
    prepare(session, (options.seed or 0) if session.repeatable else options.seed)
    if options.input is not None:
        session.play(options.input.to_the_end())
    return run_to_the_end(session, program, options.arguments)


def _session_for(options: argparse.Namespace) -> Recording:
    out, limit, plays = options.out, options.frames, options.input is not None
    if options.record_input:
        return LiveRecording(out, limit, InputLog(options.record_input, options.seed or 0))
    saves = out is not None or options.command == "port"
    if plays and not saves and has_display():
        return LiveRecording(None, limit, None)
    repeatable = saves or plays or (bool(options.report) and not has_display())
    if not (repeatable or has_display()):
        print("legacygl run: there is no display, so the script runs offscreen", file=sys.stderr)
    if limit is None and repeatable and not (plays and any(step.frames for step in options.input.steps)):
        limit = out.default_frames if out else _DEFAULT_FRAMES
    return Recording(out, limit, repeatable)


def prepare(session: Recording, seed: int | None) -> None:
    for name in _PRELOADED:
        importlib.import_module(name)
    _set_the_scene(session, seed)
    install()
    if seed is not None:
        seed_everything(seed)
    os._exit = session.stop  # the usual way out of a GLUT callback


def run_to_the_end(session: Recording, program: Program, arguments: list[str]) -> int:
    return session.finish(_status_of_script(session, program, arguments))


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


def _status_of_script(session: Recording, program: Program, arguments: list[str]) -> int:
    try:
        script.execute(program, arguments)
        script.wait_for_threads()
    except SystemExit as request:
        return script.exit_status(request)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BaseException as error:
        session.program_failed(error)
        return FAILED
    return 0
