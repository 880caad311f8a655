"""pyglet's display, where there is none."""

from typing import Any

from pyglet.canvas import base

from legacygl._windowing.session import FRAME_RATE, SCREEN_SIZE

OffscreenCanvas = base.Canvas


class OffscreenDisplay(base.Display):
    def __init__(self, name: str | None = None, x_screen: int | None = None) -> None:
        super().__init__()
        self.name, self.x_screen = name, x_screen or 0
        self._screen = OffscreenScreen(self, 0, 0, *SCREEN_SIZE)

    def get_screens(self) -> list[Any]:
        return [self._screen]


class OffscreenScreen(base.Screen):
    def get_matching_configs(self, template: Any) -> Any:
        configs = template.match(OffscreenCanvas(self.display))
        for config in configs:
            config.screen = self
        return configs

    def get_mode(self) -> Any:
        mode = base.ScreenMode(self)
        mode.width, mode.height, mode.depth, mode.rate = self.width, self.height, 24, FRAME_RATE
        return mode

    def get_modes(self) -> list[Any]:
        return [self.get_mode()]

    def set_mode(self, mode: Any) -> None:
        """There is only the one."""

    def restore_mode(self) -> None:
        """There is only the one."""
