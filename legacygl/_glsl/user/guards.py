"""Refuses shaders that would take a driver's compiler past its stack or its memory."""

from ... import _limits
from .tokens import Tokens

_DEEPEST = 1000
_LARGEST = _limits.SHADER_BYTES  # tokens, once the macros are expanded


def _check_nesting(tokens: Tokens, positions: list[int], costs: dict[str, int]) -> None:
    """Compilers recurse for each bracket, each operator of a chain, and each `else`."""
    outer: list[int] = []
    base = depth = 0
    words = tokens.words(positions)
    for position, word, following in zip(positions, words, [*words[1:], ""], strict=False):
        if word in "([{":
            outer.append(base)
            base = depth = depth + 1
        elif word in ")]}" and outer:
            depth, base = base - 1, outer.pop()
        if word == "," or (word in ";}" and following != "else"):
            depth = base
        depth += costs.get(word, 0) or word in "+-*/%<>=&|^?!~." or word in ("if", "for", "while", "do")
        if depth > _DEEPEST:
            raise tokens.error(position, f"operators and brackets are nested more than {_DEEPEST} deep")


class _Macros:
    """Upper estimates of what each macro expands to, by its longest definition."""

    def __init__(self, tokens: Tokens) -> None:
        self.sizes: dict[str, int] = {}
        self.operators: dict[str, int] = {}
        self.repeats: dict[str, int] = {}  # how many times over it may give an argument
        bodies = {name: max(each, key=len) for name, each in tokens.macros.items()}
        waiting = [(name, False) for name in bodies]
        while waiting:
            name, is_ready = waiting.pop()
            if is_ready:
                self._measure(name, bodies[name])
            elif name not in self.sizes:
                self.sizes[name] = 1  # within itself, a macro is not expanded
                waiting += [(name, True), *((word, False) for word in bodies[name] if word in bodies)]

    def _measure(self, name: str, body: list[str]) -> None:
        listed = body[1 : body.index(")")] if body[:1] == ["("] and ")" in body else []
        parameters = set(listed[::2]) if set(listed[1::2]) <= {","} else set()
        uses = dict.fromkeys(parameters, -1)
        size = 0
        for word, times in self.weighed(body):
            size += times * self.sizes.get(word, 1)
            if word in uses:
                uses[word] += times
        self.sizes[name] = min(size, _LARGEST + 1)
        self.repeats[name] = min(max([1, *uses.values()]), _LARGEST + 1)
        chain = sum(self.operators.get(word, 0) or word in "+-*/%<>=&|^?(" for word in body)
        self.operators[name] = 0 if ";" in body or "," in body[len(listed) :] else min(chain, _LARGEST)

    def weighed(self, words: list[str]) -> list[tuple[str, int]]:
        """Each word, with the number of times that the macro calls around it may repeat it."""
        result, times, before = [], [1], ""
        for word in words:
            if word == "(":
                times.append(min(times[-1] * self.repeats.get(before, 1), _LARGEST + 1))
            elif word == ")" and len(times) > 1:
                times.pop()
            result.append((word, times[-1]))
            before = word
        return result


def check_complexity(tokens: Tokens) -> None:
    macros, size = _Macros(tokens), 0
    conditions = [each for each in tokens.directives if tokens.words(each[1:2]) in (["if"], ["elif"], ["line"])]
    for positions in (tokens.code, *conditions):
        for position, (word, times) in zip(positions, macros.weighed(tokens.words(positions)), strict=True):
            size += times * macros.sizes.get(word, 1)
            if size > _LARGEST:
                raise tokens.error(position, f"macros expand the shader to more than {_LARGEST} tokens")
        _check_nesting(tokens, positions, macros.operators)
