"""A high-voltage bushing: a rod passes through a porcelain sleeve, which a grounded flange holds. Lengths are in mm."""

import argparse
from math import hypot, pi

import axibie

EPS0 = 8.8541878128e-3  # pF/mm
VOLTAGE = 100.0  # kV


def bushing(permittivity: float = 6.0, tolerance: float = 1e-8) -> axibie.Model:
    rod = axibie.Curve().add_arc(0, -230, 20, 20, -pi / 2, 0).add_line(20, -230, 20, 230)
    rod.add_arc(0, 230, 20, 20, 0, pi / 2)

    # The sleeve meets each electrode at a right angle. At any other the field there would be zero or infinite.
    sleeve = axibie.Curve().add_line(20, -150, 45, -150).add_arc(45, -135, 15, 15, -pi / 2, 0)
    sleeve.add_line(60, -135, 60, 135).add_arc(45, 135, 15, 15, 0, pi / 2).add_line(45, 150, 20, 150)

    # The flange's rounded inner edge is sunk into the porcelain, and the library drops the sleeve's stretch inside it.
    flange = axibie.Curve().add_line(55, -10, 120, -10).add_arc(120, 0, 10, 10, -pi / 2, pi / 2)
    flange.add_line(120, 10, 55, 10).add_arc(55, 0, 10, 10, pi / 2, 3 * pi / 2)

    model = axibie.Model("laplace", tolerance=tolerance)
    model.surface("rod", rod, "dirichlet").surface("flange", flange, "dirichlet").surface("sleeve", sleeve)
    return model.region("air").region("porcelain", (30, 0, 0), coefficient=permittivity)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tolerance", type=float, default=1e-8)
    solution = bushing(tolerance=parser.parse_args().tolerance).solve({"rod": VOLTAGE})

    print(f"capacitance from rod to flange: {-EPS0 * solution.charge('flange') / VOLTAGE:.6f} pF")
    for electrode in ("rod", "flange"):
        size, (x, y, z) = solution.peak_gradient(electrode)
        print(f"peak field on the {electrode}: {size:.5f} kV/mm at r = {hypot(x, y):.1f} mm, |z| = {abs(z):.1f} mm")


if __name__ == "__main__":
    main()
