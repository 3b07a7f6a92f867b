"""Builds the C library with CMake, and puts it inside the Python package.

The environment variable OCTILE_BUILD_FOLDER may name a CMake build folder, whose work is then reused.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent
SCRATCH = Path("build/python/setuptools")
CMAKE_OPTIONS = [
    "-DCMAKE_UNITY_BUILD=ON",
    "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32",
    "-DOCTILE_BUILD_APPS=OFF",
    "-DOCTILE_BUILD_LIBJPEG=OFF",
    "-DOCTILE_INSTALL=OFF",
]


def project_version() -> str:
    return str(re.findall(r"project\(octile VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def build_library() -> Path:
    if shutil.which("cmake") is None:
        raise SystemExit("Building octile needs CMake, a C++20 compiler and Highway's headers (libhwy-dev).")
    given = os.environ.get("OCTILE_BUILD_FOLDER")
    folder = Path(given) if given else SCRATCH / "cmake"
    if not given:
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, *CMAKE_OPTIONS], check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", folder, "--target", "octile_c", "--parallel", jobs], check=True)
    return next((folder / "bindings/c").glob("liboctile.*"))


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        package = ROOT / "bindings/python" if self.editable_mode else Path(self.build_lib)
        shutil.copy(build_library(), package / "octile/liboctile.so")


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library is called through ctypes, so the wheel depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


SCRATCH.mkdir(parents=True, exist_ok=True)
setup(
    version=project_version(),
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": str(SCRATCH)}, "egg_info": {"egg_base": str(SCRATCH)}},
)
