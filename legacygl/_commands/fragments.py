# cython: annotation_typing=True, binding=True
"""The tests and operations on each fragment (section 4.1), and the write masks (section 4.2.2)."""

from .._core import Core
from .._enums import GL
from .._errors import check_enum, check_not_negative
from .._state.values import Vector
from .table import command, enums
from .values import clamped

COMPARISONS = frozenset(range(GL.NEVER, GL.ALWAYS + 1))
_DESTINATION_FACTORS = enums("ZERO ONE {,ONE_MINUS_}{SRC,DST,CONSTANT}_{COLOR,ALPHA}")
_SOURCE_FACTORS = _DESTINATION_FACTORS | {GL.SRC_ALPHA_SATURATE}
_EQUATIONS = enums("FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX")


def unclamped_color(*values: float) -> Vector:
    """The driver clamps it for each buffer or texture that does not hold floats."""
    return tuple([value if value == value else 0.0 for value in values])


def color_as_used(gl: Core, color: Vector) -> Vector:
    """What a query gives for such a colour."""
    gl.target.status(gl.state.draw_framebuffer)
    return color if gl.state.draw_framebuffer.config.float_color else tuple([clamped(value) for value in color])


@command(listed=True)
def scissor(gl: Core, x: int, y: int, width: int, height: int) -> None:
    if width < 0 or height < 0:
        check_not_negative(width=width, height=height)
    gl.state.set(gl.state.scissor, "box", (x, y, width, height))


@command(listed=True)
def alpha_func(gl: Core, func: int, ref: float) -> None:
    check_enum("func", func, COMPARISONS)
    gl.update(gl.state.alpha_test, func=func, ref=clamped(ref))


@command(listed=True)
def depth_func(gl: Core, func: int) -> None:
    check_enum("func", func, COMPARISONS)
    gl.state.set(gl.state.depth, "func", func)


@command(listed=True)
def blend_func(gl: Core, sfactor: int, dfactor: int) -> None:
    check_enum("sfactor", sfactor, _SOURCE_FACTORS)
    check_enum("dfactor", dfactor, _DESTINATION_FACTORS)
    gl.state.set(gl.state.color, "blend_factors", (sfactor, dfactor, sfactor, dfactor))


@command(listed=True)
def blend_func_separate(gl: Core, sfactorRGB: int, dfactorRGB: int, sfactorAlpha: int, dfactorAlpha: int) -> None:
    check_enum("sfactorRGB", sfactorRGB, _SOURCE_FACTORS)
    check_enum("dfactorRGB", dfactorRGB, _DESTINATION_FACTORS)
    check_enum("sfactorAlpha", sfactorAlpha, _SOURCE_FACTORS)
    check_enum("dfactorAlpha", dfactorAlpha, _DESTINATION_FACTORS)
    gl.state.set(gl.state.color, "blend_factors", (sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha))


@command(listed=True)
def blend_equation(gl: Core, mode: int) -> None:
    check_enum("mode", mode, _EQUATIONS)
    gl.state.set(gl.state.color, "blend_equations", (mode, mode))


@command(listed=True)
def blend_equation_separate(gl: Core, modeRGB: int, modeAlpha: int) -> None:
    check_enum("modeRGB", modeRGB, _EQUATIONS)
    check_enum("modeAlpha", modeAlpha, _EQUATIONS)
    gl.state.set(gl.state.color, "blend_equations", (modeRGB, modeAlpha))


@command(listed=True)
def blend_color(gl: Core, red: float, green: float, blue: float, alpha: float) -> None:
    gl.update(gl.state.color, blend_color=unclamped_color(red, green, blue, alpha))


@command(listed=True)
def logic_op(gl: Core, opcode: int) -> None:
    check_enum("opcode", opcode, range(GL.CLEAR, GL.SET + 1))
    gl.state.set(gl.state.color, "logic_op", opcode)


@command(listed=True)
def color_mask(gl: Core, red: bool, green: bool, blue: bool, alpha: bool) -> None:
    gl.state.set(gl.state.color, "mask", (red, green, blue, alpha))


@command(listed=True)
def index_mask(gl: Core, mask: int) -> None:
    gl.state.set(gl.state.color, "index_mask", mask)


@command(listed=True)
def depth_mask(gl: Core, flag: bool) -> None:
    gl.state.set(gl.state.depth, "mask", flag)
