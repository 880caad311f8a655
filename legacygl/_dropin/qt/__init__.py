"""Qt. It makes its contexts in C++, so its OpenGL classes are replaced with ones that paint legacygl's pictures."""
