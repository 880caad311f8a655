import errno
import os
import subprocess
import sys

import pytest
from support.programs import call, environment, picture, write

import legacygl
from legacygl._cli import demo_scene, main

LEGACYGL = [sys.executable, "-m", "legacygl"]


def test_without_a_command_it_lists_them(capsys):
    assert main([]) == 2
    listed = [line.split()[0] for line in capsys.readouterr().err.splitlines() if line.strip()]
    assert {"demo", "info", "run", "compare"} <= set(listed)


def test_version(tmp_path):
    assert call([*LEGACYGL, "--version"], tmp_path).stdout == f"legacygl {legacygl.__version__}\n"


def test_help_imports_nothing_heavy(tmp_path):
    result = call([sys.executable, "-X", "importtime", "-m", "legacygl", "--help"], tmp_path)
    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"numpy", "moderngl", "PIL", "pytest"}


def test_files_in_the_working_folder_hide_modules_from_the_script_alone(tmp_path):
    for name in ("argparse", "random", "subprocess"):
        write(tmp_path, f"owner = 'its own {name}'", f"{name}.py")
    source = """
        import random, subprocess
        from OpenGL.GL import *
        from OpenGL.GLUT import *
        print(random.owner, subprocess.owner)
        glutInit()
        glutCreateWindow(b"")
        glutDisplayFunc(lambda: (glClearColor(0, 1, 0, 1), glClear(GL_COLOR_BUFFER_BIT), glFlush()))
        glutMainLoop()
    """
    result = call([*LEGACYGL, "run", write(tmp_path, source), "--out", "out.png"], tmp_path)
    assert result.returncode == 0, result.stderr
    assert "its own random its own subprocess" in result.stdout
    assert picture(tmp_path / "out.png")[0, 0].tolist() == [0, 255, 0]


@pytest.mark.parametrize("command", ["info", "demo"])
def test_without_a_driver_it_says_what_to_install(tmp_path, command):
    result = call([*LEGACYGL, command], tmp_path, GLCONTEXT_LINUX_LIBEGL=str(tmp_path / "libEGL.so.1"))
    assert result.returncode == 1
    assert result.stderr.startswith(f"legacygl {command}: cannot create an OpenGL 3.3 core context")
    assert "apt-get install libegl1" in result.stderr and "Traceback" not in result.stderr
    assert not list(tmp_path.iterdir())


def test_a_file_that_cannot_be_written_gives_a_sentence(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(demo_scene, "draw", lambda gl: 0)
    (tmp_path / "file").touch()
    path = tmp_path / "file" / "demo.png"
    assert main(["demo", "--out", str(path)]) == 1
    assert capsys.readouterr().err == f"legacygl demo: {path}: {os.strerror(errno.ENOTDIR)}\n"


def test_an_unknown_picture_format_gives_a_sentence(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(demo_scene, "draw", lambda gl: 0)
    assert main(["demo", "--out", str(tmp_path / "demo.text")]) == 2
    assert "not a picture format" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_reader_that_has_left_causes_no_complaint():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*LEGACYGL, "info"], stdout=writer, stderr=subprocess.PIPE, text=True, env=environment())
    os.close(writer)
    assert (result.returncode, result.stderr) == (1, "")
