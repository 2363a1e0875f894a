"""What solvers and models share: options, queries, moves and runs."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

from numpy.typing import ArrayLike

from ._convert import integer, pointer, real, shaped, surface_name, text
from ._curve import Curve
from ._handle import Function, Handle
from ._library import library
from ._loads import LoadParts
from ._operation import Operation
from ._progress import REPORT, Listener, Progress
from ._solution_handle import SolutionHandle
from ._sources import require_physics
from ._statuses import ArgumentError

_WAVENUMBERS = ("wavenumber", "inner_wavenumber")
_MATERIALS = ("permittivity", "permeability")
_COMPLEX_SETTINGS = (*_WAVENUMBERS, *_MATERIALS, "coefficient", "robin")


class Problem(Handle):
    def __init__(self, problem: str) -> None:
        self._is_flow, self._is_light = problem == "stokes", problem == "maxwell"
        self._listener = Listener()
        self._kernels: tuple[object, ...] = ()  # the C callback that the library keeps, if any
        super().__init__(library.axibie_create, library.axibie_destroy, text(problem, "the problem"))
        with self._operation() as operation:
            # There is always a callback, since Ctrl-C cancels through it.
            operation.call(library.axibie_set_progress, self._pointer, REPORT, None)

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled, though its curves and solutions can")

    def get(self, key: str, body: int | None = None) -> Any:
        """An option or a query, such as "points" or "error_estimate", of the whole problem or of one body.

        A model's properties are named like "glass.coefficient".
        """
        if body is not None:
            whole, arguments = ctypes.c_int64(), (integer(body, "body"), text(key, "the key"))
            with self._operation(query=True) as operation:
                operation.call(library.axibie_get_body_int, self._pointer, *arguments, ctypes.byref(whole))
            return whole.value
        value = self._query(key, library.axibie_get_int, library.axibie_get_real, library.axibie_get_string)
        if _is_complex_setting(key) and (imaginary := self.get(key + "_imag")):
            return complex(value, imaginary)
        return value

    def move(self, surface: int | str, origin: ArrayLike, axis: ArrayLike = (0, 0, 1)) -> None:
        """Places a body or a surface anew, with its curve's z axis along axis from origin.

        The next solve keeps the factors that still serve.
        """
        with self._operation() as operation:
            self._change(operation, library.axibie_move, surface_name(surface), *placement(origin, axis))

    def set_progress(self, progress: Progress | None) -> None:
        """progress(phase, fraction) is called as work advances, and cancels the work if it raises."""
        with self._operation():
            self._listener.progress = progress

    @contextmanager
    def _operation(self, *, query: bool = False) -> Iterator[Operation]:
        with super()._operation(query=query) as operation:
            operation.progress = self._listener.progress
            yield operation

    def _change(self, operation: Operation, function: Function, *arguments: object) -> None:
        operation.call(function, self._pointer, *arguments)

    def _set(self, operation: Operation, settings: Mapping[str, complex | str]) -> None:
        for key, value in settings.items():
            if _is_complex_setting(key):
                self._set_complex(operation, key, complex(shaped(value, key, (), is_complex=True)))
            elif _is_complex_setting(key.removesuffix("_imag")):
                raise ArgumentError(f"give {key.removesuffix('_imag')} a complex value instead of setting {key}")
            elif isinstance(value, str):
                self._change(operation, library.axibie_set_string, text(key, "the key"), text(value, key))
            elif (number := real(value, key)).is_integer() and abs(number) < 2**63:
                self._change(operation, library.axibie_set_int, text(key, "the key"), int(number))
            else:
                self._change(operation, library.axibie_set_real, text(key, "the key"), number)

    def _set_complex(self, operation: Operation, key: str, value: complex) -> None:
        is_finite = math.isfinite(value.real) and math.isfinite(value.imag)
        if key.endswith(_WAVENUMBERS) and not (is_finite and min(value.real, value.imag) >= 0):
            raise ArgumentError(f"{key} must be finite, with neither part negative, not {value}")
        if not is_finite:
            raise ArgumentError(f"{key} must be finite, not {value}")
        # The real part goes first where the key may be wrong, so that a refusal names it as the caller did.
        parts = [(key + "_imag", value.imag), (key, value.real)]
        is_gain = key.endswith(_MATERIALS) and value.imag < 0  # which must be refused before anything changes
        for name, part in parts if key in _WAVENUMBERS or is_gain else reversed(parts):
            self._change(operation, library.axibie_set_real, text(name, "the key"), part)

    def _run_loads(
        self,
        operation: Operation,
        loads: Sequence[LoadParts],
        set_functions: Callable[[Operation, int, LoadParts], object],
    ) -> SolutionHandle:
        """set_functions returns its C callbacks, which must outlive the run."""
        kept = []
        try:
            for number, load in enumerate(loads):
                for surface, value in load.constants.items():
                    arguments = None if surface is None else surface_name(surface), value.nbytes // 8, pointer(value)
                    operation.call(library.axibie_set_value, self._pointer, number, *arguments)
                for term in load.sources:
                    require_physics(term, self._is_flow, self._is_light)
                    arguments = term.kind.encode(), term.parameters.size, pointer(term.parameters)
                    operation.call(library.axibie_add_source, self._pointer, number, *arguments)
                kept.append(set_functions(operation, number, load))
            return SolutionHandle(self._listener, self._kernels).fill(operation, library.axibie_run, self._pointer)
        finally:
            library.axibie_clear_loads(self._pointer)


def placement(origin: ArrayLike, axis: ArrayLike) -> tuple[object, object]:
    return pointer(shaped(origin, "origin", (3,))), pointer(shaped(axis, "axis", (3,)))


def require_curve(curve: object, what: str) -> None:
    if not isinstance(curve, Curve):
        raise ArgumentError(f"{what} must be a Curve, not {type(curve).__name__}")


def _is_complex_setting(key: str) -> bool:
    return key.rpartition(".")[2] in _COMPLEX_SETTINGS
