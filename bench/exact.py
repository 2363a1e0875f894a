"""Targets and exact solutions. The peers use them too, so nothing here needs axibie."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from scipy.special import eval_legendre, spherical_jn, spherical_yn

Array = NDArray[Any]
# C / (4 pi eps0) for radius 1 and length 2. It has no closed form: this is the limit of cylinder_reference.py.
CYLINDER_CAPACITANCE = 1.1914985209056347
# The dipole of that cylinder as a dielectric, in a unit field along its axis. This is the limit of peer_ngsolve.py.
CYLINDER_CONTRAST, CYLINDER_POLARISABILITY = 4.0, 10.240073675365
# Of the particles that the T-matrix code is timed on.
PARTICLE_WAVENUMBER, PARTICLE_INDEX = 2.0, 1.5 + 0.02j


def directions(count: int, seed: int = 0) -> Array:
    """Random points on the unit sphere."""
    points = np.random.default_rng(seed).normal(size=(count, 3))
    return np.asarray(points / np.linalg.norm(points, axis=1, keepdims=True))


SPHERE_TARGETS = 2 * directions(200)


def ball(count: int) -> Array:
    """Random points that fill the unit ball evenly, right up to its surface."""
    return np.asarray(directions(count) * np.cbrt(np.random.default_rng(1).random((count, 1))))


@dataclass(frozen=True)
class Charges:
    """The sum of q exp(ikR) / R over point sources, with random strengths q between 1/2 and 3/2."""

    places: Array
    wavenumber: float = 0

    def field(self, points: Array) -> Array:
        strengths = 0.5 + np.random.default_rng(2).random(len(self.places))
        parts = []
        # In pieces, so that the temporaries do not show in the peak memory.
        for piece in np.array_split(points, 1 + len(points) * len(self.places) // 50_000):
            distances = cdist(piece, self.places)
            waves = np.exp(1j * self.wavenumber * distances) if self.wavenumber else 1
            parts.append((strengths * waves / distances).sum(axis=1))
        return np.concatenate(parts)


def charges_in_sphere(wavenumber: float = 0) -> Charges:
    return Charges(0.3 * directions(3, seed=3), wavenumber)


def charges_beyond_sphere(nodes: int, angles: int) -> Charges:
    """As near to the unit sphere as the grid can resolve, so that the data use all of it.

    Mode n of a charge at radius R decays as R^-n, and the highest that the grid holds should be at rounding.
    """
    highest_mode = min(angles, nodes / 2) / 2
    places = np.array([[0.6, 0.8, 0], [-0.8, 0, 0.6], [0, -0.6, -0.8]])
    return Charges(1e15 ** (1 / highest_mode) * places)


def soft_sphere_far_field(wavenumber: float, cosines: Array) -> Array:
    """For a unit sphere in a plane wave: F = (i / k) sum (2n + 1) P_n(cos angle) j_n(k) / h_n(k)."""
    n = np.arange(int(wavenumber + 10 * np.cbrt(wavenumber)) + 10)[:, None]
    bessel = spherical_jn(n, wavenumber)
    terms = (2 * n + 1) * eval_legendre(n, cosines) * bessel / (bessel + 1j * spherical_yn(n, wavenumber))
    return np.asarray(1j / wavenumber * terms.sum(axis=0))


def mie_extinction(size: float, permittivity: complex | None) -> float:
    """Of the unit sphere at the wavenumber `size`. One with no permittivity is a conductor."""
    n = np.arange(1, int(size + 8 * size ** (1 / 3)) + 8)

    def riccati(x: complex, share_of_y: complex = 0) -> tuple[Array, Array]:
        value, slope = (
            spherical_jn(n, x, derivative) + share_of_y * spherical_yn(n, x, derivative) for derivative in (False, True)
        )
        return x * value, value + x * slope

    (psi, dpsi), (xi, dxi) = riccati(size), riccati(size, 1j)
    a, b = dpsi / dxi, psi / xi
    if permittivity is not None:
        index = permittivity**0.5
        inner, dinner = riccati(index * size)
        a, b = ((m * inner * dpsi - psi * dinner) / (m * inner * dxi - xi * dinner) for m in (index, 1 / index))
    return float(2 * np.pi / size**2 * np.sum((2 * n + 1) * (a + b).real))
