"""What a test's checks found, in plain values that can travel from an xdist worker on the test's report."""

from typing import Literal, TypedDict

UPDATE_OPTION = "--update-screenshots"
PRUNE_OPTION = "--prune-screenshots"
INSTALL_SETTING = "legacygl_install"
SCOPE_SETTING = "gl_scope"


class Record(TypedDict):
    status: Literal["matched", "written", "failed"]
    name: str | None
    baseline: str
    problem: str
    facts: dict[str, str]
    actual: str | None
    difference: str | None
    acceptable: bool  # whether `legacygl accept` may take the actual picture
