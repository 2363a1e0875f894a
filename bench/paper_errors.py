"""The paper's tables 3 to 5, and its figure of singular values."""

import math
from dataclasses import dataclass

import fixed_grid
import numpy as np
import published
from exact import Array, Charges, directions
from measure import Record, Settings, checked_error
from page import Blocks, error, table
from plots import Line, Plot, save

import axibie

TOLERANCE = 1e-14  # below about 6e-13 the library's own near rules replace those of the paper's appendix


@dataclass(frozen=True)
class Case:
    problem: str
    curve: axibie.Curve
    charges: Charges
    targets: Array


def _polar_curve(centre: float, size: float, depth: float, lobes: int, start: float, end: float) -> axibie.Curve:
    """(r, z) = (centre + rho sin t, rho cos t), with rho = size (1 + depth cos(lobes (t - start)))."""

    def point(t: float) -> tuple[float, float, float, float]:
        phase, sine, cosine = lobes * (t - start), math.sin(t), math.cos(t)
        rho, slope = size * (1 + depth * math.cos(phase)), -size * depth * lobes * math.sin(phase)
        return centre + rho * sine, rho * cosine, slope * sine + rho * cosine, slope * cosine - rho * sine

    return axibie.Curve().add_function(point, start, end)


def _cases() -> dict[str, Case]:
    block = _polar_curve(0, 1, 0.15, 8, 0, math.pi)
    torus = _polar_curve(2, 0.7, 0.3, 5, math.pi / 2, 5 * math.pi / 2)
    in_tube = np.array([[2, 0, 0.1], [-1.2, 1.7, 0], [0, -1.9, -0.1]])
    shell, three = directions(100), directions(3, seed=3)
    return {
        "sphere": Case(fixed_grid.INTERIOR, axibie.Curve.sphere(), Charges(1.5 * three), 0.5 * shell),
        "wavy block": Case(fixed_grid.EXTERIOR, block, Charges(0.4 * three), 2 * shell),
        "starfish torus": Case(fixed_grid.EXTERIOR, torus, Charges(in_tube), 5 * shell),
    }


def _error(case: Case, panels: int, angles: int, limit: float) -> float:
    nodes = fixed_grid.ORDER * panels
    solver = fixed_grid.set_up(nodes, angles, case.problem, case.curve, method="dense", tolerance=TOLERANCE)
    solution = solver.solve(case.charges.field(solver.grid.xyz))
    return checked_error(solution.field(case.targets), case.charges.field(case.targets), limit)


def _errors(name: str, case: Case, count: int) -> list[list[float]]:
    """Coarse grids are meant to be inaccurate. The finest must match the paper's."""
    limits = {(published.PANELS[-1], published.ANGLES[-1]): published.ERRORS[name][-1][-1]}
    panels, angles = published.PANELS[:count], published.ANGLES[:count]
    return [[_error(case, p, a, limits.get((p, a), 1)) for a in angles] for p in panels]


def _singular_values(nodes: int, angles: int) -> list[Record]:
    """On a sphere, harmonics of degree l >= |n| give the singular values 1/2 + 1 / (4l + 2)."""
    solver = fixed_grid.set_up(nodes, angles)
    rows = []
    for mode in [*range(10), *range(10, angles // 2 + 1, 10)]:
        smallest, largest = solver.singular_values(mode)
        checked_error(largest, 0.5 + 1 / (4 * mode + 2), 1e-8)
        rows.append({"mode": mode, "smallest": smallest, "largest": largest})
    return rows


def measure(settings: Settings) -> Record:
    with fixed_grid.coarse_grids_allowed():
        return {
            "errors": {name: _errors(name, case, 2 if settings.quick else 5) for name, case in _cases().items()},
            "singular values": _singular_values(100, 20) if settings.quick else _singular_values(800, 400),
        }


def report(result: Record, settings: Settings) -> Blocks:
    modes, smallest, largest = ([row[k] for row in result["singular values"]] for k in ("mode", "smallest", "largest"))
    exact = Line("1/2 + 1/(4n + 2)", modes, [0.5 + 1 / (4 * mode + 2) for mode in modes], "k:")
    values = [Line("largest", modes, largest, "C0o"), Line("smallest", modes, smallest, "C1o"), exact]
    condition = Line("", modes, list(np.divide(largest, smallest)), "C2o-")
    plots = [Plot("mode n", "singular value", values, False), Plot("mode n", "condition number", [condition], False)]
    save(settings.images / "bench-singular-values.png", [plots])
    blocks = {}
    for name, errors in result["errors"].items():
        rows = [
            [panels, *(f"{error(a)} ({error(b)})" for a, b in zip(ours, theirs, strict=False))]
            for panels, ours, theirs in zip(published.PANELS, errors, published.ERRORS[name], strict=False)
        ]
        blocks[name.replace(" ", "-")] = table(
            ["Panels", *(f"{a} angles" for a in published.ANGLES[: len(rows)])], rows
        )
    return blocks
