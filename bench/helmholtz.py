"""Waves on the paper's largest grid, beside bare complex LAPACK."""

from functools import partial

import bare_lapack
import fixed_grid
from exact import charges_in_sphere, directions
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, error, milliseconds, number, table

METHODS = ("auto", "dense")


def _run(nodes: int, angles: int, wavenumber: float, method: str) -> Record:
    problem, charges, targets = "helmholtz-dirichlet-exterior", charges_in_sphere(wavenumber), 2 * directions(100)
    setup, solver = timed(lambda: fixed_grid.set_up(nodes, angles, problem, wavenumber=wavenumber, method=method))
    data = charges.field(solver.grid.xyz)
    values = solver.solve(data).field(targets)
    solve = min(timed(lambda: solver.solve(data))[0] for _ in range(3))
    return {"setup": setup, "solve": solve, "error": checked_error(values, charges.field(targets), 1e-11)}


def measure(settings: Settings) -> Record:
    nodes, angles, wavenumber = (100, 50, 2) if settings.quick else (800, 400, 20)
    with fixed_grid.coarse_grids_allowed():
        result = {method: least(partial(_run, nodes, angles, wavenumber, method)) for method in METHODS}
    return result | {"bare": bare_lapack.seconds(nodes, angles, fixed_grid.default_threads(), "z")}


def report(result: Record, _settings: Settings) -> Blocks:
    def cell(method: str, phase: str, yardstick: str) -> str:
        return f"{milliseconds(result[method][phase])} ({number(result[method][phase] / result['bare'][yardstick])})"

    rows = [[m, cell(m, "setup", "getrf"), cell(m, "solve", "getrs"), error(result[m]["error"])] for m in METHODS]
    return {"helmholtz": table(["Method", "Set-up, ms (/ zgetrf)", "Solve, ms (/ zgetrs)", "Error"], rows)}
