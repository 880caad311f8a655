import pytest
from support.pictures import differing_share
from support.ports import assert_passes_ruff, pixels_off

import legacygl


@pytest.fixture
def ported(tmp_path):
    """Port a scene, assert that at most `off` pixels differ, and return the folder."""

    def port(scene, *args, off=8, before=None, **buffers):
        folder = tmp_path / "new"
        with legacygl.Context((128, 128), errors="record", **buffers) as gl:
            if before:
                before()
            with gl.port(folder):
                scene(*args)
            picture = gl.screenshot()[..., :3]
        assert differing_share(picture, picture[0, 0]) > 0.02, "the scene is blank"
        assert pixels_off(folder) <= off
        assert_passes_ruff(folder)
        return folder

    return port
