"""The points on which data are given."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._convert import Reals


@dataclass(frozen=True, eq=False)
class Points:
    """Points on a surface, as a model's data functions get them. The arrays are read-only."""

    xyz: Reals
    """Positions, of shape (points, 3)."""
    normals: Reals
    """Unit normals, of shape (points, 3): into the field for a model's faces, and out of the body on a Grid."""

    def __len__(self) -> int:
        return len(self.xyz)

    @property
    def x(self) -> Reals:
        return self.xyz[:, 0]

    @property
    def y(self) -> Reals:
        return self.xyz[:, 1]

    @property
    def z(self) -> Reals:
        return self.xyz[:, 2]

    @property
    def r(self) -> Reals:
        """The distance from the z axis of space, which need not be a body's own axis."""
        return np.hypot(self.x, self.y)

    @property
    def nx(self) -> Reals:
        return self.normals[:, 0]

    @property
    def ny(self) -> Reals:
        return self.normals[:, 1]

    @property
    def nz(self) -> Reals:
        return self.normals[:, 2]


@dataclass(frozen=True, eq=False)
class Grid(Points):
    """A solver's points: body after body, node after node, with the angle fastest. The arrays are read-only."""

    weights: Reals
    """Weights that integrate over the surface."""
    body: NDArray[np.int64]
    """Each point's body, from 0."""
    segment: NDArray[np.int64]
    """Each point's segment of its body's curve, from 0."""


def read_only_points(xyz: Reals, normals: Reals) -> Points:
    xyz.flags.writeable = normals.flags.writeable = False
    return Points(xyz, normals)


def read_only_grid(*arrays: NDArray[Any]) -> Grid:
    for array in arrays:
        array.flags.writeable = False
    return Grid(*arrays)


def part_of(grid: Grid, points: slice) -> Grid:
    return Grid(grid.xyz[points], grid.normals[points], grid.weights[points], grid.body[points], grid.segment[points])


def are_alike(first: Grid, second: Grid) -> bool:
    return first is second or (np.array_equal(first.weights, second.weights) and np.array_equal(first.xyz, second.xyz))
