"""The potential of charges in a sphere by bempp-cl. Runs in the peer's environment, and prints JSON."""

import json
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
from exact import SPHERE_TARGETS, Array, charges_in_sphere
from measure import Record, checked_error, least, timed

bempp: Any = import_module("bempp_cl.api")  # absent where the types are checked


def _run(refinements: int) -> Record:
    """Galerkin's method for a single layer of piecewise constants, with a dense matrix."""
    charges = charges_in_sphere()

    def job() -> tuple[int, Array]:
        grid = bempp.shapes.regular_sphere(refinements)
        space = bempp.function_space(grid, "DP", 0)
        matrix = bempp.operators.boundary.laplace.single_layer(space, space, space).weak_form().to_dense()
        # The mean of a quadratic over a triangle is its mean at the midpoints of the edges.
        corners = grid.vertices.T[grid.elements]
        means = sum(charges.field((corners[i - 1] + corners[i]) / 2) for i in range(3)) / 3
        density = bempp.GridFunction(space, coefficients=np.linalg.solve(matrix, grid.volumes * means))
        return len(matrix), bempp.operators.potential.laplace.single_layer(space, SPHERE_TARGETS.T).evaluate(density)[0]

    seconds, (unknowns, values) = timed(job)
    return {
        "unknowns": unknowns,
        "seconds": seconds,
        "error": checked_error(values, charges.field(SPHERE_TARGETS), 0.5),
    }


if __name__ == "__main__":
    _run(1)  # Numba compiles here, off the clock
    print(json.dumps([{"job": "charges in a sphere"} | least(partial(_run, refinements)) for refinements in (3, 4)]))
