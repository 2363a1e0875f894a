"""Functions that give a vector at each point, as those of flows and of light do."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._convert import Values, numbers, one_per_point
from ._grid import Points
from ._statuses import ArgumentError

FaceFunction = Callable[[Points], Any]


def sample_vectors(function: FaceFunction, points: Points, is_complex: bool = False) -> Values:
    """A row for each point."""
    result, count = function(points), len(points)
    if isinstance(result, tuple | list) and len(result) == 3:
        parts = [one_per_point(part, "each component of the data", count, is_complex) for part in result]
        return np.stack(parts, axis=1)
    vectors = numbers(result, "the data", is_complex)
    if vectors.shape not in ((3,), (count, 3)):
        raise ArgumentError(
            f"a function of {'a conductor' if is_complex else 'a flow'} must return the shape ({count}, 3), "
            f"or a tuple of three components, not the shape {vectors.shape}"
        )
    return np.ascontiguousarray(np.broadcast_to(vectors, (count, 3)))
