"""Python imports this as a child of `legacygl run` starts. The child may be any other Python, which is left alone."""

import os
import sys


def _start() -> None:
    here = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [folder for folder in sys.path if os.path.abspath(folder) != here]
    settings = os.environ.get("LEGACYGL_PARENT", "").split(",", 2)
    if settings[2:] == [sys.prefix]:
        sys.path.insert(0, os.path.abspath(os.path.join(here, *[os.pardir] * 4)))
        try:
            __import__("legacygl")
        finally:
            del sys.path[0]
        from legacygl._cli._running.child import start

        start(settings[0] == "True", None if settings[1] == "None" else int(settings[1]))
    ours = sys.modules.pop("sitecustomize")
    try:
        __import__("sitecustomize")  # the one that this hides
    except ImportError as error:
        sys.modules["sitecustomize"] = ours
        if error.name != "sitecustomize":
            raise


if __name__ == "sitecustomize":
    _start()
