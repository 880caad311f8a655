"""Shader objects and program objects (section 2.15), which have one space of names."""

from .._glsl.user.rewriter import Source
from .executable import Executable


class Shader:
    def __init__(self, name: int, stage: int) -> None:
        self.name, self.stage = name, stage
        self.source: bytes | None = None
        self.compiled: Source | None = None  # None unless its last compilation succeeded
        self.log = ""
        self.deleted = False  # but still attached


class ProgramObject:
    def __init__(self, name: int) -> None:
        self.name = name
        self.shaders: list[Shader] = []
        # For the next link.
        self.attribute_bindings: dict[str, int] = {}
        self.output_bindings: dict[str, int] = {}
        self.executable: Executable | None = None  # None unless its last link succeeded
        self.validated = False
        self.log = ""
        self.deleted = False  # but still in use
