"""The twins of QOpenGLShader and QOpenGLShaderProgram."""

import ctypes
import re
import sys
from typing import Any

import numpy as np

from legacygl import GL
from legacygl._dropin.pyopengl.strings import as_str
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.twin import Twin, number, twin_of
from legacygl._memory import Array

_STAGES = {1: GL.GL_VERTEX_SHADER, 2: GL.GL_FRAGMENT_SHADER}
_PRECISIONS = "#define lowp\n#define mediump\n#define highp\n"
_VERSION = re.compile(r"^[ \t]*#[ \t]*version\b.*\n", re.MULTILINE)


def _text(value: Any) -> str:
    return value if isinstance(value, str) else as_str(bytes(value))


def numbers_of(value: Any) -> Array:
    """Of one of Qt's vectors, colours or matrices, or of plain numbers. A matrix comes column by column."""
    name = type(value).__name__
    if name == "QColor":
        return np.array(value.getRgbF())
    if name == "QTransform":
        return np.array([[getattr(value, f"m{row}{column}")() for column in "123"] for row in "123"])
    if shape := re.fullmatch(r"QMatrix(\d)x(\d)", name):
        return np.reshape(list(value.data()), (int(shape[1]), int(shape[2])))
    if name.startswith(("QVector", "QPoint", "QSize")):
        parts = ("x", "y", "z", "w", "width", "height")
        return np.array([getattr(value, part)() for part in parts if hasattr(value, part)], float)
    if isinstance(value, list | tuple):
        return np.array([numbers_of(each) for each in value])
    return np.asarray(value)


class Shader(Twin):
    is_harmless_to_make = False

    def __init__(self, qt: Binding, kind: Any, type: Any, parent: Any = None) -> None:
        super().__init__(qt, kind)
        self._type = type
        self._name = int(GL.glCreateShader(_STAGES[number(type)])) if number(type) in _STAGES else 0

    def destroy(self) -> None:
        GL.glDeleteShader(self._name)

    def compileSourceCode(self, source: Any) -> bool:
        if self._name:
            text = _text(source)
            cut = version.end() if (version := _VERSION.search(text)) else 0
            line = text.count("\n", 0, cut)
            GL.glShaderSource(self._name, f"{text[:cut]}{_PRECISIONS}#line {line}\n{text[cut:]}")
            GL.glCompileShader(self._name)
        if not self.isCompiled():
            print(f"QOpenGLShader::compile: {self.log()}", file=sys.stderr)
        return self.isCompiled()

    def compileSourceFile(self, fileName: str) -> bool:
        file = self._qt.core.QFile(fileName)  # it may be a resource
        if not file.open(file.OpenModeFlag.ReadOnly):
            print(f"QOpenGLShader: Unable to open file {fileName}", file=sys.stderr)
            return False
        return self.compileSourceCode(file.readAll().data())

    def isCompiled(self) -> bool:
        return bool(self._name and GL.glGetShaderiv(self._name, GL.GL_COMPILE_STATUS))

    def log(self) -> str:
        return _text(GL.glGetShaderInfoLog(self._name)) if self._name else "OpenGL 2.1 has no shaders of this type"

    def shaderId(self) -> int:
        return self._name

    def shaderType(self) -> Any:
        return self._type

    @staticmethod
    def hasOpenGLShaders(type: Any, context: Any = None) -> bool:
        return 0 < number(type) <= sum(_STAGES)


class Program(Twin):
    def __init__(self, qt: Binding, kind: Any, parent: Any = None) -> None:
        super().__init__(qt, kind)
        self._shaders: list[Any] = []
        self._is_linked = False
        self._log = ""

    @staticmethod
    def hasOpenGLShaderPrograms(context: Any = None) -> bool:
        return True

    def create(self) -> bool:
        return bool(self.programId())

    def destroy(self) -> None:
        GL.glDeleteProgram(self._name)

    def programId(self) -> int:
        self._name = self._name or int(GL.glCreateProgram())
        return self._name

    def addShader(self, shader: Any) -> bool:
        if shader.isCompiled() and shader not in self._shaders:
            GL.glAttachShader(self.programId(), shader.shaderId())
            self._shaders.append(shader)
            self._is_linked = False
        return shader in self._shaders

    def _add(self, type: Any, how: str, source: Any) -> bool:
        shader = sys.modules[self._kind.__module__].QOpenGLShader(type)
        getattr(twin_of(shader), how)(source)
        self._log = shader.log()
        return self.addShader(shader)

    def addShaderFromSourceCode(self, type: Any, source: Any) -> bool:
        return self._add(type, "compileSourceCode", source)

    def addShaderFromSourceFile(self, type: Any, fileName: str) -> bool:
        return self._add(type, "compileSourceFile", fileName)

    addCacheableShaderFromSourceCode = addShaderFromSourceCode
    addCacheableShaderFromSourceFile = addShaderFromSourceFile

    def shaders(self) -> list[Any]:
        return list(self._shaders)

    def removeShader(self, shader: Any) -> None:
        if shader in self._shaders:
            GL.glDetachShader(self._name, shader.shaderId())
            self._shaders.remove(shader)
            self._is_linked = False

    def removeAllShaders(self) -> None:
        for shader in self.shaders():
            self.removeShader(shader)

    def link(self) -> bool:
        GL.glLinkProgram(self.programId())
        self._is_linked = bool(GL.glGetProgramiv(self._name, GL.GL_LINK_STATUS))
        self._log = _text(GL.glGetProgramInfoLog(self._name))
        if not self._is_linked:
            print(f"QOpenGLShader::link: {self._log}", file=sys.stderr)
        return self._is_linked

    def isLinked(self) -> bool:
        return self._is_linked

    def log(self) -> str:
        return self._log

    def bind(self) -> bool:
        if self._is_linked or self.link():
            GL.glUseProgram(self._name)
        return self._is_linked

    def release(self) -> None:
        GL.glUseProgram(0)

    def bindAttributeLocation(self, name: Any, location: int) -> None:
        GL.glBindAttribLocation(self.programId(), location, _text(name))
        self._is_linked = False

    def attributeLocation(self, name: Any) -> int:
        return int(GL.glGetAttribLocation(self._name, _text(name))) if self._is_linked else -1

    def uniformLocation(self, name: Any) -> int:
        return int(GL.glGetUniformLocation(self._name, _text(name))) if self._is_linked else -1

    def _on_attribute(self, which: Any, command: Any, *args: Any) -> None:
        location = int(which) if isinstance(which, int | np.integer) else self.attributeLocation(which)
        if location >= 0:
            command(location, *args)

    def enableAttributeArray(self, which: Any) -> None:
        self._on_attribute(which, GL.glEnableVertexAttribArray)

    def disableAttributeArray(self, which: Any) -> None:
        self._on_attribute(which, GL.glDisableVertexAttribArray)

    def setAttributeValue(self, which: Any, *values: Any) -> None:
        numbers = numbers_of(values).ravel()
        self._on_attribute(which, getattr(GL, f"glVertexAttrib{len(numbers)}f"), *numbers)

    def setAttributeArray(self, which: Any, values: Any, tupleSize: int = 0, stride: int = 0) -> None:
        rows = numbers_of(values).astype(np.float32)
        size = tupleSize or (rows.shape[1] if rows.ndim > 1 else 1)
        self._on_attribute(which, GL.glVertexAttribPointer, size, GL.GL_FLOAT, False, stride, rows)

    def setAttributeBuffer(self, which: Any, type: int, offset: int, tupleSize: int, stride: int = 0) -> None:
        self._on_attribute(which, GL.glVertexAttribPointer, tupleSize, type, True, stride, ctypes.c_void_p(offset))

    def setUniformValue(self, which: Any, *values: Any) -> None:
        value = numbers_of(values[0] if len(values) == 1 else values)
        self._load(which, value[None], value.ndim == 0 and value.dtype.kind != "f")

    def setUniformValue1f(self, which: Any, value: float) -> None:
        self.setUniformValue(which, float(value))

    def setUniformValue1i(self, which: Any, value: int) -> None:
        self.setUniformValue(which, int(value))

    def setUniformValueArray(self, which: Any, values: Any, count: int | None = None, tupleSize: int = 0) -> None:
        rows = numbers_of(values)
        rows = rows.reshape(-1, tupleSize) if tupleSize else rows
        self._load(which, rows[:count], count is not None and not tupleSize and rows.dtype.kind != "f")

    def _load(self, which: Any, rows: Array, is_whole: bool) -> None:
        location = int(which) if isinstance(which, int | np.integer) else self.uniformLocation(which)
        if rows.ndim == 3:
            shape = "x".join(map(str, dict.fromkeys(rows.shape[1:])))
            getattr(GL, f"glUniformMatrix{shape}fv")(location, len(rows), False, rows)
        else:
            getattr(GL, f"glUniform{rows[0].size}{'i' if is_whole else 'f'}v")(location, len(rows), rows)
