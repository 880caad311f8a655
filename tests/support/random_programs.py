"""Random programs as data, so that one that fails can be cut down to its smallest case and printed.

LEGACYGL_RANDOM_SEEDS=500 runs the first 500 seeds of each random test, and LEGACYGL_RANDOM_SEEDS=500:900 a range.
In a long run about one seed in a hundred fails on rounding that blending or the depth test magnifies, or on a fault of
Mesa's that the programs do not avoid. The smallest case shows which.
"""

import copy
import ctypes
import os
import re

import numpy as np

from legacygl import GL
from legacygl._errors import enum_name
from legacygl.GL import *
from support import random_detours, random_drawing, random_shaders, random_state
from support.c_calls import c, signatures
from support.drawing import depths, perspective_view, stencil_values
from support.random_state import Dice
from support.state_queries import comparable, whole_state

_CURRENT_VALUE = re.compile(r"gl(Material.*|.*(Color\d|Normal\d|TexCoord\d).*|FogCoordf|EdgeFlag)")


def seeds(usual):
    return range(*map(int, os.environ.get("LEGACYGL_RANDOM_SEEDS", str(usual)).split(":")))


def _first_step(dice, edits):
    """Every array gets a pointer here, and this step is never cut: Mesa would crash without them."""
    calls = random_drawing.every_pointer(dice, edits)
    arrays = (GL_VERTEX_ARRAY, *dice.sample((GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY), 2))
    # These two are set once and for all, because Mesa's attribute stack forgets them.
    calls.append(("glEnable" if "secondary" in dice.extras and dice.chance() else "glDisable", GL_COLOR_SUM))
    calls.append(("glFogi", GL_FOG_COORD_SRC, dice.one(GL_FOG_COORD, GL_FRAGMENT_DEPTH)))
    return [
        *calls,
        *(("glEnableClientState", array) for array in arrays),
        ("glEnable", GL_LIGHT0),
        ("glFogf", GL_FOG_END, 5),
        ("glMaterialf", GL_FRONT_AND_BACK, GL_SHININESS, 5),  # with none, Mesa gets spot lights wrong
    ]


def opening(dice, edits):
    steps = [_first_step(dice, edits)]
    for name in (3, 2, 1):
        steps += [[("glBindTexture", dice.target, name)], random_state.texture_image(dice)]
    return steps


def scene(seed, for_mesa=True):
    """Much state, and then geometry by every route."""
    dice, edits = Dice(seed, for_mesa), []
    steps = opening(dice, edits)
    steps += [random_state.change(dice) for _ in range(45)]
    for _ in range(12):
        steps += [random_drawing.array_change(dice, edits) for _ in range(2)]
        listed = dice.chance(0.3)
        draw = random_drawing.drawing(dice, listed)
        steps += [[("glNewList", 1, GL_COMPILE)], draw, [("glEndList",)], [("glCallList", 1)]] if listed else [draw]
    return steps


def sequence(seed, length=70, changes=8, for_mesa=True):
    """Anything in any order. With few `changes`, most blocks can be merged."""
    dice, edits = Dice(seed, for_mesa), []
    steps = opening(dice, edits)
    steps += [random_state.change(dice) for _ in range(12)]
    compiling = 0
    kinds = {
        lambda: random_state.change(dice): changes,
        lambda: dice.one(random_state.matrix, random_state.material, random_state.texture_binding)(dice): 3,
        lambda: random_state.attribute_stacks(dice): changes / 4,
        lambda: random_drawing.array_change(dice, edits): 3,
        lambda: [random_drawing.attribute(dice)]: 2,
        lambda: random_drawing.drawing(dice, compiling): 4,
        lambda: [("glCallList", dice.randint(compiling + 1, 4))]: 2,
        lambda: random_detours.detour(dice, compiling): 1.5,
        lambda: [("state",)]: changes / 80,
    }
    for _ in range(length):
        if dice.chance(0.15 if compiling else 0.06):
            steps += [[("glEndList",)], [("glCallList", compiling)]] if compiling else []
            if compiling := 0 if compiling else dice.randint(1, 3):
                # Under GL_COMPILE_AND_EXECUTE, Mesa runs blocks late and can be left inside one.
                steps.append([("glNewList", compiling, GL_COMPILE + (not for_mesa and dice.chance()))])
        step = dice.choices(list(kinds), list(kinds.values()))[0]()
        # Mesa applies what a list sets between its blocks late, over later blocks and pops.
        if not (for_mesa and compiling and _CURRENT_VALUE.fullmatch(step[0][0])):
            steps.append(step)
    return steps


def _through_python(name, *arguments):
    codes = signatures()[name][1]
    pairs = zip(arguments, codes, strict=True)
    getattr(GL, name)(*(ctypes.c_void_p(x) if code == "*v" and isinstance(x, int) else x for x, code in pairs))


def _state():
    return comparable(whole_state(), "READ_BUFFER")  # the oracle's surface has only one colour buffer


def play(steps, face, asks=True):
    """Return the error after each step, and if it `asks`, the state wherever the program says so and at its end."""
    glPixelStorei(GL_PACK_ALIGNMENT, 1)  # as the Python face does for itself
    perspective_view()
    glDisable(GL_DEPTH_TEST)
    glScalef(*[random_drawing.SCALE] * 3)
    glEnable(GL_RESCALE_NORMAL)
    seen, programs = {}, {}
    steps = copy.deepcopy(steps)  # its arrays get overwritten
    for number, step in enumerate(steps):
        for name, *arguments in step:
            if name == "overwrite":
                arguments[0][:] = arguments[1]
            elif name in ("program", "use"):
                random_shaders.run_step(programs, name, *arguments)
            elif name == "state":
                if asks and not glGetIntegerv(GL_LIST_INDEX):
                    seen[f"state at step {number}"] = _state()
            elif face == "python":
                _through_python(name, *arguments)
            else:
                getattr(c, name)(*arguments)
        if face == "mesa":
            # Else Mesa applies colours and materials late, over what a later pop has restored.
            c.glGetMaterialfv(GL_FRONT, GL_AMBIENT, [0] * 4)
        seen[f"error at step {number}"] = hex(c.glGetError())
    if glGetIntegerv(GL_LIST_INDEX):
        glEndList()
    if asks:
        seen["state"] = _state()
    return seen, np.dstack([depths() * 255, stencil_values() * 4.0])


def _cut(before, items, after, fails):
    size = len(items) + 1
    while size := size // 2:
        for start in reversed(range(0, len(items), size)):
            shorter = items[:start] + items[start + size :]
            if fails(before + shorter + after):
                items = shorter
    return before + items + after


def _cut_block(steps, k, fails):
    begin, *calls, end = steps[k]
    return _cut([begin], calls, [end], lambda step: fails([*steps[:k], step, *steps[k + 1 :]]))


def smallest(steps, fails):
    """Cut out steps, and then single calls within blocks, for as long as the program still fails."""
    steps = _cut(steps[:1], steps[1:], [], fails)
    for k, step in enumerate(steps):
        if step[0][0] == "glBegin":
            steps[k] = _cut_block(steps, k, fails)
    return steps


def listing(steps):
    def text(value):
        if isinstance(value, np.ndarray):
            return f"<{value.dtype} {value.tolist() if value.size < 10 else value.shape}>"
        return enum_name(value) if isinstance(value, int) and 0x100 <= value < 0x9000 else repr(value)

    return "\n".join("; ".join(f"{name}({', '.join(map(text, rest))})" for name, *rest in step) for step in steps[1:])
