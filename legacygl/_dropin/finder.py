"""The import system's side of the `OpenGL` package, which exists only in memory."""

from importlib.machinery import ModuleSpec
from types import ModuleType

_OTHER_BINDINGS = {
    "AGL": "legacygl.Context makes a context without a window",
    **dict.fromkeys(("GLES1", "GLES2", "GLES3"), "it has desktop OpenGL 2.1 only"),
    "Tk": "its windows come from GLUT, pygame, glfw, pyglet, Qt, PySDL2 or pyopengltk",
}


class OpenGLFinder:
    def __init__(self, flags: dict[str, object]) -> None:
        self._flags = flags

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != "OpenGL":
            return None
        if rest in _OTHER_BINDINGS:
            raise ModuleNotFoundError(f"legacygl does not provide {name}: {_OTHER_BINDINGS[rest]}", name=name)
        from legacygl._dropin import modules  # only now, so that a process which never draws loads none of legacygl

        if modules.builder_of(rest) is None:
            return None
        return ModuleSpec(name, self, origin="legacygl", is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        from legacygl._dropin import groups, modules

        path = module.__name__.partition(".")[2]
        build = modules.builder_of(path)
        assert build is not None
        module.__file__ = modules.__file__
        vars(module).update(groups.complete(build(), path))
        if module.__name__ == "OpenGL":
            vars(module).update(self._flags)
