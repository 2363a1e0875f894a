"""Models: named surfaces with conditions, and named regions with materials."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import Reals, Values, copy_vectors, pointer, real, shaped, store, surface_name, text
from ._curve import Curve
from ._data import Layout
from ._flow_data import FaceFunction, FlowData, sample_vectors
from ._grid import Points, read_only_points
from ._handle import Function
from ._library import library
from ._loads import LoadParts
from ._operation import Operation, callback
from ._problem import Problem, placement, require_curve
from ._solution import Origin, Solution
from ._solution_handle import MODELS
from ._sources import Source
from ._statuses import ArgumentError, StateError, UnsupportedError

ModelLoad = Mapping[str, complex | FlowData] | Source
Sampler = Callable[[FaceFunction, Points], Values]


class Model(Problem):
    """Surfaces that divide space into regions, for "laplace", "helmholtz" or "stokes". The keywords are options.

    Only named regions hold a field. `surface`, `plane` and `region` return the model, so calls chain.
    """

    def __init__(self, equation: str, **options: complex | str) -> None:
        if equation not in MODELS:
            raise ArgumentError(
                f'a model is "laplace", "helmholtz" or "stokes", not {equation!r}; Solver has the other problems'
            )
        super().__init__(equation)
        self._surfaces: dict[str, None] = {}
        self._regions: dict[str, None] = {}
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
        In a flow it is "interface", "velocity" or "free".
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
    ) -> Model:
        """Names the region that holds the point (x, y, z), or else the unbounded one. Several may share a name.

        The coefficient is a in the flux a du/dn, and 1 by default. The wavenumber is by default the model's.
        A flow has only the viscosity, which is 1 by default.
        """
        place = None if point is None else pointer(shaped(point, "the point (x, y, z)", (3,)))
        properties = {"coefficient": coefficient, "wavenumber": wavenumber, "viscosity": viscosity}
        with self._operation() as operation:
            self._add(operation, self._regions, name, properties, library.axibie_add_region, place)
        return self

    def set(self, name: str | None = None, /, **settings: complex | str) -> None:
        """Sets options, as in set(tolerance=1e-8), or properties, as in set("glass", coefficient=4 + 0.1j)."""
        prefix = "" if name is None else f"{name}."
        with self._operation() as operation:
            self._set(operation, {prefix + key: value for key, value in settings.items()})

    def solve(self, loads: ModelLoad | Sequence[ModelLoad]) -> Solution:
        """Solves for a load or a list of loads, and refines until the tolerance is met.

        A load is a dict of constants and functions by surface, such as {"rod": 1.0, "cone": f}, which is zero on the
        other surfaces; or a source; or a sum of sources and one such dict. A function takes the `Points` of each face.

        In a flow a constant is 3 or 6 numbers, and a function returns a vector at each point. A surface's data may also
        be a dict: of "velocity" and "spin", or for a free body of "force", "torque" and the function "slip".
        """
        listed, leading = (list(loads), (len(loads),)) if isinstance(loads, list | tuple) else ([loads], ())
        if not listed:
            raise ArgumentError("the list of loads is empty")
        with self._operation() as operation:
            layout = Layout(bool(self.get("complex")), 1)
            sample: Sampler = layout.sample
            if self._is_flow:
                parts, sample = [LoadParts.of_flow(load, self._condition) for load in listed], sample_vectors
            else:
                parts = [LoadParts.of_model(load, layout) for load in listed]
            handle = self._run_loads(operation, parts, partial(self._set_functions, sample))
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
