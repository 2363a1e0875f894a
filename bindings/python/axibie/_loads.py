"""Loads: data that can be sampled on any grid, from the forms that users give."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._convert import Values, integer, shaped
from ._data import Layout
from ._flow_data import split_flow_data
from ._grid import Grid, part_of
from ._sources import Source, SourceTerm
from ._statuses import ArgumentError


@dataclass
class LoadParts:
    """One load's sources, and its constants and functions by body or surface, where None stands for every body."""

    constants: dict[int | str | None, Values] = field(default_factory=dict)
    functions: dict[int | str | None, Callable[[Any], object]] = field(default_factory=dict)
    sources: tuple[SourceTerm, ...] = ()

    @staticmethod
    def of(load: object, layout: Layout, bodies: int) -> LoadParts:
        parts, data = LoadParts._with_sources_of(load)
        if not isinstance(data, Mapping):
            parts._add(None, data, layout, "the data")
            return parts
        parts.constants[None] = np.zeros(layout.components)
        for body, value in {_body_number(key, bodies): value for key, value in data.items()}.items():
            parts._add(body, value, layout, f"the data of body {body}")
        return parts

    @staticmethod
    def of_model(load: object, layout: Layout) -> LoadParts:
        parts, data = LoadParts._with_sources_of(load)
        for name, value in _by_surface(data, '{"rod": 1.0}').items():
            parts._add(name, value, layout, f'the data of surface "{name}"')
        return parts

    @staticmethod
    def of_flow(load: object, condition_of: Callable[[str], str]) -> LoadParts:
        parts, data = LoadParts._with_sources_of(load)
        for name, given in _by_surface(data, '{"rod": (0, 0, 1)}').items():
            value, function = split_flow_data(given, condition_of(name), f'the data of surface "{name}"')
            if value is not None:
                parts.constants[name] = value
            if function is not None:
                parts.functions[name] = function
        return parts

    @staticmethod
    def of_light(load: object) -> LoadParts:
        parts, data = LoadParts._with_sources_of(load)
        for name, given in _by_surface(data, '{"feed": (0, 0, 1)}').items():
            if callable(given):
                parts.functions[name] = given
            else:
                parts.constants[name] = shaped(given, f'the field E on surface "{name}"', (3,), is_complex=True)
        return parts

    @staticmethod
    def _with_sources_of(load: object) -> tuple[LoadParts, object]:
        """The rest of the load comes second."""
        if not isinstance(load, Source):
            return LoadParts(), load
        return LoadParts(sources=load._terms), {} if load._data is None else load._data

    def _add(self, surface: int | str | None, value: object, layout: Layout, what: str) -> None:
        if callable(value):
            self.functions[surface] = value
        else:
            self.constants[surface] = layout.constant(value, what)

    def sample(self, layout: Layout, grid: Grid) -> Values:
        """The functions' data on the whole grid. A body's function sees only that body's points."""
        if None in self.functions:
            return layout.sample(self.functions[None], grid)
        data = np.zeros(layout.shape(len(grid)), complex if layout.is_complex else float)
        for body, function in self.functions.items():
            assert isinstance(body, int)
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


def _by_surface(data: object, example: str) -> Mapping[str, object]:
    if not isinstance(data, Mapping):
        raise ArgumentError(
            f"a model's load is a source or a dict by surface, such as {example}, not {type(data).__name__}"
        )
    for name in data:
        if not isinstance(name, str):
            raise ArgumentError(f"a key of a model's load must be the name of a surface, not {name!r}")
    return data


def _is_not_numbers(data: object) -> bool:
    return callable(data) or isinstance(data, Mapping | Source)


def _is_scalar(data: object) -> bool:
    return np.isscalar(data) or (isinstance(data, np.ndarray) and data.ndim == 0)


def _body_number(key: object, bodies: int) -> int:
    body = integer(key, "a key of a load, which is a body's number,")
    if not 0 <= body < bodies:
        raise ArgumentError(f"a load names body {body}, but the solver has {bodies}, numbered from 0")
    return body
