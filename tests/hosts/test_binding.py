"""The cores that the library uses when OpenMP, taskset or the host itself has bound the calling thread."""

import json
import os
import sys

import pytest
from harness import BUILD, SOURCE, run

CORES = sorted(os.sched_getaffinity(0))[:2]
PLAIN = {name: value for name, value in os.environ.items() if not name.startswith(("OMP_", "GOMP_", "KMP_"))}
BOUND = {"OMP_PROC_BIND": "true", "OMP_PLACES": "threads"}
RUNTIMES = ["libgomp.so.1", "libomp.so.5"]

pytestmark = pytest.mark.skipif(len(CORES) < 2, reason="needs two cores")


def on_cores(cores, *command, **settings):
    return json.loads(run("taskset", "-c", ",".join(map(str, cores)), *command, env=PLAIN | settings))


def host(cores, **settings):
    return on_cores(cores, BUILD / "tests/hosts/bound_host", **settings)


@pytest.fixture(scope="module")
def unbound():
    """The default on two cores, which a cgroup's quota may lower."""
    seen = host(CORES)
    assert seen["caller"] == seen["helpers"] == [2, 2]
    return seen["default"]


@pytest.mark.parametrize(
    "settings",
    [
        {"OMP_PROC_BIND": "true"},
        {"OMP_PLACES": "threads"},
        {"GOMP_CPU_AFFINITY": " ".join(map(str, CORES))},
        BOUND | {"LD_PRELOAD": "libomp.so.5"},
    ],
    ids=str,
)
def test_helpers_get_all_cores_and_the_caller_keeps_its_own(settings, unbound):
    assert host(CORES, **settings) == {"default": unbound, "default_in_a_team": 1, "caller": [1, 1], "helpers": [2, 2]}


@pytest.mark.parametrize("settings", [{}, BOUND, BOUND | {"LD_PRELOAD": "libomp.so.5"}], ids=str)
def test_a_bound_process_stays_bound(settings):
    assert host(CORES[1:], **settings) == {"default": 1, "default_in_a_team": 1, "caller": [1, 1], "helpers": [1, 1]}


def default_in_python(preparation):
    code = f"""
import ctypes, os, axibie
{preparation}
assert len(os.sched_getaffinity(0)) == 1
print(axibie.Solver("laplace-dirichlet-exterior", axibie.Curve.sphere(1.0)).get("threads"))
"""
    package = {"PYTHONPATH": str(SOURCE / "bindings/python"), "AXIBIE_LIBRARY": str(BUILD / "libaxibie.so")}
    return on_cores(CORES, sys.executable, "-B", "-c", code, **BOUND, **package)


@pytest.mark.parametrize("runtime", RUNTIMES)
def test_a_runtime_outside_the_global_scope(runtime, unbound):
    assert default_in_python(f"ctypes.CDLL('{runtime}').omp_get_place_num()") == unbound


def test_a_binding_that_is_not_openmps_holds():
    assert default_in_python(f"os.sched_setaffinity(0, {CORES[1:]})") == 1
