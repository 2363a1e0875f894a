"""Boundary data, from the forms that users give to the layout that the library reads."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Values, numbers, one_per_point
from ._grid import Grid, Points
from ._sources import Source
from ._statuses import ArgumentError

DataFunction = Callable[[Grid], ArrayLike | tuple[ArrayLike, ArrayLike]]
Constant = complex | tuple[complex, complex]
Load = DataFunction | Constant | Mapping[int, DataFunction | Constant] | Source
Data = Load | Sequence[Load] | ArrayLike
_PAIR = "of a transmission problem must be a pair: the jumps in u and in the flux"


@dataclass(frozen=True)
class Layout:
    """What a problem takes at each point."""

    is_complex: bool
    components: int

    def shape(self, points: int) -> tuple[int, ...]:
        return (points,) if self.components == 1 else (self.components, points)

    def length(self, points: int) -> int:
        return points * self.components * (2 if self.is_complex else 1)

    def constant(self, value: object, what: str) -> Values:
        """The same components at each point."""
        array = numbers(value, what, self.is_complex)
        if self.components > 1 and array.shape != (self.components,):
            raise ArgumentError(f"{what} {_PAIR}")
        if self.components == 1 and array.shape != ():
            raise ArgumentError(f"{what} must be one number or a function, not an array of shape {array.shape}")
        return array

    def sample(self, function: Callable[[Any], object], grid: Points) -> Values:
        """One right-hand side."""
        result: Any = function(grid)
        if self.components == 1:
            return one_per_point(result, "the data", len(grid), self.is_complex)
        parts = list(result) if isinstance(result, tuple | list) or np.ndim(result) == 2 else []
        if len(parts) != self.components:
            raise ArgumentError(f"the data {_PAIR}")
        return np.stack([one_per_point(part, "each part of the data", len(grid), self.is_complex) for part in parts])

    def check(self, data: object, points: int) -> tuple[Values, tuple[int, ...]]:
        """The array, and its leading shape: () for one right-hand side and (n,) for several."""
        array, shape = numbers(data, "the data", self.is_complex), self.shape(points)
        leading = array.shape[: -len(shape)]
        if array.shape[-len(shape) :] != shape or len(leading) > 1:
            several = ", ".join(map(str, ("n", *shape)))
            raise ArgumentError(
                f"the data must have the shape {shape} on the solver's present grid, or ({several}) for n right-hand "
                f"sides, not {array.shape}"
            )
        return array, leading
