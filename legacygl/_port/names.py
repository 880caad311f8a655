"""Names for what a port holds."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

from .code import Node, node_of
from .frames import ListCall
from .sites import Site, slug

Thing = TypeVar("Thing", bound=Hashable)
HEADINGS = ("Camera", "Other matrices", "Lights", "Materials and colours", "Other values")
CAMERA, MATRICES, LIGHTS, MATERIALS, OTHERS = HEADINGS
# Words that say what any drawing code does, and so nothing about what this code draws.
_EMPTY_WORDS = frozenset(
    """draw render display paint paintgl redraw make build create init initialize setup main module lambda listcomp on
    gl glu glut solid wire func callback scene my do self id ids list lists dl name i n k handle end begin run update
    load gen generate get compile call item window widget frame vertex domain indexed batch base event dispatch
    dispatcher graphics exec app loop idle private group texture bind enable""".split()  # noqa: SIM905
)
_CALLERS_ASKED = 4
_LIST_VARIABLE = re.compile(r"glCallList\(\s*(?:\w+\.)*(\w+)")
_OF_HELPERS = {"gluEnd": "nurbs", "gluTess": "polygon", "glutStroke": "letter", "glutBitmap": "text"}


def telling(words: str) -> str:
    """What is left of a name without its empty words, or nothing."""
    return slug("_".join(word for word in slug(words).split("_") if word not in _EMPTY_WORDS))


def subject_of(site: Site, lists: tuple[ListCall, ...], otherwise: str) -> str:
    """A word for what a call draws."""
    guesses = [next((word for start, word in _OF_HELPERS.items() if site.helper.startswith(start)), site.helper)]
    if lists:
        variable, origin = _LIST_VARIABLE.search(site.place.source), lists[-1].compiled_at
        guesses += [
            variable[1] if variable and len(lists) == 1 else "",
            origin.place.function if origin and not origin.place.is_in_library else "",
        ]
    for place in site.places[:_CALLERS_ASKED]:
        owner, _, method = place.function.rpartition(".")
        guesses += [owner] if place.is_in_library else [method, owner]
    return next(filter(None, map(telling, guesses)), f"list{lists[-1].name}" if lists else otherwise)


def numbered(hints: Mapping[Thing, str], taken: Iterable[str] = ()) -> dict[Thing, str]:
    """Things that have the same hint are told apart by a number."""
    counts, used, latest, names = Counter(hints.values()), set(taken), Counter[str](), {}
    for thing, hint in hints.items():
        name = hint
        while name in used or (name == hint and counts[hint] > 1):
            latest[hint] += 1
            name = f"{hint}_{latest[hint]}"
        names[thing] = name
        used.add(name)
    return names


class Fresh:
    """Gives names one at a time: the first with a hint gets the hint itself."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = set(taken)
        self._latest = Counter[str]()

    def __call__(self, hint: str) -> str:
        name = hint
        while name in self.taken:
            self._latest[hint] += 1
            name = f"{hint}_{self._latest[hint] + 1}"
        self.taken.add(name)
        return name


class Constants:
    """Values that are to stand at the top of the program. Equal ones that serve one purpose are one."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, Node], Node] = {}

    def named(self, value: Any, heading: str, purpose: str, subject: str = "") -> Node:
        node, hint = node_of(value), f"{subject}_{purpose}".lstrip("_").upper()
        return self._known.setdefault((purpose, node), Node("named", hint, (node,), (heading,)))
