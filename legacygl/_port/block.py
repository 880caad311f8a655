"""`with gl.port(folder):`."""

import contextlib
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from .._core import Core
from .._errors import ContextError
from .._memory import Array
from .capture import Capture
from .export import draft_of
from .folder import check_usable, install
from .trial import best_of
from .watching import watch


@contextlib.contextmanager
def porting(core: Core, take_picture: Callable[[], Array], folder: Path, force: bool) -> Iterator[None]:
    check_usable(folder)
    if core.recorder.watcher is not None:
        raise ContextError("this context's frames are being captured already")
    capture, merged = Capture(), core.recorder.merges
    watch(core, capture)
    try:
        yield
        picture = take_picture()
        if core.recorder.watcher is None:
            raise ContextError("the context was reset within `with gl.port()`, so there is nothing to port")
        frame = capture.end_frame(core, picture)
    finally:
        core.recorder.watcher, core.recorder.merges = None, merged
    trial = best_of(draft_of(frame, "A frame of old OpenGL"))
    install(trial.files, folder, force, "force=True")
    if not trial.matches:
        warnings.warn(f"the port in {folder} {trial.verdict}", RuntimeWarning, stacklevel=3)
