"""GLSL 1.10 lets a struct be defined within another, and a function be declared within one. Later versions do not."""

from .names import PREFIX
from .tokens import NOT_TYPES, Tokens, is_name


def hoist_inner_structs(tokens: Tokens, pieces: list[str]) -> None:
    """Move each inner definition to the start of the outermost's statement. The line ends stay where they are."""
    open_structs: list[list[int]] = []  # the tokens of each so far
    statement, hoisted = None, []
    for position in tokens.code:
        word = tokens.pieces[position]
        statement = position if statement is None else statement
        if word == "struct":
            open_structs.append([])
        if open_structs:
            open_structs[-1].append(position)
        if word == "}" and len(open_structs) > 1:
            inner = open_structs.pop()
            is_named = is_name(tokens.pieces[inner[1]])
            name = pieces[inner[1]] if is_named else f"{PREFIX}struct{position}"
            hoisted.append(" ".join(["struct", name, *(pieces[each] for each in inner[1 + is_named :]), "; "]))
            for each in inner:
                pieces[each] = ""
            pieces[inner[0]] = name + " "
            open_structs[-1].append(inner[0])
        elif word == "}" and open_structs:
            open_structs.pop()
            pieces[statement], hoisted = "".join(hoisted) + pieces[statement], []
        if word in ";{}" and not open_structs:
            statement = None


def hoist_prototypes(tokens: Tokens, pieces: list[str]) -> None:
    """Move each one that is inside a function to just before that function."""
    function: int | None = None  # its first token
    statement: list[int] = []
    hoisted: list[str] = []
    depth = 0
    for position in tokens.code:
        word = tokens.pieces[position]
        function = position if function is None else function
        statement.append(position)
        if word not in ";{}":
            continue
        words = tokens.words(statement)
        if depth and words[2:3] == ["("] and words[-2:] == [")", ";"] and _declares(tokens, *words[:2]):
            hoisted += [pieces[each] + " " for each in statement]
            for each in statement:
                pieces[each] = ""
        statement, depth = [], depth + (word == "{") - (word == "}")
        if not depth:
            pieces[function] = "".join(hoisted) + pieces[function]
            function, hoisted = None, []


def _declares(tokens: Tokens, type: str, name: str) -> bool:
    return is_name(type) and is_name(name) and type not in NOT_TYPES and type not in tokens.macros
