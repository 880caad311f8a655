"""The commands as Python programs call them: by PyOpenGL's names, with its arguments and results."""

import re
from functools import partial

from .._commands.table import COMMANDS
from . import image_forms, mode_forms  # noqa: F401 (they add to FORMS)
from .forms import FORMS, SYNONYMS
from .raw import Function, Raw

NAMES = tuple(dict.fromkeys([*COMMANDS, *FORMS, *SYNONYMS]))


def form_of(name: str) -> Function | None:
    return FORMS.get(re.sub("(ARB|EXT)$", "", name))


def python_function(raw: Raw, name: str, public_name: str) -> Function:
    form = form_of(name)
    # A synonym has a function of its own, since each is given its name.
    function = (
        partial(form, raw) if form else getattr(Raw(raw._chosen) if name in SYNONYMS else raw, SYNONYMS.get(name, name))
    )
    function.__name__ = function.__qualname__ = public_name  # type: ignore[union-attr]
    function.__module__ = "legacygl.GL"
    return function
