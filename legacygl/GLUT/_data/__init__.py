"""freeglut's fonts, polyhedra and teapot. NOTICE has their credits; scripts/extract_glut_data.py makes the files."""

import functools
import gzip
import json
from importlib import resources
from typing import Any


@functools.cache
def load(name: str) -> Any:
    return json.loads(gzip.decompress(resources.files(__name__).joinpath(f"{name}.json.gz").read_bytes()))
