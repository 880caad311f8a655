"""Where in the user's program a call came from."""

import functools
import glob
import linecache
import os
import re
import sys
import sysconfig
from types import FrameType
from typing import NamedTuple

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_LIBRARIES = tuple({sysconfig.get_path(name) + os.sep for name in ("stdlib", "purelib", "platlib")})
_DEEPEST, _LONGEST_SLUG = 24, 48


class Place(NamedTuple):
    file: str
    line: int
    function: str

    @property
    def is_in_library(self) -> bool:
        return _library_of(self.file) is not None

    @property
    def source(self) -> str:
        return linecache.getline(self.file, self.line).strip()

    def __str__(self) -> str:
        folder = _library_of(self.file) or os.path.dirname(self.file.removesuffix(os.sep + "__init__.py"))
        file = self.file.removeprefix(folder + os.sep).replace(os.sep, "/") if folder else self.file
        return printable(f"{file}:{self.line} in {self.function}")


@functools.cache
def _library_of(file: str) -> str | None:
    """The folder that it is installed in. The script's own folder is the program's, wherever that lies."""
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    if script and file.startswith(os.path.dirname(script) + os.sep):
        return None
    folder = os.path.dirname(file)
    while os.path.exists(os.path.join(folder, "__init__.py")) and folder != os.path.dirname(folder):
        folder = os.path.dirname(folder)
    is_installed = file.startswith((*_LIBRARIES, "<frozen")) or glob.glob(glob.escape(folder) + "/*.dist-info")
    return folder if is_installed else None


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
    joined = "_".join(words).lower().lstrip("0123456789_")
    return joined if len(joined) <= _LONGEST_SLUG else joined[:_LONGEST_SLUG].rsplit("_", 1)[0]
