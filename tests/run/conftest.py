import pytest
from support.programs import x_server


@pytest.fixture(scope="session")
def display():
    with x_server() as name:
        yield name
