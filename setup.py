"""Builds the kernel. Everything else about the package is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = Path("src/punctum/kernel")
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
}
# CFLAGS is the last word, for builds with sanitizers or debug symbols.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", *os.environ.get("CFLAGS", "").split()]

extensions = [
    Extension(
        f"punctum.kernel.{source.stem}",
        [source.as_posix()],
        include_dirs=[KERNEL.as_posix()],
        depends=sorted(header.as_posix() for header in KERNEL.glob("*.h")),
        extra_compile_args=FLAGS,
    )
    for source in sorted(KERNEL.glob("*.pyx"))
]
# Where processes are spawned, each of Cython's workers imports this file again.
if __name__ == "__main__":
    workers = min(os.cpu_count() or 1, len(extensions))
    modules = cythonize(
        extensions, build_dir="build", include_path=["src"], compiler_directives=DIRECTIVES, nthreads=workers
    )
    # The largest first, so that no core is left compiling one alone at the end.
    modules.sort(key=lambda module: os.path.getsize(module.sources[0]), reverse=True)
    setup(ext_modules=modules, options={"build_ext": {"parallel": workers}})
