"""Old and new code in one frame: moderngl draws a ball and legacygl a ring, sorted by one depth buffer.

Run it as: python examples/attach_moderngl.py [OUT.png]
"""

import sys
from math import cos, sin, tau

import moderngl
from PIL import Image

import legacygl
from legacygl.GL import *

SIZE = (400, 400)

BALL_VERTEX_SHADER = """
#version 330 core
out vec2 place;
void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    gl_Position = vec4(place * 0.5, 0.0, 1.0);
}
"""
BALL_FRAGMENT_SHADER = """
#version 330 core
in vec2 place;
out vec4 colour;
void main() {
    if (length(place) > 1.0) discard;
    vec3 normal = vec3(place, sqrt(1.0 - dot(place, place)));
    colour = vec4(vec3(0.2, 0.45, 1.0) * (0.25 + 0.75 * max(dot(normal, vec3(-0.4, 0.5, 0.77)), 0.0)), 1.0);
    gl_FragDepth = 0.5 - 0.25 * normal.z;
}
"""


def draw_ring():
    """The old code, which has not been ported yet."""
    glEnable(GL_DEPTH_TEST)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    glOrtho(-1, 1, -1, 1, -1, 1)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    glRotatef(-70, 1, 0, 0)
    glBegin(GL_QUAD_STRIP)
    for step in range(65):
        for radius, green in ((0.65, 0.8), (0.9, 0.4)):
            glColor3f(1, green, 0.1)
            glVertex2f(radius * cos(tau * step / 64), radius * sin(tau * step / 64))
    glEnd()


def main(out="attach_moderngl.png"):
    headless = {"backend": "egl", "libgl": "libGL.so.1", "libegl": "libEGL.so.1"} if sys.platform == "linux" else {}
    modern = moderngl.create_context(330, standalone=True, **headless)
    framebuffer = modern.simple_framebuffer(SIZE)
    framebuffer.use()
    modern.enable(moderngl.DEPTH_TEST)
    ball = modern.vertex_array(modern.program(BALL_VERTEX_SHADER, BALL_FRAGMENT_SHADER), [])

    with legacygl.Context.attach(SIZE) as legacy:
        framebuffer.clear(0.05, 0.05, 0.1, 1.0)
        with legacy.batch():
            draw_ring()
        ball.render(moderngl.TRIANGLE_STRIP, vertices=4)  # moderngl's state is as it left it

    Image.frombytes("RGB", SIZE, framebuffer.read()).transpose(Image.Transpose.FLIP_TOP_BOTTOM).save(out)


if __name__ == "__main__":
    main(*sys.argv[1:])
