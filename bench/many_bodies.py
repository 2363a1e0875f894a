"""Randomly tilted spheroids on a cubic lattice."""

import numpy as np
from exact import Array, Charges, directions
from fixed_grid import EXTERIOR
from measure import PeakMemory, Record, Settings, checked_error, isolated, timed
from page import Blocks, error, number, table
from plots import Line, Plot, save

import axibie

SPACING = 3.0
PROBED_BODIES = 8


def _lattice(shape: tuple[int, int, int], tolerance: float) -> Record:
    centres = SPACING * np.array(list(np.ndindex(*shape)))
    count = len(centres)
    # A fixed number of charges and targets, so that only the bodies grow.
    some = np.unique(np.linspace(0, count - 1, PROBED_BODIES).astype(int))
    charges = Charges(centres[some] + 0.2 * directions(len(some), seed=4))
    targets = centres[some] + 1.3 * directions(len(some), seed=5)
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
    return {"rows": [isolated(_lattice, (side, side, side), 1e-8) for side in (2, 3, 4, 6, 8, 10)]}


def _plot(rows: list[Record], key: str, label: str) -> Plot:
    bodies, values = [row["bodies"] for row in rows], [row[key] for row in rows]
    linear = [values[-1] * count / bodies[-1] for count in bodies]
    return Plot("Bodies", label, [Line("axibie", bodies, values, "C0o-"), Line("linear", bodies, linear, "k:")])


def report(result: Record, settings: Settings) -> Blocks:
    plots = [_plot(result["rows"], "seconds", "Whole job, s"), _plot(result["rows"], "memory", "Peak MB")]
    save(settings.images / "bench-bodies.png", [plots])
    headings = ["Bodies", "Points", "Whole job, s", "Last set-up, s", "Last solve, s", "Peak MB", "Iterations", "Error"]
    rows = [
        [
            f"{row['bodies']:,}",
            f"{row['points']:,}",
            *(number(row[key]) for key in ("seconds", "time_setup", "time_solve", "memory")),
            row["iterations"],
            error(row["error"]),
        ]
        for row in result["rows"]
    ]
    return {"bodies": table(headings, rows)}
