"""Checked conversions between Python's values and C's. Nothing is truncated or reshaped in silence."""

import ctypes
import operator
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._statuses import ArgumentError

Reals = NDArray[np.float64]
Values = NDArray[Any]  # float64 or complex128, as the problem is
FilePath = str | os.PathLike[str]
_DTYPES = np.dtype(np.float64), np.dtype(np.complex128)
_SCALARS = float, int


def numbers(value: object, what: str, is_complex: bool = False) -> Values:
    """An aligned array of doubles or complex doubles, in C order."""
    if type(value) is np.ndarray and value.dtype is _DTYPES[is_complex] and value.flags.carray:
        return value
    if np.ma.isMaskedArray(value) and np.ma.is_masked(value):  # type: ignore[no-untyped-call,unused-ignore]
        raise ArgumentError(f"{what} must not have masked entries")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ArgumentError(f"{what} must be an array of numbers: {error}") from None
    if array.dtype.kind == "c" and not is_complex:
        raise ArgumentError(f"{what} must be real, not complex")
    if array.dtype.kind not in "biufc":
        raise ArgumentError(f"{what} must be numbers, not {type(value).__name__} with dtype {array.dtype}")
    array = array.astype(_DTYPES[is_complex], order="C", copy=False)
    return array if array.flags.aligned else array.copy()


def shaped(value: object, what: str, shape: tuple[int, ...], is_complex: bool = False) -> Values:
    array = numbers(value, what, is_complex)
    if array.shape != shape:
        raise ArgumentError(f"{what} must have the shape {shape}, not {array.shape}")
    return array


def real(value: object, what: str) -> float:
    return float(shaped(value, what, ()))


def integer(value: Any, what: str) -> int:
    try:
        result = operator.index(value)
    except TypeError:
        raise ArgumentError(f"{what} must be an integer, not {value!r}") from None
    if not -(2**63) <= result < 2**63:
        raise ArgumentError(f"{what} must fit in 64 bits, and {result} does not")
    return result


def text(value: object, what: str) -> bytes:
    if not isinstance(value, str | os.PathLike) or b"\0" in os.fsencode(value):
        raise ArgumentError(f"{what} must be a string with no NUL in it, not {value!r}")
    return os.fsencode(value)


def surface_name(surface: object) -> bytes:
    """The bodies of a ready-made problem are named by their numbers."""
    if isinstance(surface, str):
        return text(surface, "the name of a surface")
    return b"%d" % integer(surface, "body, unless it is the name of a surface,")


def one_per_point(value: object, what: str, count: int, is_complex: bool) -> Values:
    """What a callback returned: a value for each point, or one for all."""
    array = numbers(value, what, is_complex)
    if array.shape not in ((), (count,)):
        raise ArgumentError(f"{what} must be one number or have the shape ({count},), not {array.shape}")
    return np.ascontiguousarray(np.broadcast_to(array, count))


def positions(x: object, y: object, z: object, what: str) -> Reals:
    """An array of shape (..., 3), from itself or from three coordinates that broadcast."""
    if y is None and z is None:
        array = numbers(x, what)
        if array.shape[-1:] != (3,):
            raise ArgumentError(f"{what} must have the shape (..., 3), not {array.shape}; or pass x, y and z apart")
        return array
    if isinstance(x, _SCALARS) and isinstance(y, _SCALARS) and isinstance(z, _SCALARS):
        return numbers((x, y, z), "x, y and z")
    coordinates = [numbers(x, "x"), numbers(y, "y"), numbers(z, "z")]
    try:
        return np.ascontiguousarray(np.stack(np.broadcast_arrays(*coordinates), axis=-1))
    except ValueError:
        raise ArgumentError(f"x, y and z must broadcast, not be {[c.shape for c in coordinates]}") from None


def pointer(array: NDArray[Any] | None) -> Any:
    """The pointer keeps its array alive."""
    if array is None:
        return None
    kind: Any = ctypes.c_int64 if array.dtype.kind == "i" else ctypes.c_double
    try:
        return kind.from_buffer(array)  # which ctypes passes by reference, and is several times as quick
    except (TypeError, ValueError):  # read-only, or empty
        return array.ctypes.data_as(ctypes.POINTER(kind))


def copy_vectors(source: Any, count: int) -> Reals:
    """Not through np.ctypeslib.as_array, which makes a type for each count that ctypes then keeps for ever."""
    vectors = np.empty((count, 3))
    ctypes.memmove(vectors.ctypes.data, source, vectors.nbytes)
    return vectors


def store(destination: Any, array: Values) -> None:
    ctypes.memmove(destination, array.ctypes.data, array.nbytes)
