"""What curves and solvers share: a C handle's life, its lock and its queries."""

import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ._convert import text
from ._operation import Operation, begin_operation
from ._statuses import ArgumentError, StateError, UnknownKeyError

Function = Callable[..., int]


class Handle:
    _FIELDS = ("_pointer", "_lock", "_in_use")

    def __init__(self, create: Function, destroy: Function, *arguments: object) -> None:
        self._pointer = ctypes.c_void_p()
        self._lock = threading.RLock()
        self._in_use = False
        # At exit another thread may still be inside the library.
        weakref.finalize(self, destroy, self._pointer).atexit = False
        with begin_operation() as operation:
            operation.call(create, ctypes.byref(self._pointer), *arguments)

    @contextmanager
    def _operation(self, *, query: bool = False) -> Iterator[Operation]:
        """One thread at a time uses a handle, and its callbacks may make only queries."""
        with self._lock, begin_operation() as operation:
            in_callback = self._in_use
            if in_callback and not query:
                raise StateError(f"a callback may only query the {type(self).__name__} that called it")
            self._in_use = True
            try:
                yield operation
            finally:
                self._in_use = in_callback

    def _query(self, key: str, *getters: Function) -> Any:
        with self._operation(query=True) as operation:
            return query(operation, self._pointer, key, *getters)


def query(
    operation: Operation, handle: ctypes.c_void_p, key: str, get_int: Function, get_real: Function, get_string: Function
) -> Any:
    """Asks for each type in turn, so that a new key in the library needs no change here."""
    name = text(key, "the key")
    whole, real, string = ctypes.c_int64(), ctypes.c_double(), ctypes.create_string_buffer(4096)
    attempts: list[tuple[Function, tuple[object, ...], Callable[[], object]]] = [
        (get_int, (ctypes.byref(whole),), lambda: whole.value),
        (get_real, (ctypes.byref(real),), lambda: real.value),
        (get_string, (len(string), string), lambda: string.value.decode(errors="replace")),
    ]
    refusals = []
    for function, output, result in attempts:
        try:
            operation.call(function, handle, name, *output)
            return result()
        except (UnknownKeyError, ArgumentError) as refusal:
            refusals.append(str(refusal))
    raise UnknownKeyError(refusals[0])
