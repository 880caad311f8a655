"""Stand-ins for functions that legacygl does not have."""

from typing import NoReturn

from legacygl._errors import Error


class NullFunctionError(Error):
    """A function was called that legacygl does not have."""


class MissingFunction:
    """False, as PyOpenGL's functions are when the driver lacks them, so that programs can choose another way."""

    def __init__(self, name: str, reason: str) -> None:
        self.__name__ = name
        self._reason = reason

    def __bool__(self) -> bool:
        return False

    def __call__(self, *args: object, **kwargs: object) -> NoReturn:
        raise NullFunctionError(f"{self.__name__} is not available in legacygl: {self._reason}")

    def __repr__(self) -> str:
        return f"<unavailable function {self.__name__}>"
