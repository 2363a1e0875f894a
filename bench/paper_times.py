"""The paper's tables 1 and 2, and its figure of the time to assemble."""

import ctypes
import os
import subprocess
from functools import partial
from pathlib import Path

import fixed_grid
import published
from exact import charges_beyond_sphere, directions
from measure import Record, Settings, checked_error, least, timed
from page import Blocks, milliseconds, number, table
from plots import Line, Plot, save

import axibie
from axibie._abi import axibie_kernel_fn
from axibie._library import library

PHASES = ("T_setup", "T_mat", "T_inv", "T_fft", "T_apply")
ERROR_LIMIT = 1e-10


def _solve_and_check(solver: axibie.Solver) -> None:
    charges, targets = charges_beyond_sphere(solver.get("nodes"), solver.get("n_theta")), 0.5 * directions(20)
    solution = solver.solve(charges.field(solver.grid.xyz))
    checked_error(solution.field(targets), charges.field(targets), ERROR_LIMIT)


def _phases(panels: int, angles: int) -> Record:
    total, solver = timed(lambda: fixed_grid.set_up(fixed_grid.ORDER * panels, angles, method="dense"))
    _solve_and_check(solver)
    assemble, factor, fft, apply = (solver.get(f"time_{phase}") for phase in ("assemble", "factor", "fft", "apply"))
    return dict(zip(PHASES, (total - assemble - factor, assemble, factor, fft, apply), strict=True))


def _compile_kernel(folder: Path) -> ctypes.CDLL:
    source, target = Path(__file__).with_name("double_layer.c"), folder / "double_layer.so"
    flags = ["-O3", "-fno-math-errno", "-shared", "-fPIC"]
    subprocess.run([os.environ.get("CC", "cc"), *flags, source, "-o", target, "-lm"], check=True)
    return ctypes.CDLL(str(target))


def _both_kernels(angles: int, compiled: ctypes.CDLL) -> Record:
    """With one thread for both, since a callback runs on the calling thread alone."""
    nodes = 5 * fixed_grid.ORDER
    custom = fixed_grid.create(nodes, angles, "custom-real", diagonal=-0.5, method="dense", threads=1)
    # Solver.set_kernel would put Python between the library and the C function.
    status = library.axibie_set_kernel(custom._pointer, axibie_kernel_fn(("double_layer", compiled)), None)
    if status != 0:
        raise RuntimeError(library.axibie_last_message().decode())
    solvers = {"custom": custom, "recurrence": fixed_grid.create(nodes, angles, method="dense", threads=1)}
    for solver in solvers.values():
        _solve_and_check(solver)
    return {name: solver.get("time_assemble") for name, solver in solvers.items()}


def measure(settings: Settings) -> Record:
    grids = [(5, 25), (10, 25)] if settings.quick else list(published.TIMES)
    kernel_angles = [25] if settings.quick else list(published.KERNEL_TIMES)
    compiled = _compile_kernel(settings.folder)
    with fixed_grid.coarse_grids_allowed():
        return {
            "phases": [{"panels": p, "angles": a} | least(partial(_phases, p, a)) for p, a in grids],
            "kernels": [{"angles": a} | least(partial(_both_kernels, a, compiled)) for a in kernel_angles],
        }


def _beside(ours: float, theirs: float) -> str:
    return f"{milliseconds(ours)} ({milliseconds(theirs)})"


def _assembly_plot(rows: list[Record], along: str, series: str) -> Plot:
    lines = []
    for colour, value in enumerate(sorted({row[series] for row in rows})):
        chosen = [row for row in rows if row[series] == value]
        x = [row[along] for row in chosen]
        lines.append(Line(f"{value} {series}", x, [row["T_mat"] for row in chosen], f"C{colour}o-"))
        lines.append(Line("", x, [published.TIMES[row["panels"], row["angles"]][1] for row in chosen], f"C{colour}--"))
    return Plot(along, "T_mat (s); the paper's dashed", lines)


def report(result: Record, settings: Settings) -> Blocks:
    phases = result["phases"]
    plots = [_assembly_plot(phases, "panels", "angles"), _assembly_plot(phases, "angles", "panels")]
    save(settings.images / "bench-assembly.png", [plots])
    first, second = [], []
    for row in phases:
        grid = row["panels"], row["angles"]
        first.append([*grid, *map(_beside, (row[phase] for phase in PHASES), published.TIMES[grid])])
    for row in result["kernels"]:
        quadrature, recurrence = published.KERNEL_TIMES[row["angles"]]
        ratios = f"{number(row['custom'] / row['recurrence'])} ({number(quadrature / recurrence)})"
        times = _beside(row["custom"], quadrature), _beside(row["recurrence"], recurrence)
        second.append([row["angles"], *times, ratios])
    return {
        "table-1": table(["Panels", "Angles", *PHASES], first),
        "table-2": table(["Angles", "General kernel", "Recurrence", "Ratio"], second),
    }
