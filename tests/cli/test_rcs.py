"""The radar echo, against Mie's series and the limits of long waves."""

import json
from pathlib import Path

import numpy as np
import pytest
from harness import BUILD, attempt, run_silently
from references import MieSphere

AXIBIE = BUILD / "cli/axibie"


def rows(line):
    return json.loads(run_silently(AXIBIE, "rcs", *line.split(), "--json"))["results"]


@pytest.mark.parametrize(
    ("options", "material"),
    [("", ()), ("--permittivity 4,0.5", (4 + 0.5j,)), ("--permeability 2,0.1", (1, 2 + 0.1j))],
)
def test_a_sphere_follows_mie(options, material):
    found = rows("sphere.csv --wavenumber 0.5,2 --angle 0,50 --tolerance 1e-5 " + options)
    assert [(row["wavenumber"], row["angle_deg"]) for row in found] == [(0.5, 0), (0.5, 50), (2, 0), (2, 50)]
    for row in found:
        want = MieSphere(row["wavenumber"], *material).echo
        for kind in ("vv", "hh"):
            assert complex(row[kind + "_real"], row[kind + "_imag"]) == pytest.approx(want, abs=1e-5)
            assert row["rcs_" + kind] == pytest.approx(4 * np.pi * abs(want) ** 2, rel=1e-4)
            assert row[f"rcs_{kind}_db"] == pytest.approx(10 * np.log10(row["rcs_" + kind]))


def test_a_small_disk_tells_the_polarisations_apart():
    """Its polarisabilities are 16 / 3 for E in its plane, and -8 / 3 for H across it. There are two batches."""
    k, found = 0.02, rows("disk.csv --wavenumber 0.02 --angle 0:80:5 --tolerance 1e-4")
    angles = np.radians([row["angle_deg"] for row in found])
    scale = k**2 / (4 * np.pi) * 16 / 3
    assert len(found) == 17
    assert [row["vv_real"] / scale for row in found] == pytest.approx(np.cos(angles) ** 2, abs=2e-3)
    assert [row["hh_real"] / scale for row in found] == pytest.approx(1 + np.sin(angles) ** 2 / 2, abs=2e-3)


def test_frequencies_units_and_pictures():
    line = "sphere.csv --units cm --frequency 5e9 --angle 0,90 --tolerance 1e-4 --plot echo.svg --vtk echo.vtk"
    header, first, _ = run_silently(AXIBIE, "rcs", *line.split()).splitlines()
    row = dict(zip(header.split(","), map(float, first.split(",")), strict=True))
    k = 2 * np.pi * 5e9 / 299792458
    assert row["wavenumber"] == pytest.approx(k)
    assert row["rcs_hh"] == pytest.approx(4e-4 * np.pi * abs(MieSphere(k / 100).echo) ** 2, rel=1e-3)
    assert all(words in Path("echo.svg").read_text() for words in ("VV", "HH", "dB re 1 m"))
    assert b"current" in Path("echo.vtk").read_bytes()


@pytest.mark.parametrize(
    ("line", "code", "words"),
    [
        ("sphere.csv", 2, "--wavenumber"),
        ("sphere.csv --frequency 1e9", 2, "--units"),
        ("sphere.csv --wavenumber 1 --permittivity 1,2,3", 2, "REAL,IMAGINARY"),
        ("sphere.csv --wavenumber 1 --permittivity 2,-1", 1, "gain"),
        ("disk.csv --wavenumber 1 --permittivity 2", 1, "solid"),
    ],
)
def test_refusals(line, code, words):
    result = attempt(AXIBIE, "rcs", *line.split())
    assert (result.returncode, result.stdout) == (code, "")
    assert words in result.stderr
