"""Carries statuses, exceptions and signals across the C interface.

ctypes drops an exception that leaves a callback, and Python may run a signal handler on a callback's first
instruction, before any `try`. So while an operation lasts, what a handler raises outside the user's own code is held
back. The next callback then cancels the library's call, and the operation raises it.
"""

import inspect
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from types import FrameType
from typing import Any, TypeVar

from ._library import library
from ._statuses import ERRORS, WARNINGS, AxibieError, AxibieWarning

T = TypeVar("T")
_SIGNALS = [int(number) for number in signal.valid_signals() if number < signal.SIGRTMIN]


def last_message() -> str:
    return str(library.axibie_last_message().decode(errors="replace"))


class Operation:
    """All the calls into the library that one method makes."""

    def __init__(self) -> None:
        self.failure: BaseException | None = None
        self.in_user_code = False
        self.warnings: dict[int, str] = {}  # all that was said under each status
        self.progress: Callable[[str, float], object] | None = None

    def call(self, function: Callable[..., int], *arguments: object) -> int:
        status = function(*arguments)
        if status != 0:
            message = last_message()
            if status < 0:
                self.raise_failure()
                raise ERRORS.get(status, AxibieError)(message)
            earlier = self.warnings.setdefault(status, message)
            if message not in earlier:
                self.warnings[status] = f"{earlier}; also, {message}"
        return status

    @contextmanager
    def superseding(self) -> Iterator[None]:
        """A warning from these calls replaces the earlier ones."""
        earlier, self.warnings = self.warnings, {}
        yield
        self.warnings = self.warnings or earlier

    def run_user_code(self, function: Callable[..., T], *arguments: object) -> T:
        was_in_user_code = self.in_user_code
        try:
            self.in_user_code = True
            self.raise_failure()
            return function(*arguments)
        finally:
            self.in_user_code = was_in_user_code

    def raise_failure(self) -> None:
        failure, self.failure = self.failure, None
        if failure is not None:
            try:
                raise failure
            finally:
                del failure  # a cycle through the traceback would keep the solver's memory alive


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.operations: list[Operation] = []  # they nest when a callback uses the package


_this_thread = _ThisThread()


def present_operation() -> Operation:
    """A brief call has none, and is called back only if another thread starts to watch its solution just then."""
    operations = _this_thread.operations
    return operations[-1] if operations else Operation()


def callback(prototype: Any, body: Callable[..., object]) -> Any:
    """A C function that runs body with all its arguments but `user`, and cancels the call if that raises."""

    def guarded(*arguments: object) -> int:
        operation = present_operation()
        try:
            operation.run_user_code(body, *arguments[:-1])
        except BaseException as failure:
            operation.failure = failure
            return 1
        return 0

    return prototype(guarded)


def _hold_back(handler: Callable[[int, FrameType | None], object], number: int, frame: FrameType | None) -> None:
    try:
        handler(number, frame)
    except BaseException as failure:
        operations = _this_thread.operations
        if not operations or operations[-1].in_user_code:
            raise
        operations[-1].failure = failure


def _restore(number: int, ours: object, theirs: Any) -> None:
    if signal.getsignal(number) is ours:
        signal.signal(number, theirs)


def _wrap_signal_handlers(cleanup: ExitStack) -> None:
    for number in _SIGNALS:
        theirs = signal.getsignal(number)
        if callable(theirs):
            ours = partial(_hold_back, theirs)
            cleanup.callback(_restore, number, ours, theirs)
            signal.signal(number, ours)


def _warn_at_caller(status: int, message: str) -> None:
    level, frame = 1, inspect.currentframe()
    while frame is not None and str(frame.f_globals.get("__name__")).partition(".")[0] in ("axibie", "contextlib"):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, WARNINGS.get(status, AxibieWarning), stacklevel=level)


def deliver_status(status: int, message: str) -> None:
    """For a brief call, which needs no operation because it calls nothing back."""
    if status < 0:
        raise ERRORS.get(status, AxibieError)(message)
    _warn_at_caller(status, message)


@contextmanager
def begin_operation() -> Iterator[Operation]:
    """Warnings come at the end, so that a filter that turns them into errors leaves no work half done."""
    operation, operations = Operation(), _this_thread.operations
    depth = len(operations)
    with ExitStack() as cleanup:
        if depth == 0 and threading.current_thread() is threading.main_thread():
            _wrap_signal_handlers(cleanup)
        try:
            operations.append(operation)
            yield operation
        finally:
            del operations[depth:]
            operation.raise_failure()
    for status, message in operation.warnings.items():
        _warn_at_caller(status, message)
