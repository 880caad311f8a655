"""Follows one pytest run: gathers the tests' records, also from xdist's workers, and sums them up at the end."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from legacygl._testing import names
from legacygl._testing.inventory import Inventory
from legacygl._testing.limits import Limits
from legacygl._testing.records import PRUNE_OPTION, UPDATE_OPTION, Record

if TYPE_CHECKING:
    from legacygl._testing.checker import Checker
    from legacygl._testing.guard import Guard

_KEY = "legacygl_screenshots"
_LIMITS = {"max_channel_diff": int, "max_diff_pixels": int, "ignore_edge_shifts": bool, "max_diff_ratio": float}


class ScreenshotRun:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        chosen = config.getoption("--screenshot-report")
        self._report_folder = config.invocation_params.dir / chosen if chosen else config.rootpath / "screenshot-report"
        self._inventory = Inventory()
        self._checkers: dict[pytest.Item, Checker] = {}
        self._records: list[tuple[str, Record]] = []
        self._suspects: dict[str, list[str]] = {}
        self._finished: set[str] = set()
        self._cut_short: set[str] = set()
        self._report_line: str | None = None
        self._pruned: list[str] = []

    def make_checker(self, item: pytest.Item, guard: Guard) -> Checker:
        from legacygl._testing.checker import Checker

        self._checkers[item] = Checker(
            folder=names.folder_of(item.path),
            owner=self._inventory.owner_of(item),
            limits=self._read_limits(),
            may_update=lambda: self._config.getoption(UPDATE_OPTION) and not _is_expected_to_fail(item),
            guard=guard,
            report_folder=self._report_folder,
            records=[],
        )
        return self._checkers[item]

    def _read_limits(self) -> Limits:
        values = []
        for name, kind in _LIMITS.items():
            try:
                values.append(kind(self._config.getini(name)))
                Limits(*values)
            except (TypeError, ValueError, pytest.UsageError) as error:
                raise pytest.fail.Exception(f"bad {name} in {self._config.inipath}: {error}", pytrace=False) from None
        return Limits(*values)

    @pytest.hookimpl(hookwrapper=True)
    def pytest_make_collect_report(self, collector: pytest.Collector) -> Generator[None, Any, None]:
        report = (yield).get_result()
        if not report.passed:
            self._inventory.incomplete.add(collector.path)
        elif isinstance(collector, pytest.File):
            self._inventory.files.add(collector.path)
        elif isinstance(collector, getattr(pytest, "Directory", ())):
            self._inventory.directories.add(collector.path)

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> Generator[None, Any, None]:
        inventory = self._inventory
        inventory.items = list(items)  # before any plugin drops or shuffles them
        if self._config.getoption("lf", False):
            inventory.incomplete |= inventory.files
        for argument in self._config.args:
            if "::" in argument:
                path = Path(os.path.abspath(self._config.invocation_params.dir / argument.partition("::")[0]))
                inventory.incomplete |= {path} if path in inventory.files else inventory.files
        self._suspects = inventory.find_suspects()
        yield

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> Generator[None, Any, None]:
        report = (yield).get_result()
        if checker := self._checkers.get(item):
            if report.skipped and hasattr(report, "wasxfail"):  # it has called pytest.xfail
                checker.undo_updates()
            setattr(report, _KEY, list(checker.records))
            checker.records.clear()
        if call.when == "teardown":
            self._checkers.pop(item, None)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        for record in getattr(report, _KEY, ()):
            # A failure that the test caught, or was expected to have, is no news.
            if record["status"] == "failed" and not report.failed:
                record = {**record, "status": "matched"}
            self._records.append((report.nodeid, record))
        if not report.passed:
            self._cut_short.add(report.nodeid)
        elif report.when == "call":
            self._finished.add(report.nodeid)

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node: Any) -> None:
        self._suspects.update(getattr(node, "workeroutput", {}).get(_KEY, {}))

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self) -> None:
        if hasattr(self._config, "workeroutput"):
            self._config.workeroutput[_KEY] = self._suspects
            return
        if self._config.getoption(PRUNE_OPTION) and self._finished:
            self._prune()
        if self._records:
            from legacygl._testing.report import replace_report

            try:
                page = replace_report(self._report_folder, self._with_status("failed"), self._config.rootpath)
                self._report_line = page and f"Screenshot report: {page}"
            except OSError as error:
                self._report_line = f"The screenshot report could not be written: {error}"

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        lines = []
        if written := self._with_status("written"):
            lines.append(f"Baselines written: {len(written)}")
            lines += [f"  {self._shorten(record['baseline'])} ({record['problem']})" for _, record in written]
        if self._pruned:
            lines.append(f"Baselines deleted: {len(self._pruned)}")
            lines += [f"  {self._shorten(path)}" for path in self._pruned]
        if unused := [path for path in self._find_unused() if path not in self._pruned]:
            lines.append(f"Baselines unused ({PRUNE_OPTION} deletes them): {len(unused)}")
            lines += [f"  {self._shorten(path)}" for path in unused]
        if self._report_line:
            lines.append(self._report_line)
        if lines:
            terminalreporter.section("screenshots")
            for line in lines:
                terminalreporter.line(line)

    def _with_status(self, status: str) -> list[tuple[str, Record]]:
        found = {record["baseline"]: (test, record) for test, record in self._records if record["status"] == status}
        return [found[baseline] for baseline in sorted(found)]

    def _find_unused(self) -> list[str]:
        """A test that was skipped or deselected, or that stopped early, may have wanted more than it asked for."""
        used = {_identity(record["baseline"]) for _, record in self._records}
        complete = self._finished - self._cut_short
        finished = (path for path, tests in self._suspects.items() if complete.issuperset(tests))
        return sorted(path for path in finished if _identity(path) not in used)

    def _prune(self) -> None:
        for path in self._find_unused():
            with contextlib.suppress(OSError):  # it is then listed as unused, or its folder is not empty
                os.unlink(path)
                self._pruned.append(path)
                for folder in Path(path).parents[:2]:
                    folder.rmdir()

    def _shorten(self, path: str) -> str:
        return path.removeprefix(f"{self._config.invocation_params.dir}{os.sep}")


def _identity(path: str) -> object:
    """A file may have a second name: through a link, or in another case where the file system ignores that."""
    try:
        status = os.stat(path)
    except OSError:
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else path.casefold()


def _is_expected_to_fail(item: pytest.Item) -> bool:
    from _pytest.skipping import evaluate_xfail_marks  # pytest has no public way to evaluate a mark's conditions

    return not item.config.getoption("runxfail", False) and evaluate_xfail_marks(item) is not None
