"""Drawing to several colour buffers at once."""

from support.c_calls import written
from support.drawing import *
from support.images import *

import legacygl
from legacygl.GL import *

FIRST, SECOND, THIRD = range(GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT0 + 3)


def chosen():
    return [written("glGetIntegerv", each) for each in (GL_DRAW_BUFFER, *range(GL_DRAW_BUFFER0, GL_DRAW_BUFFER0 + 8))]


def test_clears_draws_and_blits_reach_each_one(matches):
    def scene():
        clear()
        name = render_target(GL_RGBA8, GL_RGBA8, GL_RG8)
        glDrawBuffers(3, [FIRST, SECOND, THIRD])
        glClearColor(1, 0, 0, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        glDrawBuffers([THIRD, GL_NONE, FIRST])
        glColor3f(0, 1, 1)
        glRectf(-1, -1, 0, 1)
        glPushAttrib(GL_COLOR_BUFFER_BIT)
        with new_list(1):
            glDrawBuffers(bufs=[GL_NONE, SECOND, THIRD])
        seen = [chosen()]
        glCallList(1)
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0)
        glBlitFramebuffer(0, 0, 4, 1, 0, 0, 4, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        seen.append(chosen())
        glPopAttrib()
        glBindFramebuffer(GL_READ_FRAMEBUFFER, name)
        for point in (FIRST, SECOND, THIRD):
            glReadBuffer(point)
            seen.append(pixels_as(64))
        return *seen, chosen()

    matches(scene)


def test_errors(matches):
    def scene():
        window = codes(*[("glDrawBuffers", 1, [each]) for each in (FIRST, GL_FRONT_AND_BACK, GL_FRONT_RIGHT)])
        render_target(GL_RGBA8)
        lists = ([FIRST, FIRST], [GL_BACK_LEFT], [GL_FOG], [GL_NONE] * 9, [FIRST + 8], [GL_NONE, GL_NONE], [])
        return (
            window,
            codes(*[("glDrawBuffers", len(each), each) for each in lists], ("glDrawBuffers", -1, None)),
            chosen(),
        )

    matches(scene)


def test_the_windows_own_buffers():
    with legacygl.Context((8, 8), double_buffer=True):
        for buffers, color in (([GL_BACK_LEFT, GL_FRONT_LEFT], (1, 0, 0)), ([GL_NONE, GL_FRONT_LEFT], (0, 0, 1))):
            glDrawBuffers(buffers)
            glColor3f(*color)
            glRectf(-1, -1, 1, 1)
        assert pixel() == (255, 0, 0, 255)
        glReadBuffer(GL_FRONT)
        assert pixel() == (0, 0, 255, 255)


def test_a_shaders_outputs_go_by_position(matches):
    def scene():
        render_target(ENUM.RGBA32F_ARB, GL_RGBA8, GL_R16F)
        glDrawBuffers([THIRD, GL_NONE, FIRST, SECOND])
        outputs = "".join(f"gl_FragData[{k}] = vec4({k + 2}.0, -1.0, 0.25, {k / 4});" for k in range(4))
        use_fragment_shader(f"void main() {{ {outputs} }}")
        glRectf(-1, -1, 1, 1)
        return [(glReadBuffer(point), pixels_as(64)) for point in (FIRST, SECOND, THIRD)]

    matches(scene)
