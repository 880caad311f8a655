"""Running a script as `python` would."""

import builtins
import os
import runpy
import sys
import threading
import traceback
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder, SourceFileLoader
from types import ModuleType

from legacygl._cli._running.program import Program
from legacygl._errors import ContextError, Error
from legacygl._port.sites import is_ours
from legacygl._windowing import handover

# Python has imported these before it looks at the script, so files of the same names cannot hide them.
_LOADED_AT_START = {"__main__", "abc", "codecs", "encodings", "io", "legacygl", "os", "site", "stat"}
_REFUSALS = (Error, ContextError, TypeError, ValueError, SyntaxError, ImportError, KeyboardInterrupt)
_warnings: set[str] = set()


def _is_machinery(filename: str) -> bool:
    return filename.startswith(("<frozen importlib", "<frozen runpy")) or filename == runpy.__file__


def warn_once(message: str) -> None:
    """Say it once in a run, with the line of the script that is running."""
    if message not in _warnings:
        _warnings.add(message)
        places = ((frame.f_code.co_filename, line) for frame, line in traceback.walk_stack(sys._getframe()))
        theirs = (f"{file}:{line}" for file, line in places if not (is_ours(file) or _is_machinery(file)))
        place = next(theirs, "legacygl run")
        print(f"{place}: warning: {message}", file=sys.stderr)


def execute(program: Program, arguments: list[str]) -> None:
    path = os.path.abspath(program.name)
    folder = {
        **{"file": os.path.dirname(os.path.realpath(path)), "folder": path},
        **{"module": os.getcwd(), "command": ""},
    }[program.kind]
    sys.argv = ["-m" if program.kind == "module" else program.name, *arguments]
    sys.path[: 0 if getattr(sys.flags, "safe_path", sys.flags.isolated) else 1] = [folder]
    _forget_modules_hidden_by(folder)
    main = sys.modules["__main__"] = ModuleType("__main__")
    vars(main).update(__builtins__=builtins, __loader__=BuiltinImporter)
    if program.kind == "file":
        vars(main).update(__file__=path, __cached__=None, __loader__=SourceFileLoader("__main__", path))
    if program.kind in ("file", "command"):
        exec(compile(program.source, vars(main).get("__file__", "<string>"), "exec", dont_inherit=True), vars(main))
    else:  # what python itself calls; runpy's public functions would not leave the module as __main__
        is_module = program.kind == "module"
        runpy._run_module_as_main(program.name if is_module else "__main__", is_module)  # type: ignore[attr-defined]


def _forget_modules_hidden_by(folder: str) -> None:
    """A program's own queue.py must win over the standard one, though we have already imported that."""
    for package in {name.partition(".")[0] for name in sys.modules} - _LOADED_AT_START:
        spec = PathFinder.find_spec(package, [folder])
        if spec is None or spec.origin in (None, getattr(sys.modules.get(package), "__file__", None)):
            continue
        if not (BuiltinImporter.find_spec(package) or FrozenImporter.find_spec(package)):
            for name in [name for name in sys.modules if name.partition(".")[0] == package]:
                del sys.modules[name]


def wait_for_threads() -> None:
    """A thread may start another before it ends."""
    while threads := [thread for thread in threading.enumerate() if _keeps_python_alive(thread)]:
        handover.let_go()
        threads[0].join()


def _keeps_python_alive(thread: threading.Thread) -> bool:
    # A pool's workers end only when the interpreter does.
    is_pool = type(thread).__module__.startswith("concurrent.") or thread.name.startswith("ThreadPoolExecutor")
    return thread.is_alive() and not (thread.daemon or is_pool or thread is threading.current_thread())


def exit_status(request: SystemExit) -> int:
    if request.code is None or isinstance(request.code, int):
        return request.code or 0
    print(request.code, file=sys.stderr)
    return 1


def print_traceback(error: BaseException) -> None:
    summary = traceback.TracebackException.from_exception(error)
    _hide_our_frames(summary, error)
    sys.stdout.flush()
    sys.stderr.writelines(summary.format())
    if isinstance(error, FileNotFoundError) and isinstance(error.filename, str):
        beside = os.path.join(sys.path[0], error.filename)
        if os.path.exists(beside):
            print(f"legacygl run: there is a {beside}: run the script from its own folder", file=sys.stderr)


def _hide_our_frames(summary: traceback.TracebackException, error: BaseException) -> None:
    """Keep those at the end only for an exception that is no deliberate refusal, because then the fault is ours."""
    frames = list(summary.stack)
    theirs = [place for place, frame in enumerate(frames) if not is_ours(frame.filename)]
    deliberate = isinstance(error, _REFUSALS)
    tail = [] if deliberate else frames[theirs[-1] + 1 if theirs else 0 :]
    summary.stack[:] = [frames[place] for place in theirs if not _is_machinery(frames[place].filename)] + tail
    for inner, cause in ((summary.__cause__, error.__cause__), (summary.__context__, error.__context__)):
        if inner and cause:
            _hide_our_frames(inner, cause)
