"""The paper's problem on a grid of a given size: Dirichlet data inside the unit sphere, on panels of 10 nodes."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import axibie

INTERIOR, EXTERIOR = "laplace-dirichlet-interior", "laplace-dirichlet-exterior"
ORDER = 10
TOLERANCE = 1e-12


def set_up(
    nodes: int, angles: int, problem: str = INTERIOR, curve: axibie.Curve | None = None, **options: float | str
) -> axibie.Solver:
    solver = create(nodes, angles, problem, curve, **options)
    solver.setup()
    return solver


def create(
    nodes: int, angles: int, problem: str = INTERIOR, curve: axibie.Curve | None = None, **options: float | str
) -> axibie.Solver:
    grid = {"panels": nodes // ORDER, "order": ORDER, "n_theta": angles, "tolerance": TOLERANCE}
    return axibie.Solver(problem, curve or axibie.Curve.sphere(), **(grid | options))


def default_threads() -> int:
    return int(axibie.Solver(INTERIOR).get("threads"))


@contextmanager
def coarse_grids_allowed() -> Iterator[None]:
    """These grids are prescribed, and their errors are measured directly."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", axibie.UnresolvedWarning)
        yield
