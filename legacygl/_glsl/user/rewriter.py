"""Rewrites one shader, token by token, to GLSL 3.30 core. Lines keep their numbers, and the driver judges the rest."""

import functools
import itertools
import re
from collections import Counter
from typing import NamedTuple

from ... import _limits
from . import built_ins, names, texture_functions
from .branches import untaken
from .built_ins import FRAGMENT, VERTEX, Limits
from .guards import check_complexity
from .hoisting import hoist_inner_structs, hoist_prototypes
from .names import ESCAPE, PREFIX
from .tokens import INTERPOLATION, NOT_TYPES, STORAGE, Declaration, ShaderError, Tokens, is_name

_VERSIONS = (110, 120, 130, 140, 150, 330)
_DRIVERS_MACRO = re.compile(r"GL_(?:[A-Z]{2,}_[a-z]\w*|core_profile|compatibility_profile|FRAGMENT_PRECISION_HIGH)")
_AFTER_VARIABLE = frozenset(";,=[)")
_ALL_UNITS = frozenset(range(_limits.TEXTURE_UNITS))


class Source(NamedTuple):
    text: str
    stage: int
    limits: Limits


class Variable(NamedTuple):
    name: str  # as the driver knows it
    type: str
    qualifiers: frozenset[str]
    is_array: bool


class Rewritten(NamedTuple):
    text: str
    version: int
    warnings: str
    built_ins: frozenset[str]
    calls: frozenset[tuple[str, int]]  # the old texture functions, each with a way
    units: frozenset[int]  # the elements of gl_TexCoord
    inputs: tuple[Variable, ...]
    outputs: tuple[Variable, ...]
    flat_colors: bool
    words: Counter[str]  # the names that the driver will read, and ## if it makes more of them


class _Rewriter:
    def __init__(self, source: Source, connected: bool, ways: dict[str, int]) -> None:
        self.source, self.connected, self.ways = source, connected, ways
        self.tokens = Tokens(source.text)
        self.pieces = list(self.tokens.pieces)
        self.table = built_ins.built_ins(source.stage, source.limits)
        self.version, self.profile, self.warnings = 110, "", ""
        self.brought: set[str] = set()  # by extensions
        self.used: set[str] = set()
        self.calls: set[tuple[str, int]] = set()
        self.units: set[int] = set()
        self.inputs: list[Variable] = []
        self.outputs: list[Variable] = []
        self.flat_colors = False
        self.drivers_macros: set[str] = set()
        self.replaced: dict[str, int] = {}  # where a macro takes the place of a built-in variable for good

    def run(self) -> Rewritten:
        tokens = self.tokens
        check_complexity(tokens)
        self.read_version()
        tokens.leave_out(untaken(tokens, self.predefined))
        reached = tokens.reached()
        runs = [rest for directive in tokens.directives if (rest := self.read_directive(directive))]
        later = [taken for version, taken in names.TAKEN_SINCE.items() if version > self.version]
        self.escaped = frozenset[str]().union(*later) - self.brought
        declarations = list(tokens.declarations((STORAGE | INTERPOLATION) - self.escaped))
        self.find_own_names(declarations)
        self.rename(tokens.code)
        for run in runs:
            name = tokens.pieces[run[0]]
            self.rename(run, idle=1 if name in tokens.macros and name in reached else len(run))
        for declaration in declarations:
            self.read_declaration(declaration)
        if self.version == 110:
            hoist_inner_structs(tokens, self.pieces)
            hoist_prototypes(tokens, self.pieces)
        return Rewritten(
            "\n".join([*self.preamble(), "#line 1", "".join(self.pieces), ""]),
            self.version,
            self.warnings,
            frozenset(self.used),
            frozenset(self.calls),
            frozenset(self.units),
            tuple(self.inputs),
            tuple(self.outputs),
            self.flat_colors,
            Counter({word: count for word, count in reached.items() if is_name(word) or word == "##"}),
        )

    @property
    def predefined(self) -> dict[str, int]:
        later = {"GL_FRAGMENT_PRECISION_HIGH": 130, f"GL_{self.profile or 'core'}_profile": 150}
        flags = [*names.EXTENSIONS, *(name for name, since in later.items() if self.version >= since)]
        return dict.fromkeys(flags, 1) | {"__VERSION__": self.version}

    def preamble(self) -> list[str]:
        stage = self.source.stage
        defined = sorted(self.drivers_macros & self.predefined.keys())
        lines = ["#version 330 core", *(f"#define {PREFIX}{name} 1" for name in defined)]
        # GLSL 3.30 alone has no way to choose a sampler by a variable.
        lines += ["#extension GL_ARB_gpu_shader5 : enable"] * self.chooses_samplers()
        lines += [f"#define {PREFIX}VERSION {self.version}"] * ("__VERSION__" in self.tokens.pieces)
        lines += ["invariant gl_Position;"] * (stage == VERTEX)
        lines += built_ins.declarations(self.used, self.table)
        for name, way in sorted(self.calls):
            lines += texture_functions.overloads(name, way, stage, defined=False)
        return [*lines, f"void {PREFIX}main();"]

    def chooses_samplers(self) -> bool:
        words = self.tokens.words([*self.tokens.code, *itertools.chain(*self.tokens.directives)])
        return self.version < 130 and any(
            call in texture_functions.FUNCTIONS and bracket == "[" and not index.isdecimal()
            for call, bracket, index in zip(words, words[3:], words[4:], strict=False)
        )

    def blank(self, positions: list[int]) -> None:
        for position in positions:
            self.pieces[position] = ""

    def read_directive(self, positions: list[int]) -> list[int]:
        """Return the tokens whose names are still to be rewritten."""
        tokens = self.tokens
        _, kind, *rest = *tokens.words(positions), ""
        if kind == "define" and rest[0].startswith("gl_") and rest[0] not in rest[1:]:
            self.replaced.setdefault(rest[0], positions[2])
        elif kind == "undef":
            self.replaced.pop(rest[0], None)
        if kind == "extension" and len(rest) == 4 and rest[1] == ":":
            self.read_extension(positions, rest[0], rest[2])
        elif kind == "line" and rest[0].isdecimal() and len(rest[0]) < 10 and self.version < 330:
            self.pieces[positions[2]] = str(int(rest[0]) + 1)  # before 3.30, the number is this line's own
        elif kind in ("define", "undef") and rest[0] in ("attribute", "varying"):
            self.pieces[positions[2]] = ESCAPE + rest[0]  # it can only be meant to do what rewriting does
        elif kind in ("define", "undef") and rest[0].startswith(("GL_", "__")):
            return positions[3:]
        elif kind in ("define", "undef", "if", "ifdef", "ifndef", "elif"):
            return positions[2:]
        return []

    def read_version(self) -> None:
        positions = next(iter(self.tokens.directives), [])
        _, kind, *words = self.tokens.words(positions) + [""] * max(2 - len(positions), 0)
        if kind != "version" or positions[:1] > (self.tokens.code[:1] or positions):
            return
        number, profile = words[0] if words else "", " ".join(words[1:])
        profiles = ("", "core", "compatibility") if number in ("150", "330") else ("",)
        if number not in map(str, _VERSIONS) or profile not in profiles:
            known = ", ".join(map(str, _VERSIONS))
            asked = " ".join(words)[:40]
            raise self.tokens.error(positions[0], f"#version {asked} is not supported: legacygl has {known}")
        self.version, self.profile = int(number), profile
        self.blank(positions)

    def read_extension(self, positions: list[int], name: str, behavior: str) -> None:
        """The driver is not asked: it would take the directive only before the preamble's declarations."""
        if behavior not in ("warn", "disable", *(("require", "enable") if name != "all" else ())):
            return
        self.blank(positions)
        if name in names.EXTENSIONS:
            self.brought |= names.EXTENSIONS[name]
        elif behavior == "require":
            self.pieces[positions[0]] = f"#error legacygl does not have the extension {name}"
        elif behavior == "enable" and len(self.warnings) < 1000:
            line = self.tokens.line_of(positions[0])
            self.warnings += f"0:{line}(1): warning: legacygl does not have the extension {name}\n"

    def find_own_names(self, declarations: list[Declaration]) -> None:
        """Find the variables that would hide a function, and the built-in functions that the user has replaced."""
        words = ["", *self.tokens.words(self.tokens.code), ""]
        variables, called, types, defined = (set[str]() for _ in range(4))
        self.members: set[int] = set()  # the tokens within structs
        depth = 0
        for at, position in enumerate(self.tokens.code, 1):
            before, word, after = words[at - 1 : at + 2]
            if word == "{" and (depth or "struct" in words[max(at - 2, 0) : at]):
                depth += 1
            depth -= bool(depth) and word == "}"
            declares = is_name(before) and before not in NOT_TYPES
            if depth:
                self.members.add(position)
            elif before == "struct":
                types.add(word)
            elif after == "(":
                (defined if declares else called).add(word)
            elif declares and after in _AFTER_VARIABLE:
                variables.add(word)
        shared = {self.tokens.pieces[each[0]] for declaration in declarations for each in declaration.declarators}
        # Both stages must agree on a shared name, so there it does not matter whether the function is called.
        self.hiding = shared & (names.FUNCTIONS | {*texture_functions.FUNCTIONS})
        self.hiding |= (
            (variables | shared) & (called & names.FUNCTIONS | defined) - types if self.version == 110 else set()
        )
        self.hiding |= variables & {*texture_functions.FUNCTIONS}
        self.hiding -= {*self.tokens.macros}
        self.escaped |= defined & {*texture_functions.FUNCTIONS, "ftransform"}

    def rename(self, run: list[int], idle: int = 0) -> None:
        """A built-in among the first `idle` tokens is not declared for that, nor is one that a macro has replaced."""
        words = ["", *self.tokens.words(run), "", "", ""]
        for at, position in enumerate(run, 1):
            word = words[at]
            if not is_name(word):
                continue
            is_variable = words[at - 1] != "." and words[at + 1] != "(" and position not in self.members
            if (word in self.hiding and is_variable) or word in self.escaped or word.startswith(PREFIX):
                self.pieces[position] = ESCAPE + word
            else:
                counts = at > idle and position < self.replaced.get(word, position + 1)
                self.pieces[position] = self.built_in(word, words[at + 1 : at + 4], counts) or word

    def built_in(self, word: str, following: list[str], counts: bool) -> str | None:
        stage = self.source.stage
        if word.startswith("gl_") or word == "ftransform":
            name = word.removeprefix("gl_")
            pasted = [each for each in self.table if each.startswith(name)] if following[0] == "##" else []
            if name == "TexCoord" and counts:
                is_fixed = following[0::2] == ["[", "]"] and following[1] in map(str, _ALL_UNITS)
                self.units |= {int(following[1])} if is_fixed else _ALL_UNITS
            self.used.update((pasted or {name} & self.table.keys()) if counts else ())
            return PREFIX + name if pasted or name in self.table else None
        if word in texture_functions.FUNCTIONS:
            way = self.ways.get(texture_functions.FUNCTIONS[word].sampler, 0)
            way = 0 if word in self.tokens.macros else self.ways.get(following[1], way)
            self.calls.update([(word, way)] * counts)
            return texture_functions.name_for(word, way)
        if _DRIVERS_MACRO.fullmatch(word):
            self.drivers_macros.add(word)
            return PREFIX + word
        if word == "varying":
            return "out" if stage == VERTEX else "in"
        if word == "attribute" and stage == VERTEX:
            return "in"
        return {"main": PREFIX + "main", "__VERSION__": PREFIX + "VERSION"}.get(word)

    def read_declaration(self, declaration: Declaration) -> None:
        stage, qualifiers = self.source.stage, declaration.qualifiers
        is_input = bool(qualifiers & {"in", "attribute" if stage == VERTEX else "varying"})
        is_output = not is_input and bool(qualifiers & {"out", "varying"})
        if "uniform" in qualifiers:
            return
        ours = {*built_ins.OUTPUTS[stage], *(built_ins.INPUTS if stage == FRAGMENT else ())}
        kept, after_type = [], declaration.whole[min(len(declaration.leading) + 1, len(declaration.whole) - 1)]
        for declarator in declaration.declarators:
            word = self.tokens.pieces[declarator[0]]
            if word.startswith("gl_") and word[3:] in ours:  # declared again, which the preamble has done
                self.flat_colors |= "flat" in qualifiers and word.endswith("Color")
                self.blank(declarator)
                continue
            kept.append(declarator)
            is_array = "[" in self.tokens.words([*declarator[1:2], after_type])
            variable = Variable(self.pieces[declarator[0]], declaration.type, qualifiers, is_array)
            if not word.startswith("gl_") and (is_input or is_output):
                (self.inputs if is_input else self.outputs).append(variable)
        if kept:
            self.pieces[kept[-1][-1]] = ";"
        elif declaration.declarators:
            self.blank(declaration.whole)
        if stage == FRAGMENT and not self.connected and not is_output and kept:
            if is_input and not self.tokens.pieces[kept[0][0]].startswith("gl_"):
                self.blank(declaration.leading)
                self.pieces[declaration.leading[0]] = "uniform"
            elif not is_input:
                self.blank(declaration.whole)


@functools.lru_cache(maxsize=32)
def rewrite(source: Source, connected: bool = True, ways: tuple[tuple[str, int], ...] = ()) -> Rewritten:
    """Unless `connected` to the user's vertex shader, a fragment shader's varyings become uniforms that nobody sets.

    `ways` gives those that are not 0, by a sampler's name, and by a type whose samplers all agree.
    """
    if len(source.text) > _limits.SHADER_BYTES:
        raise ShaderError(f"0:1(1): error: the source is longer than {_limits.SHADER_BYTES} bytes\n")
    return _Rewriter(source, connected, dict(ways)).run()
