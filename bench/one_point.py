"""One point a call, as a particle tracer asks, against a point in a batch."""

import numpy as np
from exact import charges_in_sphere, directions
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, error, number, table

import axibie


def _job(wavenumber: float, count: int, tolerance: float) -> Record:
    charges = charges_in_sphere(wavenumber)
    problem = "helmholtz-dirichlet-exterior" if wavenumber else "laplace-dirichlet-exterior"
    solver = axibie.Solver(problem, axibie.Curve.cylinder(1, 2), tolerance=tolerance, threads=1, wavenumber=wavenumber)
    solution = solver.solve(lambda grid: charges.field(grid.xyz))
    targets = directions(count) * np.linspace(2, 4, count)[:, None]

    def run() -> Record:
        batch, together = timed(lambda: solution.gradient(targets))
        single, apart = timed(lambda: [solution.gradient(target) for target in targets])
        checked_error(apart, together, 1e-13)
        return {"batch": batch / count, "single": single / count}

    return least(run) | {"error": checked_error(solution.field(targets), charges.field(targets), 10 * tolerance)}


def measure(settings: Settings) -> Record:
    count, tolerance = (20, 1e-4) if settings.quick else (2000, 1e-10)
    return {"Laplace": _job(0, count, tolerance), "Helmholtz, k = 4": _job(4, count, tolerance)}


def report(result: Record, _settings: Settings) -> Blocks:
    rows = [
        [
            name,
            *map(number, (1e6 * job["batch"], 1e6 * job["single"], job["single"] / job["batch"])),
            error(job["error"]),
        ]
        for name, job in result.items()
    ]
    return {"points": table(["Equation", "In a batch, µs", "One a call, µs", "Ratio", "Error"], rows)}
