"""Measures some or all sections, and rewrites their tables and plots in docs/benchmarks.md."""

import argparse
import json
import os
import platform
import re
import sys
import time
import traceback
from pathlib import Path

import bare_lapack
import corners
import devices
import flows
import helmholtz
import light
import light_peer
import many_bodies
import many_loads
import maps
import mode_split
import one_point
import page
import paper_errors
import paper_times
import peers
import scaling
import shapes
import whole_jobs
from fixed_grid import default_threads
from measure import RUNS_VARIABLE, Record, Settings

import axibie

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "benchmarks.md"
# Each module has measure(settings), which returns a result, and report(result, settings), which returns blocks.
SECTIONS = {
    "jobs": whole_jobs,
    "shapes": shapes,
    "corners": corners,
    "maps": maps,
    "models": devices,
    "points": one_point,
    "scaling": scaling,
    "loads": many_loads,
    "split": mode_split,
    "helmholtz": helmholtz,
    "bodies": many_bodies,
    "flows": flows,
    "light": light,
    "times": paper_times,
    "errors": paper_errors,
    "peers": peers,
    "light-peer": light_peer,
}
USUAL_SECTIONS = [name for name in SECTIONS if name not in ("peers", "light-peer")]


def _machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return f"{default_threads()} cores of {processor}, with {bare_lapack.version()} and axibie {axibie.__version__}"


def _provenance(results: Record) -> str:
    """Sections that were measured elsewhere, or not in this build folder, must not pass for this machine's."""
    groups: dict[str, list[str]] = {}
    for name in SECTIONS:
        groups.setdefault(results[name]["machine"] if name in results else "an earlier run's machine", []).append(name)
    if len(groups) == 1:
        return f"Measured on {next(iter(groups))}."
    return "\n".join(f"- Measured on {machine}: {', '.join(names)}." for machine, names in groups.items())


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; by default all but the peers")
    parser.add_argument("--quick", action="store_true", help="use tiny sizes, and write a copy of the page instead")
    parser.add_argument("--folder", type=Path, help="for the results; by default build/bench or build/bench-quick")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]}; the sections are {', '.join(SECTIONS)}")
    return arguments


def main() -> int:
    arguments = _arguments()
    folder = (arguments.folder or ROOT / "build" / ("bench-quick" if arguments.quick else "bench")).resolve()
    output = folder / PAGE.name if arguments.quick else PAGE
    settings = Settings(arguments.quick, folder, output.parent / "images")
    for directory in (folder, settings.images):
        directory.mkdir(parents=True, exist_ok=True)
    saved = folder / ("quick-results.json" if arguments.quick else "results.json")
    results = json.loads(saved.read_text()) if saved.exists() else {}

    if arguments.quick:
        os.environ[RUNS_VARIABLE] = "1"
    failed, blocks = [], {}
    for name in arguments.sections or USUAL_SECTIONS:
        print(f"== {name}", flush=True)
        start = time.perf_counter()
        try:
            results[name] = {"machine": _machine(), "result": SECTIONS[name].measure(settings)}
        except Exception:  # the other sections are still worth having
            traceback.print_exc()
            failed.append(name)
            continue
        saved.write_text(json.dumps(results, indent=1))
        blocks[name] = SECTIONS[name].report(results[name]["result"], settings)
        print(*blocks[name].values(), sep="\n\n")
        print(f"({time.perf_counter() - start:.0f} s)\n", flush=True)

    if results:
        text = page.fill(PAGE.read_text(), {"machine": _provenance(results)})
        for name, entry in results.items():
            text = page.fill(text, blocks.get(name) or SECTIONS[name].report(entry["result"], settings))
        output.write_text(text)
        print(f"Wrote {output} from {saved}.")
    if failed:
        print(f"Failed, and left as they were: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
