"""Sources: fields that fall on the surfaces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Values, shaped
from ._statuses import ArgumentError


class SourceTerm(NamedTuple):
    kind: str
    parameters: Values  # complex only for light, and there only in the last three
    is_flow: bool = False


class Source:
    """A load that holds sources. With `+` it takes in more of them, and the data of the total field on the surfaces."""

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the sum to __radd__

    def __init__(self, *terms: SourceTerm, data: object = None) -> None:
        self._terms, self._data = terms, data

    def __repr__(self) -> str:
        parts = [f"{kind} {tuple(parameters.tolist())}" for kind, parameters, _ in self._terms]
        return f"<axibie.Source {' + '.join(parts if self._data is None else [*parts, repr(self._data)])}>"

    def __add__(self, other: object) -> Source:
        second = other if isinstance(other, Source) else Source(data=other)
        if self._data is not None and second._data is not None:
            raise ArgumentError("a load takes any number of sources, but its data only once: put them in one dict")
        return Source(*self._terms, *second._terms, data=second._data if self._data is None else self._data)

    def __radd__(self, other: object) -> Source:
        """`sum` starts from 0."""
        return self if isinstance(other, int) and other == 0 else self + other


class PointSource(Source):
    """strength exp(ikR) / (4 pi a R), where a is the coefficient of the region that holds the point."""

    def __init__(self, point: ArrayLike, strength: float = 1.0) -> None:
        parameters = np.append(shaped(point, "the point", (3,)), shaped(strength, "the strength", ()))
        super().__init__(SourceTerm("point", parameters))


class UniformGradient(Source):
    """u = gradient . x far away. The electric field E is the gradient -E."""

    def __init__(self, gradient: ArrayLike) -> None:
        super().__init__(SourceTerm("uniform", shaped(gradient, "the gradient", (3,)).copy()))


class PlaneWave(Source):
    """exp(ik d . x), where d is the direction of travel scaled to unit length.

    Light also needs the polarisation, which is E at (0, 0, 0). It lies across d, and may be complex.
    """

    def __init__(self, direction: ArrayLike, polarisation: ArrayLike | None = None) -> None:
        parameters = shaped(direction, "the direction", (3,)).copy()
        if polarisation is not None:
            parameters = np.append(parameters, _amplitude(polarisation, "the polarisation"))
        super().__init__(SourceTerm("plane-wave", parameters))


class Dipole(Source):
    """E = (k^2 + grad div) (moment exp(ikR) / (4 pi R)) / permittivity. The moment may be complex."""

    def __init__(self, point: ArrayLike, moment: ArrayLike) -> None:
        parameters = np.append(shaped(point, "the point", (3,)), _amplitude(moment, "the moment"))
        super().__init__(SourceTerm("dipole", parameters))


class PointForce(Source):
    """The flow of a force that acts on the fluid at a point."""

    def __init__(self, point: ArrayLike, force: ArrayLike) -> None:
        parameters = np.append(shaped(point, "the point", (3,)), shaped(force, "the force", (3,)))
        super().__init__(SourceTerm("point", parameters, is_flow=True))


class UniformFlow(Source):
    """The fluid has this velocity far away."""

    def __init__(self, velocity: ArrayLike) -> None:
        super().__init__(SourceTerm("uniform", shaped(velocity, "the velocity", (3,)).copy(), is_flow=True))


class LinearFlow(Source):
    """u = gradient @ x far away, so gradient[i][j] is du_i / dx_j. Its trace must be zero."""

    def __init__(self, gradient: ArrayLike) -> None:
        super().__init__(SourceTerm("linear", shaped(gradient, "the gradient", (3, 3)).flatten(), is_flow=True))


def is_of_light(term: SourceTerm) -> bool:
    return term.kind == "dipole" or (term.kind == "plane-wave" and term.parameters.size == 6)


def _amplitude(vector: ArrayLike, what: str) -> Values:
    """Real, unless it has an imaginary part."""
    amplitude = shaped(vector, what, (3,), is_complex=True)
    if not np.isfinite(amplitude).all():
        raise ArgumentError(f"{what} must be finite, not {vector!r}")
    return amplitude if amplitude.imag.any() else amplitude.real


def require_physics(term: SourceTerm, is_flow: bool, is_light: bool) -> None:
    """The library could not tell a uniform gradient from a uniform flow."""
    if is_light and not is_of_light(term):
        raise ArgumentError("the sources of light are PlaneWave(direction, polarisation) and Dipole")
    if is_of_light(term) and not is_light:
        raise ArgumentError('Dipole, and PlaneWave with a polarisation, are sources of the model "maxwell" alone')
    if is_flow and not term.is_flow:
        raise ArgumentError("the sources of a flow are PointForce, UniformFlow and LinearFlow")
    if term.is_flow and not is_flow:
        raise ArgumentError('PointForce, UniformFlow and LinearFlow are sources of the model "stokes" alone')
