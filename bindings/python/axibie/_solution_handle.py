"""A C solution: its life, and the calls that read it. Any number of threads may be inside at once."""

from __future__ import annotations

import ctypes
import os
import threading
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np

from ._convert import Reals, Values, pointer
from ._handle import Function, query
from ._library import library
from ._operation import Operation, begin_operation, deliver_status, last_message
from ._progress import REPORT, SILENCE, Listener
from ._statuses import UnsupportedError

MODELS = ("laplace", "helmholtz", "stokes", "maxwell")
# Watching for Ctrl-C costs as much as several targets. So many values are done before anyone could press it.
_MOST_UNWATCHED_VALUES = 32
_GETTERS = library.axibie_solution_get_int, library.axibie_solution_get_real, library.axibie_solution_get_string


class SolutionHandle:
    def __init__(self, listener: Listener, kernels: Sequence[object] = ()) -> None:
        """Empty, until `fill`."""
        self.pointer = ctypes.c_void_p()
        self.listener = listener
        self.kernels = tuple({id(kernel): kernel for kernel in kernels}.values())  # C callbacks that the library keeps
        self._watchers = 0
        self._watchers_lock = threading.Lock()
        # At exit another thread may still be inside the library.
        weakref.finalize(self, library.axibie_solution_destroy, self.pointer).atexit = False

    def fill(self, operation: Operation, make: Function, *arguments: object) -> SolutionHandle:
        """The new solution is the last argument of make."""
        operation.call(make, *arguments, ctypes.byref(self.pointer))
        return self._describe(operation)

    def load(self, operation: Operation, load: Function, *arguments: object) -> SolutionHandle:
        operation.call(load, ctypes.byref(self.pointer), *arguments)
        return self._describe(operation)

    def derive(self, make: Function, *arguments: object, others: Sequence[SolutionHandle] = ()) -> SolutionHandle:
        """A solution made from this one and the others."""
        made = SolutionHandle(self.listener, [kernel for term in (self, *others) for kernel in term.kernels])
        with begin_operation() as operation:
            return made.fill(operation, make, *arguments)

    def query(self, key: str) -> Any:
        if key == "surfaces":  # which may be longer than any other string
            return "\n".join(map(os.fsdecode, self.surfaces))
        with begin_operation() as operation:
            return query(operation, self.pointer, key, *_GETTERS)

    @cached_property
    def surfaces(self) -> list[bytes]:
        """A plane comes last."""
        with begin_operation() as operation:
            names = ctypes.create_string_buffer(self._integer(operation, b"surfaces_bytes"))
            operation.call(library.axibie_solution_get_string, self.pointer, b"surfaces", len(names), names)
        return names.value.split(b"\n")

    @cached_property
    def finite_surfaces(self) -> list[bytes]:
        """Only a plane has no points."""
        size = ctypes.c_int64()
        try:
            with begin_operation() as operation:
                arguments = b"grid-weights", self.surfaces[-1], ctypes.byref(size)
                operation.call(library.axibie_solution_size, self.pointer, *arguments)
        except UnsupportedError:
            return self.surfaces[:-1]
        return self.surfaces

    @cached_property
    def is_model(self) -> bool:
        return self.query("problem") in MODELS

    @cached_property
    def is_flow(self) -> bool:
        return bool(self.query("problem") == "stokes")

    @cached_property
    def is_light(self) -> bool:
        return bool(self.query("problem") == "maxwell")

    def to_bytes(self) -> bytes:
        with begin_operation() as operation:
            stored = np.empty(self._integer(operation, b"bytes"), np.uint8)
            operation.call(library.axibie_solution_save_bytes, self.pointer, stored.size, stored.ctypes.data)
        return stored.tobytes()

    def evaluate(self, targets: Reals, *outputs: tuple[bytes, Values]) -> None:
        """Fills each array with its quantity. A derivative comes last, as its warning covers that of the values."""
        count, places = targets.size // 3, pointer(targets)
        is_brief = count * self.loads <= _MOST_UNWATCHED_VALUES
        if is_brief and not self._watchers and not self.kernels and self.listener.progress is None:
            worst = None
            for quantity, values in outputs:
                size = values.nbytes // 8
                if status := library.axibie_solution_eval(self.pointer, quantity, count, places, size, pointer(values)):
                    worst = status, last_message()
                    if status < 0:
                        break
            if worst is not None:
                deliver_status(*worst)
            return
        with self.watched() as operation:
            for quantity, values in outputs:
                arguments = quantity, count, places, values.nbytes // 8, pointer(values)
                with operation.superseding():
                    operation.call(library.axibie_solution_eval, self.pointer, *arguments)

    def get(self, operation: Operation, quantity: str, surface: bytes | None, *, is_real: bool = False) -> Values:
        """A flat array, for one surface or for all together."""
        names, size = (quantity.encode(), surface), ctypes.c_int64()
        operation.call(library.axibie_solution_size, self.pointer, *names, ctypes.byref(size))
        values = np.empty(size.value)
        operation.call(library.axibie_solution_get, self.pointer, *names, values.size, pointer(values))
        return values if is_real else values.view(self.dtype)

    @contextmanager
    def watched(self) -> Iterator[Operation]:
        """An operation that reports its progress, and that Ctrl-C cancels."""
        with begin_operation() as operation:
            operation.progress = self.listener.progress
            self._count_watchers(1)
            try:
                yield operation
            finally:
                self._count_watchers(-1)

    def _count_watchers(self, step: int) -> None:
        """The library calls back only while someone watches."""
        with self._watchers_lock:
            self._watchers += step
            library.axibie_solution_set_progress(self.pointer, REPORT if self._watchers else SILENCE, None)

    def _integer(self, operation: Operation, key: bytes) -> int:
        value = ctypes.c_int64()
        operation.call(library.axibie_solution_get_int, self.pointer, key, ctypes.byref(value))
        return value.value

    def _describe(self, operation: Operation) -> SolutionHandle:
        self.loads, self.bodies = self._integer(operation, b"loads"), self._integer(operation, b"bodies")
        self.is_complex = bool(self._integer(operation, b"complex"))
        self.dtype = np.dtype(complex if self.is_complex else float)
        return self
