"""Models: named surfaces with conditions, and named regions with materials."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import FilePath, Reals, Values, copy_vectors, integer, pointer, real, shaped, store, surface_name, text
from ._curve import Curve
from ._data import Layout
from ._flow_data import FlowData
from ._grid import Points, read_only_points
from ._handle import Function
from ._library import library
from ._light import run_complex_loads, without_index
from ._loads import LoadParts
from ._operation import Operation, callback
from ._problem import Problem, placement, require_curve
from ._solution import Origin, Solution
from ._solution_handle import MODELS, SolutionHandle
from ._sources import PlaneWave, Source
from ._statuses import ArgumentError, OutOfMemoryError, StateError, UnsupportedError
from ._t_matrix_file import Embedding, TMatrixFile
from ._vector_data import FaceFunction, sample_vectors

ModelLoad = Mapping[str, complex | FlowData] | Source
Sampler = Callable[[FaceFunction, Points], Values]


class CrossSections(NamedTuple):
    """Areas, in the unit of the drawing."""

    extinction: float
    scattering: float
    absorption: float


class Model(Problem):
    """Surfaces that divide space into regions, for "laplace", "helmholtz", "stokes" or "maxwell".

    The keywords are options. Only named regions hold a field. `surface`, `plane` and `region` return the model, so
    calls chain.
    """

    def __init__(self, equation: str, **options: complex | str) -> None:
        if equation not in MODELS:
            raise ArgumentError(
                f'a model is "laplace", "helmholtz", "stokes" or "maxwell", not {equation!r}; '
                "Solver has the other problems"
            )
        super().__init__(equation)
        self._surfaces: dict[str, None] = {}
        self._regions: dict[str, None] = {}
        self._unbounded: str | None = None
        self.set(**options)

    def __repr__(self) -> str:
        surfaces = ", ".join(f"{name} ({self.get(name + '.condition')})" for name in self._surfaces) or "none"
        regions = ", ".join(self._regions) or "none"
        return f"<axibie.Model {self.get('problem')}, surfaces: {surfaces}; regions: {regions}>"

    def surface(
        self,
        name: str,
        curve: Curve,
        condition: str | None = None,
        *,
        robin: complex | None = None,
        origin: ArrayLike = (0, 0, 0),
        axis: ArrayLike = (0, 0, 1),
    ) -> Model:
        """Adds a copy of the curve, with its z axis along axis from origin. Several may share a name and its condition.

        The condition is "interface" (the default), "dirichlet", "neumann", "floating", or "robin" with its factor.
        In a flow it is "interface", "velocity" or "free", and for light "interface" or "conductor".
        """
        require_curve(curve, "a surface")
        properties = {"condition": "robin" if condition is None and robin is not None else condition, "robin": robin}
        if robin is not None and properties["condition"] != "robin":
            raise ArgumentError(f'robin is the factor of the condition "robin", and has no meaning for {condition!r}')
        place = placement(origin, axis)
        with self._operation() as operation, curve._operation(query=True):
            self._add(operation, self._surfaces, name, properties, library.axibie_add_surface, curve._pointer, *place)
        return self

    def plane(self, name: str, z: float, condition: str) -> Model:
        """Adds the infinite plane at this z, with the condition "dirichlet" or "neumann" and no data."""
        with self._operation() as operation:
            self._add(operation, self._surfaces, name, {"condition": condition}, library.axibie_add_plane, real(z, "z"))
        return self

    def region(
        self,
        name: str,
        point: ArrayLike | None = None,
        *,
        coefficient: complex | None = None,
        wavenumber: complex | None = None,
        viscosity: float | None = None,
        permittivity: complex | None = None,
        permeability: complex | None = None,
        refractive_index: complex | None = None,
    ) -> Model:
        """Names the region that holds the point (x, y, z), or else the unbounded one. Several may share a name.

        The coefficient is a in the flux a du/dn, and 1 by default. The wavenumber is by default the model's.
        A flow has only the viscosity, which is 1 by default. Light has the relative permittivity and permeability,
        which are 1 by default, or else the refractive index of a material that is not magnetic. A loss is a positive
        imaginary part.
        """
        place = None if point is None else pointer(shaped(point, "the point (x, y, z)", (3,)))
        given = {
            "coefficient": coefficient,
            "wavenumber": wavenumber,
            "viscosity": viscosity,
            "permittivity": permittivity,
            "permeability": permeability,
            "refractive_index": refractive_index,
        }
        properties = without_index({key: value for key, value in given.items() if value is not None})
        with self._operation() as operation:
            self._add(operation, self._regions, name, properties, library.axibie_add_region, place)
            if point is None:
                self._unbounded = str(name)
        return self

    def set(self, name: str | None = None, /, **settings: complex | str) -> None:
        """Sets options, as in set(tolerance=1e-8), or properties, as in set("glass", coefficient=4 + 0.1j)."""
        prefix = "" if name is None else f"{name}."
        with self._operation() as operation:
            self._set(operation, {prefix + key: value for key, value in without_index(settings).items()})

    def solve(self, loads: ModelLoad | Sequence[ModelLoad]) -> Solution:
        """Solves for a load or a list of loads, and refines until the tolerance is met.

        A load is a dict of constants and functions by surface, such as {"rod": 1.0, "cone": f}, which is zero on the
        other surfaces; or a source; or a sum of sources and one such dict. A function takes the `Points` of each face.

        In a flow a constant is 3 or 6 numbers, and a function returns a vector at each point. A surface's data may also
        be a dict: of "velocity" and "spin", or for a free body of "force", "torque" and the function "slip".

        For light the data are E on a conductor: 3 numbers, or a function that returns a vector at each point.
        """
        listed, leading = (list(loads), (len(loads),)) if isinstance(loads, list | tuple) else ([loads], ())
        if not listed:
            raise ArgumentError("the list of loads is empty")
        with self._operation() as operation:
            layout = Layout(bool(self.get("complex")), 1)
            if self._is_light:
                run = partial(self._run, operation, partial(sample_vectors, is_complex=True))
                handle = run_complex_loads([LoadParts.of_light(load) for load in listed], run)
            elif self._is_flow:
                parts = [LoadParts.of_flow(load, self._condition) for load in listed]
                handle = self._run(operation, sample_vectors, parts)
            else:
                handle = self._run(operation, layout.sample, [LoadParts.of_model(load, layout) for load in listed])
        return Solution(handle, leading, Origin())

    def resistance(self, surfaces: str | Sequence[str] | None = None) -> Reals:
        """R in (force, torque) = R @ (velocity, spin), for the outside forces that keep these surfaces moving rigidly.

        Each surface in turn has six rows and columns, about its own origin; by default they are all the model's, in the
        order in which they were added. The fluid's force is the opposite. Other surfaces keep their conditions.
        """
        names, solution = self._solve_unit_loads(surfaces, "velocity")
        of_fluid: Reals = np.concatenate([solution.force(names), solution.torque(names)], axis=-1)
        return 0 - of_fluid.reshape(len(solution), -1).T  # a plain minus would print zeros as -0

    def mobility(self, surfaces: str | Sequence[str] | None = None) -> Reals:
        """M in (velocity, spin) = M @ (force, torque), with these surfaces free. It is the inverse of `resistance`."""
        names, solution = self._solve_unit_loads(surfaces, "free")
        return solution.motion(names).reshape(len(solution), -1).T

    def radar_cross_section(self, waves: PlaneWave | Sequence[PlaneWave]) -> Reals:
        """4 pi |F|^2 / |E|^2 back towards the source of a plane wave, or of each in a list, from one set-up."""
        if not self._is_light:
            raise UnsupportedError('only the model "maxwell" has a radar cross section')
        listed: list[Any] = list(waves) if isinstance(waves, list | tuple) else [waves]
        if not all(isinstance(wave, PlaneWave) for wave in listed):
            raise ArgumentError("a radar cross section is that of a PlaneWave, or of each in a list")
        solution = self.solve(listed)
        solution.scattering()  # which refuses a medium that has no cross sections
        parameters = np.array([wave._terms[0].parameters for wave in listed])
        echoes = [own.far_field(-way) for own, way in zip(solution, parameters[:, :3].real, strict=True)]
        areas: Reals = 4 * np.pi * (np.linalg.norm(echoes, axis=1) / np.linalg.norm(parameters[:, 3:], axis=1)) ** 2
        return areas if isinstance(waves, list | tuple) else areas[0]

    def average_cross_sections(self) -> CrossSections:
        """For light: the cross sections, averaged over all orientations of the model."""
        extinction, scattering = ctypes.c_double(), ctypes.c_double()
        with self._operation() as operation:
            outputs = ctypes.byref(extinction), ctypes.byref(scattering)
            operation.call(library.axibie_average_cross_sections, self._pointer, *outputs)
        return CrossSections(extinction.value, scattering.value, extinction.value - scattering.value)

    def t_matrix(self, degree: int | None = None) -> Values:
        """T in scattered = T @ incident, for the coefficients of spherical waves of light about (0, 0, 0).

        The degree is by default the query "degree", which meets the tolerance. The electric wave of degree l and order
        m is number 2 (l (l + 1) + m - 1), and the magnetic one follows it.
        """
        with self._operation() as operation:
            highest = self._degree(degree)
            count = 2 * highest * (highest + 2)
            try:
                columns = np.empty((count, count), complex)
            except (MemoryError, ValueError):
                raise OutOfMemoryError(f"a T-matrix of degree {highest} needs {16e-9 * count**2:.3g} GB") from None
            operation.call(library.axibie_t_matrix, self._pointer, highest, 2 * columns.size, pointer(columns))
        return columns.T

    def write_t_matrix(self, path: FilePath, unit: str, degree: int | None = None) -> Values:
        """Writes `t_matrix` as an HDF5 file that treams reads, and returns it. The unit is the drawing's, such as "nm".

        It needs the package h5py. A failed write leaves an existing file whole.
        """
        file = TMatrixFile(path, unit)
        with self._lock:
            highest, host = self._degree(degree), self._unbounded
            if host is None:
                raise StateError("the file holds the unbounded region's material, so name that region with no point")
            matrix = self.t_matrix(highest)
            embedding = Embedding(host, self.get(f"{host}.permittivity"), self.get(f"{host}.permeability"))
            file.write(matrix, highest, self.get("wavenumber"), embedding)
        return matrix

    def _degree(self, given: int | None) -> int:
        if not self._is_light:
            raise UnsupportedError('only the model "maxwell" has a T-matrix')
        degree = integer(self.get("degree") if given is None else given, "the degree")
        if degree < 1:
            raise ArgumentError(f"the degree must be at least 1, not {degree}")
        return degree

    def _run(self, operation: Operation, sample: Sampler, loads: Sequence[LoadParts]) -> SolutionHandle:
        return self._run_loads(operation, loads, partial(self._set_functions, sample))

    def _condition(self, surface: str) -> str:
        return str(self.get(f"{surface}.condition"))

    def _solve_unit_loads(self, surfaces: str | Sequence[str] | None, condition: str) -> tuple[list[str], Solution]:
        """Six loads for each surface, under a condition that it has only for this run."""
        if not self._is_flow:
            raise UnsupportedError('only the model "stokes" has a resistance and a mobility')
        with self._lock:
            if surfaces is None and not self._surfaces:
                raise StateError("the model has no surface")
            names = list(self._surfaces) if surfaces is None else _distinct_names(surfaces)
            before = {name: self._condition(name) for name in names}
            try:
                for name in names:
                    self.set(name, condition=condition)
                return names, self.solve([{name: unit} for name in names for unit in np.eye(6)])
            finally:
                for name, own in before.items():
                    self.set(name, condition=own)

    def _add(
        self,
        operation: Operation,
        names: dict[str, None],
        name: str,
        properties: Mapping[str, complex | str | None],
        add: Function,
        *arguments: object,
    ) -> None:
        encoded = text(name, "the name")
        settings = {f"{name}.{key}": value for key, value in properties.items() if value is not None}
        # Nothing can be taken out of a model, so an empty one shows first whether the properties are refused.
        for model in (Model(self.get("problem")), self) if settings else (self,):
            model._change(operation, add, encoded, *arguments)
            model._set(operation, settings)
        names[str(name)] = None

    def _set_functions(self, sample: Sampler, operation: Operation, number: int, load: LoadParts) -> object:
        samplers = {
            surface: callback(_abi.axibie_data_fn, partial(_sample, sample, function))
            for surface, function in load.functions.items()
        }
        if self._surfaces and not samplers:  # a load that sets nothing still counts
            samplers[next(iter(self._surfaces))] = _abi.axibie_data_fn()
        for surface, sampler in samplers.items():
            operation.call(library.axibie_set_function, self._pointer, number, surface_name(surface), sampler, None)
        return samplers


def _distinct_names(surfaces: object) -> list[str]:
    names: list[Any] = list(surfaces) if isinstance(surfaces, list | tuple) else [surfaces]
    if not names or not all(isinstance(name, str) for name in names) or len(set(names)) < len(names):
        raise ArgumentError(f"the surfaces must be a name, or a list of different names, not {surfaces!r}")
    return names


def _sample(sample: Sampler, function: FaceFunction, count: int, xyz: Any, normals: Any, data: Any) -> None:
    store(data, sample(function, read_only_points(copy_vectors(xyz, count), copy_vectors(normals, count))))
