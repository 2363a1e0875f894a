"""A T-matrix as an HDF5 file, in the layout that treams reads."""

import os
import uuid
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ._convert import FilePath, Values, text
from ._library import library
from ._statuses import ArgumentError, FileError

_UNITS = ("pm", "nm", "um", "mm", "cm", "dm", "m", "km")


class Embedding(NamedTuple):
    """The unbounded region."""

    name: str
    permittivity: float
    permeability: float


class TMatrixFile:
    """Made before the matrix is, so that a mistake costs no solve."""

    def __init__(self, path: FilePath, unit: str) -> None:
        if unit not in _UNITS:
            raise ArgumentError(f"the unit of length must be one of {', '.join(_UNITS)}, not {unit!r}")
        self._unit, self._name = unit, os.fsdecode(text(path, "the path"))
        self._path = Path(os.path.realpath(self._name))
        if not self._path.parent.is_dir():
            raise FileError(f"cannot write {self._name}: its folder does not exist")
        if self._path.exists() and not self._path.is_file():
            raise FileError(f"cannot write {self._name}: it is not an ordinary file")
        try:
            import h5py
        except ImportError as error:
            raise ImportError("writing a T-matrix needs the package h5py: pip install h5py") from error
        self._open = h5py.File

    def write(self, matrix: Values, degree: int, wavenumber: float, embedding: Embedding) -> None:
        """The file takes its name only when it is whole."""
        draft = self._path.with_name(f".{uuid.uuid4().hex}.partial")
        try:
            with draft.open("x+b") as stream:
                with self._open(stream, "w") as file:
                    file.create_dataset("tmatrix", data=matrix, compression="gzip")
                    self._describe(file, degree, wavenumber, embedding)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(self._path)
        except OSError as error:
            raise FileError(f"cannot write {self._name}: {error.strerror or error}") from error
        finally:
            draft.unlink(missing_ok=True)

    def _describe(self, file: Any, degree: int, wavenumber: float, embedding: Embedding) -> None:
        file["angular_vacuum_wavenumber"] = float(wavenumber)
        file["angular_vacuum_wavenumber"].attrs["unit"] = self._unit + "^{-1}"
        file.create_group("modes").update(_modes(degree))
        file["embedding/relative_permittivity"] = float(embedding.permittivity)
        file["embedding/relative_permeability"] = float(embedding.permeability)
        file["embedding"].attrs["name"] = embedding.name
        file.create_group("computation").attrs.update(
            method="BEM, boundary integral equations", software=f"axibie={library.axibie_version().decode()}"
        )


def _modes(degree: int) -> Mapping[str, object]:
    """The degree, the order and the kind of each row."""
    waves = np.array([(own, order) for own in range(1, degree + 1) for order in range(-own, own + 1)])
    degrees, orders = waves.repeat(2, axis=0).T
    return {"l": degrees, "m": orders, "polarization": ["electric", "magnetic"] * len(waves)}
