import sys

import pytest
from support.pictures import assert_alike
from support.programs import CORE_ONLY, RUN, call, picture, write


@pytest.fixture
def like_driver(tmp_path, display):
    """Run a script under Xvfb on Mesa, and under `legacygl run`. Both must print the same, and save the same picture.

    The script is given the name for its picture. Returns the lines that it printed.
    """

    def compare(source, on_screen=False, **variables):
        script = write(tmp_path, source)
        reference = call([sys.executable, script, "mesa.png"], tmp_path, display, **variables)
        assert reference.returncode == 0, reference.stderr
        result = call([*RUN, script, "--", "ours.png"], tmp_path, on_screen and display, **variables, **CORE_ONLY)
        assert result.returncode == 0 and ": warning: " not in result.stderr, result.stderr
        assert "Traceback" not in result.stderr, result.stderr
        assert result.stdout.splitlines() == reference.stdout.splitlines()
        if (tmp_path / "mesa.png").exists():
            expected = picture(tmp_path / "mesa.png")
            assert (expected != expected[0, 0]).any(axis=-1).mean() > 0.05, "the script drew next to nothing"
            assert_alike(picture(tmp_path / "ours.png"), expected, tmp_path)
        return result.stdout.splitlines()

    return compare
