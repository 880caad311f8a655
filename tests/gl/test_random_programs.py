"""Seeded random programs against Mesa: pixels, depth, stencil, queries and error codes."""

import contextlib

import pytest
from support import random_programs
from support.answers import differences
from support.pictures import SHARE, differing_share
from support.random_programs import listing, play, seeds, smallest
from support.random_shaders import with_shaders

import legacygl


def faults(mesa, steps, face, asks=True):
    on_mesa = mesa.submit(play, steps, "mesa", asks)
    with legacygl.Context((128, 128), errors="record") as gl:
        answers, buffers = play(steps, face, asks)
        picture = gl.screenshot()
    expected, (their_answers, their_buffers) = on_mesa.result()
    shares = {"color": differing_share(picture, expected), "depth or stencil": differing_share(buffers, their_buffers)}
    found = [f"{share:.2%} of the pixels differ in {name}" for name, share in shares.items() if share > SHARE]
    return found + differences(answers, their_answers, 1e-3)


def check(mesa, steps, seed):
    face = ("python", "c")[seed % 2]

    def fails(fewer):
        with contextlib.suppress(RuntimeError):  # cutting can make a program that crashes Mesa
            return faults(mesa, fewer, face, asks=found[0].startswith("state"))

    if found := faults(mesa, steps, face):
        steps = smallest(steps, fails)
        pytest.fail("\n".join([listing(steps), *faults(mesa, steps, face)[:9]]), pytrace=False)


@pytest.mark.parametrize("seed", seeds(10))
def test_scenes(mesa, seed):
    check(mesa, random_programs.scene(seed), seed)


@pytest.mark.parametrize("seed", seeds(8))
def test_call_sequences(mesa, seed):
    check(mesa, random_programs.sequence(seed), seed)


@pytest.mark.parametrize("seed", seeds(6))
def test_with_shaders(mesa, seed):
    steps = random_programs.sequence(seed) if seed % 3 == 2 else random_programs.scene(seed)
    check(mesa, with_shaders(steps, seed), seed)
