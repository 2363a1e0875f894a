"""Other solvers that pip installs, and axibie at the accuracy that each of them reached."""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path

import whole_jobs
from exact import CYLINDER_CAPACITANCE, CYLINDER_POLARISABILITY, SPHERE_TARGETS, Array, charges_in_sphere
from measure import InaccurateError, Record, Settings
from page import Blocks, error, milliseconds, number, table

import axibie

PEERS = {
    "traceon==0.10.0": "peer_traceon.py",
    "bempp-cl==0.4.2": "peer_bempp.py",
    "ngsolve==6.2.2608": "peer_ngsolve.py",
}
INSTALL_SECONDS, RUN_SECONDS = 600, 120
JOBS: dict[str, tuple[whole_jobs.Job, Array | float]] = {
    "sphere capacitance": (partial(whole_jobs.capacitance, axibie.Curve.sphere), 1.0),
    "cylinder capacitance": (whole_jobs.cylinder_capacitance, CYLINDER_CAPACITANCE),
    "cylinder polarisability": (whole_jobs.cylinder_polarisability, CYLINDER_POLARISABILITY),
    "charges in a sphere": (whole_jobs.sphere_field, charges_in_sphere().field(SPHERE_TARGETS)),
}


class NotRunError(Exception):
    """A peer did not install or did not finish."""


def _last_line(step: str, seconds: int, *command: str | Path) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        raise NotRunError(f"{step} took more than {seconds} s") from None
    if done.returncode != 0:
        print(done.stderr, file=sys.stderr)
        reason = done.stderr.strip().rpartition("\n")[2] or f"exit status {done.returncode}"
        raise NotRunError(f"{step} failed: `{reason}`")
    return done.stdout.strip().rpartition("\n")[2]


def run_peer(requirement: str, script: str, environment: Path) -> list[Record]:
    python = environment / "bin" / "python"
    if not (environment / "bin" / "pip").exists():
        _last_line("making its environment", INSTALL_SECONDS, sys.executable, "-m", "venv", environment)
    pip = (python, "-m", "pip", "install", "--disable-pip-version-check")
    _last_line("pip install", INSTALL_SECONDS, *pip, requirement, "scipy")  # which exact.py needs
    return list(json.loads(_last_line("the run", RUN_SECONDS, python, "-B", Path(__file__).with_name(script))))


def _match(row: Record) -> Record:
    """At the loosest tolerance, in powers of ten, whose error is no more than the peer's."""
    job, exact = JOBS[row["job"]]
    for digits in range(2, 14):
        try:
            return whole_jobs.time_job(job, 10.0**-digits, exact, row["error"])
        except InaccurateError:
            continue
    raise InaccurateError(f"no tolerance reaches the peer's error of {row['error']:.1e} for the {row['job']}")


def measure(settings: Settings) -> Record:
    result: Record = {"rows": [], "not run": {}}
    for requirement, script in PEERS.items():
        name = requirement.replace("==", " ")
        try:
            rows = run_peer(requirement, script, settings.folder / "peers")
        except NotRunError as reason:
            result["not run"][name] = str(reason)
        else:
            result["rows"] += [row | {"peer": name, "axibie": _match(row)} for row in rows]
    return result


def report(result: Record, _settings: Settings) -> Blocks:
    headings = ["Job", "Peer", "Elements", "Its error", "Its time, ms", "axibie's error", "axibie's time, ms", "Ratio"]
    rows = [
        [
            row["job"].capitalize(),
            row["peer"],
            f"{row['unknowns']:,}",
            *(cell for run in (row, row["axibie"]) for cell in (error(run["error"]), milliseconds(run["seconds"]))),
            number(row["seconds"] / row["axibie"]["seconds"]),
        ]
        for row in result["rows"]
    ]
    notes = [f"{name} was not run: {reason}." for name, reason in result["not run"].items()]
    return {"peers": "\n\n".join([table(headings, rows), *notes] if rows else notes)}
