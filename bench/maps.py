"""The field on a plane of many points, beside the cost of a point in a small call."""

from functools import partial

import numpy as np
from exact import Array, Charges, directions
from fixed_grid import EXTERIOR
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, error, milliseconds, number, table

import axibie

SMALL_CALL = 100  # points, which are too few to interpolate


def _plane(side: int) -> Array:
    """It cuts the body and misses the axis, and no two points share a ring. Those in the body are left out."""
    u, v = (each.ravel() for each in np.meshgrid(np.linspace(-3, 4, side), np.linspace(-3.5, 3.5, side)))
    points = np.c_[u, 0.25 + 0.05 * u + 0.15 * v, v + 0.02 * u]
    r, z = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    return np.asarray(points[(z < -1) | (r > np.sqrt(np.maximum(1 - np.maximum(z, 0) ** 2, 0)))])


def _run(solution: axibie.Solution, points: Array, exact: Array, limit: float) -> Record:
    seconds, values = timed(lambda: solution.field(points))
    few = points[np.random.default_rng(0).choice(len(points), SMALL_CALL)]
    small = timed(lambda: solution.field(few))[0] / SMALL_CALL
    return {"seconds": seconds, "small": small, "error": checked_error(values, exact, limit)}


def _maps(wavenumber: float, tolerance: float, sides: list[int]) -> list[Record]:
    bullet = axibie.Curve().add_line(1, -1, 1, 0).add_arc(0, 0, 1, 1, 0, np.pi / 2).close()
    charges = Charges(0.5 * directions(3, seed=3), wavenumber)
    if wavenumber:
        solver = axibie.Solver("helmholtz-dirichlet-exterior", bullet, wavenumber=wavenumber, tolerance=tolerance)
    else:
        solver = axibie.Solver(EXTERIOR, bullet, tolerance=tolerance)
    solution = solver.solve(lambda grid: charges.field(grid.xyz))
    rows = []
    for points in map(_plane, sides):
        found = least(partial(_run, solution, points, charges.field(points), 10 * tolerance))
        rows.append(found | {"wavenumber": wavenumber, "tolerance": tolerance, "points": len(points)})
    return rows


def measure(settings: Settings) -> Record:
    if settings.quick:
        return {"maps": _maps(1, 1e-3, [40])}
    return {"maps": [row for case in ((0, 1e-10), (10, 1e-6)) for row in _maps(*case, [100, 320, 1000])]}


def report(result: Record, _settings: Settings) -> Blocks:
    headings = ["Equation", "Tolerance", "Points", "Time, ms", "µs a point", "µs a point in a small call", "Error"]
    rows = [
        [
            f"Helmholtz, k = {row['wavenumber']}" if row["wavenumber"] else "Laplace",
            error(row["tolerance"]),
            f"{row['points']:,}",
            milliseconds(row["seconds"]),
            number(1e6 * row["seconds"] / row["points"]),
            number(1e6 * row["small"]),
            error(row["error"]),
        ]
        for row in result["maps"]
    ]
    return {"maps": table(headings, rows)}
