"""From axibie_create to the answer, on a grid that the solver chooses."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from exact import (
    CYLINDER_CAPACITANCE,
    CYLINDER_CONTRAST,
    SPHERE_TARGETS,
    Array,
    charges_in_sphere,
    soft_sphere_far_field,
)
from fixed_grid import EXTERIOR
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, error, milliseconds, table

import axibie

Job = Callable[[float], tuple[axibie.Solver, Array]]  # from a tolerance to the answer
INCIDENCE = np.array([0.6, 0, 0.8])


def sphere_field(tolerance: float) -> tuple[axibie.Solver, Array]:
    charges = charges_in_sphere()
    solver = axibie.Solver(EXTERIOR, axibie.Curve.sphere(), tolerance=tolerance)
    return solver, solver.solve(lambda grid: charges.field(grid.xyz)).field(SPHERE_TARGETS)


def capacitance(shape: Callable[[], axibie.Curve], tolerance: float) -> tuple[axibie.Solver, Array]:
    solver = axibie.Solver(EXTERIOR, shape(), tolerance=tolerance, n_theta=1)
    return solver, -solver.solve(1).flux() / (4 * math.pi)


cylinder_capacitance = partial(capacitance, lambda: axibie.Curve.cylinder(1, 2))


def cylinder_polarisability(tolerance: float) -> tuple[axibie.Solver, Array]:
    cylinder = axibie.Curve.cylinder(1, 2)
    solver = axibie.Solver("laplace-transmission", cylinder, contrast=CYLINDER_CONTRAST, tolerance=tolerance, n_theta=1)
    return solver, -solver.solve(axibie.UniformGradient((0, 0, 1))).dipole()[2]


def _scattering(wavenumber: float, tolerance: float) -> tuple[axibie.Solver, Array]:
    problem = "helmholtz-dirichlet-exterior"
    solver = axibie.Solver(problem, axibie.Curve.sphere(), wavenumber=wavenumber, tolerance=tolerance)
    solution = solver.solve(lambda grid: -np.exp(1j * wavenumber * (grid.xyz * INCIDENCE).sum(axis=1)))
    return solver, solution.far_field(SPHERE_TARGETS)


def time_job(job: Job, tolerance: float, exact: Array | float, limit: float) -> Record:
    def run() -> Record:
        elapsed, (solver, answer) = timed(lambda: job(tolerance))
        grid = {"nodes": solver.get("nodes"), "angles": solver.get("n_theta")}
        return grid | {"seconds": elapsed, "error": checked_error(answer, exact, limit)}

    return {"tolerance": tolerance} | least(run)


def measure(settings: Settings) -> Record:
    k = 2 if settings.quick else 100
    series = soft_sphere_far_field(k, SPHERE_TARGETS @ INCIDENCE / 2)
    return {
        "Potential of charges in a sphere, at 200 targets": time_job(
            sphere_field, 1e-12, charges_in_sphere().field(SPHERE_TARGETS), 1e-11
        ),
        "Capacitance of a cylinder of radius 1 and length 2": time_job(
            cylinder_capacitance, 1e-12, CYLINDER_CAPACITANCE, 1e-12
        ),
        f"Sound-soft unit sphere at k = {k}, far field in 200 directions": time_job(
            partial(_scattering, k), 1e-10, series, 1e-9
        ),
    }


def report(result: Record, _settings: Settings) -> Blocks:
    rows = [
        [name, error(job["tolerance"]), job["nodes"], job["angles"], milliseconds(job["seconds"]), error(job["error"])]
        for name, job in result.items()
    ]
    return {"jobs": table(["Job", "Tolerance", "Nodes", "Angles", "Time, ms", "Error"], rows)}
