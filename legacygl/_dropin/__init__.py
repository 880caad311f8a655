"""Makes `import OpenGL` resolve to legacygl, and gives pygame's and glfw's windows a legacygl context."""

import sys
import warnings

from legacygl._dropin import glfw_windows, pygame_windows
from legacygl._dropin.finder import OpenGLFinder
from legacygl._dropin.import_hooks import after_import


def install() -> None:
    """Make `OpenGL.GL`, `OpenGL.GLU`, `OpenGL.GLUT` and their neighbours resolve to legacygl, from now on.

    Call it before the program imports them. OpenGL windows that pygame or glfw open later draw with legacygl too,
    unless they ask for a core profile themselves. Calling it again does nothing.
    """
    if any(isinstance(finder, OpenGLFinder) for finder in sys.meta_path):
        return
    if "OpenGL.GL" in sys.modules:
        warnings.warn("PyOpenGL was imported before legacygl.install(): names taken from it stay its own", stacklevel=2)
    flags = {name: value for name, value in vars(sys.modules.get("OpenGL", object)).items() if name.isupper()}
    for name in [name for name in sys.modules if name.partition(".")[0] == "OpenGL"]:
        del sys.modules[name]
    sys.meta_path.insert(0, OpenGLFinder(flags))
    after_import("pygame", pygame_windows.patch)
    after_import("glfw", glfw_windows.patch)
