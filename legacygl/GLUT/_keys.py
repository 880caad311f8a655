"""Turns glfw's keys and characters into GLUT's."""

from typing import Any, NamedTuple

from legacygl.GLUT import _constants as c

_SAME_NAME = (*(f"F{n}" for n in range(1, 13)), "LEFT", "UP", "RIGHT", "DOWN", "PAGE_UP", "PAGE_DOWN", "HOME", "END")
_SPECIAL_KEYS = {
    **{name: name for name in (*_SAME_NAME, "INSERT", "NUM_LOCK")},
    **{"LEFT_SHIFT": "SHIFT_L", "LEFT_CONTROL": "CTRL_L", "LEFT_ALT": "ALT_L", "LEFT_SUPER": "SUPER_L"},
    **{"RIGHT_SHIFT": "SHIFT_R", "RIGHT_CONTROL": "CTRL_R", "RIGHT_ALT": "ALT_R", "RIGHT_SUPER": "SUPER_R"},
}
_CONTROL_KEYS = {"ESCAPE": 27, "ENTER": 13, "KP_ENTER": 13, "TAB": 9, "BACKSPACE": 8, "DELETE": 127}


class Stroke(NamedTuple):
    event: str  # the callback that it is for
    key: bytes | int
    repeated: bool = False


class Keyboard:
    """glfw reports a key and then the character that it typed; GLUT wants the character on release too."""

    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._special = {
            getattr(glfw, f"KEY_{theirs}"): int(getattr(c, f"GLUT_KEY_{ours}"))
            for theirs, ours in _SPECIAL_KEYS.items()
        }
        self._control = {getattr(glfw, f"KEY_{name}"): code for name, code in _CONTROL_KEYS.items()}
        self._held: dict[int, bytes] = {}  # by scan code
        self._last_scan_code = 0
        self._repeated = False

    def key(self, key: int, scan_code: int, action: int, modifiers: int) -> Stroke | None:
        glfw = self._glfw
        if action == glfw.RELEASE:
            if key in self._special:
                return Stroke("special up", self._special[key])
            return Stroke("keyboard up", self._held.pop(scan_code)) if scan_code in self._held else None
        self._last_scan_code, self._repeated = scan_code, action == glfw.REPEAT
        if key in self._special:
            return Stroke("special", self._special[key], self._repeated)
        if key in self._control:
            return self.character(self._control[key])
        if modifiers & (glfw.MOD_CONTROL | glfw.MOD_ALT):  # glfw sends no character for these
            name = " " if key == glfw.KEY_SPACE else glfw.get_key_name(key, scan_code) or ""
            name = name.upper() if modifiers & glfw.MOD_SHIFT else name
            if len(name) == 1:
                is_control = modifiers & glfw.MOD_CONTROL and "@" <= name <= "~"
                return self.character(ord(name) & 0x1F if is_control else ord(name))
        return None

    def character(self, code_point: int) -> Stroke | None:
        if code_point > 0xFF:  # a GLUT key is one Latin-1 byte
            return None
        self._held[self._last_scan_code] = key = bytes([code_point])
        return Stroke("keyboard", key, self._repeated)
