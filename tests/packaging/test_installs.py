"""Installs as a user makes them: into a new environment, far from the checkout. They need the package index."""

import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest
from support.demo_picture import assert_is_the_demo
from support.programs import ROOT, picture

pytestmark = pytest.mark.packaging

TYPED_PROGRAM = """
import legacygl
from legacygl.GL import GL_TRIANGLES, glBegin

with legacygl.Context((8, 8)) as gl:
    glBegin(GL_TRIANGLES)
    gl.array_element(0)
    gl.array_element("first")
"""


def run(*command, folder, status=0, **variables):
    kept = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "LEGACYGL_INTERPRETED")}
    result = subprocess.run(command, cwd=folder, env=kept | variables, capture_output=True, text=True)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout


def files_under(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as it would be committed."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", folder=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for words in ["init"], ["add", "."], [*author, "commit", "--message", "Copy"]:
        run("git", *words, folder=folder)
    return folder


@pytest.fixture(scope="module")
def built(repository, tmp_path_factory):
    """The sdist, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("built")
    run("git", "clone", repository, "source", folder=folder)
    run(sys.executable, "-m", "build", "--outdir", ".", "source", folder=folder, CFLAGS="-O0")
    shutil.rmtree(folder / "source")
    return next(folder.glob("*.tar.gz")), next(folder.glob("*.whl"))


def install(*arguments, folder, **variables):
    run(sys.executable, "-m", "venv", "environment", folder=folder)
    programs = folder / "environment" / "bin"
    run(programs / "pip", "install", "--no-compile", *arguments, folder=folder, **variables)
    return programs


def check_installed(programs, folder):
    run(programs / "legacygl", "demo", "--out", "out.png", folder=folder)
    assert_is_the_demo(folder / "out.png")

    # The drop-in and GLUT read data files, and must need no extra.
    run(programs / "legacygl", "run", ROOT / "examples" / "gears.py", "--out", "gears.png", folder=folder)
    assert picture(folder / "gears.png").any()

    (folder / "typed.py").write_text(TYPED_PROGRAM)
    mypy = sys.executable, "-m", "mypy", "--strict", "--python-executable", programs / "python"
    errors = [line for line in run(*mypy, "typed.py", folder=folder, status=1).splitlines() if ": error:" in line]
    assert len(errors) == 1 and errors[0].startswith("typed.py:8:") and errors[0].endswith("[arg-type]")


def test_the_sdist_has_every_source_and_no_generated_c(repository, built):
    with tarfile.open(built[0]) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    wanted = {f"{top}/{name}" for top in ("legacygl", "shaders") for name in files_under(repository / top)}
    assert not (wanted | {"LICENSE", "README.md"}) - names
    assert not [name for name in names if name.startswith(("legacygl/", "build/")) and name.endswith((".c", ".so"))]


def test_the_wheel_has_the_whole_package_and_nothing_beside_it(repository, built):
    with zipfile.ZipFile(built[1]) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name and not name.endswith((".so", "/"))}
    package = {f"legacygl/{name}" for name in files_under(repository / "legacygl") if not name.endswith(".pxd")}
    assert names == package | {f"legacygl/_shaders/{name}" for name in files_under(repository / "shaders")}


def test_the_wheel_runs_compiled(built, tmp_path):
    programs = install(built[1], folder=tmp_path)
    assert "compiled path: in use\n" in run(programs / "legacygl", "info", folder=tmp_path)
    check_installed(programs, tmp_path)


def test_an_install_from_git_with_no_compiler_runs_interpreted(repository, tmp_path):
    programs = install(f"git+{repository.as_uri()}", folder=tmp_path, CC=str(tmp_path / "no-compiler"))
    assert "compiled path: not in use" in run(programs / "legacygl", "info", folder=tmp_path)
    check_installed(programs, tmp_path)


def test_an_editable_install_serves_a_script_that_lies_beside_the_clone(repository, tmp_path):
    run("git", "clone", repository, "legacygl", folder=tmp_path)
    programs = install("--editable", "./legacygl", folder=tmp_path, CC=str(tmp_path / "no-compiler"))
    shutil.copy(ROOT / "examples" / "print_shaders.py", tmp_path)
    assert "#version 330 core" in run(programs / "python", "print_shaders.py", folder=tmp_path)
