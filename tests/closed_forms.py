"""Exact results for the tests of the examples and the command."""

import numpy as np
from scipy import special


def prolate_coefficients(radius, half_length):
    """Lamb's axial, transverse and rotational coefficients (Hydrodynamics, articles 114 and 115)."""
    e = np.sqrt(1 - (radius / half_length) ** 2)
    alpha = 2 * (1 - e**2) / e**3 * (np.arctanh(e) - e)
    beta = 1 - alpha / 2
    turning = e**4 * (beta - alpha) / ((2 - e**2) * (2 * e**2 - (2 - e**2) * (beta - alpha)))
    return alpha / (2 - alpha), beta / (2 - beta), turning


def sphere_echo(k, boundary, density_ratio=1.0, speed_ratio=1.0):
    """The backscattered far field of the unit sphere, from the series of partial waves."""
    n = np.arange(int(k) + 25)
    j, dj = (special.spherical_jn(n, k, derivative) for derivative in (False, True))
    y, dy = (special.spherical_yn(n, k, derivative) for derivative in (False, True))
    inner, d_inner = (special.spherical_jn(n, k / speed_ratio, derivative) for derivative in (False, True))
    # Each partial wave meets  slope du/d(kr) = value u  on the surface.
    slope, value = {"rigid": (1, 0), "soft": (0, 1), "fluid": (inner, d_inner / (density_ratio * speed_ratio))}[
        boundary
    ]
    amplitudes = -(slope * dj - value * j) / (slope * (dj + 1j * dy) - value * (j + 1j * y))
    return np.sum((-1.0) ** n * (2 * n + 1) * amplitudes) / (1j * k)


def rigid_spheroid_long_wave_echo(radius, half_length, k, degrees):
    """Rayleigh's limit: a monopole from the volume, and a dipole from the added mass. The next term is O(k^4)."""
    axial, transverse, _ = prolate_coefficients(radius, half_length)
    angle = np.radians(degrees)
    dipole = (1 + axial) * np.cos(angle) ** 2 + (1 + transverse) * np.sin(angle) ** 2
    return -(k**2) * radius**2 * half_length / 3 * (1 + dipole)


def decibels(far_field):
    return 20 * np.log10(np.abs(far_field))


def prolate_resistances(radius: float, half_length: float) -> np.ndarray:
    """The diagonal of the resistance matrix for unit viscosity, with z along the axis (Oberbeck; Jeffery)."""
    e = np.sqrt(1 - (radius / half_length) ** 2)
    log, scale = 2 * np.arctanh(e), 16 * np.pi * half_length * e**3
    along, across = scale / ((1 + e**2) * log - 2 * e), 2 * scale / (2 * e + (3 * e**2 - 1) * log)
    spinning = 2 * scale * radius**2 / (3 * (2 * e - (1 - e**2) * log))
    tumbling = 2 * along * half_length**2 * (2 - e**2) / 3
    return np.array([across, across, along, tumbling, tumbling, spinning])
