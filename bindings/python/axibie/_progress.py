"""Reports of progress, through which Ctrl-C also cancels."""

from collections.abc import Callable
from dataclasses import dataclass

from . import _abi
from ._operation import callback, present_operation

Progress = Callable[[str, float], object]


@dataclass
class Listener:
    """A solver shares one with its solutions, so that `Solver.set_progress` reaches those already made."""

    progress: Progress | None = None


def _report(phase: bytes, fraction: float) -> None:
    progress = present_operation().progress
    if progress is not None:
        progress(phase.decode(), fraction)


# One C function serves every handle, so that it outlives them all.
REPORT = callback(_abi.axibie_progress_fn, _report)
SILENCE = _abi.axibie_progress_fn()
