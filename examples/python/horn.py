"""A conical horn of no thickness stands on an infinite baffle, and a piston drives its throat. Lengths are in m."""

import argparse

import numpy as np
from numpy.typing import NDArray

import axibie

SOUND_SPEED, DENSITY = 343.0, 1.204  # m/s and kg/m^3
VELOCITY = 0.01  # the piston's amplitude, in m/s
THROAT = 0.025  # its radius


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frequency", type=float, default=2000, help="in Hz")
    parser.add_argument("--mouth", type=float, default=0.1, help="the radius of the mouth")
    parser.add_argument("--length", type=float, default=0.15)
    parser.add_argument("--tolerance", type=float, default=1e-6)
    given = parser.parse_args()
    k, impedance = 2 * np.pi * given.frequency / SOUND_SPEED, DENSITY * SOUND_SPEED

    model = axibie.Model("helmholtz", wavenumber=k, tolerance=given.tolerance)
    model.plane("baffle", 0, "neumann").region("air")
    model.surface("piston", axibie.Curve().add_line(0, 0, THROAT, 0), "neumann")
    model.surface("horn", axibie.Curve().add_line(THROAT, 0, given.mouth, given.length), "neumann")
    # u is the pressure. With the time factor exp(-i omega t), dp/dn is i omega rho times the velocity into the air.
    pressure = model.solve({"piston": 1j * k * impedance * VELOCITY})

    def mean_square(cosines: NDArray[np.float64]) -> NDArray[np.float64]:
        """Of the far field at 1 m."""
        amplitudes = pressure.far_field(np.sqrt(1 - cosines**2), 0, cosines)
        return np.asarray(np.abs(amplitudes) ** 2 / 2)

    order = 20 + int(2 * k * np.hypot(given.mouth, given.length))
    nodes, weights = np.polynomial.legendre.leggauss(order)  # type: ignore[no-untyped-call,unused-ignore]
    radiated = np.pi * weights @ mean_square((nodes + 1) / 2) / impedance
    supplied = np.pi * THROAT**2 * pressure.mean("piston").real * VELOCITY / 2
    print(f"power at the piston: {1e6 * supplied:.6f} uW")
    print(f"power in the far field: {1e6 * radiated:.6f} uW")

    angles = np.arange(0, 91, 15)
    pattern = mean_square(np.cos(np.radians(angles)))
    print(f"directivity index: {10 * np.log10(4 * np.pi * pattern[0] / (impedance * radiated)):.4f} dB")
    for angle, level in zip(angles, 10 * np.log10(pattern / pattern[0]), strict=True):
        print(f"{angle:2d} degrees: {level:8.4f} dB")


if __name__ == "__main__":
    main()
