"""The examples and the samples in the docs run, and print what their comments say."""

import doctest
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import treams
from scipy import special

import axibie

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [page for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text())]


def run(folder, *arguments):
    command = [sys.executable, "-B", "-W", "error::UserWarning", *arguments]
    environment = os.environ | {"MPLBACKEND": "agg"}
    return subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def figures(output):
    return [float(number) for number in re.findall(r"-?\d+\.\d+", output)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path):
    code = "\n".join(BLOCK.findall(page.read_text()))
    output = run(tmp_path, "-c", code).splitlines()
    assert [line for line in re.findall(r"# prints (.*)", code) if line not in output] == []


def test_docstring():
    assert doctest.testmod(axibie) == (0, 4)


def test_sphere_example(tmp_path):
    assert run(tmp_path, ROOT / "examples/python/sphere.py") == "u(0, 0, 2) = 0.2500000000\n"


def test_capacitor_example(tmp_path):
    """With the radii 1 and 2, the charge is 8 pi and the field at the inner sphere is 2."""
    output = run(tmp_path, ROOT / "examples/python/capacitor.py").splitlines()
    assert output[1:] == [
        "capacitance / (4 pi eps0): 2.00000000",
        "peak field at 500 V: 1000.0000",
        "u(0, 0, 1.6) = -75.0000",
    ]


def test_plot_example(tmp_path):
    run(tmp_path, ROOT / "examples/python/plot_field.py", "--wavenumber", "3", "--pixels", "24", "field.png")
    assert (tmp_path / "field.png").read_bytes().startswith(b"\x89PNG")


def test_target_strength_example(tmp_path):
    """The figures at broadside are those of Jech et al. (2015)."""
    output = run(tmp_path, ROOT / "examples/python/target_strength.py", "--angles", "3", "echo.png")
    assert output == "rigid: -30.07 dB at broadside\npressure release: -28.62 dB at broadside\n"


def test_bushing_example_converges_and_lies_between_its_bounds(tmp_path):
    script = ROOT / "examples/python/bushing.py"
    fine, coarse = (figures(run(tmp_path, script, "--tolerance", tolerance)) for tolerance in ("1e-8", "1e-6"))
    assert coarse == pytest.approx(fine, rel=2e-6)

    # A flange as long as the sleeve, in porcelain throughout, would make a coaxial line of radii 20 and 45.
    capacitance, on_rod, *place = fine[:4]
    per_mm = 2 * np.pi * 6 * 8.8541878128e-3 / np.log(45 / 20)
    assert 20 * per_mm < capacitance < 300 * per_mm
    assert 100 / (20 * np.log(130 / 20)) < on_rod < 100 / (20 * np.log(45 / 20))
    assert place == [20, 0]


def test_horn_example_radiates_the_power_of_its_piston(tmp_path):
    script = ROOT / "examples/python/horn.py"
    fine, coarse = (figures(run(tmp_path, script, "--tolerance", tolerance)) for tolerance in ("1e-8", "1e-6"))
    assert fine[1] == pytest.approx(fine[0], rel=1e-7)
    assert coarse == pytest.approx(fine, abs=2e-4)


def test_horn_example_without_a_length_is_a_baffled_piston(tmp_path):
    output = run(tmp_path, ROOT / "examples/python/horn.py", "--mouth", "0.1", "--length", "0")
    supplied, radiated, index, _, *levels = figures(output)
    ka = 2 * np.pi * 2000 / 343 * 0.025
    resistance = 1 - special.j1(2 * ka) / ka
    power = 1e6 * 1.204 * 343 * np.pi * 0.025**2 * 0.01**2 / 2 * resistance
    across = ka * np.sin(np.radians(np.arange(15, 91, 15)))
    assert [supplied, radiated] == pytest.approx([power, power], rel=1e-6)
    assert index == pytest.approx(10 * np.log10(ka**2 / resistance), abs=1e-4)
    assert levels == pytest.approx(20 * np.log10(2 * special.j1(across) / across), abs=1e-4)


def test_jeffery_example_follows_the_closed_form(tmp_path: Path) -> None:
    """The aspect ratio is 3, and the rows are a twelfth of a period apart."""
    rows = np.loadtxt(run(tmp_path, ROOT / "examples/python/jeffery.py").splitlines()[1:])
    phases = np.pi * np.arange(1, 7) / 6
    axes = np.stack([3 * np.sin(phases), np.full(6, 0.75), np.cos(phases)], axis=1)
    assert rows[:, 1:4] == pytest.approx(axes / np.linalg.norm(axes, axis=1, keepdims=True), abs=3e-5)
    assert rows[:, 4].max() < 3e-5


def test_nanorod_example_with_no_side_follows_mie(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MPLBACKEND", "agg")
    arguments = ["--length=50", "--diameter=50", "--wavelengths=4", "--tolerance=1e-6"]
    monkeypatch.setattr(sys, "argv", ["nanorod.py", str(tmp_path / "rod.png"), *arguments])
    example = runpy.run_path(str(ROOT / "examples/python/nanorod.py"))
    wavelengths, along, across = np.loadtxt(capsys.readouterr().out.splitlines()[1:]).T
    assert list(wavelengths) == [450, 600, 750, 900]
    spheres = [treams.TMatrix.sphere(6, 2 * np.pi / own, 25, [example["gold"](own), 1.33**2]) for own in wavelengths]
    for printed in (along, across):
        assert printed == pytest.approx([sphere.xs_ext_avg for sphere in spheres], rel=6e-6)  # six digits
    assert (tmp_path / "rod.png").read_bytes().startswith(b"\x89PNG")

    rod = example["capsule"](10, 20)
    assert (rod.get("volume"), rod.get("corners")) == (pytest.approx(np.pi * (4000 + 4000 / 3)), 0)
    # The fit is to the indices that Johnson and Christy (1972) measured.
    for electronvolts, index in ((2.26, 0.43 + 2.455j), (1.88, 0.14 + 3.697j), (1.64, 0.14 + 4.542j)):
        assert example["gold"](1239.84 / electronvolts) ** 0.5 == pytest.approx(index, rel=0.05)


def sedimenting_rods(folder: Path, *arguments: str) -> np.ndarray:
    """Steps by rods by depth, distance and tilt."""
    rows = np.loadtxt(run(folder, ROOT / "examples/python/sedimenting_rods.py", *arguments).splitlines()[1:], ndmin=2)
    return rows[:, 1:].reshape(len(rows), -1, 3)


def test_rods_example_keeps_its_symmetry_and_spreads(tmp_path: Path) -> None:
    paths = sedimenting_rods(tmp_path)
    assert paths == pytest.approx(np.repeat(paths[:, :1], 3, axis=1), abs=5e-3)
    assert np.all(np.diff(paths, axis=0) > 0)


def test_distant_rods_speed_each_other_up_as_point_forces_do(tmp_path: Path) -> None:
    alone, pair = (
        sedimenting_rods(tmp_path, "--rods", rods, "--radius", "50", "--steps", "1", "--step", "100")[0, 0, 0]
        for rods in "12"
    )
    assert pair - alone == pytest.approx(100 * 10 / (8 * np.pi * 100), rel=2e-3)
