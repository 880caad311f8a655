import pytest
from support.c_calls import c, written
from support.drawing import *

from legacygl.GL import *

COLOR, FRAMEBUFFER = GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER


def renderbuffer(attachment, internal, side=32, samples=0):
    name = glGenRenderbuffers(1)
    glBindRenderbuffer(GL_RENDERBUFFER, name)
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, internal, side, side)
    glFramebufferRenderbuffer(FRAMEBUFFER, attachment, GL_RENDERBUFFER, name)
    return name


def new_framebuffer():
    name = glGenFramebuffers(1)
    glBindFramebuffer(FRAMEBUFFER, name)
    return name


def crossing_tiles():
    glPushAttrib(GL_ALL_ATTRIB_BITS)
    glViewport(0, 0, 32, 32)
    clear()
    enable(GL_DEPTH_TEST, GL_STENCIL_TEST)
    glStencilOp(GL_KEEP, GL_INCR, GL_INCR)
    glStencilFunc(GL_GREATER, 2, 0xFF)
    for angle in (10, 100, 100):
        glRotatef(angle, 0, 0, 1)
        tile(colors=CORNER_COLORS, reach=0.7, z=(-0.5, 0.4, 0.4, -0.5))
    glLoadIdentity()
    glPopAttrib()


def flat_texture(internal=GL_RGBA8, level=0, attachment=COLOR):
    layout = GL_RGBA if attachment == COLOR else GL_DEPTH_COMPONENT
    c.glTexImage2D(GL_TEXTURE_2D, level, internal, 32, 32, 0, layout, GL_FLOAT, None)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level)
    filters(GL_TEXTURE_2D, GL_NEAREST)
    glFramebufferTexture2D(FRAMEBUFFER, attachment, GL_TEXTURE_2D, 1, level)


def one_row():
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(128))
    filters(GL_TEXTURE_1D, GL_NEAREST)
    glFramebufferTexture1D(FRAMEBUFFER, COLOR, GL_TEXTURE_1D, 1, 0)
    glTranslatef(0, -0.9, 0)


def layer(attach):
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 32, 32, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(8192))
    filters(GL_TEXTURE_3D, GL_NEAREST)
    attach()


def cube_face():
    cube_map(32)
    glDisable(GL_TEXTURE_CUBE_MAP)
    glFramebufferTexture2D(FRAMEBUFFER, COLOR, GL_TEXTURE_CUBE_MAP_POSITIVE_X, 1, 0)


TARGETS = {
    "2d": (GL_TEXTURE_2D, flat_texture),
    "rgb at level 2": (GL_TEXTURE_2D, lambda: flat_texture(GL_RGB8, 2)),
    "luminance-alpha": (GL_TEXTURE_2D, lambda: flat_texture(GL_LUMINANCE8_ALPHA8)),
    "alpha": (GL_TEXTURE_2D, lambda: flat_texture(GL_ALPHA8)),
    "with depth": (GL_TEXTURE_2D, lambda: [flat_texture(), renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16)]),
    "with packed depth and stencil": (
        GL_TEXTURE_2D,
        lambda: [flat_texture(), renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8)],
    ),
    "depth alone": (
        GL_TEXTURE_2D,
        lambda: [
            flat_texture(GL_DEPTH_COMPONENT24, 0, GL_DEPTH_ATTACHMENT),
            glDrawBuffer(GL_NONE),
            glReadBuffer(GL_NONE),
        ],
    ),
    "1d": (GL_TEXTURE_1D, one_row),
    "3d": (GL_TEXTURE_3D, lambda: layer(lambda: glFramebufferTexture3D(FRAMEBUFFER, COLOR, GL_TEXTURE_3D, 1, 0, 1))),
    "layer": (GL_TEXTURE_3D, lambda: layer(lambda: glFramebufferTextureLayer(FRAMEBUFFER, COLOR, 1, 0, 0))),
    "cube face": (GL_TEXTURE_CUBE_MAP, cube_face),
}


@pytest.mark.parametrize("attachments", named(TARGETS, second_driver=["with packed depth and stencil"]))
def test_drawing_into_a_texture(feature, attachments):
    target, attach = attachments

    def scene(draw):
        new_framebuffer()
        glBindTexture(target, 1)
        attach()
        status = glCheckFramebufferStatus(FRAMEBUFFER)
        bits = [glGetIntegerv(pname) for pname in (GL_RED_BITS, GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS)]
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        draw()
        glBindFramebuffer(FRAMEBUFFER, 0)
        glEnable(target)
        tile(-0.913, 0.871)
        return status, bits

    feature(scene, crossing_tiles)


def blit(source, destination, mask=GL_COLOR_BUFFER_BIT, filtering=GL_NEAREST):
    glBlitFramebuffer(*source, *destination, mask, filtering)


WHOLE = (0, 0, 32, 32)
BLITS = {
    "enlarged": (0, lambda: blit(WHOLE, (10, 10, 106, 74))),
    "flipped and filtered": (0, lambda: blit((2, 2, 30, 30), (120, 100, 5, 9), filtering=GL_LINEAR)),
    "scissored": (0, lambda: [glEnable(GL_SCISSOR_TEST), glScissor(20, 20, 50, 90), blit(WHOLE, (0, 0, 128, 128))]),
    "depth and stencil": (0, lambda: blit(WHOLE, (0, 0, 64, 64), GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)),
    "resolved": (4, lambda: blit(WHOLE, WHOLE)),
}


@pytest.mark.parametrize("case", named(BLITS))
def test_blits(feature, case):
    samples, copy = case

    def scene(copy):
        new_framebuffer()
        renderbuffer(COLOR, GL_RGBA8, samples=samples)
        renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples=samples)
        crossing_tiles()
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
        copy()
        glBindFramebuffer(FRAMEBUFFER, 0)
        return depths(), stencil_values()

    feature(scene, copy)


def test_completeness(matches):
    def scene():
        steps = [
            nothing,
            lambda: renderbuffer(COLOR, GL_RGBA8, side=0),
            lambda: renderbuffer(COLOR, GL_DEPTH_COMPONENT24),
            lambda: renderbuffer(COLOR, GL_RGB8),
            lambda: renderbuffer(GL_DEPTH_ATTACHMENT, GL_RGBA8),
            lambda: renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, samples=4),
            lambda: renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, side=16),
            lambda: glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8),
            lambda: glDeleteRenderbuffers(1, [glGetIntegerv(GL_RENDERBUFFER_BINDING)]),
            lambda: [glBindTexture(GL_TEXTURE_2D, 1), flat_texture()],
            lambda: upload(noise(0, 0, 4)),
            lambda: glDeleteTextures([1]),
            lambda: glDeleteFramebuffers(1, [glGetIntegerv(GL_FRAMEBUFFER_BINDING)]),
        ]
        new_framebuffer()
        seen = []
        for step in steps:
            step()
            c.glClear(GL_COLOR_BUFFER_BIT)
            seen.append((c.glGetError(), glCheckFramebufferStatus(FRAMEBUFFER)))
        return seen

    assert len({status for _, status in matches(scene)[1]}) == 4


def test_queries(matches):
    def scene():
        name = new_framebuffer()
        glBindTexture(GL_TEXTURE_CUBE_MAP, 1)
        cube_face()
        packed = renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8)
        seen = {"names": (glIsFramebuffer(name), glIsRenderbuffer(packed), glIsRenderbuffer(glGenRenderbuffers(1)))}
        for attachment in (COLOR, GL_COLOR_ATTACHMENT1, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT):
            for pname in (
                *range(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, GL_FRAMEBUFFER_COMPLETE),
                *range(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, GL_FRAMEBUFFER_DEFAULT),
            ):
                seen[hex(attachment), hex(pname)] = written(
                    "glGetFramebufferAttachmentParameteriv", FRAMEBUFFER, attachment, pname
                )
        for pname in (
            *range(GL_RENDERBUFFER_WIDTH, GL_RENDERBUFFER_WIDTH + 3),
            *range(GL_RENDERBUFFER_RED_SIZE, GL_MAX_SAMPLES - 1),
        ):
            seen[hex(pname)] = written("glGetRenderbufferParameteriv", GL_RENDERBUFFER, pname)
        return seen, glGetIntegerv(GL_DRAW_BUFFER), glGetIntegerv(GL_READ_BUFFER)

    matches(scene)


def test_the_ext_names_take_any_number_and_switch_attachments(matches):
    def scene():
        c.glBindFramebufferEXT(FRAMEBUFFER, 7)
        for k in range(2):
            c.glBindRenderbufferEXT(GL_RENDERBUFFER, 20 + k)
            c.glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 8, 8)
            c.glFramebufferRenderbufferEXT(FRAMEBUFFER, COLOR + k, GL_RENDERBUFFER, 20 + k)
        seen = []
        for k in range(2):
            glDrawBuffer(COLOR + k)
            glColor3f(k, 1, 0)
            tile()
        for k in range(2):
            glReadBuffer(COLOR + k)
            seen.append(pixel())
        return seen

    assert matches(scene)[1] == [(0, 255, 0, 255), (255, 255, 0, 255)]


def test_an_intensity_texture_cannot_be_drawn_into(gl):
    glBindTexture(GL_TEXTURE_2D, 1)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    glBindFramebuffer(GL_FRAMEBUFFER, 1)
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
    assert glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_UNSUPPORTED
