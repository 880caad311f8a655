"""The `OpenGL` package itself. Of its flags, only ERROR_CHECKING changes what legacygl does."""

import os

__all__ = [
    "ALLOW_NUMPY_SCALARS",
    "ARRAY_SIZE_CHECKING",
    "CONTEXT_CHECKING",
    "ERROR_CHECKING",
    "ERROR_LOGGING",
    "ERROR_ON_COPY",
    "FORWARD_COMPATIBLE_ONLY",
    "FULL_LOGGING",
    "MODULE_ANNOTATIONS",
    "SIZE_1_ARRAY_UNPACK",
    "STORE_POINTERS",
    "TYPE_ANNOTATIONS",
    "UNSIGNED_BYTE_IMAGES_AS_STRING",
    "USE_ACCELERATE",
    "WARN_ON_FORMAT_UNAVAILABLE",
    "__version__",
    "setPlatform",
]

__version__ = "3.1.10"  # the PyOpenGL whose conventions legacygl follows

ERROR_CHECKING = os.environ.get("PYOPENGL_ERROR_CHECKING", "1").lower() in ("1", "true")
ARRAY_SIZE_CHECKING = SIZE_1_ARRAY_UNPACK = STORE_POINTERS = UNSIGNED_BYTE_IMAGES_AS_STRING = USE_ACCELERATE = True
ALLOW_NUMPY_SCALARS = CONTEXT_CHECKING = ERROR_LOGGING = ERROR_ON_COPY = FORWARD_COMPATIBLE_ONLY = False
FULL_LOGGING = MODULE_ANNOTATIONS = TYPE_ANNOTATIONS = WARN_ON_FORMAT_UNAVAILABLE = False


def setPlatform(key: str) -> None:
    """Recorded as PyOpenGL records it. legacygl finds its platform by itself."""
    os.environ["PYOPENGL_PLATFORM"] = key
