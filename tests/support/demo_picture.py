import numpy as np
from PIL import Image

from support.pictures import assert_alike
from support.programs import ROOT, picture


def assert_is_the_demo(path):
    """Drivers place their samples differently, so the pictures are compared in blocks of 8x8 pixels."""
    both = (Image.fromarray(picture(each)).reduce(8) for each in (path, ROOT / "docs" / "images" / "demo.png"))
    assert_alike(*map(np.asarray, both), path.parent)
