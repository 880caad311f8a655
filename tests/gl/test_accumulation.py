import pytest
from support.drawing import *

from legacygl.GL import *


def blurred(step):
    glClearAccum(0.1, 0, -0.1, 0)
    glClear(GL_ACCUM_BUFFER_BIT)
    for k in range(4):
        clear()
        glRotatef(11, 0, 0, 1)
        tile(colors=CORNER_COLORS, reach=0.7)
        glAccum(GL_ACCUM, 0.1 + k / 20)
    step()
    glAccum(GL_RETURN, 1)


STEPS = {
    "load": lambda: glAccum(GL_LOAD, 0.5),
    "subtract": lambda: glAccum(GL_ACCUM, -0.4),
    "add": lambda: glAccum(GL_ADD, 0.15),
    "multiply": lambda: glAccum(GL_MULT, 0.6),
    "scaled return": lambda: [glAccum(GL_RETURN, 1.25), glAccum(GL_LOAD, 1)],
    "color mask": lambda: glColorMask(False, True, True, False),
    "scissor": lambda: [
        glScissor(20, 30, 70, 50),
        glEnable(GL_SCISSOR_TEST),
        glAccum(GL_MULT, 0.5),
        glDisable(GL_SCISSOR_TEST),
    ],
    "scissored return": lambda: [glScissor(20, 30, 70, 50), glEnable(GL_SCISSOR_TEST)],
    "scissored clear": lambda: [glScissor(9, 9, 70, 50), glEnable(GL_SCISSOR_TEST), glClear(GL_ACCUM_BUFFER_BIT)],
    "from the front buffer": lambda: [
        glReadBuffer(GL_FRONT),
        glAccum(GL_LOAD, 1),
        glAccum(GL_ADD, 0.3),
        glReadBuffer(GL_BACK),
        glColorMask(1, 0, 1, 1),
    ],
}


@pytest.mark.parametrize("step", named(STEPS))
def test_operations(feature, mesa_on_x, step):
    if not mesa_on_x.run(lambda: glGetIntegerv(GL_ACCUM_RED_BITS))[1]:
        pytest.skip("this Mesa has no accumulation buffer to compare with")
    feature(blurred, step, oracle=mesa_on_x)


def test_returning_skips_the_fragment_tests_and_clamps(gl):
    glClearAccum(0.2, 0.75, -0.5, 0.1)
    glClear(GL_ACCUM_BUFFER_BIT)
    enable(GL_BLEND, GL_DEPTH_TEST, GL_ALPHA_TEST, GL_FOG)
    glBlendFunc(GL_ZERO, GL_ONE)
    glDepthFunc(GL_NEVER)
    glAlphaFunc(GL_NEVER, 0)
    glAccum(GL_RETURN, 2)
    assert pixel() == (102, 255, 0, 51)
