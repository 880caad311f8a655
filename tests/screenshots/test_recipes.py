"""The docs' opening examples, which need a project around them."""

import re

from support.apps import GAME
from support.programs import ROOT, write

from legacygl._windowing.input_script import Script


def first_block(page, opening):
    return re.search(rf"^```{opening}(.*?)^```", (ROOT / "docs" / page).read_text(), re.S | re.M)[1]


def test_they_make_baselines_and_then_pass(pytester):
    write(pytester.path, first_block("screenshot-tests.md", "toml\n"), "pyproject.toml")
    write(pytester.path, first_block("screenshot-tests.md", "py\n"), "test_function.py")
    write(pytester.path, first_block("driving-programs.md", "py\n"), "test_program.py")
    write(pytester.path, GAME, "game.py")
    for options in (["--update-screenshots"], []):
        pytester.runpytest_subprocess("-p", "no:hypothesispytest", *options).assert_outcomes(passed=2)
    assert len(list(pytester.path.rglob("*.png"))) == 3
    script = Script(write(pytester.path, first_block("driving-programs.md", "text\n(?=#)"), "level2.txt"))
    assert [step.frames for step in script.steps] == [3, 10]
