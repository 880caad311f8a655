"""Tk's timers and input in a repeatable session. Its OpenGL windows get their contexts from OpenGL.GLX."""

import itertools
from collections.abc import Callable
from typing import Any

from legacygl._dropin import tk_input
from legacygl._dropin.pyopengl import glx
from legacygl._windowing.session import current_session
from legacygl._windowing.timers import Timer, Timers

_ROUND = 1  # milliseconds
_ROUNDS_TO_APPEAR = 500  # a window is mapped and exposed in real time


def patch(tkinter: Any) -> None:
    if current_session().repeatable:
        _Loop(tkinter)


class _Loop:
    def __init__(self, tkinter: Any) -> None:
        self._tkinter = tkinter
        self._timers = Timers()
        self._by_name: dict[str, Timer] = {}
        self._names = (f"timer#{number}" for number in itertools.count())
        self._updates = 0
        create, cancel, update = tkinter.Tk.__init__, tkinter.Misc.after_cancel, tkinter.Misc.update

        def create_root(root: Any, *args: Any, **kwargs: Any) -> None:
            create(root, *args, **kwargs)
            self._schedule_round(root, 0)

        def after(widget: Any, ms: Any, func: Any = None, *args: Any, **kwargs: Any) -> Any:
            if func is None:
                return current_session().slept()
            if ms == "idle":
                return real_after(widget, ms, func, *args, **kwargs)
            return self._start(int(ms), tkinter.CallWrapper(lambda: func(*args, **kwargs), None, widget))

        def after_cancel(widget: Any, id: str) -> None:
            self._timers.stop(self._by_name.pop(id, None)) if str(id).startswith("timer#") else cancel(widget, id)

        def update_once(widget: Any) -> None:
            self._updates += 1
            try:
                self._round(widget._root(), False)
                update(widget)
            finally:
                self._updates -= 1

        real_after = tkinter.Misc.after
        tkinter.Tk.__init__, tkinter.Misc.update = create_root, update_once
        tkinter.Misc.after, tkinter.Misc.after_cancel = after, after_cancel
        tkinter.Tk.report_callback_exception = lambda root, kind, error, trace: current_session().callback_failed(error)

    def _start(self, milliseconds: int, action: Callable[[], object]) -> str:
        name = next(self._names)
        self._by_name[name] = self._timers.start(milliseconds, lambda: (self._by_name.pop(name), action()), shots=1)
        return name

    def _schedule_round(self, root: Any, count: int) -> None:
        def run() -> None:
            try:
                root.winfo_exists()
            except self._tkinter.TclError:
                self._timers.running.clear()
                return
            self._schedule_round(root, count + 1)
            if not self._updates and (current_session().frames or count > _ROUNDS_TO_APPEAR):
                self._round(root, True)

        root.tk.createtimerhandler(_ROUND, run)

    def _round(self, root: Any, program_waits: bool) -> None:
        for context in list(glx.contexts.things.values()):
            if (context.input.waiting or current_session().records_input) and context.drawable:
                widget = root.nametowidget(root.winfo_pathname(context.surface))
                tk_input.listen(widget) if current_session().records_input else tk_input.deliver(widget, context.input)
        root.update_idletasks()
        self._timers.run_due()
        self._timers.end_round(program_waits)
