"""Problems, their options and their solves."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import FilePath, Reals, copy_vectors, integer, one_per_point, pointer, real, shaped, store, text
from ._curve import Curve
from ._data import Data, DataFunction, Layout
from ._grid import Grid
from ._handle import Handle
from ._library import library
from ._operation import Operation, callback
from ._solution import Solution
from ._statuses import ArgumentError

Kernel = Callable[[Reals, Reals, Reals, Reals], ArrayLike]
Progress = Callable[[str, float], object]
_COMPLEX_OPTIONS = ("wavenumber", "inner_wavenumber")


class Solver(Handle):
    """A problem, such as "laplace-dirichlet-exterior", on some bodies. The keywords are options, as in `set`."""

    def __init__(self, problem: str, *bodies: Curve, **options: complex | str) -> None:
        super().__init__(library.axibie_create, library.axibie_destroy, text(problem, "the problem"))
        self._layout = Layout(bool(self.get("complex")), self.get("components"))
        self._grid: Grid | None = None  # a solution is valid while its grid is this very object
        self._callbacks: dict[str, object] = {}  # those that the library keeps
        self.set_progress(None)
        self.set(**options)
        for body in bodies:
            self.add_body(body)

    def __repr__(self) -> str:
        return f"<axibie.Solver {self.get('problem')}, bodies: {self.get('bodies')}>"

    def add_body(self, curve: Curve, origin: ArrayLike = (0, 0, 0), axis: ArrayLike = (0, 0, 1)) -> None:
        """Adds a copy of the curve, with its z axis along axis from origin."""
        if not isinstance(curve, Curve):
            raise ArgumentError(f"a body must be a Curve, not {type(curve).__name__}")
        place = pointer(shaped(origin, "origin", (3,))), pointer(shaped(axis, "axis", (3,)))
        with self._operation() as operation, curve._operation(query=True):
            self._change(operation, library.axibie_add_body, curve._pointer, *place)

    def set(self, **options: complex | str) -> None:
        """Sets options in turn, such as tolerance=1e-12 or wavenumber=3+0.1j. Earlier solutions become invalid."""
        with self._operation() as operation:
            for key, value in options.items():
                if key in _COMPLEX_OPTIONS:
                    self._set_complex(operation, key, complex(shaped(value, key, (), is_complex=True)))
                elif key.removesuffix("_imag") in _COMPLEX_OPTIONS:
                    raise ArgumentError(f"give {key.removesuffix('_imag')} a complex value instead of setting {key}")
                elif isinstance(value, str):
                    self._change(operation, library.axibie_set_string, text(key, "the key"), text(value, key))
                elif (number := real(value, key)).is_integer() and abs(number) < 2**63:
                    self._change(operation, library.axibie_set_int, text(key, "the key"), int(number))
                else:
                    self._change(operation, library.axibie_set_real, text(key, "the key"), number)

    def get(self, key: str, body: int | None = None) -> Any:
        """An option or a query, such as "points" or "error_estimate", of the whole problem or of one body."""
        if body is not None:
            whole, arguments = ctypes.c_int64(), (integer(body, "body"), text(key, "the key"))
            with self._operation(query=True) as operation:
                operation.call(library.axibie_get_body_int, self._pointer, *arguments, ctypes.byref(whole))
            return whole.value
        value = self._query(key, library.axibie_get_int, library.axibie_get_real, library.axibie_get_string)
        if key in _COMPLEX_OPTIONS and (imaginary := self.get(key + "_imag")):
            return complex(value, imaginary)
        return value

    def set_kernel(self, kernel: Kernel) -> None:
        """For custom problems: kernel(x, x - y, normal_x, normal_y) takes arrays (n, 3) and returns n values."""
        is_complex = self._layout.is_complex

        def evaluate(count: int, *arrays: Any) -> None:
            result = kernel(*(copy_vectors(array, count) for array in arrays[:4]))
            store(arrays[4], one_per_point(result, "the kernel's values", count, is_complex))

        with self._operation() as operation:
            kept = callback(_abi.axibie_kernel_fn, evaluate)
            self._change(operation, library.axibie_set_kernel, kept, None)
            self._callbacks["kernel"] = kept

    def set_progress(self, progress: Progress | None) -> None:
        """progress(phase, fraction) is called as work advances, and cancels the work if it raises."""

        def report(phase: bytes, fraction: float) -> None:
            if progress is not None:
                progress(phase.decode(), fraction)

        # There is always a callback, since Ctrl-C cancels through it.
        with self._operation() as operation:
            kept = callback(_abi.axibie_progress_fn, report)
            operation.call(library.axibie_set_progress, self._pointer, kept, None)
            self._callbacks["progress"] = kept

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
        """Solves for a function of a Grid, a list of such functions, a constant, or an array.

        For functions and constants the grid is refined until it meets the tolerance, and if that changes it, earlier
        solutions become invalid. An array holds values on the present grid, which stays as it is: its shape is
        (points,), or (n, points) for n right-hand sides. Transmission takes the pair (jump in u, jump in flux), so
        its arrays are (2, points) or (n, 2, points).
        """
        with self._operation() as operation:
            if isinstance(data, list | tuple) and data and all(map(callable, data)):
                return self._solve_functions(operation, data)
            if callable(data):
                return self._solve_function(operation, data)
            if np.isscalar(data) or (isinstance(data, np.ndarray) and data.ndim == 0):
                return self._solve_function(operation, lambda _: np.asanyarray(data))
            return self._solve_array(operation, data)

    def refine(self, values: Solution | ArrayLike) -> bool:
        """Refines for data on the present grid or for a solution, and says whether the grid changed."""
        with self._operation() as operation:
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
        operation.call(function, self._pointer, *arguments)
        self._grid = None

    def _set_complex(self, operation: Operation, key: str, value: complex) -> None:
        if not (math.isfinite(value.real) and math.isfinite(value.imag)) or min(value.real, value.imag) < 0:
            raise ArgumentError(f"{key} must be finite, with neither part negative, not {value}")
        self._change(operation, library.axibie_set_real, f"{key}_imag".encode(), value.imag)
        self._change(operation, library.axibie_set_real, key.encode(), value.real)

    def _fetch_grid(self, operation: Operation) -> Grid:
        count = self.get("points")
        points = np.empty((count, 3)), np.empty((count, 3)), np.empty(count)
        labels = np.empty(count, np.int64), np.empty(count, np.int64)
        operation.call(library.axibie_get_points, self._pointer, count, *map(pointer, points))
        operation.call(library.axibie_get_labels, self._pointer, count, *map(pointer, labels))
        for array in (*points, *labels):
            array.flags.writeable = False
        return Grid(*points, *labels)

    def _refine(self, operation: Operation, values: object) -> bool:
        points, changed = len(self.grid), ctypes.c_int()
        array, leading = self._layout.check(
            values._density_for(self) if isinstance(values, Solution) else values, points
        )
        arguments = self._layout.length(points), math.prod(leading), pointer(array), ctypes.byref(changed)
        operation.call(library.axibie_refine, self._pointer, *arguments)
        if changed:
            self._grid = None
        return bool(changed)

    def _solve_array(self, operation: Operation, data: object) -> Solution:
        grid = self.grid
        array, leading = self._layout.check(data, len(grid))
        density = np.empty_like(array)
        operation.call(library.axibie_setup, self._pointer)
        arguments = self._layout.length(len(grid)), math.prod(leading), pointer(array), pointer(density)
        operation.call(library.axibie_solve, self._pointer, *arguments)
        return Solution(self, grid, density, leading)

    def _solve_function(self, operation: Operation, function: DataFunction) -> Solution:
        def fill(_count: int, _xyz: Any, _normals: Any, data: Any) -> None:
            self._grid = None
            store(data, self._layout.sample(function, self.grid))

        before = self.grid
        try:
            operation.call(library.axibie_adapt, self._pointer, callback(_abi.axibie_data_fn, fill), None)
        finally:
            self._grid = None
            if np.array_equal(self.grid.weights, before.weights) and np.array_equal(self.grid.xyz, before.xyz):
                self._grid = before
        return self._solve_array(operation, operation.run_user_code(self._layout.sample, function, self.grid))

    def _solve_functions(self, operation: Operation, functions: Sequence[DataFunction]) -> Solution:
        while True:
            operation.warnings.clear()
            data = np.stack([operation.run_user_code(self._layout.sample, f, self.grid) for f in functions])
            if self._refine(operation, data):
                continue
            solution = self._solve_array(operation, data)
            if _abi.WARNING_UNRESOLVED not in operation.warnings or not self._refine(operation, solution):
                return solution
