"""Many right-hand sides in one solve."""

from functools import partial

import bare_lapack
import fixed_grid
import numpy as np
from exact import charges_beyond_sphere, directions
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, milliseconds, number, table

import axibie

METHODS = ("dense", "auto")


def _solve(solver: axibie.Solver, count: int) -> Record:
    """Load j is the first turned about the axis by j of the grid's angles, and so is its field."""
    nodes, angles = solver.get("nodes"), solver.get("n_theta")
    charges, (x, y, z) = charges_beyond_sphere(nodes, angles), 0.9 * directions(5).T
    rings = charges.field(solver.grid.xyz).reshape(nodes, angles)
    data = np.stack([np.roll(rings, j, axis=1).ravel() for j in range(count)])
    elapsed, solution = timed(lambda: solver.solve(data))
    turned_back = ((x + 1j * y) * np.exp(-2j * np.pi * j / angles) for j in range(count))
    exact = [charges.field(np.column_stack([w.real, w.imag, z])) for w in turned_back]
    checked_error(solution.field(x, y, z), exact, 1e-11)
    return {"seconds": elapsed}


def measure(settings: Settings) -> Record:
    nodes, angles, counts = (100, 50, [3]) if settings.quick else (800, 400, [10, 100])
    threads = fixed_grid.default_threads()
    rows = [{"count": n, "getrs": bare_lapack.seconds(nodes, angles, threads, "d", n)["getrs"]} for n in counts]
    with fixed_grid.coarse_grids_allowed():
        for method in METHODS:
            solver = fixed_grid.set_up(nodes, angles, method=method)
            for row in rows:
                row[method] = least(partial(_solve, solver, row["count"]))["seconds"]
    return {"rows": rows}


def report(result: Record, _settings: Settings) -> Blocks:
    rows = [
        [row["count"], *(f"{milliseconds(row[m] / row['count'])} ({number(row[m] / row['getrs'])})" for m in METHODS)]
        for row in result["rows"]
    ]
    return {"loads": table(["Right-hand sides", *(f"{method}, ms each (/ getrs)" for method in METHODS)], rows)}
