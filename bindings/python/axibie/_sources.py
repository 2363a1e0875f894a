"""Sources: fields that fall on the surfaces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Reals, shaped
from ._statuses import ArgumentError


class SourceTerm(NamedTuple):
    kind: str
    parameters: Reals


class Source:
    """A load that holds sources. With `+` it takes in more of them, and the data of the total field on the surfaces."""

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the sum to __radd__

    def __init__(self, *terms: SourceTerm, data: object = None) -> None:
        self._terms, self._data = terms, data

    def __repr__(self) -> str:
        parts = [f"{kind} {tuple(parameters.tolist())}" for kind, parameters in self._terms]
        return f"<axibie.Source {' + '.join(parts if self._data is None else [*parts, repr(self._data)])}>"

    def __add__(self, other: object) -> Source:
        second = other if isinstance(other, Source) else Source(data=other)
        if self._data is not None and second._data is not None:
            raise ArgumentError("a load takes any number of sources, but its data only once: put them in one dict")
        return Source(*self._terms, *second._terms, data=second._data if self._data is None else self._data)

    def __radd__(self, other: object) -> Source:
        """`sum` starts from 0."""
        return self if isinstance(other, int) and other == 0 else self + other


class PointSource(Source):
    """strength exp(ikR) / (4 pi a R), where a is the coefficient of the region that holds the point."""

    def __init__(self, point: ArrayLike, strength: float = 1.0) -> None:
        parameters = np.append(shaped(point, "the point", (3,)), shaped(strength, "the strength", ()))
        super().__init__(SourceTerm("point", parameters))


class UniformGradient(Source):
    """u = gradient . x far away. The electric field E is the gradient -E."""

    def __init__(self, gradient: ArrayLike) -> None:
        super().__init__(SourceTerm("uniform", shaped(gradient, "the gradient", (3,)).copy()))


class PlaneWave(Source):
    """exp(ik d . x), where d is the direction of travel scaled to unit length."""

    def __init__(self, direction: ArrayLike) -> None:
        super().__init__(SourceTerm("plane-wave", shaped(direction, "the direction", (3,)).copy()))
