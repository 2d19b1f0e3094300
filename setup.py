"""Lets pip build the Python module, which CMake does. The rest is in pyproject.toml."""

import importlib.util
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def project_version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    return str(re.findall(r"project\(Physarum VERSION (\S+)", text)[0])


def search_paths() -> list[str]:
    """Where pybind11 may be if pip has installed it, and Eigen if conda has."""
    pybind11 = importlib.util.find_spec("pybind11")
    paths = list(pybind11.submodule_search_locations or []) if pybind11 else []
    return [*paths, sys.prefix, os.path.join(sys.prefix, "Library")]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        destination = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        os.makedirs(self.build_temp, exist_ok=True)
        # A kept folder would remember tools that pip has removed since.
        with tempfile.TemporaryDirectory(dir=self.build_temp) as folder:
            configure = [
                "-S", str(ROOT), "-B", folder,
                "-DCMAKE_BUILD_TYPE=Release",
                "-DCMAKE_PREFIX_PATH=" + ";".join(Path(p).as_posix() for p in search_paths()),
                "-DPHYSARUM_BUILD_APPS=OFF",
                "-DPHYSARUM_BUILD_PYTHON=ON",
                "-DPHYSARUM_INSTALL=OFF",
                "-DPython_EXECUTABLE=" + Path(sys.executable).as_posix(),
            ]
            build = ["--build", folder, "--config", "Release", "--parallel", jobs]
            install = ["--install", folder, "--component", "python", "--prefix", str(destination)]
            for arguments in configure, build, install:
                subprocess.run(["cmake", *arguments], check=True)


setup(
    version=project_version(),
    ext_modules=[Extension("physarum._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
