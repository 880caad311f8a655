"""What the command line names as the program."""

import os
from typing import Literal, NamedTuple

_END_OF_ZIP = b"PK\x05\x06"


class Program(NamedTuple):
    kind: Literal["file", "folder", "module", "command"]  # a zip file is a folder
    name: str
    source: bytes | str = b""

    @classmethod
    def at(cls, path: str) -> "Program":
        if os.path.isdir(path):
            if not os.path.exists(os.path.join(path, "__main__.pyc")):
                os.stat(os.path.join(path, "__main__.py"))
            return cls("folder", path)
        with open(path, "rb") as file:
            source = file.read()
        return cls("folder", path) if _END_OF_ZIP in source else cls("file", path, source)
