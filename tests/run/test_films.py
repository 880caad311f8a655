"""--out film.mp4 and film.webm."""

import sys

import av
import numpy as np
import pytest
from support.programs import run

from legacygl._cli import main

FADING = """
import os
from OpenGL.GL import *
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(65, 49)
glutCreateWindow("")
for frame in range(12):
    glClearColor(frame * 20 / 255, 0.4, 0.8, 0)
    glClear(GL_COLOR_BUFFER_BIT)
    glRectf(-1, 0, 1, 1)
    glutSwapBuffers()
    if frame == 5:
        os.wait() if os.fork() else os._exit(0)
raise RuntimeError("the end")
"""


@pytest.mark.parametrize(("name", "codec"), [("film.mp4", "h264"), ("film.WEBM", "vp9")])
def test_a_film_has_every_frame_whatever_becomes_of_the_program(tmp_path, name, codec):
    result = run(tmp_path, FADING, "--out", f"new/{name}")
    assert result.returncode == 1 and "the end" in result.stderr
    assert [path.name for path in (tmp_path / "new").iterdir()] == [name]
    with av.open(str(tmp_path / "new" / name)) as film:
        assert film.streams.video[0].codec_context.name == codec
        decoded = list(film.decode(video=0))
    assert [round(frame.time * 60) for frame in decoded] == list(range(12))
    frames = np.array([frame.to_ndarray(format="rgb24") for frame in decoded], int)
    assert frames.shape == (12, 50, 66, 3) and frames[:, 5, 30].min() > 245
    assert np.abs(frames[:, 45, 30] - [(frame * 20, 102, 204) for frame in range(12)]).max() <= 8


def test_without_the_extra_it_says_how_to_get_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "av", None)
    with pytest.raises(SystemExit):
        main(["run", "game.py", "--out", "film.mp4"])
    assert "pip install 'legacygl[video]'" in capsys.readouterr().err
