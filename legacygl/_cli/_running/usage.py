"""Counts a program's calls, and sorts them into legacy features."""

import functools
import os
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from types import FrameType
from typing import Any

from legacygl import GL, GLU, GLUT
from legacygl._cli._running.features import FEATURES, Feature, feature_of, legacy_arguments
from legacygl._commands.table import COMMANDS
from legacygl._dropin.pyglet import binding
from legacygl._glsl.user.programs import UserProgram
from legacygl._port.sites import is_ours

Place = tuple[str, int]
Call = tuple[str, Place]
_STILL_BUILT_IN = frozenset(["FrontFacing", "PointSize", "ClipDistance", "VertexID"])
# These only pass on a call of the program's.
_PASSING_ON = ("pyglet/binding.py", "qt/functions.py", "_dropin/c_glu.py", "_running/leniency.py")
_BINDINGS = tuple(map(os.path.normpath, _PASSING_ON))


class Usage:
    """Wraps the functions of GL, GLU and GLUT, which is why a run with a report is slower."""

    def __init__(self, script: str, around: Callable[[Call], AbstractContextManager[Any]] = nullcontext) -> None:
        self._folder, self._around = os.path.dirname(os.path.abspath(script)), around
        self._calls: Counter[tuple[str, str, Place]] = Counter()  # by what names the feature, and by what is shown
        for module in (GL, GLU, GLUT):
            for name, function in list(vars(module).items()):
                if name.startswith("gl") and callable(function) and function and not name.startswith("glutMainLoop"):
                    setattr(module, name, self._watched(name, function))
        for name in COMMANDS:
            setattr(binding.raw, name, self._watched(name, getattr(binding.raw, name)))

    def _watched(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def watched(*args: Any, **kwargs: Any) -> Any:
            caller: FrameType = sys._getframe(1)
            while caller.f_code.co_filename.endswith(_BINDINGS) and caller.f_back:
                caller = caller.f_back
            if is_ours(caller.f_code.co_filename):
                return function(*args, **kwargs)
            place = (caller.f_code.co_filename, caller.f_lineno)
            self._calls[name, name, place] += 1
            for argument in legacy_arguments(name, args, kwargs):
                self._calls[argument, f"{name}({argument})", place] += 1
            with self._around((name, place)):
                return function(*args, **kwargs)

        return watched

    def note_shaders(self, program: UserProgram, place: Place) -> None:
        """A draw has used the program's own."""
        for stage in filter(None, (program.vertex, program.fragment)):
            old = [word for word in stage.words if word.removeprefix("gl_") in stage.used - _STILL_BUILT_IN]
            old = [word for word in old if word.startswith(("gl_", "ftransform"))]
            for word in [*old, *({"attribute", "varying"} & stage.words.keys())]:
                self._calls["GLSL", word, place] += 1

    def features(self) -> dict[Feature, dict[str, Counter[str]]]:
        """For each that was used, its commands and the number of calls from each line."""
        used: defaultdict[Feature, defaultdict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
        for (word, shown, place), calls in sorted(self._calls.items(), key=lambda item: item[0][1:]):
            if feature := feature_of(word):
                used[feature][shown][self.short(place)] += calls
        return {each: used[each] for each in sorted(used, key=lambda each: (each not in FEATURES, each.title))}

    def short(self, place: Place) -> str:
        return f"{place[0].removeprefix(self._folder + os.sep)}:{place[1]}"
