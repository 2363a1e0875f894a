"""What the model "maxwell" adds to materials and loads: a refractive index, and sources that are complex."""

import cmath
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ._convert import pointer, shaped
from ._library import library
from ._loads import LoadParts
from ._solution_handle import SolutionHandle
from ._sources import SourceTerm
from ._statuses import ArgumentError


def without_index(properties: Mapping[str, complex | str]) -> dict[str, complex | str]:
    """A refractive index n stands for the permittivity n^2 and the permeability 1."""
    others = dict(properties)
    if "refractive_index" not in others:
        return others
    index = complex(shaped(others.pop("refractive_index"), "refractive_index", (), is_complex=True))
    if "permittivity" in others or "permeability" in others:
        raise ArgumentError("give a region a refractive_index, or its permittivity and permeability, but not both")
    if not cmath.isfinite(index) or min(index.real, index.imag) < 0:
        raise ArgumentError(
            f"refractive_index must be finite, with neither part negative, not {index}; "
            "time goes as exp(-i omega t), so a loss is positive"
        )
    return {"permittivity": index * index, "permeability": 1, **others}


def run_complex_loads(
    loads: Sequence[LoadParts], run: Callable[[Sequence[LoadParts]], SolutionHandle]
) -> SolutionHandle:
    """The library's sources are real, so their imaginary parts are further loads, which are then added times i."""
    real_loads = [replace(load, sources=_parts(load.sources, is_imaginary=False)) for load in loads]
    imaginary_loads = [LoadParts(sources=_parts(load.sources, is_imaginary=True)) for load in loads]
    if not any(load.sources for load in imaginary_loads):
        return run(real_loads)
    both = run(real_loads + imaginary_loads)
    real, imaginary = (
        both.derive(library.axibie_solution_select, both.pointer, half.size, pointer(half))
        for half in np.arange(both.loads, dtype=np.int64).reshape(2, -1)
    )
    turned = imaginary.derive(library.axibie_solution_scale, imaginary.pointer, 2, pointer(np.array([1j])))
    return real.derive(library.axibie_solution_add, real.pointer, turned.pointer)


def _parts(terms: Sequence[SourceTerm], is_imaginary: bool) -> tuple[SourceTerm, ...]:
    """A part that is mere rounding has no direction, so it is left out."""
    parts = []
    for term in terms:
        if not np.iscomplexobj(term.parameters):
            parts += [] if is_imaginary else [term]
            continue
        place, vector = term.parameters[:3].real, term.parameters[3:]
        part = vector.imag if is_imaginary else vector.real
        if np.abs(part).max() > np.finfo(float).eps * np.abs(vector).max():
            parts.append(term._replace(parameters=np.append(place, part)))
    return tuple(parts)
