"""Steps that draw somewhere else, or by other means, and then come back."""

import numpy as np

from legacygl.GL import *
from support.random_drawing import block, position


def into_a_texture(dice):
    image = ("glTexImage2D", GL_TEXTURE_2D, 0, dice.one(GL_RGB8, GL_RGBA8), 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE)
    return [
        ("glBindTexture", GL_TEXTURE_2D, 5),
        (*image, dice.noise(64 * 64 * 4) // 64),
        ("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR),
        ("glBindFramebufferEXT", GL_FRAMEBUFFER, 1),
        ("glFramebufferTexture2D", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 5, 0),
        ("glBindTexture", GL_TEXTURE_2D, 1 if dice.dimensions == 2 else 0),
        *block(dice, False),
        ("glBindFramebufferEXT", GL_DRAW_FRAMEBUFFER, 0),
        *dice.one([], [("glBlitFramebuffer", 20, 20, 64, 64, 0, 0, 44, 44, GL_COLOR_BUFFER_BIT, GL_NEAREST)]),
        ("glBindFramebufferEXT", GL_FRAMEBUFFER, 0),
        *dice.one([], [("glBindTexture", GL_TEXTURE_2D, 5)]),
    ]


def unseen(dice):
    """Selection and feedback leave no mark."""
    memory = np.zeros(4096, "u4")
    start = dice.one(
        [("glSelectBuffer", len(memory), memory), ("glRenderMode", GL_SELECT)],
        [("glFeedbackBuffer", len(memory), GL_3D, memory.view("f4")), ("glRenderMode", GL_FEEDBACK)],
    )
    return [*start, *block(dice, False), ("glRenderMode", GL_RENDER)]


def counted(dice):
    return [("glBeginQuery", GL_SAMPLES_PASSED, 1), *block(dice, True), ("glEndQuery", GL_SAMPLES_PASSED)]


def evaluated(dice):
    points = tuple(number for _ in range(4) for number in position(dice))
    return [
        ("glPushAttrib", GL_TEXTURE_BIT | GL_EVAL_BIT),
        ("glActiveTexture", GL_TEXTURE0),
        ("glMap1f", GL_MAP1_VERTEX_3, 0, 1, 3, 4, points),
        ("glMap1f", GL_MAP1_COLOR_4, 0, 1, 4, 2, dice.color() + dice.color()),
        ("glEnable", GL_MAP1_VERTEX_3),
        (dice.one("glEnable", "glDisable"), GL_MAP1_COLOR_4),
        ("glBegin", GL_POLYGON),
        ("glColor4f", *dice.color()),  # else a colour map spoils Mesa's current colour
        *(("glEvalCoord1f", k / 4) for k in range(5)),
        ("glEnd",),
        ("glPopAttrib",),
    ]


def copied_to_a_texture(dice):
    corner = dice.randint(0, 90), dice.randint(0, 90)
    return [
        ("glCopyTexImage2D", GL_TEXTURE_2D, 0, dice.one(GL_RGB8, GL_RGBA8, GL_LUMINANCE8), *corner, 32, 32, 0),
        ("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR),
        ("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR),
    ]


def left_to_the_implementation(dice):
    """For comparing legacygl with itself."""
    switches = (GL_LINE_SMOOTH, GL_POINT_SMOOTH, GL_POINT_SPRITE, GL_COLOR_LOGIC_OP, GL_POLYGON_OFFSET_LINE)
    return dice.one(
        [(dice.one("glEnable", "glDisable"), dice.choice(switches)), ("glLogicOp", GL_XOR)],
        [("glPointParameterfv", GL_POINT_DISTANCE_ATTENUATION, dice.numbers(3, 0, 0.1))],
        [
            ("glGenerateMipmap", dice.target),
            ("glTexParameteri", dice.target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR),
        ],
        [("glAccum", dice.one(GL_LOAD, GL_ACCUM, GL_RETURN), 0.5)],
        [("glDrawBuffer", dice.one(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK))],
    )


def detour(dice, listed):
    kinds = [counted, copied_to_a_texture]
    kinds += [] if listed else [unseen]
    # In a framebuffer object, Mesa can leave the stipple upside down.
    kinds += [] if listed or (dice.for_mesa and "stipple" in dice.extras) else [into_a_texture]
    kinds += [] if listed and dice.for_mesa else [evaluated]  # which Mesa can crash on in a list
    kinds += [] if dice.for_mesa else [left_to_the_implementation] * 3
    return dice.choice(kinds)(dice)
