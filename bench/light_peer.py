"""Mishchenko's T-matrix code, and axibie at the accuracy that it reached."""

from collections.abc import Callable
from functools import cache, partial

from exact import PARTICLE_INDEX, PARTICLE_WAVENUMBER
from light import extinction
from measure import InaccurateError, Record, Settings, checked_error, least, timed
from page import Blocks, error, milliseconds, number, table
from peers import run_peer

import axibie

PEER = "pytmatrixc==0.3.4.dev0"
REFERENCE_TOLERANCE = 1e-11
BODIES: dict[str, Callable[[], axibie.Curve]] = {
    "spheroid": lambda: axibie.Curve.spheroid(1, 2),
    "cylinder": lambda: axibie.Curve.cylinder(1, 2),
}


def _extinction(body: str, tolerance: float) -> float:
    return extinction(BODIES[body](), PARTICLE_WAVENUMBER, PARTICLE_INDEX**2, tolerance)


@cache
def _reference(body: str) -> float:
    return _extinction(body, REFERENCE_TOLERANCE)


def _run(body: str, tolerance: float, limit: float) -> Record:
    seconds, found = timed(lambda: _extinction(body, tolerance))
    return {"seconds": seconds, "error": checked_error(found, _reference(body), limit)}


def _matched(row: Record) -> Record:
    """At the loosest tolerance, in powers of ten, whose error is no more than the peer's."""
    reached = checked_error(row["extinction"], _reference(row["body"]), 0.01)
    for digits in range(2, 11):
        try:
            return row | {"error": reached, "axibie": least(partial(_run, row["body"], 10.0**-digits, reached))}
        except InaccurateError:
            continue
    raise InaccurateError(f"no tolerance reaches the peer's error of {reached:.1e} for the {row['body']}")


def measure(settings: Settings) -> Record:
    return {"rows": [_matched(row) for row in run_peer(PEER, "peer_pytmatrix.py", settings.folder / "light-peer")]}


def report(result: Record, _settings: Settings) -> Blocks:
    headings = ["Body", "Asked of it", "Its error", "Its time, ms", "axibie's error", "axibie's time, ms", "Ratio"]
    rows = [
        [
            row["body"].capitalize(),
            error(row["asked"]),
            *(cell for run in (row, row["axibie"]) for cell in (error(run["error"]), milliseconds(run["seconds"]))),
            number(row["seconds"] / row["axibie"]["seconds"]),
        ]
        for row in result["rows"]
    ]
    return {"light-peer": table(headings, rows)}
