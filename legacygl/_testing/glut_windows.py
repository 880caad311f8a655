"""Ends what a test has set up in GLUT. What an import or a fixture of a wider scope has set up stays."""

import sys
from collections.abc import Callable
from typing import Any

from legacygl._windowing.canvas import keeping_current

_STATE = "legacygl.GLUT._state"


def glut_restorer() -> Callable[[], None]:
    """GLUT is not imported for a test that does not use it."""
    before = {}
    if module := sys.modules.get(_STATE):
        before = {name: getattr(module.state, name).copy() for name in ("windows", "timers", "options", "menus")}
        before |= {name: getattr(module.state, name) for name in ("idle", "start_millis", "menus_made")}
    return lambda: _restore(before) if _STATE in sys.modules else None


def _restore(before: dict[str, Any]) -> None:
    from legacygl.GLUT._lifetime import destroy_window
    from legacygl.GLUT._loop import glutExit
    from legacygl.GLUT._state import state

    older = list(before.pop("windows", {}).values())
    own = [window for window in state.windows.values() if window not in older]
    if not own and older:
        return
    with keeping_current():
        for window in own:
            window.callbacks.clear()  # one for closing may call sys.exit
        for window in own:
            destroy_window(window)
        if not state.windows:
            glutExit()
    vars(state).update(before)
