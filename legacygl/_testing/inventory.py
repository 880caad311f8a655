"""Which tests were collected, and so which baseline files may be unused."""

import glob
import re
from collections import defaultdict
from pathlib import Path

import pytest

from legacygl._testing import names


class Inventory:
    def __init__(self) -> None:
        self.directories: set[Path] = set()
        self.files: set[Path] = set()
        self.incomplete: set[Path] = set()
        self.items: list[pytest.Item] = []
        self._twins: dict[pytest.Item, int] | None = None

    def owner_of(self, item: pytest.Item) -> names.Owner:
        if self._twins is None:
            self._twins = self._count_twins()
        function = getattr(item, "originalname", item.name)
        has_parameters = item.name.startswith(f"{function}[") and item.name.endswith("]")
        return names.Owner(
            classes=tuple(node.name for node in item.listchain() if isinstance(node, pytest.Class)),
            function=function if has_parameters else item.name,
            parameters=item.name[len(function) + 1 : -1] if has_parameters else None,
            twin=self._twins.get(item, 0),
        )

    def _count_twins(self) -> dict[pytest.Item, int]:
        cases: dict[str, list[object]] = defaultdict(list)
        twins = {}
        for item in self.items:
            if callspec := getattr(item, "callspec", None):
                if callspec.indices not in cases[item.nodeid]:
                    cases[item.nodeid].append(callspec.indices)
                twins[item] = cases[item.nodeid].index(callspec.indices)
        return twins

    def find_suspects(self) -> dict[str, list[str]]:
        """Map each baseline that this run can judge to the tests that might use it."""
        suspects: dict[str, list[str]] = {}
        directories = self.directories | {file.parent for file in self.files}
        roots = [root for directory in directories if _is_own_folder(root := directory / names.FOLDER)]
        if not roots:
            return suspects
        unsure = {names.folder_of(file) for file in self.incomplete}
        judged = {names.folder_of(file) for file in self.files} - unsure
        tests: dict[tuple[Path, str], list[str]] = defaultdict(list)
        for item in self.items:
            tests[names.folder_of(item.path), names.prefix_of(self.owner_of(item))].append(item.nodeid)
        for root in roots:
            for folder in filter(_is_own_folder, root.glob("*")):
                if folder in judged or not any(root.parent.glob(f"{glob.escape(folder.name)}.*")):
                    files = list(folder.glob("*.png"))
                    dormant = self._dormant_functions(folder) if files else set()
                    for file in files:
                        prefixes = set(names.prefixes(file.name))
                        if dormant.isdisjoint(re.split("[.-]", file.name.lower())):
                            suspects[str(file)] = [test for prefix in prefixes for test in tests[folder, prefix]]
        return suspects

    def _dormant_functions(self, folder: Path) -> set[str]:
        """Tests that are in the file but were not collected, as under an `if` for another platform."""
        dormant = set()
        for file in (file for file in self.files if names.folder_of(file) == folder):
            defined = re.findall(r"^\s*(?:async +)?def (test\w*)", file.read_text("utf-8", "replace"), re.MULTILINE)
            dormant |= set(defined) - {getattr(item, "originalname", "") for item in self.items if item.path == file}
        return {name.lower() for name in dormant}


def _is_own_folder(path: Path) -> bool:
    """Other tests may use the files of one that is a link."""
    return path.is_dir() and not path.is_symlink()
