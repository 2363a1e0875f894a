"""The three packages cover the header."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import axibie
from axibie import _abi, _statuses

ROOT = Path(__file__).parents[2]
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/axibie.h").read_text(), flags=re.DOTALL)
FUNCTIONS = set(re.findall(r"\b(axibie_\w+)\(", HEADER))
# axibie_run and the calls on solutions do the work of these.
SUPERSEDED = {"axibie_adapt", "axibie_eval", "axibie_eval_far_field", "axibie_eval_flux", "axibie_eval_surface"}
STATUSES = set(re.findall(r"\bAXIBIE_(?:ERROR|WARNING)_\w+", HEADER))


def words(pattern):
    paths = [path for path in ROOT.glob(pattern) if path.stem not in ("abi", "_abi")]
    return set(re.findall(r"\w+", " ".join(path.read_text() for path in paths)))


def test_generated_declarations_match_the_header():
    subprocess.run([sys.executable, ROOT / "scripts/generate_bindings.py", "--check"], check=True)
    assert set(_abi.SIGNATURES) == FUNCTIONS


@pytest.mark.parametrize("sources", ["python/axibie/*.py", "matlab/gateway/*", "julia/src/*.jl"])
def test_every_function_is_used(sources):
    assert FUNCTIONS - SUPERSEDED - words(f"bindings/{sources}") == set()


def test_every_status_has_a_class_and_an_identifier():
    classes = _statuses.ERRORS | _statuses.WARNINGS
    assert set(classes) == {getattr(_abi, name.removeprefix("AXIBIE_")) for name in STATUSES}
    assert {kind.__name__ for kind in classes.values()} <= set(axibie.__all__)
    assert STATUSES - words("bindings/matlab/gateway/*") == set()


def test_versions_agree():
    assert f"version: '{axibie.__version__}'" in (ROOT / "meson.build").read_text()
    assert f'version = "{axibie.__version__}"' in (ROOT / "bindings/julia/Project.toml").read_text()
