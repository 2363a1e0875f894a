"""Maxwell's equations: spheres of up to 32 wavelengths, against Mie's series."""

from exact import mie_extinction
from measure import PeakMemory, Record, Settings, checked_error, isolated, least, timed
from page import Blocks, error, number, table

import axibie

TOLERANCE = 1e-8
WATER = 1.77


def extinction(curve: axibie.Curve, wavenumber: float, permittivity: complex | None, tolerance: float) -> float:
    """At broadside, with E along the axis. A body with no permittivity is a conductor."""
    model = axibie.Model("maxwell", wavenumber=wavenumber, tolerance=tolerance).region("vacuum")
    if permittivity is None:
        model.surface("skin", curve, "conductor")
    else:
        model.surface("skin", curve).region("body", (0, 0, 0), permittivity=permittivity)
    return float(model.solve(axibie.PlaneWave((1, 0, 0), (0, 0, 1))).extinction())


def _sphere(size: float, permittivity: complex | None) -> Record:
    memory, exact = PeakMemory(), mie_extinction(size, permittivity)

    def run() -> Record:
        seconds, found = timed(lambda: extinction(axibie.Curve.sphere(1), size, permittivity, TOLERANCE))
        return {"seconds": seconds, "error": checked_error(found, exact, TOLERANCE), "memory": memory.megabytes()}

    return {"size": size, "material": "Conductor" if permittivity is None else "Water"} | least(run)


def measure(settings: Settings) -> Record:
    sizes = (1,) if settings.quick else (1, 10, 30, 100)
    return {"spheres": [isolated(_sphere, size, material) for material in (None, WATER) for size in sizes]}


def report(result: Record, _settings: Settings) -> Blocks:
    rows = [
        [job["material"], job["size"], number(job["seconds"]), number(job["memory"]), error(job["error"])]
        for job in result["spheres"]
    ]
    return {"mie": table(["Sphere", "ka", "Time, s", "Peak MB", "Error"], rows)}
