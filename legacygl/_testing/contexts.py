"""Gives a run's tests their contexts, and makes a test fail when its guard objects."""

from __future__ import annotations

import contextlib
from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

from legacygl._testing.records import SCOPE_SETTING

if TYPE_CHECKING:
    from legacygl import Context
    from legacygl._testing.guard import Guard
    from legacygl._testing.scopes import Keeper
    from legacygl._testing.stale_names import Ledger

_DEFAULT_SIZE = (256, 256)
_SCOPES = {"function": None, "class": pytest.Class, "module": pytest.Module, "session": pytest.Session}


class Contexts:
    def __init__(self) -> None:
        self._ledger: Ledger | None = None
        self._guards: dict[pytest.Item, Guard] = {}
        # With the tests that are yet to come. pytest's own scopes end early when tests are shuffled or shared out.
        self._keepers: dict[Any, tuple[Keeper, set[pytest.Item]]] = {}

    @contextlib.contextmanager
    def guarding(self, item: pytest.Item) -> Iterator[Guard]:
        from legacygl._testing.guard import Guard
        from legacygl._testing.stale_names import Ledger

        self._ledger = self._ledger or Ledger()
        guard = self._guards[item] = Guard(self._ledger, item.nodeid)
        try:
            yield guard
        finally:
            self._guards.pop(item).end()

    @contextlib.contextmanager
    def lend(self, item: pytest.Item) -> Iterator[Context]:
        from legacygl._testing.scopes import Keeper
        from legacygl._warm import borrow_context

        options = _options_of(item)
        node = _node_of(item, options.pop("scope"))
        if node is not None and node not in self._keepers:
            self._keepers[node] = Keeper(), {each for each in item.session.items if node in each.listchain()}
        with (borrow_context if node is None else self._keepers[node][0].lend)(**options) as context:
            self._guards[item].watch_fixture(context, None if node is None else f"::{node.nodeid}")
            yield context

    @pytest.hookimpl(hookwrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> Generator[None, Any, None]:
        __tracebackhide__ = True
        error = call.excinfo.value if call.excinfo else None
        guard = self._guards.get(item) if call.when != "teardown" and isinstance(error, Exception | None) else None
        if guard and (error or call.when == "call") and (cause := guard.cause_of(error)):
            try:
                _fail(cause, error)
            except Exception:
                call.excinfo = pytest.ExceptionInfo.from_current()
        yield

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, Any, None]:
        yield
        for node, (keeper, coming) in list(self._keepers.items()):
            coming.discard(item)
            if not coming and not isinstance(node, pytest.Session):
                del self._keepers[node]
                keeper.close()

    def pytest_unconfigure(self) -> None:
        while self._keepers:
            self._keepers.popitem()[1][0].close()


def _fail(cause: str, error: BaseException | None) -> None:
    from legacygl._errors import ContextError

    raise ContextError(cause) from error


def _options_of(item: pytest.Item) -> dict[str, Any]:
    options = {"size": _DEFAULT_SIZE, "scope": item.config.getini(SCOPE_SETTING)}
    for marker in reversed(list(item.iter_markers("gl"))):
        if len(marker.args) > 1:
            raise TypeError("pytest.mark.gl takes the size as one pair: gl(size=(width, height))")
        if marker.args:
            options["size"] = marker.args[0]
        options.update(marker.kwargs)
    return options


def _node_of(item: pytest.Item, scope: object) -> Any:
    if not isinstance(scope, str) or scope.lower() not in _SCOPES:
        raise ValueError(
            f"{SCOPE_SETTING}, and the gl marker's scope, must be one of {', '.join(_SCOPES)}: not {scope!r}"
        )
    kind: Any = _SCOPES[scope.lower()]
    return kind and item.getparent(kind)
