"""What the shared library shows to its host, and what it brings into the host's process."""

import json
import os
import re

import pytest
from harness import BUILD, SOURCE, run

LIBRARY = BUILD / "libaxibie.so"


def dynamic_entries(library, tag):
    return re.findall(rf"\({tag}\).*\[(.*)\]", run("readelf", "--dynamic", library, env=os.environ | {"LC_ALL": "C"}))


def symbols(which):
    return {line.split()[-1] for line in run("nm", "--dynamic", which, LIBRARY).splitlines()}


def test_exports_are_exactly_the_headers_functions():
    header = re.sub(r"/\*.*?\*/", "", (SOURCE / "include/axibie.h").read_text(), flags=re.DOTALL)
    assert symbols("--defined-only") == set(re.findall(r"\b(axibie_\w+)\(", header))


def test_soname():
    assert dynamic_entries(LIBRARY, "SONAME") == ["libaxibie.so.1"]


def test_core_links_neither_mpi_nor_openmp_nor_the_fortran_runtime():
    libraries, calls = "mpi|omp", "MPI_|GOMP_"
    # A hidden copy of LAPACK brings its own need for the Fortran runtime.
    if os.environ.get("AXIBIE_STATIC_BLAS") != "true":
        libraries, calls = libraries + "|fortran", calls + "|_gfortran"
    needed = dynamic_entries(LIBRARY, "NEEDED")
    assert "libc.so.6" in needed
    assert [name for name in needed if re.search(libraries, name)] == []
    assert [name for name in symbols("--undefined-only") if re.match(calls, name)] == []


def test_the_fortran_library_is_built_without_openmp():
    """With it, flang's objects need a runtime that gfortran's do not, so the symbols here would show nothing."""
    commands = json.loads((BUILD / "compile_commands.json").read_text())
    fortran = [entry["command"] for entry in commands if "libaxibie-fortran" in entry["output"]]
    if not fortran:
        pytest.skip("the Fortran module is not built")
    assert [command for command in fortran if re.search(r" -[fq]openmp", command)] == []


def test_no_library_asks_for_an_executable_stack():
    for library in [LIBRARY, *BUILD.glob("bindings/fortran/libaxibie-fortran.so")]:
        assert re.search(r"GNU_STACK.* RW ", run("readelf", "--wide", "--segments", library))
