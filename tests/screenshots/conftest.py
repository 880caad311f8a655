import textwrap

import numpy as np
import pytest
from PIL import Image

# A run inside this process forgets the modules that it imports, and compiled ones cannot be imported twice.
import legacygl._testing.checker
import legacygl._testing.report
import legacygl._testing.scopes
import legacygl._warm
import legacygl.GL
import legacygl.GLUT

PREAMBLE = """
import numpy as np
import pytest
from PIL import Image
import legacygl

def flat(level, size=(8, 6)):
    return np.full((size[1], size[0], 3), level, np.uint8)
"""


class Project:
    """A user's project, with one test file to begin with."""

    def __init__(self, pytester):
        self.pytester = pytester
        self.path = pytester.path
        self.baselines = self.path / "__screenshots__" / "test_scenes"
        self.report = self.path / "screenshot-report"

    def write(self, source, name="test_scenes.py"):
        path = self.path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(PREAMBLE + textwrap.dedent(source), encoding="utf-8")

    def run(self, *arguments, **outcomes):
        """Return what pytest printed, having checked the outcomes."""
        result = self.pytester.runpytest("-p", "no:hypothesispytest", "--import-mode=importlib", *arguments)
        result.assert_outcomes(**outcomes)
        return result.stdout.str()

    def update(self, *arguments, **outcomes):
        return self.run("--update-screenshots", *arguments, **outcomes)

    def files(self):
        return sorted(path.name for path in self.baselines.iterdir())

    def pixels(self, name):
        with Image.open(self.baselines / name) as image:
            return np.asarray(image)


@pytest.fixture(scope="session")
def loaded_core():
    Image.init()
    legacygl.Context((1, 1)).close()


@pytest.fixture
def project(pytester, loaded_core):
    return Project(pytester)
