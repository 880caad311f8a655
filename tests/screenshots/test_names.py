import itertools
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import legacygl
from legacygl._testing.names import Owner, file_name, folder_of, prefix_of, prefixes

# Users have committed files under these names. Rows may be added, and never changed.
FROZEN = [
    (Owner((), "test_scene"), None, "test_scene.png"),
    (Owner((), "test_scene"), "side", "test_scene.side.png"),
    (Owner((), "test_scene", "red-2"), None, "test_scene-red-2.png"),
    (Owner((), "test_scene", "red"), "top-left", "test_scene-red.top-left.png"),
    (Owner((), "test_scene", "Red"), None, "test_scene-Red--f4c9a025727b.png"),
    (Owner((), "test_scene", "0.5"), None, "test_scene-0.5--a83126f8de15.png"),
    (Owner((), "test_scene", "-1"), None, "test_scene-1--ec68b3b80099.png"),
    (Owner((), "test_scene", ""), None, "test_scene--b66bb3124a10.png"),
    (Owner((), "test_scene", "../a b"), None, "test_scene-._a_b--934fe7e7bdf4.png"),
    (Owner((), "test_scene", "a-b-c", twin=1), None, "test_scene-a-b-c--c819a15bc690.png"),
    (Owner((), "test_scene"), "Side view", "test_scene.Side_view--9fb55057ebd8.png"),
    (Owner(("TestFog",), "test_linear"), None, "TestFog.test_linear--6e8de7e83c9c.png"),
    (
        Owner(("TestFog", "TestDense"), "test_linear", "1"),
        "side",
        "TestFog.TestDense.test_linear-1.side--8e8ddd4345b9.png",
    ),
    (Owner((), "test_RGB"), None, "test_RGB--78ebbd8618d7.png"),
    (Owner((), "test_größe"), None, "test_gr_e--9530460e9529.png"),
    (Owner((), "aux"), "side", "_aux.side--9291aed3b1c7.png"),
    (Owner((), "test", "x" * 95), None, "test-" + "x" * 95 + ".png"),
    (Owner((), "test", "x" * 96), None, "test-" + "x" * 75 + "--0460651fded1.png"),
]

texts = st.text(max_size=150) | st.text("aA.-_/ 0", max_size=6)
identifiers = st.text("aAzZ_é", min_size=1, max_size=120) | st.sampled_from(["con", "NUL", "com1", "lpt9"])
owners = st.builds(Owner, st.lists(identifiers, max_size=2).map(tuple), identifiers, st.none() | texts)


@pytest.mark.parametrize(("owner", "name", "expected"), FROZEN)
def test_the_scheme_is_frozen(owner, name, expected):
    assert file_name(owner, name) == expected


def test_the_folder_is_frozen():
    assert folder_of(Path("tests/test_a.b.py")) == Path("tests/__screenshots__/test_a.b")


def test_a_real_run_writes_the_frozen_paths_in_the_frozen_format(project):
    project.write("""
        @pytest.mark.gl(size=(3, 2))
        @pytest.mark.parametrize("case", ["red-2", "Red", 0.5])
        def test_scene(gl, assert_screenshot, case):
            gl.color4ub(10, 20, 30, 0)
            gl.rectf(-1, 0, 1, 1)
            assert_screenshot(gl)

        class TestFog:
            def test_linear(self, assert_screenshot):
                assert_screenshot(flat(0))
    """)
    project.update(passed=4)
    assert sorted(path.relative_to(project.path).as_posix() for path in project.path.rglob("*.png")) == [
        "__screenshots__/test_scenes/TestFog.test_linear--6e8de7e83c9c.png",
        "__screenshots__/test_scenes/test_scene-0.5--a83126f8de15.png",
        "__screenshots__/test_scenes/test_scene-Red--f4c9a025727b.png",
        "__screenshots__/test_scenes/test_scene-red-2.png",
    ]
    for path in project.baselines.iterdir():
        assert list(path.read_bytes()[24:29]) == [8, 6, 0, 0, 0]  # 8 bits, RGBA, not interlaced
    with Image.open(project.baselines / "test_scene-red-2.png") as image, legacygl.Context((1, 1)) as gl:
        assert image.info == {"Renderer": gl.renderer}
        assert np.asarray(image).tolist() == [[[10, 20, 30, 0]] * 3, [[0, 0, 0, 0]] * 3]


def test_the_docs_give_frozen_names():
    docs = (Path(__file__).parents[2] / "docs" / "screenshot-tests.md").read_text(encoding="utf-8")
    documented = re.findall(r"\| `(\S+\.png)` \|", docs)
    assert len(documented) >= 7
    assert set(documented) <= {expected for _, _, expected in FROZEN}


def test_no_two_tests_share_a_file_even_where_case_is_ignored():
    short = [None] + ["".join(letters) for length in range(4) for letters in itertools.product("aA.-/", repeat=length)]
    tests = [
        (Owner(classes, function, parameters), name)
        for classes, function in [((), "a"), ((), "A"), (("a",), "a"), ((), "a_a")]
        for parameters in short
        for name in short[:32]
    ]
    assert len({file_name(*test).casefold() for test in tests}) == len(tests)


def test_a_name_cannot_imitate_a_digest():
    digested = file_name(Owner((), "test_a", "b/"))
    assert file_name(Owner((), "test_a", digested.removeprefix("test_a-").removesuffix(".png"))) != digested


@settings(derandomize=True, deadline=None, max_examples=80)
@given(owners, st.none() | texts)
def test_every_name_is_safe_and_leads_back_to_its_test(owner, name):
    file = file_name(owner, name)
    assert re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,99}\.png", file)
    assert not re.match(r"(con|prn|aux|nul|com\d|lpt\d)\.", file, re.IGNORECASE)
    assert prefix_of(owner) in set(prefixes(file))
