"""The examples and the samples in the docs run, and print what their comments say."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import axibie

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [page for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text())]


def run(folder, *arguments):
    command = [sys.executable, "-B", "-W", "error::UserWarning", *arguments]
    environment = os.environ | {"MPLBACKEND": "agg"}
    return subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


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
