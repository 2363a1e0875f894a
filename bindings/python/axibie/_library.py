"""Finds and loads libaxibie."""

import ctypes
import os
from pathlib import Path

from . import _abi


def _load() -> ctypes.CDLL:
    bundled = Path(__file__).with_name("libaxibie.so")
    path = os.environ.get("AXIBIE_LIBRARY") or (str(bundled) if bundled.exists() else "libaxibie.so.1")
    try:
        loaded = ctypes.CDLL(path)
        for name, (result, *arguments) in _abi.SIGNATURES.items():
            function = getattr(loaded, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"cannot load the axibie library: {error}. Install the package with pip, or set AXIBIE_LIBRARY to the "
            "path of a libaxibie.so that is at least as new as this package."
        ) from error
    return loaded


library = _load()
