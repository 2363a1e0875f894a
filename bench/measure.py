"""Clocks, peak memory, and the accuracy check that every timed result passes."""

import multiprocessing
import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

T = TypeVar("T")
Record = dict[str, Any]  # whatever JSON can hold
RUNS_VARIABLE = "AXIBIE_BENCH_RUNS"  # in the environment, so that other processes see it
# Seconds after which no second run is begun, and no later one. A first run pays for memory that was never touched.
PATIENCE = (5.0, 2.0)


@dataclass(frozen=True)
class Settings:
    quick: bool  # tiny sizes, to test the benchmarks themselves
    folder: Path  # for results, and whatever a section builds
    images: Path


class InaccurateError(Exception):
    """A result missed its limit, so its time means nothing."""


def checked_error(found: ArrayLike, exact: ArrayLike, limit: float) -> float:
    """The relative error in the maximum norm, which must not exceed the limit or be NaN."""
    error = float(np.abs(np.subtract(found, exact)).max() / np.abs(exact).max())
    if not error <= limit:
        raise InaccurateError(f"the error is {error:.1e}, and the limit is {limit:.0e}")
    return error


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def least(run: Callable[[], Record]) -> Record:
    """Each entry's least value over several runs."""
    start, runs = time.perf_counter(), [run()]
    while len(runs) < int(os.environ.get(RUNS_VARIABLE, "5")) and time.perf_counter() - start < PATIENCE[len(runs) > 1]:
        runs.append(run())
    return {key: min(each[key] for each in runs) for key in runs[0]}


def _status_bytes(key: str) -> int:
    fields = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return 1024 * int(fields[key].split()[0])


class PeakMemory:
    """How far the resident memory has risen since this was made. The kernel's mark never falls, so use `isolated`."""

    def __init__(self) -> None:
        self._start = _status_bytes("VmRSS")

    def megabytes(self) -> float:
        return (_status_bytes("VmHWM") - self._start) / 1e6


def isolated(function: Callable[..., T], *arguments: object) -> T:
    """Calls the function in a fresh process."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["scipy.spatial", "scipy.special"])
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(function, *arguments).result()
