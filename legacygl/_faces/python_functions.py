"""The commands as Python programs call them: by PyOpenGL's names, with its arguments and results."""

from functools import partial
from typing import Any

from .._commands.table import COMMANDS
from . import descriptions, image_forms, mode_forms, shader_forms  # noqa: F401 (the last three add to FORMS)
from .forms import FORMS, SYNONYMS
from .raw import COUNTED, Function, Raw

NAMES = tuple(dict.fromkeys([*COMMANDS, *COUNTED, *FORMS, *SYNONYMS]))


def form_of(name: str) -> Function | None:
    return FORMS.get(name.removesuffix("ARB").removesuffix("EXT"))


def python_function(raw: Raw, name: str) -> Function:
    form = form_of(name)
    function: Any = partial(form, raw) if form else getattr(raw, SYNONYMS.get(name, name))
    if form:
        function.__name__, function.__doc__ = name, descriptions.of_form(name, form)
    return function  # type: ignore[no-any-return]
