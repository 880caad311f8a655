"""Context(share=...): what is shared, when it is seen, and how long it lives."""

import gc
import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import legacygl
from legacygl import GL

RED, GREEN, BLUE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]


@pytest.fixture
def pair():
    first = legacygl.Context((4, 4))
    second = legacygl.Context((7, 3), share=first, depth=0, stencil=0, samples=4)
    yield first, second
    first.close()
    second.close()


def fill_texture(gl, colour, name=1, side=1):
    gl.bind_texture(gl.TEXTURE_2D, name)
    gl.tex_parameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
    gl.tex_image_2d(gl.TEXTURE_2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes(colour) * side**2)


def draw_textured(gl, name=1):
    if name:
        gl.bind_texture(gl.TEXTURE_2D, name)
    gl.enable(gl.TEXTURE_2D)
    gl.rectf(-1, -1, 1, 1)


def draw_into_texture(gl, colour):
    gl.bind_framebuffer(gl.FRAMEBUFFER, 1)
    gl.framebuffer_texture_2d(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, 1, 0)
    gl.color4ub(*colour)
    gl.rectf(-1, -1, 1, 1)


def seen(gl):
    (colour,) = np.unique(gl.screenshot().reshape(-1, 4), axis=0).tolist()
    return colour


def test_data_objects_are_shared_and_containers_and_state_are_not(pair):
    first, second = pair
    fill_texture(first, RED)
    first.bind_buffer(first.ARRAY_BUFFER, 1)
    first.bind_renderbuffer(first.RENDERBUFFER, 1)
    first.bind_framebuffer(first.FRAMEBUFFER, 1)
    first.begin_query(first.SAMPLES_PASSED, 1)
    assert second.is_list(first.gen_lists(1))
    assert second.is_texture(1) and second.is_buffer(1) and second.is_renderbuffer(1)
    assert not second.is_framebuffer(1) and not second.is_query(1)
    assert second.get_integerv(second.TEXTURE_BINDING_2D) == 0
    assert second.gen_textures(1) != 1
    assert (second.size, second.get_integerv(second.DEPTH_BITS)) == ((7, 3), 0)


def test_a_waiting_draw_keeps_the_texels_that_it_was_given(pair):
    first, second = pair
    fill_texture(first, RED)
    draw_textured(first)
    fill_texture(second, GREEN)
    draw_textured(second)
    assert (seen(first), seen(second)) == (RED, GREEN)
    draw_textured(first, None)
    assert seen(first) == GREEN


@pytest.mark.parametrize("ending", ["nothing", "close", "reset", "drop"])
def test_what_waits_to_be_drawn_into_a_texture_is_seen_by_the_other(ending):
    with legacygl.Context((4, 4)) as reader:
        writer = legacygl.Context((4, 4), share=reader)
        fill_texture(writer, RED)
        draw_into_texture(writer, BLUE)
        if ending == "drop":
            del writer
            gc.collect()
        elif ending != "nothing":
            getattr(writer, ending)()
        draw_textured(reader)
        assert seen(reader) == BLUE


def test_a_framebuffer_follows_a_texture_that_the_other_redefines(pair):
    first, second = pair
    fill_texture(first, RED)
    draw_into_texture(first, BLUE)
    fill_texture(second, GREEN, side=4)
    assert list(first.read_pixels(3, 3, 1, 1, first.RGBA, first.UNSIGNED_BYTE)) == GREEN


def test_a_deleted_texture_lives_on_where_it_is_bound(pair):
    first, second = pair
    fill_texture(second, RED)
    first.delete_textures([1])
    fill_texture(first, GREEN)
    draw_textured(second, None)
    second.bind_texture(second.TEXTURE_2D, 1)
    fill_texture(second, BLUE, name=2)
    second.delete_textures([2])
    assert seen(second) == RED


@pytest.mark.parametrize("copies", [1, 400])
def test_arrays_follow_a_buffer_that_the_other_replaces(pair, copies):
    first, second = pair
    covering = np.tile(np.float32([-1, -1, 3, -1, -1, 3]), copies)
    for gl in pair:
        gl.bind_buffer(gl.ARRAY_BUFFER, 1)
    first.buffer_data(first.ARRAY_BUFFER, covering * 0, first.STATIC_DRAW)
    second.vertex_pointer(2, second.FLOAT, 0, None)
    second.enable_client_state(second.VERTEX_ARRAY)
    second.color4ub(*RED)
    second.draw_arrays(second.TRIANGLES, 0, 3 * copies)
    first.buffer_data(first.ARRAY_BUFFER, covering, first.STATIC_DRAW)
    assert seen(second) == [0, 0, 0, 0]
    second.draw_arrays(second.TRIANGLES, 0, 3 * copies)
    assert seen(second) == RED


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_objects_live_until_the_last_sharer_closes(order):
    contexts = [legacygl.Context((2, 2))]
    for _ in range(2):
        contexts.append(legacygl.Context((2, 2), share=contexts[-1]))
    fill_texture(contexts[0], GREEN)
    contexts[0].new_list(1, GL.GL_COMPILE)
    draw_textured(contexts[0])
    contexts[0].end_list()
    for number in order:
        with contexts[number] as gl:
            GL.glCallList(1)
            assert seen(gl) == GREEN


def test_functions_act_on_the_current_context_between_the_others_methods(pair):
    first, second = pair
    first.make_current()
    GL.glColor4ub(*RED)
    second.color4ub(*GREEN)
    GL.glRectf(-1, -1, 1, 1)
    second.rectf(-1, -1, 1, 1)
    second.rectf(-1, -1, 1, 1)
    assert (seen(first), seen(second)) == (RED, GREEN)
    assert (first.stats[:2], second.stats[:2]) == ((1, 1), (2, 1))


def test_sharers_move_to_another_thread_only_together(pair):
    first, second = pair
    fill_texture(first, RED)

    def draw():
        second.make_current()
        draw_textured(second)
        return seen(second)

    second.release_current()
    with ThreadPoolExecutor(1) as thread:
        for attempt in (draw, lambda: legacygl.Context((2, 2), share=first)):
            with pytest.raises(legacygl.ContextError, match="different threads at once"):
                thread.submit(attempt).result()
        first.release_current()
        assert thread.submit(draw).result() == RED


def test_bad_arguments_are_named_and_harm_nothing(pair):
    first, second = pair
    second.close()
    with pytest.raises(TypeError, match="share must be a Context"):
        legacygl.Context((2, 2), share=1)
    with pytest.raises(ValueError, match="leave out device"):
        legacygl.Context((2, 2), share=first, device=0)
    with pytest.raises(legacygl.ContextError, match="closed"):
        legacygl.Context((2, 2), share=second)
    with pytest.raises(ValueError, match="samples"):
        legacygl.Context((2, 2), share=first, samples=64)
    fill_texture(first, RED)
    draw_textured(first)
    assert seen(first) == RED
