"""Plots the sound field of a plane wave that strikes a rigid, dented body at a slant."""

import argparse
import warnings

import matplotlib.pyplot as plt
import numpy as np

import axibie


def profile(t: float) -> tuple[float, float, float, float]:
    """(r, z, dr/dt, dz/dt) of a curve whose distance from the origin swells and shrinks with the polar angle t."""
    rho, slope = 1 + 0.22 * np.cos(5 * t), -1.1 * np.sin(5 * t)
    r, z = rho * np.sin(t), rho * np.cos(t)
    return r, z, slope * np.sin(t) + z, slope * np.cos(t) - r


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("picture", nargs="?", default="field.png", help="the file to write")
parser.add_argument("--wavenumber", type=float, default=14)
parser.add_argument("--pixels", type=int, default=300, help="samples from the bottom of the picture to its top")
arguments = parser.parse_args()

# The scattered wave cancels the normal derivative of the incident one, exp(i k . x).
k = arguments.wavenumber * np.array([np.sin(np.radians(25)), 0, np.cos(np.radians(25))])
body = axibie.Curve().add_function(profile, 0, np.pi)
solver = axibie.Solver("helmholtz-neumann-exterior", body, wavenumber=arguments.wavenumber, tolerance=1e-5)
scattered = solver.solve(lambda p: -1j * (p.normals @ k) * np.exp(1j * p.xyz @ k))

# The plane y = 0, with the axis drawn from left to right. Points inside the body come back as NaN.
z, x = np.meshgrid(np.linspace(-5, 5, 2 * arguments.pixels), np.linspace(-2.5, 2.5, arguments.pixels))
warnings.simplefilter("ignore", axibie.OutsideDomainWarning)
total = scattered.field(x, 0, z) + np.exp(1j * (k[0] * x + k[2] * z))

figure, axes = plt.subplots(figsize=(9, 4.3), layout="constrained")
image = axes.imshow(total.real, extent=(-5, 5, -2.5, 2.5), origin="lower", cmap="RdBu_r", vmin=-2, vmax=2)
outline = np.array([profile(t) for t in np.linspace(0, 2 * np.pi, 400)])
axes.fill(outline[:, 1], outline[:, 0], facecolor="0.25", edgecolor="0.25", linewidth=2.5)
axes.plot([-1.6, 2], [0, 0], color="0.7", linestyle="dashdot", linewidth=0.8)
axes.set(xlabel="z", ylabel="x")
figure.colorbar(image, label="pressure, Re u", shrink=0.9, pad=0.02)
figure.savefig(arguments.picture, dpi=110)
