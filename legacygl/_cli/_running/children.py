"""Sees to it that the Python processes which a program starts get legacygl too."""

import functools
import os
import subprocess
import sys
from collections.abc import Mapping
from typing import Any

from legacygl._cli._running.script import warn_once

_SITE = os.path.join(os.path.dirname(__file__), "child_site")
_ENVIRONMENT_PLACE = 10  # among Popen's arguments


def pass_on(repeatable: bool, seed: int | None) -> None:
    def variables(environment: Mapping[Any, Any]) -> dict[str, str]:
        folders = os.fsdecode(environment.get("PYTHONPATH", "")).split(os.pathsep)
        path = os.pathsep.join([_SITE, *(folder for folder in folders if folder not in ("", _SITE))])
        return {"PYTHONPATH": path, "LEGACYGL_PARENT": f"{repeatable},{seed},{sys.prefix}"}

    create = subprocess.Popen.__init__

    @functools.wraps(create)
    def create_child(process: Any, args: Any, *rest: Any, **options: Any) -> None:
        """The program may give the child an environment of its own making, or have changed ours."""
        words = [os.fsdecode(word) for word in args] if isinstance(args, list | tuple) else []
        if words[:1] == [sys.executable] and len(rest) < _ENVIRONMENT_PLACE:
            environment = os.environ if options.get("env") is None else options["env"]
            options["env"] = {**environment, **variables(environment)}
            if _ignores_environment(words[1:]):
                warn_once("a child process that is started with -I, -E or -S does not get legacygl")
        create(process, args, *rest, **options)

    os.environ.update(variables(os.environ))
    subprocess.Popen.__init__ = create_child  # type: ignore[assignment,method-assign]


def _ignores_environment(words: list[str]) -> bool:
    for word in words:
        if not word.startswith("-") or word[1:2] in ("c", "m"):
            break
        if word[1:2] not in ("W", "X", "-") and set(word) & set("IES"):
            return True
    return False
