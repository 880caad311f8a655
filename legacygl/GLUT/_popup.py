"""A menu that is open on the screen, drawn over its window."""

from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from legacygl._windowing.overlay import Overlay
from legacygl.GLUT import _constants as c
from legacygl.GLUT._calling import call
from legacygl.GLUT._state import Menu, MenuItem, state
from legacygl.GLUT._window import Window

Point = tuple[int, int]

ROW_HEIGHT = 20
_MARGIN = 8
_ARROW_WIDTH = 14
_PAPER, _INK, _HIGHLIGHT = "#dcdcdc", "#000000", "#ffffff"


@dataclass
class _Panel:
    menu: Menu
    items: list[MenuItem]
    left: int
    top: int
    width: int
    lit_row: int | None = None

    def row_at(self, point: Point) -> int | None:
        row = (point[1] - self.top) // ROW_HEIGHT
        return row if 0 <= point[0] - self.left < self.width and 0 <= row < len(self.items) else None


class Popup:
    def __init__(self, window: Window, menu: Menu, point: Point) -> None:
        self._window = window
        self._font = ImageFont.load_default()
        self._report(c.GLUT_MENU_IN_USE, point)  # first, because the program may fill the menu now
        self._panels = [self._place(menu, point[0] + 1, point[1] + 1)]
        self._opening_point: Point | None = point
        self._draw()

    def hover(self, point: Point) -> None:
        for depth, panel in reversed(list(enumerate(self._panels))):
            row = panel.row_at(point)
            if row is None:
                continue
            if row != panel.lit_row:
                panel.lit_row = row
                del self._panels[depth + 1 :]
                if submenu := state.menus.get(panel.items[row].submenu):
                    self._panels.append(self._place(submenu, panel.left + panel.width, panel.top + row * ROW_HEIGHT))
                self._draw()
            return

    def click(self, point: Point, pressed: bool) -> "Popup | None":
        """Choose on release; return the popup if it stays open. A click that opened it leaves it open."""
        if pressed:
            return self
        opening_point, self._opening_point = self._opening_point, None
        if point == opening_point:
            return self
        for panel in reversed(self._panels):
            if (row := panel.row_at(point)) is not None:
                if panel.items[row].submenu:
                    return self
                self._close(point)
                if panel.menu.callback and self._window.number in state.windows:
                    state.menu = panel.menu
                    state.select(self._window)
                    call(panel.menu.callback, panel.items[row].value)
                return None
        self._close(point)
        return None

    def _close(self, point: Point) -> None:
        self._panels.clear()
        self._draw()
        self._report(c.GLUT_MENU_NOT_IN_USE, point)

    def _report(self, status: int, point: Point) -> None:
        if state.menu_status and self._window.number in state.windows:
            left, top = self._window.origin()
            state.select(self._window)
            call(state.menu_status, int(status), point[0] - left, point[1] - top)

    def _place(self, menu: Menu, left: int, top: int) -> _Panel:
        text_width = max((self._font.getlength(_one_line(item.label)) for item in menu.items), default=0)
        width, height = int(text_width) + 2 * _MARGIN + _ARROW_WIDTH, len(menu.items) * ROW_HEIGHT
        room = self._window.root.size
        return _Panel(
            menu, list(menu.items), max(min(left, room[0] - width), 0), max(min(top, room[1] - height), 0), width
        )

    def _draw(self) -> None:
        root = self._window.root
        if root.number in state.windows:
            root.popups = [self._paint(panel) for panel in self._panels if panel.items]
            root.redraw()

    def _paint(self, panel: _Panel) -> Overlay:
        image = Image.new("RGBA", (panel.width, len(panel.items) * ROW_HEIGHT), _PAPER)
        pen = ImageDraw.Draw(image)
        for row, item in enumerate(panel.items):
            top, right = row * ROW_HEIGHT, panel.width - _MARGIN
            if row == panel.lit_row:
                pen.rectangle((0, top, panel.width, top + ROW_HEIGHT), _HIGHLIGHT)
            pen.text((_MARGIN, top + 4), _one_line(item.label), _INK, self._font)
            if item.submenu:
                pen.polygon([(right - 4, top + 6), (right, top + 10), (right - 4, top + 14)], _INK)
        pen.rectangle((0, 0, image.width - 1, image.height - 1), outline=_INK)
        return Overlay(panel.left, panel.top, np.asarray(image))


def _one_line(label: str) -> str:
    return " ".join(label.split()).encode("latin-1", "replace").decode("latin-1")
