"""Context.attach(), inside a moderngl application that has set every piece of state to something unusual."""

import ctypes

import moderngl
import numpy as np
import pytest
from support.foreign_context import ForeignContext

import legacygl
from legacygl._dropin import registry
from legacygl.GL import *
from legacygl.GLU import gluNewQuadric, gluSphere
from legacygl.GLUT import GLUT_BITMAP_9_BY_15, glutBitmapString, glutSolidTeapot

SIZE = (48, 48)
VERTEX = "#version 330 core\nvoid main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2 - 1, 0, 1); }"
FRAGMENT = "#version 330 core\nout vec4 colour;\nvoid main() { colour = vec4(0, 0, 1, 1); }"
CORE = {
    name: value
    for group in registry.groups()
    if group.startswith("GL_VERSION")
    for name in registry.names_in(group)
    if 0 < (value := registry.value_of(name) or 0) < 1 << 16 and name != "GL_TIMESTAMP"
}
PER_UNIT = [name for name in CORE if name.startswith(("GL_TEXTURE_BINDING", "GL_SAMPLER_BINDING"))]


class Application:
    """Talks to the driver itself."""

    def __init__(self):
        self.context = ForeignContext()
        self.modern = moderngl.create_context(330, standalone=True, context=self.context.backend)
        self.framebuffer = self.modern.framebuffer(self.modern.renderbuffer(SIZE), self.modern.depth_renderbuffer(SIZE))
        self.framebuffer.use()
        self.framebuffer.clear(0, 0, 0, 0)
        self.sheet = self.modern.vertex_array(self.modern.program(VERTEX, FRAGMENT), [])

    def __call__(self, name, *args):
        given = [CORE[f"GL_{each}"] if isinstance(each, str) else each for each in args]
        return self.context.call(name, *(ctypes.c_float(each) if isinstance(each, float) else each for each in given))

    def ask(self, function, *args):
        values = (ctypes.c_double * 256)()
        self(function, *args, values)
        return None if self("GetError") else bytes(values)[:128]

    def state(self):
        """The answer to every query that the driver knows."""
        assert self("GetError") == 0
        found = {name: self.ask("GetDoublev", value) for name, value in CORE.items()}
        active = ctypes.c_int()
        self("GetIntegerv", "ACTIVE_TEXTURE", ctypes.byref(active))
        for number in range(12):
            self("ActiveTexture", GL_TEXTURE0 + number)
            found |= {(name, number): self.ask("GetDoublev", CORE[name]) for name in PER_UNIT}
            found["attribute", number] = self.ask("GetVertexAttribdv", number, "CURRENT_VERTEX_ATTRIB")
            found["array", number] = self.ask("GetVertexAttribdv", number, "VERTEX_ATTRIB_ARRAY_ENABLED")
        self("ActiveTexture", active)
        for number in range(2):
            for name in ("TRANSFORM_FEEDBACK_BUFFER_BINDING", "COLOR_WRITEMASK", "UNIFORM_BUFFER_BINDING"):
                found[name, number] = self.ask("GetIntegeri_v", name, number)
            found["blend", number] = self("IsEnabledi", "BLEND", number) & 0xFF
        return found

    def set_unusual_state(self):
        modern = self.modern
        self.sheet.render(moderngl.POINTS, vertices=0)
        for unit in range(12):
            modern.texture((1, 1), 4).use(unit)
            modern.sampler(repeat_x=False).use(unit)
            self("VertexAttrib4f", unit, 0.1, 0.2, 0.3, 0.4)
        for target in ("ARRAY", "PIXEL_PACK", "PIXEL_UNPACK", "TEXTURE", "COPY_READ", "COPY_WRITE", "UNIFORM"):
            self("BindBuffer", f"{target}_BUFFER", modern.buffer(reserve=64).glo)
        self("BindBufferBase", "TRANSFORM_FEEDBACK_BUFFER", 0, modern.buffer(reserve=64).glo)
        switches = """BLEND CULL_FACE DEPTH_TEST SCISSOR_TEST STENCIL_TEST COLOR_LOGIC_OP RASTERIZER_DISCARD DEPTH_CLAMP
            PRIMITIVE_RESTART POLYGON_OFFSET_FILL CLIP_DISTANCE0 CLIP_DISTANCE7 LINE_SMOOTH FRAMEBUFFER_SRGB
            SAMPLE_MASK"""
        for name in switches.split():
            self("Enable", name)
        for call in (
            *(("ActiveTexture", "TEXTURE5"), ("Viewport", 1, 2, 3, 4), ("Scissor", 4, 3, 2, 1), ("DepthMask", 0)),
            *(("BlendFuncSeparate", GL_ZERO, GL_ONE, "DST_COLOR", GL_ZERO), ("BlendEquationSeparate", "MIN", "MAX")),
            *(("ColorMask", 0, 1, 0, 1), ("DepthFunc", "NEVER"), ("CullFace", "FRONT_AND_BACK"), ("FrontFace", "CW")),
            *(("StencilFuncSeparate", "BACK", "NEVER", 3, 7), ("StencilOpSeparate", "FRONT", "INCR", "DECR", "INVERT")),
            *(("PolygonMode", "FRONT_AND_BACK", "LINE"), ("PolygonOffset", 2.0, 3.0), ("PointSize", 5.0)),
            *(("ClearColor", 0.1, 0.2, 0.3, 0.4), ("ClearStencil", 9), ("ProvokingVertex", "FIRST_VERTEX_CONVENTION")),
            *(("PixelStorei", "UNPACK_ROW_LENGTH", 9), ("PixelStorei", "PACK_SKIP_ROWS", 2), ("LogicOp", "XOR")),
            *(("PixelStorei", "UNPACK_ALIGNMENT", 8), ("PrimitiveRestartIndex", 1), ("Disable", "DITHER")),
            *(("Disablei", "BLEND", 1), ("ColorMaski", 1, 1, 0, 0, 0)),
        ):
            self(*call)

    def pixels(self):
        return np.frombuffer(self.framebuffer.read(components=4), np.uint8).reshape(*SIZE, 4)[::-1]


@pytest.fixture
def application():
    application = Application()
    yield application
    application.context.close()


def shapes():
    for capability in (GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_CULL_FACE, GL_CLIP_PLANE0, GL_FOG):
        glEnable(capability)
    glClipPlane(GL_CLIP_PLANE0, (1, 1, 0, 0.5))
    for _ in range(3):
        glRotatef(30, 1, 0, 0)
        glutSolidTeapot(0.4)
        gluSphere(gluNewQuadric(), 0.3, 5, 5)


def textures():
    for unit in (0, 3):
        glActiveTexture(GL_TEXTURE0 + unit)
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, bytes(range(200, 248)))
        glEnable(GL_TEXTURE_2D)
        glRectf(-0.5, -0.5, 0.5, 0.5)
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 20, 20, 2, 2)
    return glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE)


def pixels():
    glWindowPos2i(3, 3)
    glDrawPixels(4, 4, GL_RGB, GL_UNSIGNED_BYTE, bytes(range(200, 248)))
    glWindowPos2i(9, 20)
    glutBitmapString(GLUT_BITMAP_9_BY_15, "abc")
    glCopyPixels(0, 0, 9, 9, GL_COLOR)
    return glReadPixels(0, 0, 9, 9, GL_RGB, GL_UNSIGNED_BYTE)


def lines_and_points():
    glLineWidth(3)
    glEnable(GL_LINE_STIPPLE)
    glLineStipple(1, 0x0F0F)
    glPolygonMode(GL_FRONT, GL_LINE)
    glRectf(-0.5, -0.5, 0.5, 0.5)
    for mode in (GL_POINTS, GL_LINE_STRIP):
        glShadeModel(GL_FLAT)
        glBegin(mode)
        for x in (-0.9, 0.1, 0.9):
            glColor3f(1, x, 0)
            glVertex2f(x, x * x)
        glEnd()


def framebuffer_and_query():
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    glBindRenderbuffer(GL_RENDERBUFFER, glGenRenderbuffers(1))
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, *SIZE)
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
    glClearColor(1, 0, 1, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glBeginQuery(GL_SAMPLES_PASSED, 1)
    glRectf(0, 0, 1, 1)
    glEndQuery(GL_SAMPLES_PASSED)
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
    glBlitFramebuffer(0, 0, *SIZE, 0, 0, *SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST)
    return glGetQueryObjectiv(1, GL_QUERY_RESULT)


def selection_and_accumulation():
    glSelectBuffer(16)
    glRenderMode(GL_SELECT)
    glPushName(4)
    glRectf(0, 0, 1, 1)
    hits = glRenderMode(GL_RENDER)
    glRectf(0, 0, 1, 1)
    glAccum(GL_LOAD, 0.6)
    glAccum(GL_RETURN, 1)
    return hits


@pytest.mark.parametrize("batched", [False, True], ids=["each call", "batch"])
@pytest.mark.parametrize(
    "scene", [shapes, textures, pixels, lines_and_points, framebuffer_and_query, selection_and_accumulation]
)
def test_neither_sides_state_reaches_the_other(scene, batched):
    with legacygl.Context(SIZE) as gl:
        expected_answer, expected = scene(), gl.screenshot()
    application = Application()
    try:
        application.set_unusual_state()
        before = application.state()
        with legacygl.Context.attach(SIZE) as gl:
            if batched:
                with gl.batch():
                    answer = scene()
            else:
                answer = scene()
            assert application.state() == before
            picture = gl.screenshot()
        assert application.state() == before
    finally:
        application.context.close()
    assert expected.any() and answer == expected_answer
    assert (np.abs(picture.astype(int) - expected).max(axis=-1) > 2).mean() < 0.002


@pytest.mark.parametrize("old_first", [False, True])
def test_one_depth_buffer_sorts_old_and_new_drawing(application, old_first):
    def old():
        glEnable(GL_DEPTH_TEST)
        glColor3f(1, 0, 0)
        glBegin(GL_QUADS)
        for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
            glVertex3f(x, y, x)
        glEnd()

    def new():
        application.sheet.render(moderngl.TRIANGLE_STRIP, vertices=4)

    application.modern.enable(moderngl.DEPTH_TEST)
    with legacygl.Context.attach() as gl:
        assert gl.size == SIZE
        for draw in (old, new) if old_first else (new, old):
            draw()
    picture = application.pixels()
    assert (picture[:, :24] == (255, 0, 0, 255)).all() and (picture[:, 24:] == (0, 0, 255, 255)).all()


def test_it_follows_the_framebuffer_that_the_application_binds(application):
    other = application.modern.simple_framebuffer(SIZE)
    with legacygl.Context.attach() as gl:
        for framebuffer, green in ((other, 1), (application.framebuffer, 0)):
            framebuffer.use()
            gl.color3f(1, green, 0)
            gl.rectf(-1, -1, 1, 1)
    assert (other.read()[:3], application.framebuffer.read()[:3]) == (b"\xff\xff\0", b"\xff\0\0")


def test_an_exception_in_a_batch_restores_the_state_and_the_applications_error_stays_its_own(application):
    application.set_unusual_state()
    before = application.state()
    gl = legacygl.Context.attach(SIZE)
    application("Enable", 0)
    with gl, pytest.raises(legacygl.GLError), gl.batch():
        textures()
        glLineWidth(-1)
    assert application("GetError") == GL_INVALID_ENUM
    assert application.state() == before


def test_attaching_needs_the_applications_context_to_be_current(application):
    gl = legacygl.Context.attach()
    other = ForeignContext()
    with pytest.raises(legacygl.ContextError, match="not current"):
        gl.clear(gl.COLOR_BUFFER_BIT)
    gl.close()
    other.close()


def test_it_draws_by_turns_with_a_context_of_legacygls_own(application):
    with legacygl.Context.attach() as attached, legacygl.Context(SIZE) as own:
        for gl, green in ((own, 1), (attached, 0)):
            gl.color3f(1, green, 0)
            gl.rectf(-1, -1, 1, 1)
        assert (own.screenshot() == (255, 255, 0, 255)).all()
        assert (application.pixels() == (255, 0, 0, 255)).all()


def draw_at(gl, colour, depth):
    gl.color3f(*colour)
    gl.begin(gl.TRIANGLES)
    for x, y in (-1, -1), (3, -1), (-1, 3):
        gl.vertex3f(x, y, depth)
    gl.end()


@pytest.mark.parametrize("samples", [0, 4])
def test_depth_is_read_from_each_framebuffer_in_turn_whatever_its_format(application, samples):
    modern = application.modern
    with legacygl.Context.attach(SIZE) as gl:
        gl.enable(gl.DEPTH_TEST)
        for storage in ("DEPTH_COMPONENT16", "DEPTH_COMPONENT32F", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8"):
            depth = modern.depth_renderbuffer(SIZE, samples=samples)
            application("BindRenderbuffer", "RENDERBUFFER", depth.glo)
            application("RenderbufferStorageMultisample", "RENDERBUFFER", samples, storage, *SIZE)
            modern.framebuffer(modern.renderbuffer(SIZE, samples=samples), depth).use()
            if "STENCIL" in storage:
                point = "DEPTH_STENCIL_ATTACHMENT"
                application("FramebufferRenderbuffer", "FRAMEBUFFER", point, "RENDERBUFFER", depth.glo)
            gl.clear(gl.DEPTH_BUFFER_BIT)
            draw_at(gl, (1, 0, 0), -0.5)
            assert gl.read_pixels(4, 4, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT).item() == pytest.approx(0.25, abs=1e-4)
            assert gl.get_integerv(gl.SAMPLES) == samples
            assert str(gl.get_integerv(gl.DEPTH_BITS)) in storage
            assert application("GetError") == 0


def test_the_depth_test_follows_the_framebuffer_that_is_bound_now(application):
    flat = application.modern.framebuffer(application.modern.renderbuffer(SIZE))
    flat.use()
    with legacygl.Context.attach(SIZE) as gl:
        gl.enable(gl.DEPTH_TEST)
        for framebuffer, expected in (flat, [255, 0, 0]), (application.framebuffer, [0, 255, 0]), (flat, [255, 0, 0]):
            framebuffer.use()
            draw_at(gl, (0, 1, 0), -0.5)
            draw_at(gl, (1, 0, 0), 0.5)
            assert list(framebuffer.read()[:3]) == expected


def test_every_draw_buffer_gets_the_colour_and_none_does_under_gl_none(application):
    modern = application.modern
    several = modern.framebuffer([modern.renderbuffer(SIZE) for _ in range(3)], modern.depth_renderbuffer(SIZE))
    with legacygl.Context.attach(SIZE) as gl:
        several.use()
        gl.clear(gl.DEPTH_BUFFER_BIT)
        draw_at(gl, (0, 1, 0), 0)
        gl.draw_buffer(gl.NONE)
        gl.clear(gl.COLOR_BUFFER_BIT)
        gl.enable(gl.DEPTH_TEST)
        draw_at(gl, (1, 0, 0), -0.5)
        assert [list(several.read(attachment=number)[:3]) for number in range(3)] == [[0, 255, 0]] * 3
        assert gl.read_pixels(4, 4, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT).item() == pytest.approx(0.25, abs=1e-4)
