"""Random changes of state. A call is a tuple of a command's name and its C arguments; a step is a list of calls."""

import random

import numpy as np

from legacygl.GL import *
from support.drawing import PRIMITIVES, noise

FACES = (GL_FRONT, GL_BACK, GL_FRONT_AND_BACK)
MATERIAL_COLORS = (GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE)
FACTORS = (GL_ONE, *range(GL_SRC_COLOR, GL_SRC_ALPHA_SATURATE), *range(GL_CONSTANT_COLOR, GL_BLEND_COLOR))
STENCIL_OPERATIONS = (GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP)
UNITS = (GL_TEXTURE0, GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE5)
# Smoothing is left out: how coverage is worked out is up to the implementation (section 3.2).
CAPABILITIES = (
    *(GL_LIGHTING, GL_BLEND, GL_LIGHT0) * 2,
    *(GL_ALPHA_TEST, GL_COLOR_MATERIAL, GL_CULL_FACE, GL_NORMALIZE, GL_RESCALE_NORMAL, GL_LIGHT1, GL_LIGHT7),
    *(GL_CLIP_PLANE0, GL_CLIP_PLANE4, GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_POLYGON_OFFSET_FILL),
)
EXTRA_CAPABILITIES = {
    "stipple": (GL_POLYGON_STIPPLE, GL_LINE_STIPPLE),
    "texturing": (GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T),
    "fog": (GL_FOG,) * 2,
    "depth": (GL_DEPTH_TEST,) * 3,
}


class Dice(random.Random):
    """A program that is `for_mesa` keeps clear of what Mesa does against the specification, or in more than one way."""

    def __new__(cls, seed, for_mesa=True):
        return super().__new__(cls, seed)  # in Python 3.10 it refuses a second argument

    def __init__(self, seed, for_mesa=True):
        super().__init__(seed)
        self.for_mesa = for_mesa
        self.modes = [*PRIMITIVES, *PRIMITIVES[4:]]
        self.extras = {
            *EXTRA_CAPABILITIES,
            "outlines",
            "edge flags",
            "rectangles",
            "secondary",
            "flat arrays",
            "deleting",
        }
        self.share_in_buffers = self.one(0, 0.4, 0.4, 1)
        self.attribute_mask = self.one(GL_ALL_ATTRIB_BITS, self.getrandbits(20))
        self.dimensions = self.one(1, 2, 2, 2, 3)
        if for_mesa:
            self.extras = {
                # It stipples outlines.
                *self.one(["stipple"], ["outlines"], ["outlines", "edge flags"]),
                # It gives rectangles no fog, no secondary colour and the wrong texels, and fogs the unclamped sum.
                *self.one(["rectangles"], *[["texturing", "fog"], ["texturing", "secondary"]] * 2),
                # Which of two polygons in one plane is in front is a matter of rounding.
                self.one("depth", "depth", "flat arrays"),
                # When it pops the binding of a deleted texture, it brings the name back.
                self.one("deleting", "pushing textures"),
            }
            # How it splits a quad depends on the route and on clipping, and it heeds edge flags in strips and fans.
            self.modes = [mode for mode in self.modes if mode not in (GL_QUADS, GL_QUAD_STRIP)]
            if "edge flags" in self.extras:
                self.modes = [*PRIMITIVES[:4], *(GL_TRIANGLES, GL_POLYGON) * 4]

    @property
    def target(self):
        """One for each program, because Mesa falls back from an incomplete texture to that of another target."""
        return (GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D)[self.dimensions - 1]

    def one(self, *choices):
        return self.choice(choices)

    def chance(self, probability=0.5):
        return self.random() < probability

    def numbers(self, count, low=0.0, high=1.0):
        return tuple(round(self.uniform(low, high), 3) for _ in range(count))

    def number(self, low=0.0, high=1.0):
        return self.numbers(1, low, high)[0]

    def color(self):
        return self.numbers(4, 0.15, 1)

    def noise(self, count):
        return noise(count, seed=self.getrandbits(32))


def switch(dice):
    extra = sum((EXTRA_CAPABILITIES.get(name, ()) for name in sorted(dice.extras)), ())
    extra += (dice.target,) * 5 * ("texturing" in dice.extras)
    return [("glEnable" if dice.chance(0.65) else "glDisable", dice.choice(CAPABILITIES + extra))]


def matrix(dice):
    change = dice.one(
        ("glTranslatef", *dice.numbers(3, -0.2, 0.2)),
        ("glRotatef", dice.number(-60, 60), *dice.numbers(3, 0.1, 1)),
        ("glScalef", *dice.numbers(2, 0.8, 1.2), dice.one(-1, 0.9, 1.1)),
        (
            "glMultMatrixf",
            tuple((np.eye(4).ravel() + np.multiply(dice.numbers(16, -0.1, 0.1), [1, 1, 1, 0] * 4)).tolist()),
        ),
        ("glPushMatrix",),
        ("glPopMatrix",),
    )
    if dice.chance(0.7):
        return [change]
    # Moving the eye would lose sight of everything.
    mode = GL_TEXTURE if change[0] in ("glRotatef", "glScalef") else dice.one(GL_PROJECTION, GL_TEXTURE)
    return [("glMatrixMode", mode), change, ("glMatrixMode", GL_MODELVIEW)]


def material(dice, listed=False):
    if dice.chance(0.3) or (listed and dice.for_mesa):  # where a list can overwrite a tracked colour
        return [("glMaterialf", dice.choice(FACES), GL_SHININESS, dice.number(1, 40))]
    return [("glMaterialfv", dice.choice(FACES), dice.choice(MATERIAL_COLORS), dice.numbers(4, 0, 0.7))]


def lighting(dice):
    light = dice.one(GL_LIGHT0, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7)
    position = (*dice.numbers(2, -2, 2), dice.number(1, 3))
    return dice.one(
        [("glLightfv", light, dice.one(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR), dice.color())],
        [("glLightf", light, GL_SPOT_CUTOFF, 180), ("glLightfv", light, GL_POSITION, (*position, dice.one(0, 1)))],
        [
            ("glLightfv", light, GL_POSITION, (*position, 1)),
            ("glLightfv", light, GL_SPOT_DIRECTION, tuple(-x for x in position)),
            ("glLightf", light, GL_SPOT_CUTOFF, dice.number(15, 60)),
            ("glLightf", light, GL_SPOT_EXPONENT, dice.number(0, 9)),
        ],
        [("glLightf", light, dice.one(GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION), dice.number(0, 0.3))],
        [("glLightModelfv", GL_LIGHT_MODEL_AMBIENT, dice.color())],
        [("glLightModeli", dice.one(GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_LOCAL_VIEWER), dice.one(0, 1, 1))],
        [
            (
                "glLightModeli",
                GL_LIGHT_MODEL_COLOR_CONTROL,
                GL_SINGLE_COLOR + dice.chance(0.7 * ("secondary" in dice.extras)),
            )
        ],
        [("glColorMaterial", dice.choice(FACES), dice.choice(MATERIAL_COLORS))],
        [("glShadeModel", dice.one(GL_FLAT, GL_SMOOTH))],
    )


def rasterization(dice):
    return [
        dice.one(
            ("glFogi", GL_FOG_MODE, dice.one(GL_LINEAR, GL_EXP, GL_EXP2)),
            ("glFogf", dice.one(GL_FOG_DENSITY, GL_FOG_START), dice.number(0, 0.4)),
            ("glFogfv", GL_FOG_COLOR, dice.color()),
            ("glCullFace", dice.choice(FACES[:2])),
            ("glFrontFace", dice.one(GL_CW, GL_CCW)),
            (
                "glPolygonMode",
                dice.choice(FACES),
                dice.randint(GL_POINT if "outlines" in dice.extras else GL_FILL, GL_FILL),
            ),
            ("glPolygonOffset", dice.number(-2, 2), dice.number(-9, 9)),
            ("glPolygonStipple", dice.noise(512)),
            ("glPointSize", dice.randint(1, 9)),
            # Where the dashes of a wide line end is up to the rasteriser.
            ("glLineWidth", 1 if dice.for_mesa and "stipple" in dice.extras else dice.randint(1, 4)),
            ("glLineStipple", dice.randint(1, 3), dice.getrandbits(16)),
            ("glClipPlane", dice.one(GL_CLIP_PLANE0, GL_CLIP_PLANE4), (*dice.numbers(3, -1, 1), dice.number(0.2, 1))),
            ("glViewport", dice.randint(-20, 30), dice.randint(-20, 30), dice.randint(80, 150), dice.randint(80, 150)),
            ("glDepthRange", dice.number(0, 0.4), dice.number(0.6, 1)),
        )
    ]


def fragments(dice):
    return [
        dice.one(
            ("glAlphaFunc", dice.one(GL_LESS, GL_GREATER, GL_GEQUAL), dice.number(0.2, 0.8)),
            ("glBlendFunc", dice.choice(FACTORS), dice.choice(FACTORS)),
            ("glBlendFuncSeparate", *dice.choices(FACTORS, k=4)),
            ("glBlendEquation", dice.one(GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX)),
            ("glBlendColor", *dice.color()),
            ("glDepthFunc", dice.one(GL_LESS, GL_LEQUAL, GL_NOTEQUAL, GL_ALWAYS)),
            ("glDepthMask", dice.one(0, 1)),
            ("glColorMask", *dice.choices((0, 1, 1), k=4)),
            ("glStencilFunc", dice.one(GL_EQUAL, GL_LEQUAL, GL_GEQUAL), dice.one(0, 0, 1), dice.one(1, 0xFF)),
            ("glStencilOp", *dice.choices(STENCIL_OPERATIONS, k=3)),
            ("glStencilMask", dice.getrandbits(8)),
            ("glScissor", dice.randint(-9, 40), dice.randint(-9, 40), dice.randint(50, 120), dice.randint(50, 120)),
            ("glClearColor", *dice.color()),
            ("glClear", dice.one(GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT)),
        )
    ]


def texture_image(dice):
    internal = dice.one(GL_ALPHA8, GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8, GL_INTENSITY8, GL_RGB8, GL_RGBA8, 3, 4)
    pixels = (dice.one(GL_RGBA, GL_RGB, GL_BGRA, GL_LUMINANCE_ALPHA), GL_UNSIGNED_BYTE, dice.noise(512))
    dimensions, target = dice.dimensions, dice.target
    sides = dice.choices((2, 3, 4), k=dimensions)
    filtering = dice.one(GL_NEAREST, GL_LINEAR)
    return [
        (f"glTexImage{dimensions}D", target, 0, internal, *sides, 0, *pixels),
        ("glTexParameteri", target, GL_TEXTURE_MIN_FILTER, filtering),
        ("glTexParameteri", target, GL_TEXTURE_MAG_FILTER, filtering),
    ]


def texture_binding(dice):
    return [("glBindTexture", dice.target, dice.randint(0, 3))]


def texturing(dice):
    wraps = (GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT)
    functions = (GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT)
    # Decal is undefined for most base formats, and so is a crossbar source whose unit is off (section 3.8.13).
    modes = (GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE)
    sources = (GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS)
    generated = (GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_NORMAL_MAP, GL_REFLECTION_MAP)
    return [
        dice.one(
            ("glActiveTexture", dice.choice(UNITS)),
            ("glDeleteTextures", 1, (dice.randint(1, 3) if "deleting" in dice.extras else 9,)),
            ("glTexSubImage2D", GL_TEXTURE_2D, 0, 1, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, dice.noise(512)),
            ("glCopyTexSubImage2D", GL_TEXTURE_2D, 0, 0, 0, dice.randint(0, 120), dice.randint(0, 120), 2, 2),
            ("glTexParameteri", dice.target, dice.one(GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T), dice.choice(wraps)),
            ("glTexParameterfv", dice.target, GL_TEXTURE_BORDER_COLOR, dice.color()),
            ("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, dice.choice(modes)),
            ("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, dice.choice(modes)),
            ("glTexEnvfv", GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, dice.color()),
            ("glTexEnvi", GL_TEXTURE_ENV, dice.one(GL_COMBINE_RGB, GL_COMBINE_ALPHA), dice.choice(functions)),
            (
                "glTexEnvi",
                GL_TEXTURE_ENV,
                dice.one(GL_SRC0_RGB, GL_SRC0_ALPHA) + dice.randrange(3),
                dice.choice(sources),
            ),
            ("glTexEnvi", GL_TEXTURE_ENV, GL_OPERAND0_RGB + dice.randrange(3), GL_SRC_COLOR + dice.randrange(4)),
            ("glTexGeni", dice.one(GL_S, GL_T), GL_TEXTURE_GEN_MODE, dice.choice(generated)),
            ("glTexGenfv", dice.one(GL_S, GL_T), dice.one(GL_EYE_PLANE, GL_OBJECT_PLANE), dice.numbers(4, -1, 1)),
            ("glPixelStorei", GL_UNPACK_ALIGNMENT, dice.one(1, 2, 4, 8)),
        )
    ]


def attribute_stacks(dice):
    # After an inner pop with another mask, Mesa's outer pop misses changes.
    mask = dice.attribute_mask if dice.for_mesa else dice.getrandbits(20)
    mask &= ~GL_TEXTURE_BIT if dice.for_mesa and "deleting" in dice.extras else mask
    mask |= GL_LIGHTING_BIT if mask & GL_ENABLE_BIT else 0  # else Mesa does not restore which lights are on
    if mask & (GL_CURRENT_BIT | GL_LIGHTING_BIT):
        mask |= GL_CURRENT_BIT | GL_LIGHTING_BIT  # else its material stops tracking the colour
    return [
        dice.one(
            ("glPushAttrib", mask),
            ("glPopAttrib",),
            ("glPushClientAttrib", dice.randint(1, 3)),
            ("glPopClientAttrib",),
        )
    ]


CHANGES = {
    switch: 10,
    matrix: 4,
    material: 2,
    lighting: 4,
    rasterization: 5,
    fragments: 4,
    texture_image: 2,
    texture_binding: 2,
    texturing: 6,
}


def change(dice):
    return dice.choices(list(CHANGES), list(CHANGES.values()))[0](dice)
