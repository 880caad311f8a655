"""The twin of QOpenGLTextureBlitter."""

from typing import Any

import numpy as np

from legacygl import GL
from legacygl._dropin.pyopengl.shaders import compileProgram, compileShader
from legacygl._dropin.qt.programs import numbers_of
from legacygl._dropin.qt.textures import bound
from legacygl._dropin.qt.twin import Twin, number
from legacygl._errors import ContextError

_VERTEX = """uniform mat4 target; uniform mat3 source; varying vec2 place;
void main() { place = (source * vec3(gl_Vertex.xy * 0.5 + 0.5, 1)).xy; gl_Position = target * gl_Vertex; }"""
_FRAGMENT = """uniform sampler2D image; uniform float opacity; uniform bool swaps; varying vec2 place;
void main() {
    vec4 color = texture2D(image, place) * vec4(1, 1, 1, opacity);
    gl_FragColor = swaps ? color.bgra : color;
}"""
_BY_ORIGIN = (np.eye(3), np.array([[1, 0, 0], [0, -1, 0], [0, 1, 1]]))  # bottom left, and top left


class Blitter(Twin):
    left_to_qt = ("sourceTransform", "targetTransform")
    _opacity, _swaps = 1.0, False

    def create(self) -> bool:
        stages = (_VERTEX, GL.GL_VERTEX_SHADER), (_FRAGMENT, GL.GL_FRAGMENT_SHADER)
        self._name = self._name or compileProgram(*(compileShader(*stage) for stage in stages))
        return True

    def destroy(self) -> None:
        GL.glDeleteProgram(self._name)
        self._name = 0

    def bind(self, target: int = GL.GL_TEXTURE_2D) -> None:
        if target != GL.GL_TEXTURE_2D:
            raise ContextError("legacygl's QOpenGLTextureBlitter takes only GL_TEXTURE_2D")
        GL.glUseProgram(self._name)

    def release(self) -> None:
        GL.glUseProgram(0)

    def setOpacity(self, opacity: float) -> None:
        self._opacity = opacity

    def setRedBlueSwizzle(self, swizzle: bool) -> None:
        self._swaps = swizzle

    def blit(self, texture: int, targetTransform: Any, source: Any) -> None:
        """The source is an origin or a matrix."""
        matrix = numbers_of(source) if hasattr(source, "transposed") else _BY_ORIGIN[number(source)]
        GL.glUniformMatrix4fv(GL.glGetUniformLocation(self._name, "target"), 1, False, numbers_of(targetTransform))
        GL.glUniformMatrix3fv(GL.glGetUniformLocation(self._name, "source"), 1, False, matrix)
        GL.glUniform1f(GL.glGetUniformLocation(self._name, "opacity"), self._opacity)
        GL.glUniform1i(GL.glGetUniformLocation(self._name, "swaps"), self._swaps)
        with bound(GL.GL_TEXTURE_2D, texture):
            GL.glRectf(-1, -1, 1, 1)
