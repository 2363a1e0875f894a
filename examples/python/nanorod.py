"""Plots the extinction spectrum of a gold nanorod in water. Lengths are in nm."""

import argparse

import matplotlib.pyplot as plt
import numpy as np

import axibie

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("picture", nargs="?", default="nanorod.png", help="the file to write")
parser.add_argument("--length", type=float, default=60, help="from tip to tip")
parser.add_argument("--diameter", type=float, default=20)
parser.add_argument("--wavelengths", type=int, default=46, help="how many, from 450 to 900 in a vacuum")
parser.add_argument("--tolerance", type=float, default=1e-3)
options = parser.parse_args()
if not 0 < options.diameter <= options.length:
    parser.error("the diameter must be positive, and no more than the length")
if options.wavelengths < 2:
    parser.error("a spectrum needs at least 2 wavelengths")


def gold(wavelength: float) -> complex:
    """The permittivity of Etchegoin, Le Ru and Meyer (2006, J. Chem. Phys. 125:164705), a fit to bulk gold.

    It has a Drude term and two transitions between bands, each with a strength, a wavelength and a damping length.
    The constants are those of Le Ru and Etchegoin, Principles of Surface-Enhanced Raman Spectroscopy (2009).
    """
    permittivity = 1.54 * (1 - 1 / (177.5**2 * (1 / wavelength**2 + 1j / (14500 * wavelength))))
    phase = np.exp(-0.25j * np.pi)
    for strength, centre, damping in ((1.27, 470, 1900), (1.1, 325, 1060)):
        detuning = 1 / wavelength + 1j / damping
        permittivity += strength / centre * (phase / (1 / centre - detuning) + 1 / (phase * (1 / centre + detuning)))
    return complex(permittivity)


def capsule(radius: float, half_side: float) -> axibie.Curve:
    """A cylinder whose ends are half spheres, so that it has no edge."""
    curve = axibie.Curve().add_arc(0, -half_side, radius, radius, -np.pi / 2, 0)
    if half_side > 0:
        curve.add_line(radius, -half_side, radius, half_side)
    return curve.add_arc(0, half_side, radius, radius, 0, np.pi / 2)


model = axibie.Model("maxwell", tolerance=options.tolerance)
model.surface("rod", capsule(options.diameter / 2, (options.length - options.diameter) / 2))
model.region("water", refractive_index=1.33).region("gold", (0, 0, 0))
waves = [axibie.PlaneWave((1, 0, 0), (0, 0, 1)), axibie.PlaneWave((1, 0, 0), (0, 1, 0))]

wavelengths, spectra = np.linspace(450, 900, options.wavelengths), []
print("wavelength  extinction in nm^2, with E along the rod and across it")
for wavelength in wavelengths:
    model.set(wavenumber=2 * np.pi / wavelength)
    model.set("gold", permittivity=gold(wavelength))
    along, across = model.solve(waves).extinction()
    spectra.append((along, across))
    print(f"{wavelength:10.1f}  {along:12.6g}  {across:12.6g}")

figure, axes = plt.subplots(figsize=(7, 3.6), layout="constrained")
axes.semilogy(wavelengths, spectra, label=["E along the rod", "E across the rod"])
axes.set(xlabel="wavelength in a vacuum, nm", ylabel="extinction cross section, nm²", xlim=(450, 900))
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(options.picture, dpi=100)
