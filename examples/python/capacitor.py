"""A spherical capacitor: one solve for each electrode gives the field at any voltages, and can be kept in a file."""

import math
import tempfile
from pathlib import Path

import axibie

# The gap lies inside one sphere and outside the other, so it is the interior of the pair.
inner, outer = axibie.Curve.sphere(1.0), axibie.Curve.sphere(2.0)
electrodes = axibie.Solver("laplace-dirichlet-interior", inner, outer).solve([{0: 1}, {1: 1}])
print(electrodes)
print(f"capacitance / (4 pi eps0): {electrodes[0].charge(0) / (4 * math.pi):.8f}")

charged = electrodes.combine([300, -200])
print(f"peak field at 500 V: {charged.peak_gradient().size:.4f}")

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "capacitor.axibie"
    charged.save(path)
    print(f"u(0, 0, 1.6) = {axibie.Solution.load(path).field(0, 0, 1.6):.4f}")
