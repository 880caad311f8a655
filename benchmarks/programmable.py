"""Frames that use shaders of their own. They take the form of those in workloads.py."""

from props import grid, square

from legacygl.GL import *

_VERTEX = """
uniform float swell;
varying vec2 place;
void main() {
    place = gl_Vertex.xy * 20.0;
    gl_FrontColor = gl_Color;
    gl_Position = gl_ModelViewProjectionMatrix * vec4(gl_Vertex.xyz * swell, 1.0);
}
"""
_FRAGMENT = """
uniform vec3 tint;
varying vec2 place;
void main() { gl_FragColor = vec4(tint * %s, 1.0); }
"""


def two_programs(scale=1):
    """500 objects, each with its own matrix, uniforms and block, that alternate between two programs"""
    programs = [_link(_FRAGMENT % shading) for shading in ("gl_Color.rgb", "vec3(place, 1.0)")]
    looks = [(each, glGetUniformLocation(each, "tint"), glGetUniformLocation(each, "swell")) for each in programs]
    places = grid(500, scale)

    def frame():
        for number, (x, y, shade) in enumerate(places):
            program, tint, swell = looks[number % 2]
            glUseProgram(program)
            glUniform3f(tint, 1.0, shade, 1.0 - shade)
            glUniform1f(swell, 1.0 + shade / 2)
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            square(0.0, 0.0)
            glPopMatrix()

    return frame


def _link(fragment):
    program = glCreateProgram()
    for stage, source in (GL_VERTEX_SHADER, _VERTEX), (GL_FRAGMENT_SHADER, fragment):
        shader = glCreateShader(stage)
        glShaderSource(shader, source)
        glCompileShader(shader)
        glAttachShader(program, shader)
    glLinkProgram(program)
    return program
