#!/usr/bin/env python3
"""Prints src/quadrature/endpoint_rules.cpp. Needs mpmath.

The n-point rule integrates x^j and x^j log x over [0, 1] for j < n (Ma, Rokhlin and Wandzura 1996). Newton's method
finds it, by continuation from the squared Gauss nodes, whose own moments are moved to the true ones.

The finite-part rule integrates 1 / x^2, x^2j and x^2j log x. It has spare nodes, and the weights that least magnify the
rounding in a kernel that goes as 1 / x^2.
"""

from typing import Any

import mpmath as mp

SIZES = (8, 12, 16, 20)
FINITE_PART_SIZE, FINITE_PART_TERMS = 24, 10
mp.mp.dps = 90


def basis(x: Any, n: int) -> tuple[list[Any], list[Any]]:
    """The 2n functions at x, and their derivatives."""
    log = mp.log(x)
    values = [x**j for j in range(n)] + [x**j * log for j in range(n)]
    slopes = [j * x ** (j - 1) for j in range(n)] + [x ** (j - 1) * (j * log + 1) for j in range(n)]
    return values, slopes


def rule(n: int) -> list[tuple[Any, Any]]:
    gauss, gauss_weights = mp.gauss_quadrature(n, "legendre01")
    x = [t**2 for t in gauss]
    w = [2 * t * v for t, v in zip(gauss, gauss_weights, strict=True)]
    true = mp.matrix([mp.mpf(1) / (j + 1) for j in range(n)] + [mp.mpf(-1) / (j + 1) ** 2 for j in range(n)])
    start = mp.matrix([basis(t, n)[0] for t in x]).T * mp.matrix(w)
    for step in range(1, 21):
        moments = start + (true - start) * min(mp.mpf(step) / 16, 1)
        for _ in range(3):
            values, slopes = zip(*(basis(t, n) for t in x), strict=True)
            jacobian = mp.matrix([*values, *([v * s for s in row] for v, row in zip(w, slopes, strict=True))]).T
            change = mp.lu_solve(jacobian, moments - mp.matrix(list(values)).T * mp.matrix(w))
            w = [v + change[i] for i, v in enumerate(w)]
            x = [t + change[n + i] for i, t in enumerate(x)]
    if mp.norm(change) > 1e-30:
        raise ArithmeticError(f"the {n}-point rule did not converge")
    return list(zip(x, w, strict=True))


def finite_part_rule(n: int, terms: int) -> list[tuple[Any, Any]]:
    x = [mp.sin(mp.pi * (2 * i + 1) / (4 * n)) ** 2 for i in range(n)]
    degrees = range(2, 2 * terms + 1, 2)
    # Each function is multiplied by x^2, and each weight divided by it.
    values = mp.matrix([[t**j for t in x] for j in (0, *degrees)] + [[t**j * mp.log(t) for t in x] for j in degrees])
    true = mp.matrix([mp.mpf(1) / (j - 1) for j in (0, *degrees)] + [mp.mpf(-1) / (j - 1) ** 2 for j in degrees])
    least = values.T * mp.lu_solve(values * values.T, true)
    return [(t, least[i] * t**2) for i, t in enumerate(x)]


def print_rule(name: str, points: list[tuple[Any, Any]]) -> None:
    print(f"constexpr std::array<RulePoint, {len(points)}> {name}{{{{")
    for node, weight in points:
        print(f"    {{{float(node):.16e}, {float(weight):.16e}}},")
    print("}};\n")


def main() -> None:
    print("// Made by scripts/make_log_rules.py.")
    print('#include <array>\n\n#include "quadrature/log_rules.hpp"\n\nnamespace axibie {\nnamespace {\n')
    for n in SIZES:
        print_rule(f"rule_{n}", rule(n))
    print_rule("finite_part", finite_part_rule(FINITE_PART_SIZE, FINITE_PART_TERMS))
    print("}  // namespace\n\nRule endpoint_log_rule(Index points) {")
    for n in SIZES[:-1]:
        print(f"    if (points <= {n}) return rule_{n};")
    print(f"    return rule_{SIZES[-1]};\n}}\n")
    print("Rule finite_part_rule() { return finite_part; }\n\n}  // namespace axibie")


if __name__ == "__main__":
    main()
