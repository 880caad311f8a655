"""Users keep input scripts, so what each line of PINNED means may never change."""

import numpy as np
import pytest
from support.apps import GAME, seen
from support.programs import RUN, call, picture, run, write

from legacygl._cli._running.input_log import InputLog
from legacygl._windowing.actions import Actions
from legacygl._windowing.input import NAMED_KEYS, Button, Close, Key, Move, Resize, Scroll
from legacygl._windowing.input_script import Script


def tap(name, text=""):
    return [Key(name, True, text), Key(name, False)]


def holding(modifier, events):
    return [Key(modifier, True), *events, Key(modifier, False)]


def click(name):
    return [Button(name, True), Button(name, False)]


PINNED = {
    "press right": tap("right"),
    "press A": tap("a", "a"),
    "press shift+a": holding("shift", tap("a", "A")),
    "press ctrl+s": holding("ctrl", tap("s")),
    "press ctrl++": holding("ctrl", holding("shift", tap("="))),
    "press ?": holding("shift", tap("/", "?")),
    'press "#"  # a comment': holding("shift", tap("3", "#")),
    'press "': holding("shift", tap("'", '"')),
    "press space": tap("space", " "),
    "press Page-Up": tap("page_up"),
    "press Return": tap("enter"),
    "press esc": tap("escape"),
    "key_down w\nkey_down w\nkey_up w": [Key("w", True, "w"), Key("w", True, "w", True), Key("w", False)],
    'key_down 7 "/"': [Key("7", True, "/")],
    "type a B#": [
        *tap("a", "a"),
        *tap("space", " "),
        *holding("shift", tap("b", "B")),
        *holding("shift", tap("3", "#")),
    ],
    "type 1 # 2": tap("1", "1"),
    r'type " é\n"': [*tap("space", " "), *tap("é", "é"), *tap("enter")],
    "move -3 40": [Move(-3, 40)],
    "click": click("left"),
    "click right": click("right"),
    "click 60 50": [Move(60, 50), *click("left")],
    "click 60, 50 middle": [Move(60, 50), *click("middle")],
    "mouse_down 1 2 back\nmouse_up back": [Move(1, 2), *click("back")],
    "drag 1 2 3 4 right": [Move(1, 2), Button("right", True), Move(3, 4), Button("right", False)],
    "scroll -2": [Scroll(0, -2)],
    "scroll 1 0": [Scroll(1, 0)],
    "resize 320 200": [Resize(320, 200)],
}
PINNED_KEYS = """space enter escape tab backspace delete insert caps_lock num_lock left right up down home end page_up
page_down f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 shift ctrl alt super right_shift right_ctrl right_alt right_super"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "keys.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        steps = Script(tmp_path / "keys.txt").to_the_end()
        return [([(type(event), event) for event in events], frames) for events, frames in steps]

    return read


def typed(events):
    return [(type(event), event) for event in events]


@pytest.mark.parametrize("line", PINNED)
def test_each_line_keeps_its_meaning(read, line):
    assert read(line) == [(typed(PINNED[line]), 1)]


def test_steps_keys_and_closing_keep_their_meaning(read):
    assert read("step\nmove 1 2\nstep 30\n") == [([], 1), (typed([Move(1, 2)]), 30)]
    assert read("close_window")[0][0][0][0] is Close
    assert [read(f"key_up {name}")[0][0][0][1].name for name in PINNED_KEYS.split()] == PINNED_KEYS.split()
    assert set(NAMED_KEYS) == set(PINNED_KEYS.split()), "pin the new key, and list it in the docs"


PLAIN = "step 2\npress right\nclick 6 5 left\nstep 3\n"


@pytest.mark.parametrize(
    "variant",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.upper().rstrip(),
        PLAIN.replace(" ", " \t\xa0").replace("\n", "  # it's \"odd\n\n \n   "),
        f"# café\n{PLAIN}".encode("cp1252"),
    ],
)
def test_the_way_of_saving_makes_no_difference(read, variant):
    assert read(variant) == read(PLAIN)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("clik 1 2", "did you mean click"),
        ("press rihgt", "did you mean 'right'"),
        ("press", "press KEY"),
        ("press a b", "press KEY"),
        ("key_down a b", "one key"),
        ("click 1", r"click \[X Y\]"),
        ("click 1 2 top", "button must be"),
        ("move 1,5 2", "move X Y"),
        ("move 1.5 2", "move X Y"),
        ("scroll 1,5", "scroll"),
        ("step -1", "frames must be"),
        ("resize 0 5", "width must be"),
        ('type "open', "badly quoted"),
        (r'type "\u0000"', "no key types"),
        ("type caf\udce9", "UTF-8"),
    ],
)
def test_a_bad_line_is_named(read, line, message):
    with pytest.raises(ValueError, match=f"keys.txt, line 3: .*{message}"):
        read(f"# first\r\n\r\n{line}\r\nstep".encode("utf-8", "surrogateescape"))


def test_methods_take_the_natural_arguments_and_a_refusal_leaves_nothing_waiting():
    actions = Actions()
    actions.drag((0, 0), np.array([4, 2]), steps=2)
    actions.click(1.5, 2, button="RIGHT")
    actions.scroll(dy=-1, x=3, y=4)
    actions.resize((5, 6))
    for refused in (
        lambda: actions.click(1, 2, button="top"),
        lambda: actions.click(1),
        lambda: actions.drag(1, 2),
        lambda: actions.drag(1, 2, 3, float("nan")),
        lambda: actions.scroll(1, 2, 3),
        lambda: actions.scroll(0.5),
        lambda: actions.press(27),
        lambda: actions.press(""),
        lambda: actions.press("ctrl+"),
        lambda: actions.type("ab\0"),
        lambda: actions._take_step(1.5),
    ):
        with pytest.raises((TypeError, ValueError)):
            refused()
    dragged = [Move(0, 0), Button("left", True), Move(2, 1), Move(4, 2), Button("left", False)]
    expected = [*dragged, Move(1, 2), *click("right"), Move(3, 4), Scroll(0, -1), Resize(5, 6)]
    assert typed(actions._take_step(1).events) == typed(expected)


def test_a_recording_keeps_another_keyboard_and_repeats(tmp_path, read):
    log = InputLog(tmp_path / "log.txt", 0)
    log.presented((8, 8))
    for event in Key("shift", True), Key("2", True), Key("", True, '"'), Key("", True, '"'), Key("", False):
        log.add(event)
    log.presented((9, 8))
    log.close()
    events = [Key("shift", True), Key("2", True, '"'), Key("2", True, '"', True), Resize(9, 8)]
    assert read(log.path.read_bytes()) == [([], 1), (typed(events), 1)]


@pytest.mark.parametrize(
    ("options", "expected"), [([], (7, 23, 30)), (["--frames", 4], (4, 22, 30)), (["--frames", 9], (9, 23, 30))]
)
def test_run_plays_to_the_end_or_to_the_given_frame(tmp_path, options, expected):
    write(tmp_path, "step 2\nclick 20 30\nkey_down right\nstep 3\nkey_up right\nstep 2", "keys.txt")
    result = run(tmp_path, GAME, "--input", "keys.txt", "--out", "a.png", *options)
    assert result.returncode == 0, result.stderr
    assert seen(picture(tmp_path / "a.png")) == expected


def test_run_plays_in_a_window_too(tmp_path, display):
    write(tmp_path, "step 2\npress a\nstep 3\npress b", "keys.txt")
    result = call([*RUN, write(tmp_path, GAME), "--input", "keys.txt"], tmp_path, display, PYTHONHASHSEED="0")
    assert (result.returncode, result.stdout) == (0, "key b'a'\nkey b'b'\n")
    assert "after frame 6, where its input ends" in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--input", "keys.txt"], "keys.txt, line 2: there is no action 'jump'"),
        (["--input", "absent.txt"], "absent.txt: No such file"),
        (["--record-input", "keys.txt"], "needs a display"),
    ],
)
def test_run_refuses_before_the_program_starts(tmp_path, options, message):
    write(tmp_path, "step\njump", "keys.txt")
    result = run(tmp_path, "print('started')", *options)
    assert (result.returncode, result.stdout) == (2, "") and message in result.stderr
    assert (tmp_path / "keys.txt").read_text() == "step\njump"
