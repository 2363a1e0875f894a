"""Time and memory against the number of corners."""

from functools import partial

from measure import Record, Settings
from page import Blocks, error, milliseconds, number, table
from plots import Line, Plot, save
from shapes import AXIAL, added_mass, time_against_tighter_run


def measure(settings: Settings) -> Record:
    counts, tolerance = ([4], 1e-3) if settings.quick else ([10, 30, 100, 300, 1000], 1e-6)
    rows = [{"corners": n} | time_against_tighter_run(partial(added_mass, n, AXIAL), tolerance) for n in counts]
    return {"rods": rows}


def _plot(rods: list[Record], key: str, label: str) -> Plot:
    corners, found = [rod["corners"] for rod in rods], [rod[key] for rod in rods]
    linear = [found[-1] * count / corners[-1] for count in corners]
    return Plot("corners", label, [Line("measured", corners, found, "C0o-"), Line("linear", corners, linear, "k--")])


def report(result: Record, settings: Settings) -> Blocks:
    rods = result["rods"]
    plots = [_plot(rods, "seconds", "time (s)"), _plot(rods, "memory", "peak memory (MB)")]
    save(settings.images / "bench-corners.png", [plots])
    rows = [
        [
            *(f"{rod[key]:,}" for key in ("corners", "nodes", "setups")),
            milliseconds(rod["seconds"]),
            milliseconds(rod["seconds"] / rod["corners"]),
            number(rod["memory"]),
            error(rod["error"]),
        ]
        for rod in rods
    ]
    return {"corners": table(["Corners", "Nodes", "Set-ups", "Time, ms", "ms a corner", "Peak MB", "Error"], rows)}
