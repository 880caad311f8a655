"""docs/porting.md takes examples/orbit.py from old to new. What it shows is what happens."""

import re

import pytest
from support.ports import PORT, drawn_by
from support.programs import ROOT, call

ORBIT = ROOT / "examples" / "orbit.py"
PAGE = (ROOT / "docs" / "porting.md").read_text()


@pytest.fixture(scope="module")
def main(tmp_path_factory):
    folder = tmp_path_factory.mktemp("orbit")
    result = call([*PORT, ORBIT, "--out", "orbit"], folder)
    assert result.returncode == 0, result.stderr
    return folder / "orbit" / "main.py"


def test_its_extracts_are_from_the_old_program_and_the_new(main):
    old, *new = re.findall(r"(?ms)^```py\n(.*?)^```", PAGE)
    assert old in ORBIT.read_text()
    assert new and all(line.strip() in main.read_text() for extract in new for line in extract.splitlines())


def test_its_edit_moves_the_moons(main):
    before, text = drawn_by(main.parent), main.read_text()
    for old, new in re.findall(r"(?m)^-(.*)\n((?:\+.*\n)+)", PAGE):
        assert text.count(old) == 1
        text = text.replace(old, re.sub(r"(?m)^\+", "", new).strip())
    main.write_text(text.replace("import time", "import time; time.monotonic = lambda: 0.5"))
    assert (drawn_by(main.parent) != before).any(axis=-1).mean() > 0.03
