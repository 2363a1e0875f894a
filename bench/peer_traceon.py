"""Capacitances by traceon, on finer and finer meshes. Runs in the peer's environment, and prints JSON."""

import json
import math
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from exact import CYLINDER_CAPACITANCE
from measure import Record, checked_error, least, timed

# By name, since traceon is absent where the types are checked.
geometry: Any = import_module("traceon.geometry")
excitations: Any = import_module("traceon.excitation")
solver: Any = import_module("traceon.solver")


def _sphere() -> Any:
    origin = [0.0, 0.0, 0.0]
    return geometry.Path.arc(origin, [0.0, 0.0, -1.0], [1.0, 0.0, 0.0]).extend_with_arc(origin, [0.0, 0.0, 1.0])


def _cylinder() -> Any:
    bottom = geometry.Path.line([0.0, 0.0, -1.0], [1.0, 0.0, -1.0])
    return bottom.extend_with_line([1.0, 0.0, 1.0]).extend_with_line([0.0, 0.0, 1.0])


def _run(shape: Callable[[], Any], exact: float, mesh_size: float) -> Record:
    def job() -> tuple[int, float]:
        path = shape()
        path.name = "conductor"
        mesh = path.mesh(mesh_size=mesh_size, higher_order=True)
        excitation = excitations.Excitation(mesh, excitations.Symmetry.RADIAL)
        excitation.add_voltage(conductor=1)
        count = len(mesh.lines)
        return count, solver.solve_direct(excitation).charge_on_elements(range(count)) / (4 * math.pi)

    seconds, (unknowns, capacitance) = timed(job)
    return {"unknowns": unknowns, "seconds": seconds, "error": checked_error(capacitance, exact, 0.01)}


if __name__ == "__main__":
    cases = {"sphere capacitance": (_sphere, 1.0), "cylinder capacitance": (_cylinder, CYLINDER_CAPACITANCE)}
    rows = [
        {"job": job} | least(partial(_run, *case, mesh_size))
        for job, case in cases.items()
        for mesh_size in (0.1, 0.004)
    ]
    print(json.dumps(rows))
