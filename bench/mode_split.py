"""What one rank spends on its share of the modes."""

import fixed_grid
from exact import Array, charges_beyond_sphere, directions
from measure import PeakMemory, Record, Settings, checked_error, isolated, timed
from page import Blocks, milliseconds, number, table

TARGETS = 0.9 * directions(100)


def _one_rank(nodes: int, angles: int, method: str, rank: int, ranks: int) -> tuple[Record, Array]:
    memory = PeakMemory()
    with fixed_grid.coarse_grids_allowed():
        setup, solver = timed(
            lambda: fixed_grid.set_up(nodes, angles, method=method, threads=1, mode_offset=rank, mode_stride=ranks)
        )
        data = charges_beyond_sphere(nodes, angles).field(solver.grid.xyz)
        solve, solution = timed(lambda: solver.solve(data))
        return {"setup": setup, "solve": solve, "memory": memory.megabytes()}, solution.field(TARGETS)


def _all_ranks(nodes: int, angles: int, method: str, ranks: int) -> Record:
    costs, parts = zip(*(isolated(_one_rank, nodes, angles, method, rank, ranks) for rank in range(ranks)), strict=True)
    checked_error(sum(parts), charges_beyond_sphere(nodes, angles).field(TARGETS), 1e-11)
    return {"nodes": nodes, "method": method, "ranks": ranks} | {key: max(c[key] for c in costs) for key in costs[0]}


def measure(settings: Settings) -> Record:
    if settings.quick:
        return {"rows": [_all_ranks(100, 50, "auto", 2)]}
    cases = (800, "dense"), (3200, "auto")
    return {"rows": [_all_ranks(nodes, 400, method, ranks) for nodes, method in cases for ranks in (1, 2, 4)]}


def report(result: Record, _settings: Settings) -> Blocks:
    rows = [
        [
            f"{row['nodes']:,}",
            row["method"],
            f"1/{row['ranks']}".removesuffix("/1"),
            milliseconds(row["setup"]),
            milliseconds(row["solve"]),
            number(row["memory"]),
        ]
        for row in result["rows"]
    ]
    return {"split": table(["Nodes", "Method", "Share", "Set-up, ms", "Solve, ms", "Peak MB"], rows)}
