"""Plots the echo of a rigid and of a soft spheroid against the angle of incidence, all angles from one set-up each."""

import argparse
from collections.abc import Callable

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import axibie

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("picture", nargs="?", default="target-strength.png", help="the file to write")
parser.add_argument("--angles", type=int, default=181, help="how many, from end-on to broadside")
arguments = parser.parse_args()

# The spheroid of Jech et al. (2015, JASA 138:3742), in metres, at 38 kHz in sea water.
body, k = axibie.Curve.spheroid(0.01, 0.07), 2 * np.pi * 38e3 / 1477.3
degrees = np.linspace(0, 90, arguments.angles)
directions = np.stack([np.sin(np.radians(degrees)), 0 * degrees, np.cos(np.radians(degrees))], axis=1)


def target_strength(rigid: bool) -> NDArray[np.float64]:
    """The scattered wave cancels the incident one, or on a rigid body its normal derivative."""
    solver = axibie.Solver(
        f"helmholtz-{'neumann' if rigid else 'dirichlet'}-exterior", body, wavenumber=k, tolerance=1e-8
    )

    def wave_along(d: NDArray[np.float64]) -> Callable[[axibie.Grid], NDArray[np.complex128]]:
        return lambda p: -np.exp(1j * k * p.xyz @ d) * (1j * k * p.normals @ d if rigid else 1)

    echoes = np.diagonal(solver.solve([wave_along(d) for d in directions]).far_field(-directions))
    return np.asarray(20 * np.log10(np.abs(echoes)))


figure, axes = plt.subplots(figsize=(7, 3.6), layout="constrained")
for name, rigid in (("rigid", True), ("pressure release", False)):
    decibels = target_strength(rigid)
    print(f"{name}: {decibels[-1]:.2f} dB at broadside")
    axes.plot(degrees, decibels, label=name)
axes.set(xlabel="angle from the axis, degrees", ylabel="target strength, dB re 1 m²", xlim=(0, 90))
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(arguments.picture, dpi=100)
