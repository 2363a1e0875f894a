#!/usr/bin/env python3
"""Prints src/quadrature/endpoint_rules.cpp. Needs mpmath.

The n-point rule integrates x^j and x^j log x over [0, 1] for j < n (Ma, Rokhlin and Wandzura 1996). Newton's method
finds it, by continuation from the squared Gauss nodes, whose own moments are moved to the true ones.
"""

from typing import Any

import mpmath as mp

SIZES = (8, 12, 16, 20)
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


def main() -> None:
    print("// Made by scripts/make_log_rules.py.")
    print('#include <array>\n\n#include "quadrature/log_rules.hpp"\n\nnamespace axibie {\nnamespace {\n')
    for n in SIZES:
        print(f"constexpr std::array<RulePoint, {n}> rule_{n}{{{{")
        for node, weight in rule(n):
            print(f"    {{{float(node):.16e}, {float(weight):.16e}}},")
        print("}};\n")
    print("}  // namespace\n\nRule endpoint_log_rule(Index points) {")
    for n in SIZES[:-1]:
        print(f"    if (points <= {n}) return rule_{n};")
    print(f"    return rule_{SIZES[-1]};\n}}\n\n}}  // namespace axibie")


if __name__ == "__main__":
    main()
