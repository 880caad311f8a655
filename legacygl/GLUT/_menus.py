"""Building menus and attaching them to mouse buttons."""

from legacygl._errors import ContextError
from legacygl.GLUT._arguments import text, whole
from legacygl.GLUT._callbacks import checked
from legacygl.GLUT._calling import call
from legacygl.GLUT._state import Menu, MenuItem, state
from legacygl.GLUT._window import Callback

__all__ = [
    "glutAddMenuEntry",
    "glutAddSubMenu",
    "glutAttachMenu",
    "glutChangeToMenuEntry",
    "glutChangeToSubMenu",
    "glutCreateMenu",
    "glutDestroyMenu",
    "glutDetachMenu",
    "glutGetMenu",
    "glutGetMenuData",
    "glutMenuDestroyFunc",
    "glutRemoveMenuItem",
    "glutSetMenu",
    "glutSetMenuData",
]


def _current_menu(caller: str) -> Menu:
    if state.menu is None:
        raise ContextError(f"{caller} needs a current menu: call glutCreateMenu first")
    return state.menu


def _replace(caller: str, item: int, *replacement: MenuItem) -> None:
    """Items count from 1. As in freeglut, one that does not exist is left alone."""
    items, place = _current_menu(caller).items, whole(item, "item") - 1
    if 0 <= place < len(items):
        items[place : place + 1] = replacement


def glutCreateMenu(func: Callback | None) -> int:
    callback = checked(func, "glutCreateMenu")
    state.menus_made += 1
    state.menu = state.menus[state.menus_made] = Menu(state.menus_made, callback)
    return state.menus_made


def glutDestroyMenu(menu: int) -> None:
    doomed, current = state.menus.get(menu), state.menu
    if doomed is None:
        return
    if doomed.on_destroy:
        state.menu = doomed
        call(doomed.on_destroy)
    state.menus.pop(menu, None)
    state.menu = None if current is doomed else current


def glutGetMenu() -> int:
    return state.menu.number if state.menu else 0


def glutSetMenu(menu: int) -> None:
    state.menu = state.menus.get(menu, state.menu)


def glutAddMenuEntry(label: str | bytes, value: int) -> None:
    _current_menu("glutAddMenuEntry").items.append(MenuItem(text(label, "label"), value))


def glutAddSubMenu(label: str | bytes, subMenu: int) -> None:
    _current_menu("glutAddSubMenu").items.append(MenuItem(text(label, "label"), submenu=whole(subMenu, "the menu")))


def glutChangeToMenuEntry(item: int, label: str | bytes, value: int) -> None:
    _replace("glutChangeToMenuEntry", item, MenuItem(text(label, "label"), value))


def glutChangeToSubMenu(item: int, label: str | bytes, value: int) -> None:
    _replace("glutChangeToSubMenu", item, MenuItem(text(label, "label"), submenu=whole(value, "the menu")))


def glutRemoveMenuItem(item: int) -> None:
    _replace("glutRemoveMenuItem", item)


def glutAttachMenu(button: int) -> None:
    if state.window and state.menu:
        state.window.menus[whole(button, "button")] = state.menu.number


def glutDetachMenu(button: int) -> None:
    if state.window:
        state.window.menus.pop(button, None)


def glutMenuDestroyFunc(function: Callback | None) -> None:
    _current_menu("glutMenuDestroyFunc").on_destroy = checked(function, "glutMenuDestroyFunc")


def glutGetMenuData() -> object:
    return _current_menu("glutGetMenuData").data


def glutSetMenuData(data: object) -> None:
    _current_menu("glutSetMenuData").data = data
