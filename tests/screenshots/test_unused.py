"""A baseline is called unused only when that is certain."""

import re

import pytest

TESTS = """
import os
STATE = os.environ.get("STATE")
if STATE == "module skipped":
    pytest.skip("not here", allow_module_level=True)
assert STATE != "broken"

def test_first(assert_screenshot):
    assert STATE != "failed"
    assert_screenshot(flat(0))
    if STATE == "skipped":
        pytest.skip("no more")
    assert_screenshot(flat(0), name="Side view")

class TestGroup:
    @pytest.mark.parametrize("case", ["A", "long" * 40])
    def test_second(self, assert_screenshot, case):
        assert_screenshot(flat(0), name="side")
"""


def unused(output):
    return re.findall(r"^  __screenshots__/(\S+)$", output.partition("Baselines unused")[2], re.MULTILINE)


@pytest.fixture
def project(project):
    project.write(TESTS)
    project.write("def test_plain(): pass", "test_other.py")
    project.update(passed=4)
    return project


def test_unused_baselines_are_listed_and_kept(project):
    stale = [
        "test_deleted/test_a.png",
        "test_other/test_plain.png",
        "test_scenes/test_first.old.png",
        "test_scenes/test_gone.png",
    ]
    paths = [project.baselines.parent / name for name in stale]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(b"old")
    assert unused(project.update(passed=4)) == stale
    assert all(path.read_bytes() == b"old" for path in paths)
    assert unused(project.run("-k", "second", passed=2)) == [stale[0], stale[3]]


@pytest.mark.parametrize(
    ("state", "arguments", "outcomes"),
    [
        ("", ["-k", "first"], {"passed": 1}),
        ("", ["test_scenes.py::test_first"], {"passed": 1}),
        ("", ["test_other.py"], {"passed": 1}),
        ("", ["--ignore=test_scenes.py"], {"passed": 1}),
        ("", ["--collect-only"], {}),
        ("", ["--setup-only"], {}),
        ("skipped", [], {"passed": 3, "skipped": 1}),
        ("failed", ["-x"], {"passed": 1, "failed": 1}),
        ("module skipped", [], {"passed": 1, "skipped": 1}),
        ("broken", ["--continue-on-collection-errors"], {"passed": 1, "errors": 1}),
    ],
)
def test_a_partial_run_accuses_nothing(project, monkeypatch, state, arguments, outcomes):
    monkeypatch.setenv("STATE", state)
    assert "Baselines unused" not in project.run(*arguments, **outcomes)


def test_a_run_of_the_last_failures_accuses_nothing(project, monkeypatch):
    monkeypatch.setenv("STATE", "failed")
    project.run(passed=3, failed=1)
    monkeypatch.delenv("STATE")
    assert "Baselines unused" not in project.run("--lf", passed=1)


def test_pruning_deletes_only_what_is_certainly_unused(project, tmp_path):
    project.write(f"{TESTS}\nif STATE == 'on a Mac':\n    def test_retina(assert_screenshot): pass")
    root = project.baselines.parent
    (root / "test_linked").symlink_to(tmp_path)
    doomed = [root / "test_deleted/test_a.png", root / "test_scenes/test_gone.png"]
    spared = [root / "test_scenes/test_retina.png", root / "test_scenes/notes.txt", root / "test_linked/test_a.png"]
    spared += list(project.baselines.iterdir())
    for path in (*doomed, *spared[:3]):
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(b"old")
    project.run("--prune-screenshots", "--collect-only")
    assert all(path.exists() for path in doomed)
    output = project.run("--prune-screenshots", "-k", "second", passed=2)
    assert "Baselines deleted: 2" in output and "unused" not in output.partition("= screenshots =")[2]
    assert not any(path.exists() for path in (*doomed, doomed[0].parent)) and all(path.exists() for path in spared)
