import json
import shutil

import numpy as np
import pytest

from legacygl._cli import main
from legacygl._testing.png import encode

SOURCE = """
    @pytest.mark.parametrize("case", {})
    def test_scene(assert_screenshot, case):
        assert_screenshot(flat({}))

    def test_twice(assert_screenshot):
        assert_screenshot(flat(1))
        assert_screenshot(flat({}))
"""


def test_a_report_from_another_machine_becomes_the_baselines(project, tmp_path, monkeypatch, capsys):
    project.write(SOURCE.format(["old"], 10, 1))
    project.update(passed=2)
    project.write(SOURCE.format(["old", "A/b"], 90, 50))
    project.run(failed=3)
    download = shutil.move(project.report, tmp_path / "download")
    checkout = shutil.copytree(project.path, tmp_path / "checkout")
    monkeypatch.chdir(tmp_path)
    assert main(["accept", "download"]) == 1
    assert "run the command in pytest's rootdir" in capsys.readouterr().err
    monkeypatch.chdir(checkout)
    assert main(["accept", str(download)]) == 0
    assert "Baselines written: 2 of 2" in capsys.readouterr().out
    project.write(SOURCE.format(["old", "A/b"], 90, 1))
    shutil.copy(project.path / "test_scenes.py", checkout)
    project.run(passed=3)


GOOD = "__screenshots__/test_a/test_b.png"


@pytest.mark.parametrize(
    ("baseline", "actual"),
    [
        *((path, "new.png") for path in ("logo.png", f"../{GOOD}", f"{{outside}}/{GOOD}", f"linked/{GOOD}")),
        *((f"__screenshots__/{rest}", "new.png") for rest in ("test_a/conftest.py", "../x.png", "test_a/link.png")),
        *((f"__screenshots__/{rest}", "new.png") for rest in ("test_a/..\\x.png", "test_a/\0.png", "test_no/x.png")),
        *((GOOD, name) for name in ("../logo.png", "link.png", "text.png", "absent.png", 3)),
    ],
)
def test_whatever_a_report_says_only_baselines_are_written(tmp_path, monkeypatch, capsys, baseline, actual):
    project, report = tmp_path / "project", tmp_path / "project" / "report"
    for folder in (report, project / "__screenshots__" / "test_a"):
        folder.mkdir(parents=True)
    for folder in (tmp_path, project):
        (folder / "test_a.py").touch()
    (project / "logo.png").write_bytes(encode(np.zeros((1, 1, 4), np.uint8)))
    (report / "new.png").write_bytes(encode(np.ones((2, 2, 4), np.uint8)))
    (report / "text.png").write_text("import os")
    (project / "linked").symlink_to(tmp_path)
    for folder in (report, project / "__screenshots__" / "test_a"):
        (folder / "link.png").symlink_to(project / "logo.png")
    entry = {"baseline": baseline.format(outside=tmp_path), "actual": actual}
    (report / "pictures.json").write_text(json.dumps({"pictures": [entry]}))

    def everything():
        return {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}

    before = everything()
    monkeypatch.chdir(project)
    assert main(["accept", "report"]) == 1
    assert "refused" in capsys.readouterr().err and everything() == before


@pytest.mark.parametrize("text", [None, "", "[]", '{"pictures": 3}'])
def test_a_folder_that_is_no_report_is_trouble(tmp_path, capsys, text):
    if text is not None:
        (tmp_path / "pictures.json").write_text(text)
    assert main(["accept", str(tmp_path)]) == 2
    assert "pictures.json" in capsys.readouterr().err
