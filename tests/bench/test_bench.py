"""Runs the benchmarks at tiny sizes. They check each of their results, and no time is looked at here."""

import json
import math
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def test_quick_run(tmp_path):
    page = ROOT / "docs" / "benchmarks.md"
    before = page.read_text()
    subprocess.run([sys.executable, "-B", ROOT / "bench" / "run.py", "--quick", "--folder", tmp_path], check=True)
    results = {
        name: entry["result"] for name, entry in json.loads((tmp_path / "quick-results.json").read_text()).items()
    }

    assert all(job["error"] < 10 * job["tolerance"] for job in results["jobs"].values())
    assert all(results["scaling"]["reference"][method]["error"] < 1e-11 for method in ("dense", "auto"))
    for errors in results["errors"]["errors"].values():
        assert errors[-1][-1] < errors[0][0] / 10
    assert results["errors"]["singular values"][1]["largest"] == pytest.approx(2 / 3, rel=1e-6)

    assert page.read_text() == before
    assert (tmp_path / "benchmarks.md").read_text() != before
    assert len(list(tmp_path.glob("images/bench-*.png"))) == before.count("(images/bench-")


def test_the_cylinders_reference_is_that_of_charged_rings(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.syspath_prepend(ROOT / "bench")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    bound = runpy.run_path(str(ROOT / "bench" / "cylinder_reference.py"))["lower_bound"](130)
    reference = runpy.run_path(str(ROOT / "bench" / "exact.py"))["CYLINDER_CAPACITANCE"]
    # The bound may fall short by the rounding of its fit, but can pass the reference only by the reference's own.
    assert -math.ulp(reference) < reference - bound < 1e-15


@pytest.mark.parametrize("found", [1.001, math.nan])
def test_a_wrong_result_is_refused(found):
    measure = runpy.run_path(str(ROOT / "bench" / "measure.py"))
    with pytest.raises(measure["InaccurateError"]):
        measure["checked_error"]([1, found], [1, 1], 1e-6)
