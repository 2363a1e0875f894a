"""The lens has no closed form, so it is held against an independent method.

On each tube the charge per unit of t, where z = centre + cos t, is a cosine series, which has the right singularity
at the rims. It is collocated with the potential of a ring, a complete elliptic integral.
"""

import numpy as np
import pytest
from harness import BUILD, numbers, run_silently
from scipy import special

CENTRES = (-2.4, 0.0, 2.4)
TERMS = 40


def ring_potential(separation):
    """Of a unit charge on a ring of radius 1, at radius 1."""
    square = 4 + separation**2
    return 2 / np.pi * special.ellipkm1(separation**2 / square) / np.sqrt(square)


def graded_rule():
    """On (0, 1), for a logarithm at 0."""
    nodes, weights = np.polynomial.legendre.leggauss(20)
    ends = np.r_[0, 0.1 * 0.25 ** np.arange(25, 0, -1), np.linspace(0.1, 1, 10)]
    widths = np.diff(ends)[:, None]
    return (ends[:-1, None] + widths * (nodes + 1) / 2).ravel(), (widths * weights / 2).ravel()


def cosine_coefficients():
    """Indexed by tube, term, and the tube that is at potential 1."""
    nodes, weights = graded_rule()
    rows = []
    for centre in CENTRES:
        for t in np.pi * (np.arange(TERMS) + 0.5) / TERMS:
            step, weight = np.r_[-t * nodes, (np.pi - t) * nodes], np.r_[t * weights, (np.pi - t) * weights]
            along = 2 * np.sin(t + step / 2) * np.sin(step / 2)  # cos t - cos(t + step)
            basis = np.cos(np.outer(np.arange(TERMS), t + step))
            rows.append(np.concatenate([basis @ (weight * ring_potential(centre - c + along)) for c in CENTRES]))
    return np.linalg.solve(rows, np.repeat(np.eye(3), TERMS, axis=0)).reshape(3, TERMS, 3)


def test_lens():
    lines = run_silently(BUILD / "examples/c/lens").splitlines()
    coefficients = cosine_coefficients()
    assert np.array([numbers(line) for line in lines[1:4]]) == pytest.approx(np.pi * coefficients[:, 0], abs=1e-9)

    z, potential, field = np.array([numbers(line) for line in lines[5:]]).T
    t = np.pi * (np.arange(200) + 0.5) / 200
    charges = (coefficients[:, :, 1] @ np.cos(np.outer(np.arange(TERMS), t)) * np.pi / 200).ravel()
    offsets = z[:, None] - np.add.outer(CENTRES, np.cos(t)).ravel()
    assert len(z) == 11
    assert potential == pytest.approx((1 + offsets**2) ** -0.5 @ charges, abs=1e-9)
    assert field == pytest.approx((offsets * (1 + offsets**2) ** -1.5) @ charges, abs=1e-9)
