import re
import sys

import pytest
from support.programs import call

import legacygl
from legacygl._cli import main
from legacygl._faces.dispatch import COMPILED


def fields(report):
    return dict(re.findall(r"^(\w[\w ]*): +(.*)", report, re.MULTILINE))


def test_it_describes_the_context_that_a_program_would_get(capsys):
    assert main(["info"]) == 0
    found = fields(capsys.readouterr().out)
    with legacygl.Context((1, 1)) as gl:
        assert found["renderer"] == gl.renderer
    assert found["back end"] == "EGL"
    assert re.fullmatch(r"0: .+ \((software|hardware)\)", found["devices"])
    assert (found["compiled path"] == "in use") == COMPILED


def test_it_says_why_it_runs_interpreted(tmp_path):
    result = call([sys.executable, "-m", "legacygl", "info"], tmp_path, LEGACYGL_INTERPRETED="1")
    assert re.match("not in use.*LEGACYGL_INTERPRETED", fields(result.stdout)["compiled path"])


def test_a_device_that_is_not_there_is_refused_with_those_that_are(capsys):
    assert main(["info", "--device", "63"]) == 1
    assert capsys.readouterr().err.startswith("legacygl info: there is no device 63: the devices are 0 (")


@pytest.mark.parametrize("device", ["-1", "first", "1.5", "64"])
def test_a_device_must_be_a_number(capsys, device):
    with pytest.raises(SystemExit, match="2"):
        main(["info", f"--device={device}"])
    assert "must be a number from the list of devices" in capsys.readouterr().err
