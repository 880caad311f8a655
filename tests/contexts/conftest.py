"""These tests run on whichever platform legacygl picks: .ci/run makes that EGL and GLX, and scripts/wine WGL."""

import gc

import pytest
from support.foreign_context import ForeignContext, platform_name


def pytest_report_header():
    return f"contexts come from {platform_name()}"


@pytest.fixture
def foreign():
    context = ForeignContext()
    yield context
    context.close()


@pytest.fixture
def manual_collection():
    """The collector runs only when called, and is quick, because it passes over all that is older than the test."""
    gc.collect()
    gc.freeze()
    gc.disable()
    yield
    gc.enable()
    gc.unfreeze()
