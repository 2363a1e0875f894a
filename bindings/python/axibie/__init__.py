"""Electrostatics, flow, sound and light around bodies of revolution, to the digits that you ask for.

Draw each surface as a Curve in r and z, put the surfaces in a Model, name the regions that hold a field, and solve.
This is the capacitance in pF of a ball of radius 100 mm. The library has no units, so any one unit of length serves.

>>> import axibie
>>> model = axibie.Model("laplace", tolerance=1e-8)
>>> solution = model.surface("ball", axibie.Curve.sphere(100), "dirichlet").region("air").solve({"ball": 1})
>>> print(f"{8.8541878e-3 * solution.charge('ball'):.4f}")
11.1265

Where to go on, with help():
    Curve      lines, arcs, simple solids, and tables of points
    Model      "laplace" for potentials and heat, "helmholtz" for sound, "stokes" for slow flow, "maxwell" for light
    Solution   fields, charges, forces, peak fields, far fields and cross sections
    Source     plane waves, point sources and uniform fields
    Solver     ready-made problems with one condition, and your own kernel

A result that may miss the tolerance draws an AxibieWarning, and a mistake raises an AxibieError.
The manual starts at docs/tutorial.md.
"""

from ._curve import Corners, Curve
from ._faces import Faces
from ._grid import Grid, Points
from ._library import library
from ._model import CrossSections, Model
from ._solution import Peak, Solution
from ._solver import Solver
from ._sources import Dipole, LinearFlow, PlaneWave, PointForce, PointSource, Source, UniformFlow, UniformGradient
from ._statuses import (
    ArgumentError,
    AxibieError,
    AxibieWarning,
    CancelledError,
    FileError,
    GeometryError,
    IllConditionedWarning,
    InternalError,
    NearCornerWarning,
    NotConvergedWarning,
    OutOfMemoryError,
    OutsideDomainWarning,
    SingularError,
    StateError,
    UnknownKeyError,
    UnresolvedWarning,
    UnsupportedError,
)

__version__: str = library.axibie_version().decode()

__all__ = [
    "ArgumentError",
    "AxibieError",
    "AxibieWarning",
    "CancelledError",
    "Corners",
    "CrossSections",
    "Curve",
    "Dipole",
    "Faces",
    "FileError",
    "GeometryError",
    "Grid",
    "IllConditionedWarning",
    "InternalError",
    "LinearFlow",
    "Model",
    "NearCornerWarning",
    "NotConvergedWarning",
    "OutOfMemoryError",
    "OutsideDomainWarning",
    "Peak",
    "PlaneWave",
    "PointForce",
    "PointSource",
    "Points",
    "SingularError",
    "Solution",
    "Solver",
    "Source",
    "StateError",
    "UniformFlow",
    "UniformGradient",
    "UnknownKeyError",
    "UnresolvedWarning",
    "UnsupportedError",
]
