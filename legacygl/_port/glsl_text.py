"""Small edits to finished GLSL."""

import re
from collections.abc import Mapping
from typing import NamedTuple

COMMENT = r"//[^\n]*|/\*.*?(?:\*/|\Z)"
_NAME = re.compile(rf"{COMMENT}|#[ \t]*\w+|\bstruct\b|[{{}};]|\.\s*[A-Za-z_]\w*|[A-Za-z_]\w*", re.DOTALL)
_QUALIFIERS = r"((?:(?:invariant|flat|smooth|noperspective|centroid)\s+)*)"
_TYPE = r"(?:(?:lowp|mediump|highp)\s+)?(\w+)"


class Variable(NamedTuple):
    name: str
    type: str
    qualifiers: str = ""
    comment: str = ""


def without_comments(source: str) -> str:
    return re.sub(COMMENT, " ", source, flags=re.DOTALL)


def words_in(source: str) -> set[str]:
    return set(re.findall(r"[A-Za-z_]\w*", without_comments(source)))


def renamed(source: str, names: Mapping[str, str]) -> str:
    """Comments, the names of directives and the members of structs stay as they are."""
    place = "outside"

    def replacement(found: re.Match[str]) -> str:
        nonlocal place
        word = found[0]
        if word == "struct" or (word, place) in (("{", "heading"), ("}", "members")):
            place = {"struct": "heading", "{": "members", "}": "outside"}[word]
        is_member = place == "members" and re.match(r"\s*[,;\[]", source[found.end() :][:20])
        return word if is_member else names.get(word, word)

    return _NAME.sub(replacement, source)


def declared(source: str, storage: str) -> list[Variable]:
    """The global variables of one storage qualifier. An array's name keeps its brackets."""
    pattern = rf"(?:^|(?<=;))\s*(?:layout\s*\([^)]*\)\s*)?{_QUALIFIERS}{storage}\s+{_TYPE}([^;(){{}}]*)(?:;|=[^;]*;)"
    remarks = dict(re.findall(r"(\w+)(?:\[\d+\])?;[ \t]*//[ \t]*(.*)", source))
    found = {}
    for qualifiers, type, names in re.findall(pattern, without_comments(source), re.MULTILINE):
        length, _, names = re.sub(r"^(\[\d+\])?", r"\1|", names.partition("=")[0]).partition("|")
        for name in re.sub(r"\s", "", names).split(","):
            remark = remarks.get(name.partition("[")[0], "")
            found[name] = Variable(name + length, type, " ".join([*qualifiers.split(), ""]), remark)
    return list(found.values())


def tidied(source: str) -> str:
    source = re.sub(r"[ \t]+$", "", source, flags=re.MULTILINE)
    return re.sub(r"\{\n\n", "{\n", re.sub(r"\n{3,}", "\n\n", source)).strip() + "\n"
