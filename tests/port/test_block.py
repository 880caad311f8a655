"""`with gl.port(folder):`, and what becomes of the files in the folder."""

import pytest
from support.ports import drawn_by

import legacygl
from legacygl._port.folder import RECORD, install


@pytest.fixture
def gl():
    with legacygl.Context((8, 8)) as context:
        yield context


def test_what_was_drawn_before_the_block_is_stored_and_said(gl, tmp_path):
    gl.color3f(0, 0, 1)
    gl.rectf(-1, -1, 0, 1)
    with gl.port(tmp_path / "new"):
        gl.color3f(1, 0, 0)
        gl.rectf(0, 0, 1, 1)
    assert (drawn_by(tmp_path / "new") == gl.screenshot()[..., :3]).all()
    assert "What a buffer held before this frame is stored" in (tmp_path / "new/README.md").read_text()


def test_a_block_that_fails_writes_nothing_and_leaves_blocks_merging(gl, tmp_path):
    with pytest.raises(legacygl.ContextError, match="already"), gl.port(tmp_path / "new"), gl.port(tmp_path / "new"):
        pass
    before = gl.stats.draws
    for _ in range(5):
        gl.rectf(0, 0, 1, 1)
    assert gl.stats.draws == before + 1 and not list(tmp_path.iterdir())


def test_a_port_that_differs_warns_and_force_overwrites(gl, tmp_path):
    (tmp_path / "main.py").write_text("mine")
    with pytest.raises(FileExistsError, match="force=True"), gl.port(tmp_path):
        pass
    with pytest.warns(RuntimeWarning, match="differs") as caught, gl.port(tmp_path, force=True):
        gl.draw_buffer(gl.FRONT)
        gl.rectf(-1, -1, 1, 1)
        gl.draw_buffer(gl.BACK)
        gl.read_buffer(gl.FRONT)
        gl.window_pos2i(0, 0)
        gl.copy_pixels(0, 0, 8, 8, gl.COLOR)
    assert caught[0].filename == __file__
    assert "has one colour buffer" in (tmp_path / "README.md").read_text()


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_second_port_replaces_only_what_the_first_wrote(tmp_path):
    install({"main.py": b"1", "meshes/a.npz": b"1", "shaders/b.vert": b"1"}, tmp_path, False, "")
    (tmp_path / "notes.txt").write_bytes(b"mine")
    (tmp_path / "shaders/b.vert").write_bytes(b"mine")
    install({"main.py": b"2"}, tmp_path, False, "")
    assert contents(tmp_path) == {"main.py": b"2", "notes.txt": b"mine", "shaders/b.vert": b"mine"}


@pytest.mark.parametrize("harm", ["main.py", RECORD])
def test_one_edited_file_or_a_lost_record_stops_all_writing(tmp_path, harm):
    install({"helpers.py": b"1", "main.py": b"1"}, tmp_path, False, "")
    (tmp_path / harm).write_bytes(b"[")
    before = contents(tmp_path)
    with pytest.raises(FileExistsError, match=r"main\.py"):
        install({"helpers.py": b"2", "main.py": b"2"}, tmp_path, False, "")
    assert contents(tmp_path) == before


def test_force_replaces_a_link_and_not_what_it_leads_to(tmp_path):
    (tmp_path / "new").mkdir()
    (tmp_path / "precious").write_bytes(b"mine")
    (tmp_path / "new/main.py").symlink_to(tmp_path / "precious")
    install({"main.py": b"1"}, tmp_path / "new", True, "")
    assert contents(tmp_path) == {"precious": b"mine", "new/main.py": b"1"}
