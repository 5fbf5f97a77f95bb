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
setup(
    ext_modules=cythonize(
        extensions, build_dir="build", include_path=["src"], compiler_directives=DIRECTIVES
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
