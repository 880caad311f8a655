"""Constants that print their own name, as PyOpenGL's do."""


class Constant(int):
    name: str

    def __new__(cls, name: str, value: int) -> "Constant":
        constant = super().__new__(cls, value)
        constant.name = name
        return constant

    def __repr__(self) -> str:
        return self.name

    def __str__(self) -> str:
        return f"{self.name} ({int(self)})"

    def __getnewargs__(self) -> tuple[str, int]:  # type: ignore[override]
        return self.name, int(self)
