"""Randomly tilted spheroids on a cubic lattice."""

import numpy as np
from exact import Array, Charges, directions
from fixed_grid import EXTERIOR
from measure import PeakMemory, Record, Settings, checked_error, isolated, timed
from page import Blocks, error, number, table

import axibie

SPACING = 3.0


def _lattice(shape: tuple[int, int, int], tolerance: float) -> Record:
    centres = SPACING * np.array(list(np.ndindex(*shape)))
    count = len(centres)
    charges = Charges(centres + 0.2 * directions(count, seed=4))
    targets = centres + 1.3 * directions(count, seed=5)
    data_seconds = []

    def data(grid: axibie.Grid) -> Array:
        elapsed, values = timed(lambda: charges.field(grid.xyz))
        data_seconds.append(elapsed)
        return values

    def job() -> tuple[axibie.Solver, Array]:
        solver, spheroid = axibie.Solver(EXTERIOR, tolerance=tolerance), axibie.Curve.spheroid(0.7, 1)
        for centre, axis in zip(centres, directions(count, seed=6), strict=True):
            solver.add_body(spheroid, centre, axis)
        return solver, solver.solve(data).field(targets)

    memory = PeakMemory()
    elapsed, (solver, values) = timed(job)
    return {key: solver.get(key) for key in ("bodies", "points", "iterations", "time_setup", "time_solve")} | {
        "seconds": elapsed - sum(data_seconds),
        "memory": memory.megabytes(),
        "error": checked_error(values, charges.field(targets), 10 * tolerance),
    }


def measure(settings: Settings) -> Record:
    if settings.quick:
        return {"rows": [isolated(_lattice, (2, 1, 1), 1e-5)]}
    return {"rows": [isolated(_lattice, (side, side, side), 1e-8) for side in (2, 4, 6)]}


def report(result: Record, _settings: Settings) -> Blocks:
    headings = ["Bodies", "Points", "Whole job, s", "Last set-up, s", "Last solve, s", "Peak MB", "Iterations", "Error"]
    rows = [
        [
            row["bodies"],
            f"{row['points']:,}",
            *(number(row[key]) for key in ("seconds", "time_setup", "time_solve", "memory")),
            row["iterations"],
            error(row["error"]),
        ]
        for row in result["rows"]
    ]
    return {"bodies": table(headings, rows)}
