"""Set-up, solve, evaluation and memory against nodes, angles and threads, beside bare LAPACK."""

from functools import cache

import bare_lapack
import fixed_grid
from exact import ball, charges_beyond_sphere
from measure import PeakMemory, Record, Settings, checked_error, isolated, least, timed
from page import Blocks, error, milliseconds, number, table
from plots import Line, Plot, save

LARGEST_DENSE = 1600  # nodes; at 400 angles these matrices take 4 GB
ERROR_LIMIT = 1e-11
YARDSTICKS = {"setup": "getrf", "solve": "getrs", "evaluate": "getrf", "memory": "matrices"}
AXIS_LABELS = {"setup": "set-up (s)", "solve": "solve (s)", "evaluate": "evaluation (s)", "memory": "peak memory (MB)"}


def _one_method(nodes: int, angles: int, threads: int, method: str, target_count: int) -> Record:
    charges, targets, memory = charges_beyond_sphere(nodes, angles), ball(target_count), PeakMemory()

    def run() -> Record:
        setup, solver = timed(lambda: fixed_grid.set_up(nodes, angles, method=method, threads=threads))
        data = charges.field(solver.grid.xyz)
        first_solve, solution = timed(lambda: solver.solve(data))
        evaluate, values = timed(lambda: solution.field(targets))
        found = {"memory": memory.megabytes(), "error": checked_error(values, charges.field(targets), ERROR_LIMIT)}
        solve = min(first_solve, *(timed(lambda: solver.solve(data))[0] for _ in range(2)))
        return found | {"setup": setup, "solve": solve, "evaluate": evaluate}

    with fixed_grid.coarse_grids_allowed():
        return least(run)


@cache
def _one_grid(nodes: int, angles: int, threads: int, target_count: int) -> Record:
    row: Record = {"nodes": nodes, "angles": angles, "threads": threads}
    if nodes <= LARGEST_DENSE:
        row["bare"] = bare_lapack.seconds(nodes, angles, threads) | {"matrices": 8e-6 * nodes**2 * (angles // 2 + 1)}
        row["dense"] = isolated(_one_method, nodes, angles, threads, "dense", target_count)
    return row | {"auto": isolated(_one_method, nodes, angles, threads, "auto", target_count)}


def measure(settings: Settings) -> Record:
    cores = fixed_grid.default_threads()
    nodes, angles, targets = (100, 50, 100) if settings.quick else (800, 400, 10_000)
    all_nodes = [nodes] if settings.quick else [200, 400, 800, 1600, 3200, 8000]
    all_angles = [angles] if settings.quick else [100, 200, 400, 800]
    all_threads = [cores] if settings.quick else sorted({cores, *(2**i for i in range(cores.bit_length()))})
    return {
        "reference": _one_grid(nodes, angles, cores, targets),
        "nodes": [_one_grid(each, angles, cores, targets) for each in all_nodes],
        "angles": [_one_grid(nodes, each, cores, targets) for each in all_angles],
        "threads": [_one_grid(nodes, angles, each, targets) for each in all_threads],
    }


def _plot(rows: list[Record], along: str, quantity: str) -> Plot:
    curves = [("dense", "dense", quantity, "C1s-"), ("auto", "auto", quantity, "C0o-")]
    curves.append((YARDSTICKS[quantity], "bare", YARDSTICKS[quantity], "k--"))
    lines = []
    for label, method, key, style in curves:
        chosen = [row for row in rows if method in row]
        lines.append(Line(label, [row[along] for row in chosen], [row[method][key] for row in chosen], style))
    return Plot(along, AXIS_LABELS[quantity], lines)


def _cells(row: Record, method: str, reference: Record) -> list[str]:
    bare, mark = (row["bare"], "") if "bare" in row else (reference["bare"], "†")
    cells = [f"{row['nodes']:,}", str(row["angles"]), str(row["threads"]), method]
    for quantity, yardstick in YARDSTICKS.items():
        value = row[method][quantity]
        shown = number(value) if quantity == "memory" else milliseconds(value)
        cells.append(f"{shown} ({number(value / bare[yardstick])}{mark})")
    return [*cells, error(row[method]["error"])]


def report(result: Record, settings: Settings) -> Blocks:
    sweeps, reference = ("nodes", "angles", "threads"), result["reference"]
    plots = [[_plot(result[along], along, quantity) for quantity in YARDSTICKS] for along in sweeps]
    save(settings.images / "bench-scaling.png", plots)
    grids = result["nodes"] + [row for along in sweeps[1:] for row in result[along] if row != reference]
    headings = ["Set-up, ms (/ getrf)", "Solve, ms (/ getrs)", "Evaluation, ms (/ getrf)", "Peak MB (/ matrices)"]
    rows = [_cells(row, method, reference) for method in ("auto", "dense") for row in grids if method in row]
    bare = reference["bare"]
    note = (
        f"† Too large for dense matrices, so the ratio is to {reference['nodes']} nodes, where getrf takes "
        f"{milliseconds(bare['getrf'])} ms, getrs {milliseconds(bare['getrs'])} ms, and the matrices "
        f"{number(bare['matrices'])} MB."
    )
    return {"scaling": table(["Nodes", "Angles", "Threads", "Method", *headings, "Error"], rows) + "\n\n" + note}
