"""Programs written against these names must keep working: public_api.txt may gain lines, and never loses one.

To add the new names: python tests/test_public_api.py
"""

import argparse
import ast
import inspect
import re
import textwrap
from pathlib import Path
from unittest.mock import Mock

import legacygl
from legacygl import GL, GLU, GLUT
from legacygl._cli import SUBCOMMANDS
from legacygl._testing import plugin
from legacygl._testing.checker import Checker

PACKAGE = Path(legacygl.__file__).parent
PRIVATE = ("_", "@")  # pytest adds names with @ to the modules of an installed plugin


def parameters(function):
    """Without annotations, and without the names of what can only be given by position."""
    signature = inspect.signature(function)
    plain = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    text = str(inspect.Signature(plain))
    return re.sub(r"<[^>]*>", "...", text).replace(" ", "")


def stubbed(path):
    """Compiled functions have no signature but the stub's, which CI checks against the table of commands."""
    tree = ast.parse(path.read_text())
    body = tree.body[-1].body if isinstance(tree.body[-1], ast.ClassDef) else tree.body
    for node in body:
        if isinstance(node, ast.FunctionDef):
            by_position = [each for each in node.args.posonlyargs if each.arg != "self"]
            named = [each.arg for each in node.args.args if each.arg != "self"]
            signature = f"({','.join([str(len(by_position)), *named, *'*' * bool(node.args.vararg)])})"
            yield node.name, signature
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Name):
            yield node.targets[0].id, signature


def plugin_names():
    parser = Mock()
    plugin.pytest_addoption(parser)
    yield from (call.args[0] for call in parser.addini.call_args_list + parser.getgroup().addoption.call_args_list)
    yield from re.findall(r"@pytest.fixture\ndef ([a-z]\w*)", inspect.getsource(plugin))
    yield "assert_screenshot" + parameters(Checker.__call__).replace("self,", "")


def describe():
    entries = {"legacygl": [], "Context": [], "GL": [], "GLU": [], "GLUT": [], "command": []}
    for name in legacygl.__all__:
        value = getattr(legacygl, name)
        entries["legacygl"].append(name + (parameters(value) if name not in ("AppError", "ContextError") else ""))
    for name, value in vars(legacygl.Context).items():
        if not name.startswith(PRIVATE):
            entries["Context"].append(
                name if isinstance(value, property) else name + parameters(getattr(legacygl.Context, name))
            )
    members = {name: getattr(legacygl.App, name) for name in dir(legacygl.App) if not name.startswith(PRIVATE)}
    entries["App"] = [name + (parameters(value) if callable(value) else "") for name, value in members.items()]
    entries["Context"] += [name + signature for name, signature in stubbed(PACKAGE / "_faces" / "methods.pyi")]
    functions = dict(stubbed(PACKAGE / "GL" / "__init__.pyi"))
    entries["GL"] = [name + functions.get(name, "") for name in GL.__all__]
    for module in (GLU, GLUT):
        values = {name: getattr(module, name) for name in vars(module) if not name.startswith(PRIVATE)}
        entries[module.__name__.split(".")[1]] = [
            name + (parameters(value) if inspect.isfunction(value) else "") for name, value in values.items()
        ]
    commands = argparse.ArgumentParser().add_subparsers()
    for command in SUBCOMMANDS:
        command.add_parser(commands)
    for name, parser in commands.choices.items():
        entries["command"] += [
            f"{name}:{flag}" for each in parser._actions for flag in each.option_strings or [each.dest]
        ]
    entries["plugin"] = plugin_names()
    return {place: sorted(names) for place, names in entries.items()}


def pinned():
    sections = (Path(__file__).parent / "public_api.txt").read_text().split("# ")[1:]
    found = {}
    for place, *names in map(str.split, sections):
        found.setdefault(place, []).extend(names)
    return found


def only_gains_keywords(old, new):
    star = "" if ",*," in old else ",*"
    return re.fullmatch(re.escape(old[:-1] + star) + r"(,\w+=[^,]+)+\)", new)


def takes_as_much(old, new):
    """Of a command: as many arguments by position, and the same ones by name."""
    before, after = (re.fullmatch(r"(\w+)\((\d+)((?:,\w+)*)(,\*)?\)", each) for each in (old, new))
    if not (before and after and before[1] == after[1]):
        return False
    was, now = ([None] * int(each[2]) + each[3].split(",")[1:] for each in (before, after))
    now += [None] * len(was) * bool(after[4])
    kept = len(now) >= len(was) and all(name in (None, other) for name, other in zip(was, now, strict=False))
    return kept and bool(after[4] or not before[4])


def still_works(old, new):
    return only_gains_keywords(old, new) or takes_as_much(old, new) or new == old[:-1] + ",*arguments)"


def test_the_public_names_and_signatures_are_the_pinned_ones():
    present = describe()
    for place, names in (dict.fromkeys(present, ()) | pinned()).items():
        changed = set(names) - set(present[place])
        lost = {old for old in changed if not any(still_works(old, new) for new in present[place])}
        assert lost == set(), f"{place} has lost or changed these"
        assert set(present[place]) - set(names) == set(), f"{place} has new names: pin them, or make them private"


def test_nothing_else_is_public():
    modules = {path.stem for path in PACKAGE.iterdir() if not path.name.startswith(PRIVATE)}
    assert modules == {"GL", "GLU", "GLUT", "py"}
    assert {name for name in dir(legacygl) if not name.startswith(PRIVATE)} == {*legacygl.__all__, "GL", "GLU", "GLUT"}
    assert {name for name in vars(GL) if not name.startswith(PRIVATE)} == set(GL.__all__)


def test_a_context_has_every_constant():
    for name in GL.__all__:
        if name.startswith("GL_"):
            assert getattr(legacygl.Context, name if name[3].isdigit() else name[3:]) == getattr(GL, name)


def test_the_docs_describe_each_name():
    text = (Path(__file__).parents[1] / "docs" / "api.md").read_text()
    own = [name for name in vars(legacygl.Context) if not name.startswith(PRIVATE)]
    assert [name for name in (*legacygl.__all__, *own) if not re.search(rf"[`.]{name}\b", text)] == []


if __name__ == "__main__":
    with (Path(__file__).parent / "public_api.txt").open("a") as file:
        for place, names in describe().items():
            if new := " ".join(sorted(set(names) - set(pinned().get(place, ())))):
                print(
                    f"# {place}\n{textwrap.fill(new, 120, break_long_words=False, break_on_hyphens=False)}", file=file
                )
