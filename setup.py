"""Compiles the per-call modules: those with a .pxd beside them. Without a compiler they run as Python."""

import multiprocessing
import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_namespace_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

# These headers are inline C that stands in for the module beside them, so there is nothing to compile for them.
TWINS = ("native", "calls")
SOURCES = [path.with_suffix(".py") for path in sorted(Path("legacygl").rglob("*.pxd")) if path.stem not in TWINS]
# Where processes are spawned, each would run this file again.
THREADS = (os.cpu_count() or 1) if multiprocessing.get_start_method() == "fork" else 0
TRANSLATED = "build/cython"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "binding": False,
    "auto_pickle": False,
    "cdivision": True,
}


def a_header_changed():
    """Cython does not see `from . cimport name` as a dependency, and a stale struct layout crashes."""
    newest = max(path.stat().st_mtime for path in Path("legacygl").rglob("*.pxd"))
    return any(path.stat().st_mtime < newest for path in Path(TRANSLATED).rglob("*.c"))


class AllOrNothing(build_ext):
    """The compiled modules call each other through C, so a partial build would not import."""

    def build_extensions(self):
        translated = cythonize(
            self.extensions,
            nthreads=THREADS,
            build_dir=TRANSLATED,
            compiler_directives=DIRECTIVES,
            force=a_header_changed(),
        )
        sources = {extension.name: extension.sources for extension in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
            if self.compiler.compiler_type == "unix":
                # Fused multiply-adds would round differently from the interpreted path.
                extension.extra_compile_args = ["-ffp-contract=off", "-g0"]
        super().build_extensions()

    def run(self):
        self.parallel = self.parallel or os.cpu_count()
        folders = [self.build_lib, "."] if self.inplace else [self.build_lib]
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            for extension in self.extensions:
                for folder in folders:
                    Path(folder, self.get_ext_filename(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            self.warn(f"legacygl will run interpreted, because compiling failed: {error}")


class WithShaders(build_py):
    def run(self):
        super().run()
        if not self.editable_mode:
            self.copy_tree("shaders", os.path.join(self.build_lib, "legacygl", "_shaders"))


setup(
    packages=find_namespace_packages(include=["legacygl", "legacygl.*"]),
    # So an editable install puts the checkout on sys.path. With setuptools' import hook instead, a script that lies
    # beside a clone named legacygl would import that folder as an empty package.
    package_dir={"": "."},
    ext_modules=[Extension(".".join(path.with_suffix("").parts), [path.as_posix()]) for path in SOURCES],
    cmdclass={"build_ext": AllOrNothing, "build_py": WithShaders},
)
