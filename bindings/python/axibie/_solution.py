"""Solutions: their results, their sums and their storage."""

from __future__ import annotations

import ctypes
import numbers as number_types
import os
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._convert import FilePath, Reals, Values, integer, pointer, positions, real, shaped, surface_name, text
from ._faces import Faces
from ._grid import Grid, read_only_grid
from ._library import library
from ._operation import begin_operation
from ._progress import Listener, Progress
from ._solution_handle import SolutionHandle
from ._statuses import WARNINGS, ArgumentError, AxibieWarning

Surface = int | str
Surfaces = Surface | list[int] | list[str] | tuple[Surface, ...] | None


class Peak(NamedTuple):
    """The largest size of the gradient on the faces, and the point where it is."""

    size: Reals
    point: Reals


class Origin(NamedTuple):
    """Where a solution comes from, for `Solver.refine`."""

    solver: object = None  # a token, so that the solver's memory can be freed
    is_settled: bool = False  # refinement has already done all that it can for it


class Solution:
    """The result of `solve`. It never changes, outlives its solver or model, and serves many threads at once.

    With a list of n loads every result has a first axis of length n, and solution[i] is one of them.
    Points are one array of shape (..., 3), or three arrays x, y and z that broadcast.
    `body` is the number of a body or the name of a model's surface; totals and `faces` also take a list of those.
    Solutions of one problem on the same bodies add, subtract and scale.
    """

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the product to __rmul__

    def __init__(
        self,
        handle: SolutionHandle,
        leading: tuple[int, ...],
        origin: Origin,
        grid: Grid | None = None,
        density: Values | None = None,
    ) -> None:
        """The grid and the density are fetched on demand, unless they are at hand."""
        self._handle, self._leading, self._origin, self._grid, self._density = handle, leading, origin, grid, density

    def __repr__(self) -> str:
        names = f"; surfaces: {', '.join(self.surfaces)}" if self._handle.is_model else ""
        return f"<axibie.Solution {self.get('summary')}{names}>"

    # ---- What it is ----

    def get(self, key: str) -> Any:
        """A query, such as "problem", "loads", "tolerance" or "summary"."""
        return self._handle.query(key)

    def set(self, **settings: float) -> None:
        """How this solution evaluates: threads and surface_margin, which start as those of its solver."""
        with begin_operation() as operation:
            for key, value in settings.items():
                setting = text(key, "the key"), real(value, key)
                operation.call(library.axibie_solution_set_real, self._handle.pointer, *setting)

    def set_progress(self, progress: Progress | None) -> None:
        """As `Solver.set_progress`. Until this is called, a solution reports to its solver's function."""
        self._handle.listener = Listener(progress)

    @property
    def surfaces(self) -> tuple[str, ...]:
        """The names of the surfaces, in the order of the totals. A plane comes last, and has only a charge."""
        return tuple(map(os.fsdecode, self._handle.surfaces))

    @property
    def error_estimate(self) -> float:
        """The estimated relative error of the solve, or NaN if it is not known."""
        return float(self.get("error_estimate"))

    @property
    def warning(self) -> AxibieWarning | None:
        """The warning that the solve gave, if any. A sum keeps that of its worst term."""
        status = self.get("status")
        return WARNINGS.get(status, AxibieWarning)(self.get("warning")) if status else None

    # ---- At targets ----

    def field(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """u at any distance from the surface, sources included. Outside the domain it is NaN, with a warning."""
        return self._values_at(b"field", positions(x, y, z, "the targets"))

    def scattered(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """u less the free fields of the sources in the target's region. In a flow it is a velocity, and for light E."""
        components = (3,) if self._handle.is_flow or self._handle.is_light else ()
        return self._values_at(b"scattered", positions(x, y, z, "the targets"), *components)

    def gradient(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """The gradient of u, with a last axis of length 3."""
        return self._values_at(b"gradient", positions(x, y, z, "the targets"), 3)

    def field_and_gradient(
        self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /
    ) -> tuple[Values, Values]:
        """u, and its gradient with a last axis of length 3."""
        targets = positions(x, y, z, "the targets")
        shape, dtype = self._leading + targets.shape, self._handle.dtype
        values, gradients = np.empty(shape[:-1], dtype), np.empty(shape, dtype)
        self._handle.evaluate(targets, (b"field", values), (b"gradient", gradients))
        return values[()], gradients

    def far_field(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """F in scattered u ~ F(direction) exp(ikR) / R. Directions need not have unit length.

        For light it is that of E, with a last axis of length 3.
        """
        components = (3,) if self._handle.is_light else ()
        return self._values_at(b"far-field", positions(x, y, z, "the directions"), *components)

    def velocity(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Reals:
        """A flow's velocity, sources included, with a last axis of length 3."""
        return self._values_at(b"velocity", positions(x, y, z, "the targets"), 3)

    def pressure(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Reals:
        """A flow's pressure, which is zero far away."""
        return self._values_at(b"pressure", positions(x, y, z, "the targets"))

    def stress(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Reals:
        """A flow's stress, with two last axes of length 3."""
        return self._values_at(b"stress", positions(x, y, z, "the targets"), 3, 3)

    def electric(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """E, sources included, with a last axis of length 3."""
        return self._values_at(b"electric", positions(x, y, z, "the targets"), 3)

    def magnetic(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None, /) -> Values:
        """H in the unit of E, so that curl E = i k0 mu H, with a last axis of length 3."""
        return self._values_at(b"magnetic", positions(x, y, z, "the targets"), 3)

    # ---- Of the bodies ----

    def charge(self, body: Surfaces = None) -> Values:
        """The integral of -a du/dn over each body's faces, or one body's. A unit sphere at potential 1 gives 4 pi.

        Each normal points into the field. a is that region's coefficient: in a ready-made problem 1, or the contrast.
        """
        return self._total("charge", body)

    def flux(self, body: Surfaces = None) -> Values:
        """The integral of du/dn over each body, or over one. A unit sphere at potential 1 gives -4 pi."""
        return self._total("flux", body)

    def mean(self, body: Surfaces = None) -> Values:
        """The mean of u by area over each body's faces, or one body's."""
        return self._total("mean", body)

    def force(self, body: Surfaces = None) -> Values:
        """For Laplace problems and flows: the force on each body, or on one, with a last axis of length 3."""
        return self._total("force", body, 3)

    def torque(self, body: Surfaces = None) -> Reals:
        """The fluid's torque on each surface, or on one, about its own origin, with a last axis of length 3."""
        return self._total("torque", body, 3)

    def motion(self, body: Surfaces = None) -> Reals:
        """The velocity of each free surface's origin and then its spin, or those of one: a last axis of length 6."""
        return self._total("motion", body, 6)

    def peak_gradient(self, body: Surface | None = None) -> Peak:
        """The largest gradient on all the faces, or on one body's. At a sharp edge it is infinite, with a warning."""
        peaks = self._of_one_or_all("peak-gradient", body, 4, is_real=True)
        return Peak(peaks[..., 0][()], peaks[..., 1:])

    def dipole(self, body: Surface | None = None) -> Values:
        """p in scattered u ~ (q / R + p . x / R^3) / (4 pi), of all the surfaces together or of one."""
        return self._of_one_or_all("dipole", body, 3)

    def extinction(self) -> Reals:
        """The cross section for scattering and absorption together, where each load is one plane wave."""
        return self._of_one_or_all("extinction", None, is_real=True)

    def scattering(self) -> Reals:
        """The cross section for scattering, where each load is one plane wave."""
        return self._of_one_or_all("scattering", None, is_real=True)

    def absorption(self) -> Reals:
        """The extinction less the scattering, so its error is a share of the extinction."""
        return self.extinction() - self.scattering()

    def faces(self, body: Surfaces = None) -> Faces:
        """The points and the fields on every face of all the bodies in turn, or of one."""
        return Faces(self._handle, self._names(body), self._leading)

    # ---- On the grid ----

    @property
    def grid(self) -> Grid:
        """The points that the problem was solved on."""
        if self._grid is None:
            with begin_operation() as operation:
                xyz, normals, weights, body, segment = (
                    self._handle.get(operation, f"grid-{name}", None, is_real=True)
                    for name in ("points", "normals", "weights", "body", "segment")
                )
            labels = body.astype(np.int64), segment.astype(np.int64)
            self._grid = read_only_grid(xyz.reshape(-1, 3), normals.reshape(-1, 3), weights, *labels)
        return self._grid

    @property
    def density(self) -> Values:
        """The unknown of a custom problem. For the others its meaning depends on the formulation."""
        if self._density is None:
            density = self._fetch_density()
            density.flags.writeable = False
            self._density = density
        return self._density

    def surface(self) -> tuple[Values, Values]:
        """u and du/dn at the grid's points, from the domain's side."""
        with self._handle.watched() as operation:
            values = self._handle.get(operation, "grid-field", None)
            with operation.superseding():
                derivatives = self._handle.get(operation, "grid-normal-derivative", None)
        return values.reshape(*self._leading, -1), derivatives.reshape(*self._leading, -1)

    def write_vtk(self, path: FilePath) -> None:
        """Writes the surface as a legacy VTK file, with u and du/dn, or the fields of a flow or of light."""
        if self._leading:
            raise ArgumentError("a file holds one right-hand side: use solution[i].write_vtk(path)")
        with self._handle.watched() as operation:
            operation.call(library.axibie_solution_write_vtk, self._handle.pointer, text(path, "the path"), 0)

    # ---- Its loads ----

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        if not self._leading:
            raise TypeError("this solution has a single right-hand side")
        return self._leading[0]

    def __getitem__(self, index: int | slice) -> Solution:
        handle, count = self._handle, len(self)
        if not isinstance(index, slice):
            index = integer(index, "the index")
            if not -count <= index < count:
                raise IndexError(f"there is no load {index}: the solution has {count}, numbered from 0")
        loads = np.array(range(count)[index], np.int64)
        if loads.size == 0:
            raise IndexError(f"the slice holds none of the solution's {count} loads")
        made = handle.derive(library.axibie_solution_select, handle.pointer, loads.size, pointer(loads))
        density = None if self._density is None else self._density[index]
        return Solution(made, loads.shape, self._origin, self._grid, density)

    def __iter__(self) -> Iterator[Solution]:
        return (self[load] for load in range(len(self)))

    def combine(self, weights: ArrayLike) -> Solution:
        """The solution for the sum of the loads, each times its weight."""
        handle = self._handle
        factors = shaped(weights, "the weights", (handle.loads,), handle.is_complex)
        made = handle.derive(library.axibie_solution_combine, handle.pointer, factors.nbytes // 8, pointer(factors))
        return Solution(made, (), self._origin, self._grid)

    # ---- Arithmetic ----

    def __add__(self, other: Solution) -> Solution:
        if not isinstance(other, Solution):
            return NotImplemented
        first, second = self._handle, other._handle
        made = first.derive(library.axibie_solution_add, first.pointer, second.pointer, others=[second])
        return Solution(made, self._leading or other._leading, Origin(self._origin.solver))

    def __radd__(self, other: int) -> Solution:
        """`sum` starts from 0."""
        return self.__copy__() if isinstance(other, int) and other == 0 else NotImplemented

    def __sub__(self, other: Solution) -> Solution:
        return self + -other if isinstance(other, Solution) else NotImplemented

    def __neg__(self) -> Solution:
        return self * -1

    def __mul__(self, factor: complex) -> Solution:
        if not _is_number(factor):
            return NotImplemented
        handle = self._handle
        parts = shaped(factor, "the factor", (), handle.is_complex)
        made = handle.derive(library.axibie_solution_scale, handle.pointer, parts.nbytes // 8, pointer(parts))
        return Solution(made, self._leading, self._origin, self._grid)

    __rmul__ = __mul__

    def __truediv__(self, divisor: complex) -> Solution:
        if not _is_number(divisor):
            return NotImplemented
        in_double_precision: complex = shaped(divisor, "the divisor", (), self._handle.is_complex).item()
        return self * (1 / in_double_precision)

    @staticmethod
    def merge(shares: Iterable[Solution]) -> Solution:
        """The whole solution from all the shares of a mode split, in any order."""
        parts = list(shares)
        if not parts or not all(isinstance(part, Solution) for part in parts):
            raise ArgumentError("the shares must be one or more solutions")
        first, *others = handles = [part._handle for part in parts]
        addresses = np.array([handle.pointer.value for handle in handles], np.uintp)
        arguments = len(handles), addresses.ctypes.data_as(ctypes.POINTER(ctypes.c_void_p))
        return Solution(
            first.derive(library.axibie_solution_merge, *arguments, others=others), parts[0]._leading, Origin()
        )

    # ---- Storage ----

    def save(self, path: FilePath) -> None:
        """Writes a file that `Solution.load` reads on any machine. A failed write leaves an existing file whole."""
        with begin_operation() as operation:
            operation.call(library.axibie_solution_save, self._handle.pointer, text(path, "the path"))

    @staticmethod
    def load(path: FilePath) -> Solution:
        """Reads a saved solution, and repeats the warning of its solve. With one load, results have no first axis."""
        with begin_operation() as operation:
            handle = SolutionHandle(Listener()).load(operation, library.axibie_solution_load, text(path, "the path"))
        return Solution(handle, (handle.loads,) if handle.loads > 1 else (), Origin())

    def __copy__(self) -> Solution:
        """Not through bytes, which cannot hold a custom problem's kernel."""
        twin = self * 1
        twin._density = self._density
        return twin

    def __deepcopy__(self, _memo: object) -> Solution:
        return self.__copy__()

    def __getstate__(self) -> dict[str, Any]:
        settings = {key: self.get(key) for key in ("threads", "surface_margin")}
        return {"bytes": self._handle.to_bytes(), "leading": self._leading, **settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored = state["bytes"]
        with begin_operation() as operation:
            handle = SolutionHandle(Listener()).load(operation, library.axibie_solution_load_bytes, len(stored), stored)
            # The solve has warned already, and a warning raised as an error here would hang a multiprocessing pool.
            operation.warnings.clear()
        Solution.__init__(self, handle, state["leading"], Origin())
        self.set(threads=min(state["threads"], self.get("threads")), surface_margin=state["surface_margin"])

    # ---- Helpers ----

    def _name(self, body: object) -> bytes:
        name, bodies = surface_name(body), self._handle.bodies
        if not isinstance(body, str) and not self._handle.is_model and not 0 <= int(name) < bodies:
            raise ArgumentError(f"there is no body {int(name)}: the solution has {bodies}, numbered from 0")
        return name

    def _names(self, body: Surfaces) -> list[bytes]:
        if body is None:
            return self._handle.finite_surfaces
        if isinstance(body, list | tuple) and not body:
            raise ArgumentError("the list of bodies or surfaces is empty")
        return list(map(self._name, body if isinstance(body, list | tuple) else [body]))

    def _values_at(self, quantity: bytes, targets: Reals, *trailing: int) -> Values:
        values = np.empty(self._leading + targets.shape[:-1] + trailing, self._handle.dtype)
        self._handle.evaluate(targets, (quantity, values))
        return values[()]

    def _fetch_density(self) -> Values:
        """In the shape of the data, as the solver's calls on arrays have it."""
        unknowns = self.get("unknowns")
        with self._handle.watched() as operation:
            if unknowns > 1 and "neumann" in self.get("problem"):
                # Two layers do not fit in that shape, so the data stand for them.
                data = self._handle.get(operation, "grid-normal-derivative", None)
                operation.warnings.clear()
                return data.reshape(*self._leading, -1)
            density = self._handle.get(operation, "density", None).reshape(*self._leading, -1, unknowns)
        return np.ascontiguousarray(density[..., 0] if unknowns == 1 else density.swapaxes(-1, -2))

    def _total(self, quantity: str, body: Surfaces, *trailing: int) -> Values:
        names = self._handle.surfaces if body is None and quantity == "charge" else self._names(body)
        with self._handle.watched() as operation:
            totals = [self._handle.get(operation, quantity, name).reshape(self._leading + trailing) for name in names]
        is_several = body is None or isinstance(body, list | tuple)
        return np.stack(totals, axis=len(self._leading)) if is_several else totals[0][()]

    def _of_one_or_all(self, quantity: str, body: Surface | None, *trailing: int, is_real: bool = False) -> Values:
        name = None if body is None else self._name(body)
        with self._handle.watched() as operation:
            found = self._handle.get(operation, quantity, name, is_real=is_real)
        return found.reshape(self._leading + trailing)[()]


def _is_number(value: object) -> bool:
    return isinstance(value, number_types.Number | np.bool_) or (isinstance(value, np.ndarray) and value.ndim == 0)
