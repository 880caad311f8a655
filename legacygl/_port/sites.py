"""Where in the user's program a call came from."""

import linecache
import os
import re
import sys
import sysconfig
from types import FrameType
from typing import NamedTuple

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_LIBRARIES = tuple({sysconfig.get_path(name) + os.sep for name in ("stdlib", "purelib", "platlib")})
_DEEPEST = 24


class Place(NamedTuple):
    file: str
    line: int
    function: str

    @property
    def is_in_library(self) -> bool:
        """The script's own folder is the program's, wherever that lies."""
        script = getattr(sys.modules.get("__main__"), "__file__", None) or ""
        if script and self.file.startswith(os.path.dirname(script) + os.sep):
            return False
        return self.file.startswith((*_LIBRARIES, "<frozen")) or "-packages" + os.sep in self.file

    @property
    def source(self) -> str:
        return linecache.getline(self.file, self.line).strip()

    def __str__(self) -> str:
        return printable(f"{os.path.basename(self.file)}:{self.line} in {self.function}")


class Site(NamedTuple):
    places: tuple[Place, ...] = ()  # from the call outwards
    helper: str = ""  # the function of GLU or GLUT that it went through

    @property
    def place(self) -> Place:
        return self.places[0] if self.places else Place("unknown", 0, "unknown")

    @property
    def own_place(self) -> Place:
        """The nearest that is in no library."""
        return next((place for place in self.places if not place.is_in_library), self.place)


def is_ours(filename: str) -> bool:
    """Compiled modules name their source files relative to the project."""
    return filename.startswith((_PACKAGE, "legacygl/", "legacygl\\"))


def helper_frame() -> FrameType | None:
    """That of the GLU or GLUT function which the program has called, if it is in one."""
    frame: FrameType | None = sys._getframe(1)
    found = None
    while frame and is_ours(frame.f_code.co_filename):
        found = frame if frame.f_code.co_name.startswith("glu") else found
        frame = frame.f_back
    return found


def current_site() -> Site:
    frame: FrameType | None = sys._getframe(1)
    places: list[Place] = []
    while frame and len(places) < _DEEPEST:
        code = frame.f_code
        if not is_ours(code.co_filename):
            function = getattr(code, "co_qualname", code.co_name).rpartition("<locals>.")[2]
            places.append(Place(code.co_filename, frame.f_lineno, function))
        elif places:  # it is in a callback, and what lies beyond only started the loop
            break
        frame = frame.f_back
    helper = helper_frame()
    return Site(tuple(places), helper.f_code.co_name if helper else "")


def printable(text: str) -> str:
    """On one line, and with nothing that a tool would take for a directive if it stood in a comment."""
    text = "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)
    return text.replace("#", r"\x23")


def slug(text: str) -> str:
    """Lower-case ASCII words that are joined by underscores, and start with a letter."""
    words = re.findall(r"[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+", text)
    return "_".join(words).lower().lstrip("0123456789_")[:32].rstrip("_")
