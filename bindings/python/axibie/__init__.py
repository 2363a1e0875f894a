"""Boundary integral equations on bodies of revolution.

>>> import axibie
>>> solver = axibie.Solver("laplace-dirichlet-exterior", axibie.Curve.sphere(1.0))
>>> solution = solver.solve(lambda p: p.z)
>>> print(f"{solution.field([0, 0, 2]):.8f}")
0.25000000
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
