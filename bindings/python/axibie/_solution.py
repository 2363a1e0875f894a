"""What follows from a density."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ._convert import FilePath, Values, integer, pointer, positions, text
from ._grid import Grid
from ._handle import Function
from ._library import library
from ._statuses import ArgumentError, StateError

if TYPE_CHECKING:
    from ._solver import Solver


class Solution:
    """The result of `Solver.solve`. It can be evaluated until the solver's options, bodies or grid change.

    With n right-hand sides every result has a first axis of length n, and solution[i] is one of them.
    Points are one array of shape (..., 3), or three arrays x, y and z that broadcast.
    """

    def __init__(self, solver: Solver, grid: Grid, density: Values, leading: tuple[int, ...]) -> None:
        density.flags.writeable = False
        self._solver, self._grid, self._density, self._leading = solver, grid, density, leading

    def __getitem__(self, index: int) -> Solution:
        if not self._leading:
            raise TypeError("this solution has a single right-hand side")
        return Solution(self._solver, self._grid, self._density[integer(index, "the index")], ())

    @property
    def grid(self) -> Grid:
        """The points that the problem was solved on."""
        return self._grid

    @property
    def density(self) -> Values:
        """The unknown of a custom problem. For the others its meaning depends on the formulation."""
        return self._density

    def field(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """u at any distance from the surface. Outside the domain it is NaN, with a warning."""
        targets = positions(x, y, z, "the targets")
        values = self._empty(*targets.shape[:-1])
        self._evaluate(library.axibie_eval, targets.size // 3, pointer(targets), pointer(values), None)
        return values[()]

    def field_and_gradient(
        self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /
    ) -> tuple[Values, Values]:
        """u, and its gradient with a last axis of length 3."""
        targets = positions(x, y, z, "the targets")
        values, gradients = self._empty(*targets.shape[:-1]), self._empty(*targets.shape)
        self._evaluate(library.axibie_eval, targets.size // 3, pointer(targets), pointer(values), pointer(gradients))
        return values[()], gradients

    def far_field(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """F in u ~ F(direction) exp(ikR) / R. Directions need not have unit length."""
        directions = positions(x, y, z, "the directions")
        values = self._empty(*directions.shape[:-1])
        self._evaluate(library.axibie_eval_far_field, directions.size // 3, pointer(directions), pointer(values))
        return values[()]

    def surface(self) -> tuple[Values, Values]:
        """u and du/dn at the grid's points, from the domain's side."""
        values, derivatives = self._empty(len(self._grid)), self._empty(len(self._grid))
        self._evaluate(library.axibie_eval_surface, pointer(values), pointer(derivatives))
        return values, derivatives

    def flux(self) -> Values:
        """The integral of du/dn over each body. A unit sphere at potential 1 gives -4 pi."""
        fluxes = self._empty(int(self._grid.body[-1]) + 1)
        self._evaluate(library.axibie_eval_flux, pointer(fluxes))
        return fluxes

    def write_vtk(self, path: FilePath) -> None:
        """Writes the surface with u and du/dn as a legacy VTK file."""
        if self._leading:
            raise ArgumentError("a file holds one right-hand side: use solution[i].write_vtk(path)")
        solver = self._solver
        with solver._operation() as operation:
            arguments = text(path, "the path"), self._length, pointer(self._density_for(solver))
            operation.call(library.axibie_write_vtk, solver._pointer, *arguments)

    @property
    def _length(self) -> int:
        return self._solver._layout.length(len(self._grid))

    def _density_for(self, solver: Solver) -> Values:
        if solver is not self._solver:
            raise ArgumentError("this solution belongs to another solver")
        if solver._grid is not self._grid:
            raise StateError(
                "the solver's grid, bodies or options have changed since this solution was found. Evaluate a solution "
                "before the next change, or solve for all the data at once, as in solver.solve([f, g])"
            )
        return self._density

    def _empty(self, *shape: int) -> Values:
        return np.empty(self._leading + shape, self._density.dtype)

    def _evaluate(self, function: Function, *arguments: object) -> None:
        solver = self._solver
        with solver._operation() as operation:
            density = pointer(self._density_for(solver))
            operation.call(function, solver._pointer, self._length, math.prod(self._leading), density, *arguments)
