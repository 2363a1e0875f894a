"""Rods with round ends sink side by side. Each turns in the flow of the others, and so they glide apart."""

import argparse

import numpy as np
from numpy.typing import NDArray

import axibie

State = NDArray[np.float64]  # each rod's centre and axis, of shape (rods, 2, 3)

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--rods", type=int, default=3)
parser.add_argument("--radius", type=float, default=3, help="of the circle on which they start, upright")
parser.add_argument("--steps", type=int, default=6)
parser.add_argument("--step", type=float, default=4, help="in time")
parser.add_argument("--tolerance", type=float, default=1e-4)
options = parser.parse_args()

rod = axibie.Curve().add_arc(0, -1.5, 0.5, 0.5, -np.pi / 2, 0).add_line(0.5, -1.5, 0.5, 1.5)
rod.add_arc(0, 1.5, 0.5, 0.5, 0, np.pi / 2)
names = [f"rod {number}" for number in range(options.rods)]
model = axibie.Model("stokes", tolerance=options.tolerance).region("water", viscosity=1)
for name in names:
    model.surface(name, rod, "free")
weights = {name: {"force": (0, 0, -10)} for name in names}


def rates(state: State) -> State:
    """The rods share one factorisation, which every move keeps."""
    for name, (centre, axis) in zip(names, state, strict=True):
        model.move(name, centre, axis)
    motions = model.solve(weights).motion()
    return np.stack([motions[:, :3], np.cross(motions[:, 3:], state[:, 1])], axis=1)


angles = 2 * np.pi * np.arange(options.rods) / options.rods
state = np.array([[options.radius * np.array([np.cos(angle), np.sin(angle), 0]), [0, 0, 1]] for angle in angles])
print(" time  depth, distance from the middle and tilt in degrees, for each rod")
for number in range(1, options.steps + 1):
    state += options.step * rates(state + options.step / 2 * rates(state))  # the midpoint rule
    state[:, 1] /= np.linalg.norm(state[:, 1], axis=1, keepdims=True)
    columns = (
        f"{-z:8.4f} {np.hypot(x, y):7.4f} {np.degrees(np.arctan2(np.hypot(*axis[:2]), axis[2])):7.3f}"
        for (x, y, z), axis in state
    )
    print(f"{number * options.step:5.1f}", *columns, sep="  ")
