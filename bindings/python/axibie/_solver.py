"""The ready-made problems, their grids and their solves."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import FilePath, Reals, Values, copy_vectors, integer, one_per_point, pointer, store, text
from ._curve import Curve
from ._data import Data, Layout
from ._grid import Grid, are_alike, read_only_grid
from ._library import library
from ._loads import LoadParts, find_loads
from ._operation import Operation, callback
from ._problem import Problem, placement, require_curve
from ._solution import Origin, Solution
from ._solution_handle import MODELS, SolutionHandle
from ._statuses import ArgumentError, StateError, UnknownKeyError

Kernel = Callable[[Reals, Reals, Reals, Reals], ArrayLike]


class Solver(Problem):
    """A problem, such as "laplace-dirichlet-exterior", on some bodies. The keywords are options, as in `set`."""

    def __init__(self, problem: str, *bodies: Curve, **options: complex | str) -> None:
        if problem in MODELS:
            raise UnknownKeyError(
                f'"{problem}" is a Model; a Solver takes a ready-made problem, such as "laplace-dirichlet-exterior"'
            )
        super().__init__(problem)
        self._layout = Layout(bool(self.get("complex")), self.get("components"))
        self._grid: Grid | None = None
        self._identity = object()  # which its solutions hold, so that they need not hold the solver
        self.set(**options)
        for body in bodies:
            self.add_body(body)

    def __repr__(self) -> str:
        return f"<axibie.Solver {self.get('problem')}, bodies: {self.get('bodies')}>"

    def add_body(self, curve: Curve, origin: ArrayLike = (0, 0, 0), axis: ArrayLike = (0, 0, 1)) -> None:
        """Adds a copy of the curve, with its z axis along axis from origin."""
        require_curve(curve, "a body")
        place = placement(origin, axis)
        with self._operation() as operation, curve._operation(query=True):
            self._change(operation, library.axibie_add_body, curve._pointer, *place)

    def set(self, **options: complex | str) -> None:
        """Sets options in turn, such as tolerance=1e-12 or wavenumber=3+0.1j."""
        with self._operation() as operation:
            self._set(operation, options)

    def set_kernel(self, kernel: Kernel) -> None:
        """For custom problems: kernel(x, x - y, normal_x, normal_y) takes arrays (n, 3) and returns n values."""
        is_complex = self._layout.is_complex

        def evaluate(count: int, *arrays: Any) -> None:
            result = kernel(*(copy_vectors(array, count) for array in arrays[:4]))
            store(arrays[4], one_per_point(result, "the kernel's values", count, is_complex))

        with self._operation() as operation:
            kept = callback(_abi.axibie_kernel_fn, evaluate)
            self._change(operation, library.axibie_set_kernel, kept, None)
            self._kernels = (kept,)

    @property
    def grid(self) -> Grid:
        """The present points. Solving for a function, or refining, may change them."""
        with self._operation(query=True) as operation:
            if self._grid is None:
                self._grid = self._fetch_grid(operation)
            return self._grid

    def setup(self) -> None:
        """Assembles and factors the equations on the present grid, unless that is done. `solve` does this itself."""
        with self._operation() as operation:
            operation.call(library.axibie_setup, self._pointer)

    def solve(self, data: Data) -> Solution:
        """Solves for a load, a list of loads, or an array.

        A load is a function of a Grid, a constant, or a dict of those by body, such as {0: 1.0, 1: f}, which is zero on
        the other bodies. A source is a load too, and so is a sum of sources and one of those, which then gives the data
        of the total field. For loads the grid is refined until it meets the tolerance.

        An array, or a list of nothing but numbers, holds values on the present grid, which stays as it is: its shape
        is (points,), or (n, points) for n right-hand sides. Transmission takes the pair (jump in u, jump in flux), so
        its arrays are (2, points) or (n, 2, points).
        """
        with self._operation() as operation:
            found = find_loads(data, self._layout)
            return self._solve_array(operation, data) if found is None else self._run(operation, *found)

    def refine(self, values: Solution | ArrayLike) -> bool:
        """Refines for data on the present grid or for a solution, and says whether the grid changed."""
        with self._operation() as operation:
            if isinstance(values, Solution) and values._origin.is_settled and values._grid is self.grid:
                return False
            return self._refine(operation, values)

    def singular_values(self, mode: int) -> tuple[float, float]:
        """The smallest and largest singular values of one mode's matrix, for bodies on one axis."""
        smallest, largest = ctypes.c_double(), ctypes.c_double()
        arguments = integer(mode, "mode"), ctypes.byref(smallest), ctypes.byref(largest)
        with self._operation() as operation:
            operation.call(library.axibie_setup, self._pointer)
            operation.call(library.axibie_get_singular_values, self._pointer, *arguments)
        return smallest.value, largest.value

    def write_vtk(self, path: FilePath) -> None:
        """Writes the surface alone as a legacy VTK file."""
        with self._operation() as operation:
            operation.call(library.axibie_write_vtk, self._pointer, text(path, "the path"), self.get("length"), None)

    def _change(self, operation: Operation, function: Callable[..., int], *arguments: object) -> None:
        super()._change(operation, function, *arguments)
        self._grid = None

    def _fetch_grid(self, operation: Operation) -> Grid:
        count = self.get("points")
        points = np.empty((count, 3)), np.empty((count, 3)), np.empty(count)
        labels = np.empty(count, np.int64), np.empty(count, np.int64)
        operation.call(library.axibie_get_points, self._pointer, count, *map(pointer, points))
        operation.call(library.axibie_get_labels, self._pointer, count, *map(pointer, labels))
        return read_only_grid(*points, *labels)

    def _refine(self, operation: Operation, values: object) -> bool:
        points, changed = len(self.grid), ctypes.c_int()
        array, leading = self._layout.check(
            self._density_of(values) if isinstance(values, Solution) else values, points
        )
        arguments = self._layout.length(points), math.prod(leading), pointer(array), ctypes.byref(changed)
        operation.call(library.axibie_refine, self._pointer, *arguments)
        if changed:
            self._grid = None
        return bool(changed)

    def _density_of(self, solution: Solution) -> Values:
        if solution._origin.solver is not self._identity:
            raise ArgumentError("this solution belongs to another solver")
        if not are_alike(solution.grid, self.grid):
            raise StateError(
                "the solver's grid has changed since this solution was found, and only a solution on the present grid "
                "can refine it; solve again first"
            )
        return solution.density

    def _solve_array(self, operation: Operation, data: object) -> Solution:
        grid = self.grid
        array, leading = self._layout.check(data, len(grid))
        density = np.empty_like(array)
        operation.call(library.axibie_setup, self._pointer)
        sizes = self._layout.length(len(grid)), math.prod(leading)
        operation.call(library.axibie_solve, self._pointer, *sizes, pointer(array), pointer(density))
        density.flags.writeable = False
        handle = SolutionHandle(self._listener, self._kernels)
        handle.fill(operation, library.axibie_keep, self._pointer, *sizes, pointer(density))
        return Solution(handle, leading, Origin(self._identity), grid, density)

    def _run(self, operation: Operation, loads: Sequence[object], leading: tuple[int, ...]) -> Solution:
        bodies, before = self.get("bodies"), self._grid
        parts = [LoadParts.of(load, self._layout, bodies) for load in loads]
        try:
            handle = self._run_loads(operation, parts, self._set_functions)
        finally:
            self._grid = before  # which is right after a failure, since the library undoes its refinement
        self._grid = None
        if before is not None and are_alike(before, self.grid):
            self._grid = before
        return Solution(handle, leading, Origin(self._identity, is_settled=True), self.grid)

    def _set_functions(self, operation: Operation, number: int, load: LoadParts) -> object:
        if not load.functions:
            return None
        sampler = callback(_abi.axibie_data_fn, partial(self._sample, load))
        operation.call(library.axibie_set_function, self._pointer, number, None, sampler, None)
        return sampler

    def _sample(self, load: LoadParts, count: int, xyz: Any, _normals: Any, data: Any) -> None:
        """The points show whether the grid is still that of the load before."""
        known = self._grid
        if known is not None and (len(known) != count or not np.array_equal(known.xyz, copy_vectors(xyz, count))):
            self._grid = None
        store(data, load.sample(self._layout, self.grid))
