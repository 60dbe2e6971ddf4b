"""Has CMake build the extension. All else about the package is in pyproject.toml."""

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        module = Path(self.get_ext_fullpath(extension.name)).resolve()
        options = [f"-DPython_EXECUTABLE={sys.executable}",
                   f"-DCMAKE_LIBRARY_OUTPUT_DIRECTORY={module.parent}"]
        if importlib.util.find_spec("pybind11"):  # otherwise CMake looks for the system's
            import pybind11
            options.append(f"-Dpybind11_ROOT={Path(pybind11.__file__).parent}")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", "2")
        subprocess.run(["cmake", "-S", ".", "-B", self.build_temp, *options], check=True)
        subprocess.run(["cmake", "--build", self.build_temp, "--parallel", jobs], check=True)


setup(ext_modules=[Extension("shoal._core", sources=[])], cmdclass={"build_ext": BuildWithCMake})
