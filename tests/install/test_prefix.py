"""Installs the build to a fresh prefix, and builds the examples against it outside the checkout."""

import shutil

import pytest
from harness import SOURCE, install_build, numbers, run, user_environment


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return install_build(tmp_path_factory.mktemp("root"))


@pytest.fixture
def shell(prefix, tmp_path):
    shutil.copy(SOURCE / "examples/c/sphere.c", tmp_path)
    shutil.copy(SOURCE / "examples/fortran/sphere.f90", tmp_path)
    return lambda line: run("sh", "-ec", line, cwd=tmp_path, env=user_environment(prefix))


def test_files(prefix):
    names = {path.name for path in prefix.rglob("*")}
    assert names >= {"axibie.h", "libaxibie.so", "libaxibie.so.1", "axibie.pc"}
    assert names >= {"axibie.mod", "axibie_module.f90", "libaxibie-fortran.so.1", "axibie-fortran.pc"}


def test_the_command_finds_the_library_by_itself(shell):
    version = shell("pkg-config --modversion axibie")
    assert shell("env -u LD_LIBRARY_PATH axibie --version") == f"axibie {version}"


@pytest.mark.parametrize(
    "build",
    [
        "cc -std=c99 -pedantic -Werror sphere.c $(pkg-config --cflags --libs axibie) -lm",
        "gfortran sphere.f90 $(pkg-config --cflags --libs axibie-fortran)",
        "gfortran $(pkg-config --variable=source axibie-fortran) sphere.f90 $(pkg-config --libs axibie)",
        "gfortran -fdefault-integer-8 -fcheck=all $(pkg-config --variable=source axibie-fortran) sphere.f90"
        " $(pkg-config --libs axibie)",
    ],
)
def test_sphere(shell, build):
    shell(build)
    assert numbers(shell("./a.out"))[0] == pytest.approx(2 / 27, abs=1e-10)


def test_the_modules_source_gives_each_thread_its_message(shell):
    sources = f"'{SOURCE}/tests/fortran/checks.f90' '{SOURCE}/tests/fortran/test_threads.f90'"
    shell(f"gfortran -fopenmp $(pkg-config --variable=source axibie-fortran) {sources} $(pkg-config --libs axibie)")
    shell("./a.out")


def test_the_header_serves_cpp(shell, tmp_path):
    (tmp_path / "main.cpp").write_text("#include <axibie.h>\n#include <cstdio>\nint main() { puts(axibie_version()); }")
    shell("c++ -Wall -Wextra -pedantic -Werror main.cpp $(pkg-config --cflags --libs axibie)")
    assert shell("./a.out") == shell("pkg-config --modversion axibie")


def test_cmake(shell, tmp_path):
    shutil.copy(SOURCE / "tests/install/consumer/CMakeLists.txt", tmp_path)
    shell("cmake -B build -G Ninja && cmake --build build")
    for program in ("sphere_c", "sphere_fortran"):
        assert numbers(shell(f"env -u LD_LIBRARY_PATH build/{program}"))[0] == pytest.approx(2 / 27, abs=1e-10)
