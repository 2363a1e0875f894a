"""The capacitance of a cylinder of radius 1 and length 2, with no boundary integral equation and without axibie.

Charged rings inside the body, which crowd towards its edges, are fitted to the potential 1 on its surface. If their
potential there is u and their charge is Q, Thomson's principle gives C >= Q + (1 / 4 pi) * integral of (u - 1) du/dn,
and the gap is of second order in u - 1. So a fit in doubles, summed in long doubles, gives 16 digits.
"""

import numpy as np
from exact import Array
from scipy.linalg import lstsq
from scipy.special import roots_legendre

WIDE = np.longdouble
SLOPES = (0.4, 1.0, 2.5)  # of the rays from the edge on which the rings lie
DEPTH = 1e-14  # the nearest ring's distance from the edge; the energy within it goes as DEPTH^(4/3)


def _ring_potentials(points: Array, rings: Array) -> Array:
    """Of unit charges on each ring and its mirror image: 1 / AGM of the nearest and the farthest distance.

    A place is (1 - r, 1 - z), which keeps its digits beside the edge.
    """
    a, b = points[:, :1], points[:, 1:]
    total = np.zeros((len(points), len(rings)), points.dtype)
    for height in (b - rings[:, 1], 2 - b - rings[:, 1]):
        low, high = np.sqrt((a - rings[:, 0]) ** 2 + height**2), np.sqrt((2 - a - rings[:, 0]) ** 2 + height**2)
        for _ in range(9):
            low, high = np.sqrt(low * high), (low + high) / 2
        total += 1 / high
    return total


def _surface(order: int) -> tuple[Array, Array, Array]:
    """Points, inward normals and areas of the lid and of half the wall, on Gauss panels that halve towards the edge."""
    nodes, weights = roots_legendre(order)
    ends = np.concatenate([[0], 2.0 ** np.arange(np.floor(np.log2(DEPTH)) - 2, -2), [0.25, 0.5, 0.75, 1]])[:, None]
    half = np.diff(ends, axis=0) / 2
    s, ds = (ends[:-1] + half * (1 + nodes)).ravel(), (half * weights).ravel()
    points = np.concatenate([np.outer(s, [1, 0]), np.outer(s, [0, 1])])
    return points, np.repeat([[0.0, 1.0], [1.0, 0.0]], len(s), axis=0), 2 * np.pi * np.concatenate([(1 - s) * ds, ds])


def lower_bound(rings_a_ray: int) -> np.longdouble:
    """Of C / (4 pi eps0). It rises to C until, at about 140 rings a ray, rounding spoils the fit."""
    steps = np.sqrt(np.arange(1, rings_a_ray + 1))
    distances = 0.95 * DEPTH ** ((steps[-1] - steps) / (steps[-1] - 1))
    rings = np.concatenate([np.outer(distances, np.array([1, slope]) / max(1, slope)) for slope in SLOPES])

    points, _, areas = _surface(12)
    scales = np.sqrt(areas / points.sum(axis=1))  # the energy of an error weighs each octave of distance alike
    matrix = scales[:, None] * _ring_potentials(points, rings)
    norms = np.linalg.norm(matrix, axis=0)
    charges = (lstsq(matrix / norms, scales, cond=1e-15)[0] / norms).astype(WIDE)

    points, inward, areas = _surface(16)
    step = 1e-40  # Im u(x + i step n) / step is du/dn
    potential = _ring_potentials((points - 1j * step * inward).astype(np.clongdouble), rings) @ charges
    return WIDE(2 * charges.sum() + 2 * (areas * (potential.real - 1) * potential.imag / step).sum() / (4 * np.pi))


if __name__ == "__main__":
    for count in (80, 100, 120, 130, 140):
        print(f"{len(SLOPES) * count} rings: {lower_bound(count)!s}")
