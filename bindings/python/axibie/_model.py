"""Models: named surfaces with conditions, and named regions with materials."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from . import _abi
from ._convert import copy_vectors, pointer, real, shaped, store, surface_name, text
from ._curve import Curve
from ._data import Layout
from ._grid import Points, read_only_points
from ._handle import Function
from ._library import library
from ._loads import LoadParts
from ._operation import Operation, callback
from ._problem import Problem, placement, require_curve
from ._solution import Origin, Solution
from ._sources import Source
from ._statuses import ArgumentError

FaceFunction = Callable[[Points], ArrayLike]
ModelLoad = Mapping[str, complex | FaceFunction] | Source


class Model(Problem):
    """Surfaces that divide space into regions, for the equation "laplace" or "helmholtz". The keywords are options.

    Only named regions hold a field. `surface`, `plane` and `region` return the model, so calls chain.
    """

    def __init__(self, equation: str, **options: complex | str) -> None:
        if equation not in ("laplace", "helmholtz"):
            raise ArgumentError(f'a model is "laplace" or "helmholtz", not {equation!r}; Solver has the other problems')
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
    ) -> Model:
        """Names the region that holds the point (x, y, z), or else the unbounded one. Several may share a name.

        The coefficient is a in the flux a du/dn, and 1 by default. The wavenumber is by default the model's.
        """
        place = None if point is None else pointer(shaped(point, "the point (x, y, z)", (3,)))
        properties = {"coefficient": coefficient, "wavenumber": wavenumber}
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
        """
        listed, leading = (list(loads), (len(loads),)) if isinstance(loads, list | tuple) else ([loads], ())
        if not listed:
            raise ArgumentError("the list of loads is empty")
        with self._operation() as operation:
            layout = Layout(bool(self.get("complex")), 1)
            parts = [LoadParts.of_model(load, layout) for load in listed]
            handle = self._run_loads(operation, parts, partial(self._set_functions, layout))
        return Solution(handle, leading, Origin())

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

    def _set_functions(self, layout: Layout, operation: Operation, number: int, load: LoadParts) -> object:
        samplers = {
            surface: callback(_abi.axibie_data_fn, partial(_sample, layout, function))
            for surface, function in load.functions.items()
        }
        if self._surfaces and not samplers:  # a load that sets nothing still counts
            samplers[next(iter(self._surfaces))] = _abi.axibie_data_fn()
        for surface, sampler in samplers.items():
            operation.call(library.axibie_set_function, self._pointer, number, surface_name(surface), sampler, None)
        return samplers


def _sample(
    layout: Layout, function: Callable[[Points], object], count: int, xyz: Any, normals: Any, data: Any
) -> None:
    store(data, layout.sample(function, read_only_points(copy_vectors(xyz, count), copy_vectors(normals, count))))
