"""Results on every side of a surface that meets a field."""

from collections.abc import Sequence

import numpy as np

from ._convert import Reals, Values
from ._solution_handle import SolutionHandle


class Faces:
    """The result of `Solution.faces`. Each read-only array is computed when it is first used.

    A sheet has two faces, and so has an interface between two fields; its points are then listed once for each.
    """

    def __init__(self, handle: SolutionHandle, surfaces: Sequence[bytes], leading: tuple[int, ...]) -> None:
        self._handle, self._surfaces, self._leading = handle, surfaces, leading
        self._arrays: dict[str, Values] = {}

    def __len__(self) -> int:
        return len(self.weights)

    def __repr__(self) -> str:
        return f"<axibie.Faces, {len(self)} points>"

    @property
    def points(self) -> Reals:
        """Positions, of shape (points, 3)."""
        return self._array("points", (3,), is_geometry=True)

    @property
    def normals(self) -> Reals:
        """Unit normals into the field that each face meets, of shape (points, 3)."""
        return self._array("normals", (3,), is_geometry=True)

    @property
    def weights(self) -> Reals:
        """Weights that integrate over the faces."""
        return self._array("weights", (), is_geometry=True)

    @property
    def field(self) -> Values:
        """u at each point."""
        return self._array("field", ())

    @property
    def gradient(self) -> Values:
        """The gradient of u, with a last axis of length 3."""
        return self._array("gradient", (3,))

    @property
    def normal_derivative(self) -> Values:
        """du/dn along `normals`."""
        return self._array("normal-derivative", ())

    @property
    def velocity(self) -> Reals:
        """A flow's velocity, with a last axis of length 3."""
        return self._array("velocity", (3,))

    @property
    def pressure(self) -> Reals:
        """A flow's pressure."""
        return self._array("pressure", ())

    @property
    def stress(self) -> Reals:
        """A flow's stress, with two last axes of length 3."""
        return self._array("stress", (3, 3))

    @property
    def traction(self) -> Reals:
        """The fluid's force on a unit of area, with a last axis of length 3."""
        return self._array("traction", (3,))

    @property
    def electric(self) -> Values:
        """E, with a last axis of length 3."""
        return self._array("electric", (3,))

    @property
    def magnetic(self) -> Values:
        """H in the unit of E, with a last axis of length 3."""
        return self._array("magnetic", (3,))

    @property
    def current(self) -> Values:
        """n x H, which on a conductor is the surface current, with a last axis of length 3."""
        return self._array("current", (3,))

    def _array(self, quantity: str, trailing: tuple[int, ...], *, is_geometry: bool = False) -> Values:
        if quantity not in self._arrays:
            leading = () if is_geometry else self._leading
            with self._handle.watched() as operation:
                parts = [self._handle.get(operation, quantity, name, is_real=is_geometry) for name in self._surfaces]
            array = np.concatenate([part.reshape(*leading, -1, *trailing) for part in parts], axis=len(leading))
            array.flags.writeable = False
            self._arrays[quantity] = array
        return self._arrays[quantity]
