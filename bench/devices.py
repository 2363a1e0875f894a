"""Models: a whole device, and the cutting of many curves into walls and regions."""

import math
import random
import runpy
from pathlib import Path

from measure import Record, Settings, checked_error, least, timed
from page import Blocks, error, milliseconds, number, table

import axibie

EXAMPLES = Path(__file__).resolve().parent.parent / "examples" / "python"


def _bushing(tolerance: float) -> Record:
    example = runpy.run_path(str(EXAMPLES / "bushing.py"))

    def job(wanted: float) -> tuple[axibie.Model, list[float]]:
        model = example["bushing"](tolerance=wanted)
        solution = model.solve({"rod": 1})
        return model, [solution.charge("rod"), solution.peak_gradient("rod").size]

    charge, peak = job(tolerance / 100)[1]

    def run() -> Record:
        seconds, (model, found) = timed(lambda: job(tolerance))
        missed = checked_error([found[0] / charge, found[1] / peak], [1, 1], 10 * tolerance)
        return {"nodes": model.get("nodes"), "setups": model.get("setups"), "seconds": seconds, "error": missed}

    return {"tolerance": tolerance} | least(run)


def _cutting(segments: int) -> Record:
    """A square lattice of cells, whose every side is a curve of its own."""
    cells = math.isqrt(segments // 2)
    sides = [(i + 1, j, i + 2, j) for i in range(cells) for j in range(cells + 1)]
    sides += [(i + 1, j, i + 1, j + 1) for i in range(cells + 1) for j in range(cells)]
    random.Random(0).shuffle(sides)
    curves = [axibie.Curve().add_line(*side) for side in sides]

    def run() -> Record:
        model = axibie.Model("laplace")
        for curve in curves:
            model.surface("lattice", curve)
        seconds, regions = timed(lambda: model.get("regions"))
        checked_error(regions, cells**2 + 1, 0)
        return {"segments": len(curves), "regions": regions, "seconds": seconds}

    return least(run)


def measure(settings: Settings) -> Record:
    return {
        "bushing": [_bushing(tolerance) for tolerance in ([1e-3] if settings.quick else [1e-4, 1e-6, 1e-8])],
        "cutting": [_cutting(count) for count in ([20] if settings.quick else [1000, 10_000])],
    }


def report(result: Record, _settings: Settings) -> Blocks:
    bushing = [
        [error(job["tolerance"]), job["nodes"], job["setups"], milliseconds(job["seconds"]), error(job["error"])]
        for job in result["bushing"]
    ]
    cutting = [
        [job["segments"], job["regions"], milliseconds(job["seconds"]), number(1e6 * job["seconds"] / job["segments"])]
        for job in result["cutting"]
    ]
    return {
        "bushing": table(["Tolerance", "Nodes", "Set-ups", "Time, ms", "Error"], bushing),
        "cutting": table(["Segments", "Regions", "Time, ms", "µs a segment"], cutting),
    }
