"""Stokes flow: the resistances of single bodies, and one time step of a cloud of settling spheroids."""

import math
from collections.abc import Callable

import numpy as np
from exact import Array, directions
from measure import PeakMemory, Record, Settings, checked_error, isolated, least, timed
from page import Blocks, error, milliseconds, number, table

import axibie

SPACING, STEP = 3.0, 2.0
REFERENCE_TOLERANCE = 1e-12
BODIES: dict[str, Callable[[], axibie.Curve]] = {
    "Spheroid, 2 : 1": lambda: axibie.Curve.spheroid(0.5, 1),
    "Spheroid, 1000 : 1": lambda: axibie.Curve.spheroid(1e-3, 1),
    "Disk": lambda: axibie.Curve().add_line(0, 0, 1, 0),
    "Cylinder": lambda: axibie.Curve.cylinder(1, 2),
}


def _resistance(name: str, tolerance: float) -> Record:
    def job(wanted: float) -> Array:
        model = axibie.Model("stokes", tolerance=wanted).surface("body", BODIES[name](), "velocity").region("fluid")
        return np.diag(model.resistance())

    reference = job(REFERENCE_TOLERANCE)

    def run() -> Record:
        seconds, found = timed(lambda: job(tolerance))
        return {"seconds": seconds, "error": checked_error(found / reference, 1, 10 * tolerance)}

    return {"name": name, "tolerance": tolerance} | least(run)


class _Cloud:
    """Randomly tilted spheroids that start on a cubic lattice, each under a unit weight."""

    def __init__(self, centres: Array, axes: Array, tolerance: float) -> None:
        self.centres, self.axes = centres, axes
        self.names = [f"grain {index}" for index in range(len(centres))]
        self.model, spheroid = axibie.Model("stokes", tolerance=tolerance).region("fluid"), BODIES["Spheroid, 2 : 1"]()
        for name, centre, axis in zip(self.names, centres, axes, strict=True):
            self.model.surface(name, spheroid, "free", origin=centre, axis=axis)

    def motions(self) -> Array:
        solution = self.model.solve(dict.fromkeys(self.names, (0, 0, -1)))
        return np.array([solution.motion(name) for name in self.names])

    def step(self, motions: Array) -> Array:
        self.centres = self.centres + STEP * motions[:, :3]
        self.axes = self.axes + STEP * np.cross(motions[:, 3:], self.axes)
        for name, centre, axis in zip(self.names, self.centres, self.axes, strict=True):
            self.model.move(name, centre, axis)
        return self.motions()


def _time_step(shape: tuple[int, int, int], tolerance: float) -> Record:
    memory = PeakMemory()
    cloud = _Cloud(SPACING * np.array(list(np.ndindex(*shape))), directions(math.prod(shape), seed=7), tolerance)
    first, motions = timed(cloud.motions)
    seconds, motions = timed(lambda: cloud.step(motions))
    megabytes = memory.megabytes()
    return {
        "bodies": len(cloud.names),
        "first": first,
        "seconds": seconds,
        "iterations": cloud.model.get("iterations"),
        "memory": megabytes,
        "error": checked_error(motions, _Cloud(cloud.centres, cloud.axes, tolerance / 100).motions(), 10 * tolerance),
    }


def measure(settings: Settings) -> Record:
    if settings.quick:
        return {"bodies": [_resistance("Disk", 1e-3)], "steps": [isolated(_time_step, (2, 1, 1), 1e-3)]}
    return {
        "bodies": [_resistance(name, tolerance) for name in BODIES for tolerance in (1e-8, 1e-10)],
        "steps": [isolated(_time_step, (side, side, side), 1e-6) for side in (2, 4, 6)],
    }


def report(result: Record, _settings: Settings) -> Blocks:
    bodies = [
        [job["name"], error(job["tolerance"]), milliseconds(job["seconds"]), error(job["error"])]
        for job in result["bodies"]
    ]
    steps = [
        [
            job["bodies"],
            *(number(job[key]) for key in ("first", "seconds", "memory")),
            job["iterations"],
            error(job["error"]),
        ]
        for job in result["steps"]
    ]
    return {
        "resistances": table(["Body", "Tolerance", "Time, ms", "Error"], bodies),
        "time-steps": table(["Bodies", "First solve, s", "One step, s", "Peak MB", "Iterations", "Error"], steps),
    }
