"""Splits a shader into tokens, directives and declarations. No expression is parsed, and no macro expanded."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r"//[^\n]*|/\*.*?(?:\*/|\Z)|[A-Za-z_]\w*|\.?\d(?:[eE][+-]|[\w.])*|[ \t\f\v]+|\#\#|.", re.DOTALL | re.ASCII
)
_UNPRINTABLE = re.compile(r"[^\t\n -~]")
STORAGE = frozenset(["attribute", "varying", "uniform", "in", "out"])
INTERPOLATION = frozenset(["flat", "smooth", "noperspective", "centroid", "invariant"])
NOT_TYPES = frozenset(["return", "else", "do", "case", "struct"])  # though a name can follow them
_PRECISION = frozenset(["lowp", "mediump", "highp"])


class ShaderError(Exception):
    """Its text is the info log."""


def is_name(token: str) -> bool:
    return token.isascii() and token.isidentifier()


def _joined_lines(text: str) -> str:
    """GLSL 3.30 has no line continuation. The line ends that go are made up for after the joined line."""
    lines, parts = [], []
    for line in text.split("\n"):
        parts.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            lines.append("".join(parts) + "\n" * (len(parts) - 1))
            parts = []
    return "\n".join([*lines, *(["".join(parts)] if parts else [])])


class Declaration(NamedTuple):
    """Of global variables that have qualifiers. Numbers are positions among the pieces."""

    qualifiers: frozenset[str]  # with "location" if a layout gives one
    leading: list[int]  # the tokens that those came from
    type: str
    declarators: list[list[int]]  # each starts with a name, and ends with its comma or semicolon
    whole: list[int]


class Tokens:
    """Joined, the pieces are the text again, with plain line ends and ASCII comments."""

    def __init__(self, text: str) -> None:
        text = _joined_lines(re.sub("\r\n?", "\n", text.removeprefix("\ufeff")))
        self.pieces: list[str] = _TOKEN.findall(text)
        self.code: list[int] = []  # the tokens outside directives
        self.directives: list[list[int]] = []  # the tokens of each, from its #
        into, line_is_blank = self.code, True
        for position, piece in enumerate(self.pieces):
            if piece == "\n":
                into, line_is_blank = self.code, True
            elif piece.startswith(("//", "/*")):
                self.pieces[position] = _UNPRINTABLE.sub("?", piece)
            elif piece[0] not in " \t\f\v":
                if piece == "#" and line_is_blank:
                    self.directives.append(into := [])
                into.append(position)
                line_is_blank = False
        self._find_macros()

    def _find_macros(self) -> None:
        self.macros: dict[str, list[list[str]]] = {}  # what follows the name, in each of its definitions
        for words in map(self.words, self.directives):
            if words[1:2] == ["define"] and len(words) > 2:
                self.macros.setdefault(words[2], []).append(words[3:])

    def leave_out(self, positions: set[int]) -> None:
        """They stay among the pieces."""
        self.code = [position for position in self.code if position not in positions]
        self.directives = [directive for directive in self.directives if directive[0] not in positions]
        self._find_macros()

    def reached(self) -> Counter[str]:
        """The words of the code, and of the macros that it may use."""
        counts = Counter(self.words(self.code))
        unread, waiting = dict(self.macros), list(counts)
        while waiting:
            word = waiting.pop()
            for name in list(unread) if word == "##" else [word]:  # pasting can make any name
                for body in unread.pop(name, ()):
                    counts.update(body)
                    waiting += body
        return counts

    def words(self, positions: list[int]) -> list[str]:
        return [self.pieces[position] for position in positions]

    def line_of(self, position: int) -> int:
        return 1 + sum(piece.count("\n") for piece in self.pieces[:position])

    def error(self, position: int, message: str) -> ShaderError:
        return ShaderError(f"0:{self.line_of(position)}(1): error: {message}\n")

    def declarations(self, keywords: frozenset[str]) -> Iterator[Declaration]:
        """`keywords` are the qualifiers that the version has. A macro that stands for qualifiers counts as them."""
        known = keywords | _PRECISION
        meanings = {word: frozenset([word]) for word in known}
        for name, bodies in self.macros.items():
            words = frozenset(word for body in bodies for word in body)
            if name not in meanings and words and words <= known:
                meanings[name] = words
        start = 0
        for stop, position in enumerate(self.code):
            if self.pieces[position] in ";{}":
                if self.pieces[position] == ";" and (found := self._declaration(self.code[start : stop + 1], meanings)):
                    yield found
                start = stop + 1

    def _declaration(self, whole: list[int], meanings: dict[str, frozenset[str]]) -> Declaration | None:
        words, at, qualifiers = self.words(whole), 0, set[str]()
        while words[at] in meanings or words[at : at + 2] == ["layout", "("]:
            if words[at] in meanings:
                qualifiers |= meanings[words[at]]
            else:
                while words[at + 1] != ";" and words[at] != ")":
                    qualifiers |= {words[at]} & {"location"}
                    at += 1
            at += 1
        if not qualifiers & (STORAGE | {"invariant"}):
            return None
        leading, type = whole[:at], words[at] if qualifiers & STORAGE else ""
        declarators: list[list[int]] = []
        depth, expects_name = 0, True
        for position in whole[at + bool(type) :]:
            word = self.pieces[position]
            depth += (word in "([") - (word in ")]")
            if expects_name and not depth and is_name(word):
                declarators.append([])
                expects_name = False
            if not expects_name:
                declarators[-1].append(position)
            expects_name = expects_name or (word == "," and not depth)
        return Declaration(frozenset(qualifiers), leading, type, declarators, whole)
