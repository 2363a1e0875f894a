"""Whole jobs on engineers' shapes: many edges, thin walls, tables of points and many wavelengths."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from exact import Array
from fixed_grid import EXTERIOR
from measure import PeakMemory, Record, Settings, checked_error, isolated, least, timed
from page import Blocks, error, milliseconds, number, table

import axibie

Job = Callable[[float], tuple[axibie.Solver, complex]]  # from a tolerance to the answer
SIDEWAYS, AXIAL = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


def _polygon(points: Sequence[tuple[float, float]] | Array) -> axibie.Curve:
    r, z = np.transpose(points)
    return axibie.Curve().add_points(r, z, 0)


def threaded_rod(corners: int) -> axibie.Curve:
    """With flat ends, and V-shaped grooves 0.15 deep at a pitch of 0.25."""
    zigzag = [(0.75 if i % 2 == 0 else 0.6, 0.125 * i) for i in range(corners)]
    return _polygon([(0, 0), *zigzag, (0, zigzag[-1][1])])


def _funnel(wall: float) -> axibie.Curve:
    """A spout and a cone, open at both ends."""
    inside = [(0.25, -1.0), (0.25, 0.0), (1.1, 1.0)]
    return _polygon([*inside, *((r + wall, z) for r, z in reversed(inside)), inside[0]])


def _nozzle() -> axibie.Curve:
    """A spline through 121 points of a wing's section, which narrows to a sharp trailing edge."""
    t = np.linspace(0, 2 * math.pi, 121)
    along = (1 + np.cos(t)) / 2
    r = 0.9 + 0.2 * (1 - along) ** 2 + 0.09 * np.sin(t) * np.sin(t / 2)
    r[-1] = r[0]
    return axibie.Curve().add_points(r, 1.2 * along, 1.0)


def _pointed_rod(length: float) -> axibie.Curve:
    return _polygon([(0, 0), (0.8, 0), (0.8, length - 1.5), (0, length)])


def _angles(direction: Sequence[float]) -> dict[str, Any]:
    """A load along the axis has one mode."""
    return {"n_theta": 1} if direction == AXIAL else {}


def _guard_rings(count: int, tolerance: float) -> tuple[axibie.Solver, complex]:
    """The charge of the lowest ring at the potential 1, when the others are grounded."""
    turns = np.arange(7) % 6 * math.pi / 3
    rings = [_polygon(np.c_[2 + 0.4 * np.cos(turns), i + 0.4 * np.sin(turns)]) for i in range(count)]
    solver = axibie.Solver(EXTERIOR, *rings, tolerance=tolerance, n_theta=1)
    return solver, complex(solver.solve({0: 1.0}).charge(0))


def added_mass(corners: int, direction: Sequence[float], tolerance: float) -> tuple[axibie.Solver, complex]:
    """Of a threaded rod. By Taylor's theorem, it is the dipole of the flow past the rod less the rod's volume."""
    rod = threaded_rod(corners)
    solver = axibie.Solver("laplace-neumann-exterior", rod, tolerance=tolerance, **_angles(direction))
    dipole = solver.solve(axibie.UniformGradient(direction)).dipole()
    return solver, complex(dipole @ direction - rod.get("volume"))


def _echo(
    shape: Callable[[], axibie.Curve], wavenumber: float, direction: Sequence[float], tolerance: float
) -> tuple[axibie.Solver, complex]:
    solver = axibie.Solver(
        "helmholtz-neumann-exterior", shape(), wavenumber=wavenumber, tolerance=tolerance, **_angles(direction)
    )
    return solver, complex(solver.solve(axibie.PlaneWave(direction)).far_field(np.negative(direction)))


def _answer(job: Job, tolerance: float) -> complex:
    return job(tolerance)[1]


def _timed_runs(job: Job, tolerance: float, reference: complex) -> Record:
    memory, peaks = PeakMemory(), []

    def run() -> Record:
        seconds, (solver, answer) = timed(lambda: job(tolerance))
        peaks.append(memory.megabytes())
        grid = {"nodes": solver.get("nodes"), "angles": solver.get("n_theta"), "setups": solver.get("setups")}
        return grid | {"seconds": seconds, "error": checked_error(answer, reference, 10 * tolerance)}

    return least(run) | {"tolerance": tolerance, "memory": peaks[0]}


def time_against_tighter_run(job: Job, tolerance: float) -> Record:
    """Each in a process of its own, for the sake of the peak memory."""
    return isolated(_timed_runs, job, tolerance, isolated(_answer, job, tolerance / 100))


def measure(settings: Settings) -> Record:
    jobs: dict[str, tuple[Job, float]] = {
        "Eight guard rings, 48 edges: a charge": (partial(_guard_rings, 8), 1e-10),
        "Threaded rod, 90 edges: added mass sideways": (partial(added_mass, 90, SIDEWAYS), 1e-8),
        "Threaded rod, 36 edges: echo sideways, k = 6": (partial(_echo, partial(threaded_rod, 36), 6, SIDEWAYS), 1e-6),
        "Funnel, wall 0.004: echo on the axis, k = 4": (partial(_echo, partial(_funnel, 0.004), 4, AXIAL), 1e-8),
        "Nozzle from 121 points: echo sideways, k = 6": (partial(_echo, _nozzle, 6, SIDEWAYS), 1e-6),
        "Pointed rod of 20 wavelengths: echo sideways": (
            partial(_echo, partial(_pointed_rod, 8), 5 * math.pi, SIDEWAYS),
            1e-10,
        ),
    }
    if settings.quick:
        jobs = {
            "Two guard rings": (partial(_guard_rings, 2), 1e-3),
            "Pointed rod": (partial(_echo, partial(_pointed_rod, 2), 1, AXIAL), 1e-3),
        }
    return {name: time_against_tighter_run(*job) for name, job in jobs.items()}


def report(result: Record, _settings: Settings) -> Blocks:
    headings = ["Job", "Tolerance", "Nodes", "Angles", "Set-ups", "Time, ms", "Peak MB", "Error"]
    rows = [
        [
            name,
            error(job["tolerance"]),
            *(f"{job[key]:,}" for key in ("nodes", "angles", "setups")),
            milliseconds(job["seconds"]),
            number(job["memory"]),
            error(job["error"]),
        ]
        for name, job in result.items()
    ]
    return {"shapes": table(headings, rows)}
