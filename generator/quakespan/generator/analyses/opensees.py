"""Importing the engine. Nothing else imports OpenSees."""

import ctypes
import importlib
import importlib.util
import sys
from pathlib import Path

from quakespan.generator.analyses.solver import Engine


def import_opensees() -> Engine:
    """Import and return `openseespy.opensees`, after loading the libraries that it ships but cannot find."""
    package = importlib.util.find_spec("openseespylinux") if sys.platform == "linux" else None
    if package and package.origin:
        blas = Path(package.origin).parent / "lib" / "libblas.so.3"
        if sys.version_info < (3, 12) and blas.exists():  # the 3.7 wheel cannot find its own BLAS
            ctypes.CDLL(str(blas), mode=ctypes.RTLD_GLOBAL)
    return importlib.import_module("openseespy.opensees")
