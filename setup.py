"""Builds the package's compiled module with CMake. pyproject.toml says the rest.

CMAKE_ARGS in the environment adds arguments for CMake, such as -DCMAKE_PREFIX_PATH=/opt/libraries.
"""

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path(__file__).resolve().parent
# It lies as deep as build/, so that ccache sees the same commands in both.
BUILD = SOURCE / "build-wheel"


def version() -> str:
    versions = re.findall(
        r"project\(twobody VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text()
    )
    return str(versions[0])


def settings() -> list[str]:
    words = ["-DTWOBODY_PROGRAM=OFF", "-DTWOBODY_PYTHON=ON", "-DTWOBODY_WHEEL=ON"]
    words.append(f"-DPython_EXECUTABLE={sys.executable}")
    if shutil.which("ninja") and "CMAKE_GENERATOR" not in os.environ:
        words.append("-GNinja")
    if importlib.util.find_spec("pybind11"):
        import pybind11

        words.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
    return words + shlex.split(os.environ.get("CMAKE_ARGS", ""))


def cmake(*words: str | Path) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *words]).returncode != 0:
        sys.exit(
            "twobody could not be compiled. It needs CMake, a C++20 compiler and some libraries: "
            "see docs/guides/installing.md. On Debian 12, `./dev python` installs them."
        )


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        # An earlier build may have been for another Python.
        cmake("--fresh", "-S", SOURCE, "-B", BUILD, *settings())
        cmake("--build", BUILD, "--parallel", jobs, "--target", "twobody_python")
        shutil.rmtree(package / "libraries", ignore_errors=True)
        cmake("--install", BUILD, "--component", "wheel", "--strip", "--prefix", package)
        # A wheel cannot hold links, so each library keeps only the name by which it is loaded.
        for link in sorted(package.glob("libraries/*")):
            if link.is_symlink():
                link.resolve().replace(link)


BUILD.mkdir(exist_ok=True)
setup(
    version=version(),
    ext_modules=[Extension("twobody._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": BUILD.name}, "egg_info": {"egg_base": BUILD.name}},
)
