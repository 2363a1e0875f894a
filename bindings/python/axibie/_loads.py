"""Loads: data that can be sampled on any grid, from the forms that users give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ._convert import Values, integer
from ._data import DataFunction, Layout
from ._grid import Grid, part_of
from ._statuses import ArgumentError


@dataclass
class LoadParts:
    """One load's constants and functions by body, where None stands for every body."""

    constants: dict[int | None, Values] = field(default_factory=dict)
    functions: dict[int | None, DataFunction] = field(default_factory=dict)

    @staticmethod
    def of(load: object, layout: Layout, bodies: int) -> LoadParts:
        parts = LoadParts()
        by_body: dict[int | None, object] = {None: load}
        if isinstance(load, Mapping):
            parts.constants[None] = np.zeros(layout.components)
            by_body = {_body_number(key, bodies): value for key, value in load.items()}
        for body, value in by_body.items():
            if callable(value):
                parts.functions[body] = value
            else:
                parts.constants[body] = layout.constant(
                    value, "the data" if body is None else f"the data of body {body}"
                )
        return parts

    def sample(self, layout: Layout, grid: Grid) -> Values:
        """The functions' data on the whole grid. A body's function sees only that body's points."""
        if None in self.functions:
            return layout.sample(self.functions[None], grid)
        data = np.zeros(layout.shape(len(grid)), complex if layout.is_complex else float)
        for body, function in self.functions.items():
            assert body is not None
            points = slice(*np.searchsorted(grid.body, [body, body + 1]))
            data[..., points] = layout.sample(function, part_of(grid, points))
        return data


def find_loads(data: object, layout: Layout) -> tuple[list[object], tuple[int, ...]] | None:
    """The loads and the leading shape of their results, or None if the data are an array on the present grid."""
    if _is_not_numbers(data) or _is_scalar(data):
        return [data], ()
    if not isinstance(data, list | tuple):
        return None
    if any(map(_is_not_numbers, data)):
        return list(data), (len(data),)
    is_pair = layout.components > 1 and len(data) == layout.components and all(map(_is_scalar, data))
    return ([data], ()) if is_pair else None


def _is_not_numbers(data: object) -> bool:
    return callable(data) or isinstance(data, Mapping)


def _is_scalar(data: object) -> bool:
    return np.isscalar(data) or (isinstance(data, np.ndarray) and data.ndim == 0)


def _body_number(key: object, bodies: int) -> int:
    body = integer(key, "a key of a load, which is a body's number,")
    if not 0 <= body < bodies:
        raise ArgumentError(f"a load names body {body}, but the solver has {bodies}, numbered from 0")
    return body
