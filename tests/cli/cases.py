"""Writes case files and runs them."""

import json
from pathlib import Path

from harness import BUILD, SOURCE, attempt

AXIBIE = BUILD / "cli/axibie"
EXAMPLES = SOURCE / "examples/cases"
EPS0 = 8.8541878188e-12

BALL = """physics = "electrostatics"
units = "mm"

[surface.ball]
sphere = { radius = 100 }
condition = "electrode"
potential = "50 kV"

[region.air]
unbounded = true
"""


def saved(text, name="case.toml"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def quietly(*words):
    """The output of a command that succeeds with no warning. It may have notes."""
    result = attempt(AXIBIE, *words)
    assert result.returncode == 0, result.stderr
    assert all(line.startswith("axibie: note: ") for line in result.stderr.splitlines()), result.stderr
    return result.stdout


def answer(*words):
    return json.loads(quietly(*words, "--json"))


def by_heading(columns):
    return {f"{own['name']} ({own['unit']})": own.get("value", own.get("values")) for own in columns}


def solved(text, *options):
    """Each result by its name and unit, so that a test which finds a number has also checked its unit."""
    return by_heading(answer("solve", saved(text), *options)["results"])


def probed(probe):
    return by_heading(probe["coordinates"] + probe["results"])


def refusal(*words, status=1):
    result = attempt(AXIBIE, *words, timeout=60)
    assert (result.returncode, result.stdout) == (status, ""), result.stdout + result.stderr
    return result.stderr


def reports(*lines):
    """Each line is a quantity, and perhaps more keys after semicolons."""
    return "".join('\n[[report]]\nquantity = "{}"\n{}\n'.format(*line.partition(";")[::2]) for line in lines).replace(
        ";", "\n"
    )


def vector(results, name, unit):
    return [results[f"{name}: {axis} ({unit})"] for axis in "xyz"]
