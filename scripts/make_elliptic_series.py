#!/usr/bin/env python3
"""Prints src/kernels/elliptic_series.hpp. Needs mpmath.

With x = 1 - m^2, each complete elliptic integral of the modulus m is A(x) - B(x) log x (Cody 1965). The polynomials are
fitted by least squares at Chebyshev points. Their constant terms are the exact ones, which hold as x goes to 0.
"""

from collections.abc import Callable
from typing import Any

import mpmath as mp

DEGREE, SAMPLES = 11, 200
mp.mp.dps = 80


def fit(integral: Callable[[Any], Any], plain: Any, logarithmic: Any) -> tuple[list[Any], list[Any], Any]:
    """The two polynomials, and the largest error at the samples."""
    points = [mp.sin(mp.pi * (j + 0.5) / (2 * SAMPLES)) ** 2 for j in range(SAMPLES)]
    powers = range(1, DEGREE + 1)
    basis = mp.matrix([[x**j for j in powers] + [-(x**j) * mp.log(x) for j in powers] for x in points])
    rest = mp.matrix([integral(1 - x) - plain + logarithmic * mp.log(x) for x in points])
    found = mp.qr_solve(basis, rest)[0]
    return [plain, *found[:DEGREE]], [logarithmic, *found[DEGREE:]], mp.norm(basis * found - rest, mp.inf)


def table(name: str, integral: Callable[[Any], Any], plain: Any, logarithmic: Any) -> str:
    *polynomials, error = fit(integral, plain, logarithmic)
    rows = "".join(f"    {{{float(a)!r}, {float(b)!r}}},\n" for a, b in zip(*polynomials, strict=True))
    comment = f"// Within {mp.nstr(error, 1)}, but for rounding."
    return f"{comment}\ninline constexpr EllipticSeries {name}{{{{\n{rows}}}}};\n"


print(f"""// Written by scripts/make_elliptic_series.py.
#pragma once

#include <array>

namespace axibie {{

// The coefficients of A and B in A(x) - B(x) log x, from the constants on. x is 1 less the square of the modulus.
using EllipticSeries = std::array<std::array<double, 2>, {DEGREE + 1}>;

{table("elliptic_k", mp.ellipk, mp.log(4), mp.mpf(0.5))}
{table("elliptic_e", mp.ellipe, mp.mpf(1), mp.mpf(0))}
}}  // namespace axibie""")
