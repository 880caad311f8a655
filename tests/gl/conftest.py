import subprocess

import pytest
from support.answers import assert_same_answers, differences
from support.drawing import nothing
from support.oracle import Oracle
from support.pictures import SHARE, assert_alike, differing_share

import legacygl


@pytest.fixture
def gl():
    with legacygl.Context((16, 16)) as context:
        yield context


@pytest.fixture(scope="session")
def mesa_on_x():
    """For the front and accumulation buffers, which Mesa has only through GLX."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "256x256x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        oracle = Oracle(f":{int(server.stdout.readline())}")
        try:
            yield oracle
        finally:
            oracle.close()
            server.terminate()


@pytest.fixture
def matches(mesa, tmp_path):
    """Assert that a scene gives Mesa's picture and Mesa's return value, and that one of them says something."""

    def compare(scene, *args, share=SHARE, tolerance=1e-4, oracle=mesa, size=(128, 128), **buffers):
        on_mesa = oracle.submit(scene, *args, size=size, **buffers)
        with legacygl.Context(size, **buffers) as context:
            ours = scene(*args)
            picture = context.screenshot()
        expected, theirs = on_mesa.result()
        assert theirs is not None or differing_share(expected, expected[0, 0]) > 2 * share, "the scene is blank"
        assert_alike(picture, expected, tmp_path, share)
        assert_same_answers(ours, theirs, tolerance)
        return picture, ours

    return compare


@pytest.fixture
def feature(mesa, matches):
    """Assert that `scene(on)` matches Mesa, and that it would not with the feature switched off: `scene(off)`."""

    def compare(scene, on, off=nothing, share=SHARE, tolerance=1e-4, oracle=mesa, **buffers):
        switched_off = oracle.submit(scene, off, **buffers)
        picture, answers = matches(scene, on, share=share, tolerance=tolerance, oracle=oracle, **buffers)
        plain_picture, plain_answers = switched_off.result()
        shows = differing_share(picture, plain_picture) > 2 * share or differences(answers, plain_answers, tolerance)
        assert shows, "the scene would pass without the feature"

    return compare
