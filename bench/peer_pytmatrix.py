"""Extinctions by Mishchenko's T-matrix code, through pytmatrixc. Runs in the peer's environment, and prints JSON."""

import json
import math
from functools import partial
from importlib import import_module
from typing import Any

from exact import PARTICLE_INDEX, PARTICLE_WAVENUMBER
from measure import Record, least, timed

# By name, since the package is absent where the types are checked.
tmatrix: Any = import_module("pytmatrix.tmatrix")
scatter: Any = import_module("pytmatrix.scatter")

# Its code for the shape, the width over the length, the radius of a sphere of equal volume, and its own accuracies.
# Asked for more on the cylinder, it stops the process.
BODIES = {
    "spheroid": (-1, 0.5, 2 ** (1 / 3), (1e-3, 1e-8)),
    "cylinder": (-2, 1.0, 1.5 ** (1 / 3), (1e-3, 1e-6)),
}


def _run(name: str, accuracy: float) -> Record:
    shape, ratio, radius, _ = BODIES[name]

    def job() -> float:
        body = tmatrix.Scatterer(
            radius=radius,
            wavelength=2 * math.pi / PARTICLE_WAVENUMBER,
            m=PARTICLE_INDEX,
            axis_ratio=ratio,
            shape=shape,
            ddelt=accuracy,
            ndgs=4,
        )
        return float(scatter.ext_xsect(body, h_pol=False))

    seconds, extinction = timed(job)
    return {"seconds": seconds, "extinction": extinction}


if __name__ == "__main__":
    cases = [(name, accuracy) for name, body in BODIES.items() for accuracy in body[3]]
    print(json.dumps([{"body": case[0], "asked": case[1]} | least(partial(_run, *case)) for case in cases]))
