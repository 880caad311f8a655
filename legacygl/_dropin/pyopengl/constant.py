"""OpenGL.constant."""

from legacygl._constant import Constant

__all__ = ["Constant", "IntConstant"]

IntConstant = Constant
