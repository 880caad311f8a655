import numpy as np

from legacygl._windowing.canvas import Buffers, Canvas, release_current
from legacygl._windowing.overlay import Overlay


def test_an_overlay_is_painted_whatever_state_the_program_has_set_and_leaves_it_so():
    canvas = Canvas((8, 8), Buffers(depth=True, stencil=True, alpha=True, samples=4, double=True))
    canvas.make_current()
    gl = canvas.context
    try:
        program, shader = gl.create_program(), gl.create_shader(gl.FRAGMENT_SHADER)
        gl.shader_source(shader, "void main() { discard; }")
        gl.compile_shader(shader), gl.attach_shader(program, shader), gl.link_program(program), gl.use_program(program)
        for target in (gl.PIXEL_PACK_BUFFER, gl.PIXEL_UNPACK_BUFFER):
            gl.bind_buffer(target, gl.gen_buffers(1))
        for capability in (gl.TEXTURE_RECTANGLE, gl.SAMPLE_MASK, gl.SCISSOR_TEST):
            gl.enable(capability)
        gl.sample_maski(0, 0), gl.scissor(0, 0, 1, 1), gl.color_mask(0, 0, 0, 0), gl.pixel_zoom(0, 0)
        gl.bind_framebuffer(gl.FRAMEBUFFER, gl.gen_framebuffers(1))

        canvas.paint(Overlay(2, 1, np.full((3, 4, 4), (9, 99, 199, 255), np.uint8)))

        expected = np.zeros((8, 8, 4), np.uint8)
        expected[1:4, 2:6] = 9, 99, 199, 255
        assert (gl.screenshot() == expected).all()
        assert gl.get_integerv(gl.CURRENT_PROGRAM) == program and gl.is_enabled(gl.SAMPLE_MASK)
    finally:
        release_current()
        canvas.close()
