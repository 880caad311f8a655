"""What the tests of users' shaders share."""

from legacygl.GL import *

__all__ = ["PLAIN_FRAGMENT", "PLAIN_VERTEX", "compiled", "in_main", "link", "place", "use"]

PLAIN_VERTEX = (
    "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; gl_TexCoord[0] = gl_MultiTexCoord0; }"
)
PLAIN_FRAGMENT = "void main() { gl_FragColor = gl_Color; }"


def in_main(statements, before=""):
    return f"#version 120\n{before}\nvoid main() {{\n{statements}\n}}\n"


def compiled(stage, text):
    shader = glCreateShader(stage)
    glShaderSource(shader, text)
    glCompileShader(shader)
    return shader


def link(vertex=None, fragment=None, outputs=None, **attributes):
    """Each stage is a text, a list of texts or None. The program may fail to link, but its shaders must compile."""
    program = glCreateProgram()
    for stage, texts in ((GL_VERTEX_SHADER, vertex), (GL_FRAGMENT_SHADER, fragment)):
        for text in [texts] if isinstance(texts, str) else texts or ():
            shader = compiled(stage, text)
            assert glGetShaderiv(shader, GL_COMPILE_STATUS), glGetShaderInfoLog(shader)
            glAttachShader(program, shader)
    for name, index in attributes.items():
        glBindAttribLocation(program, index, name)
    for name, index in (outputs or {}).items():
        glBindFragDataLocation(program, index, name)
    glLinkProgram(program)
    return program


def use(vertex=None, fragment=None, **bindings):
    program = link(vertex, fragment, **bindings)
    assert glGetProgramiv(program, GL_LINK_STATUS), glGetProgramInfoLog(program)
    glUseProgram(program)
    return program


def place(name):
    """The location of a uniform of the program in use."""
    return glGetUniformLocation(int(glGetIntegerv(GL_CURRENT_PROGRAM)), name)
