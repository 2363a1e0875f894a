"""The data of a flow, from the forms that users give to the layout that the library reads."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Reals, numbers, shaped
from ._statuses import ArgumentError
from ._vector_data import FaceFunction

FlowData = ArrayLike | FaceFunction | Mapping[str, ArrayLike | FaceFunction]


class Parts(NamedTuple):
    """The names of a condition's data."""

    vectors: tuple[str, ...]
    function: str


_PARTS = {
    "velocity": Parts(("velocity", "spin"), "velocity"),
    "free": Parts(("force", "torque"), "slip"),
    "interface": Parts(("force",), "force"),
}


def split_flow_data(data: object, condition: str, what: str) -> tuple[Reals | None, FaceFunction | None]:
    """A surface's value and its function."""
    if callable(data):
        return None, data
    if isinstance(data, Mapping):
        return _split_named(data, condition, what)
    value = numbers(data, what)
    if value.shape not in ((3,), (6,)):
        raise ArgumentError(f"{what} must be 3 or 6 numbers, a dict or a function, not of shape {value.shape}")
    return value, None


def _split_named(data: Mapping[str, object], condition: str, what: str) -> tuple[Reals, FaceFunction | None]:
    parts, value = _PARTS[condition], np.zeros((2, 3))
    function: FaceFunction | None = None
    for key, entry in data.items():
        if key == parts.function and callable(entry):
            function = entry
        elif key in parts.vectors:
            value[parts.vectors.index(key)] = shaped(entry, f'"{key}" in {what}', (3,))
        elif key == parts.function:
            raise ArgumentError(f'"{key}" in {what} must be a function of the points')
        else:
            known = ", ".join(dict.fromkeys((*parts.vectors, parts.function)))
            raise ArgumentError(f'{what} have no part {key!r}: its condition "{condition}" takes {known}')
    return value.ravel(), function
