"""Many small things in a few states that keep coming back, so that records are merged and reordered."""

from legacygl.GL import *
from support import random_detours, random_drawing, random_state
from support.random_programs import opening
from support.random_state import Dice

_CHANGES = [*random_state.CHANGES, *[random_detours.left_to_the_implementation] * 2]
_WRITES = ("Image", "Delete", "Mipmap", "Accum", "Parameter")


def _look(dice):
    """Calls that an attribute stack can undo."""
    calls = [call for _ in range(dice.randint(1, 4)) for call in dice.choice(_CHANGES)(dice)]
    calls += [(dice.one("glEnable", "glDisable"), dice.one(dice.target, GL_BLEND, GL_LIGHTING))]
    calls += dice.one([], [("glLineWidth", dice.randint(1, 9)), ("glPointSize", dice.randint(1, 15))])
    return [call for call in calls if not any(word in call[0] for word in (*_WRITES, "Matrix", "Translate", "Scale"))]


def _small_thing(dice, kind):
    x, y, z = random_drawing.position(dice)
    if kind == "bitmap":
        return [("glRasterPos3i", x, y, z), ("glBitmap", 9, 7, 2, 3, 5, 0, dice.noise(128))]
    if kind == "pixels":
        return [("glRasterPos3i", x, y, z), ("glDrawPixels", 6, 5, GL_RGBA, GL_UNSIGNED_BYTE, dice.noise(256))]
    calls = [("glPushMatrix",), ("glTranslatef", x, y, z), ("glBegin", kind)]
    for _ in range(4):
        calls += [random_drawing.attribute(dice), ("glVertex3i", *(dice.randint(-14, 14) for _ in range(3)))]
    return [*calls, ("glEnd",), ("glPopMatrix",)]


def _refilled_texture(dice):
    image = (0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, dice.noise(64))
    return [
        ("glTexImage2D", GL_TEXTURE_2D, *image),
        ("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR),
    ]


def crowd(seed, count=120):
    dice = Dice(seed, for_mesa=False)
    steps = opening(dice, [])
    steps.append([("glBlendFunc", GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR), ("glEnable", GL_BLEND)])
    roles = [(_look(dice), dice.one(*dice.modes, "bitmap", "pixels")) for _ in range(dice.randint(2, 5))]
    rare = [
        *(_refilled_texture,) * 4,
        random_state.change,
        random_state.material,
        lambda dice: random_detours.detour(dice, False),
        lambda dice: [("glScissor", 20, 30, 40, 50), ("glClear", GL_DEPTH_BUFFER_BIT)],
    ]
    for _ in range(count):
        look, kind = dice.choice(roles)
        steps.append([("glPushAttrib", GL_ALL_ATTRIB_BITS), *look, *_small_thing(dice, kind), ("glPopAttrib",)])
        if dice.chance(0.05):
            steps.append(dice.choice(rare)(dice))
    return steps
