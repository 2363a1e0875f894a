"""The archive of `meson dist`, which holds the last commit, built by itself and as a subproject."""

import json
import os
import shlex
import shutil
from pathlib import Path

import pytest
from harness import SOURCE, attempt, numbers, run, user_environment


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    if not (SOURCE / ".git").exists():
        pytest.skip("meson dist needs a git checkout")
    build = tmp_path_factory.mktemp("dist")
    run("meson", "setup", build, SOURCE, "-Dauto_features=disabled")
    run("meson", "dist", "-C", build, "--no-tests", "--allow-dirty", "--formats", "gztar")
    (path,) = (build / "meson-dist").glob("axibie-*.tar.gz")
    return path


def unpack(archive, directory):
    directory.mkdir(parents=True)
    run("tar", "-xf", archive, "-C", directory, "--strip-components", "1")
    return directory


def only_packages(folder, *names):
    """An environment in which Meson finds these pkg-config files and no other package."""
    folder.mkdir()
    for name in names:
        shutil.copy(f"{run('pkg-config', '--variable=pcfiledir', name).strip()}/{name}.pc", folder)
    return os.environ | {"PKG_CONFIG_LIBDIR": str(folder), "FC": "false", "MPICC": "false", "CMAKE": "false"}


def test_a_plain_build_needs_only_the_cores_packages(archive, tmp_path):
    source, prefix = unpack(archive, tmp_path / "source"), tmp_path / "prefix"
    hidden = only_packages(tmp_path / "pkgconfig", "openblas", "lapacke", "lapack", "blas", "fftw3", "libhwy")

    log = run("meson", "setup", "build", "--prefix", prefix, cwd=source, env=hidden)
    assert "cmocka found: NO" in log
    assert "-O3" in (source / "build/compile_commands.json").read_text()
    run("meson", "compile", "-C", "build", cwd=source)
    assert (source / "build/libaxibie.so").exists()
    assert not (source / "build/bindings/fortran").exists()

    run("meson", "install", "-C", "build", cwd=source)
    shutil.copy(source / "examples/c/sphere.c", tmp_path)
    shutil.rmtree(source)
    line = "cc sphere.c $(pkg-config --cflags --libs axibie) -lm && ./a.out"
    output = run("sh", "-c", line, cwd=tmp_path, env=user_environment(prefix))
    assert numbers(output)[0] == pytest.approx(2 / 27, abs=1e-10)
    assert run(prefix / "bin/axibie", "--version").startswith("axibie ")


def test_openblas_and_lapacke_need_no_pkg_config_files(archive, tmp_path):
    source = unpack(archive, tmp_path / "source")
    log = run("meson", "setup", "build", cwd=source, env=only_packages(tmp_path / "pkgconfig", "fftw3", "libhwy"))
    assert "openblas found: NO" in log
    assert "lapacke found: NO" in log
    run("ninja", "-C", "build", "examples/c/sphere", cwd=source)
    assert numbers(run(source / "build/examples/c/sphere"))[0] == pytest.approx(2 / 27, abs=1e-10)


def test_the_reference_blas_and_lapack(archive, tmp_path):
    # Debian's loader prefers OpenBLAS under the same names.
    libraries = Path(run("pkg-config", "--variable=libdir", "blas-netlib").strip())
    reference = os.environ | {"LD_LIBRARY_PATH": f"{libraries / 'blas'}:{libraries / 'lapack'}"}
    source = unpack(archive, tmp_path / "source")
    names = ["blas-netlib", "lapack-netlib", "blas", "fftw3", "libhwy", "cmocka"]
    packages = only_packages(tmp_path / "pkgconfig", *names)
    run("meson", "setup", "build", "-Dblas=lapack-netlib,blas-netlib", cwd=source, env=packages)
    programs = ["tests/unit/test_linear_algebra", "tests/abi/test_threads"]
    run("ninja", "-C", "build", *programs, cwd=source)

    library = source / "build/libaxibie.so"
    assert "[liblapack.so.3]" in run("readelf", "--dynamic", library)
    loaded = run("ldd", library, env=reference)
    assert "/blas/libblas.so.3" in loaded
    assert "/lapack/liblapack.so.3" in loaded
    assert "openblas" not in loaded
    for program in programs:
        run(source / "build" / program, env=reference)


def test_an_old_highway_is_refused_before_the_build(tmp_path):
    packages = only_packages(tmp_path / "pkgconfig", "fftw3")
    (tmp_path / "pkgconfig/libhwy.pc").write_text("Name: libhwy\nDescription: Ubuntu 22.04's\nVersion: 0.16.0\n")
    result = attempt("meson", "setup", tmp_path / "build", SOURCE, env=packages)
    assert result.returncode != 0
    assert "0.16.0" in result.stdout
    assert ">=0.17" in result.stdout


def precompile(header: Path, build: Path) -> None:
    """Compiles a header with the library's flags. GCC then takes the result in its place."""
    entries = json.loads((build / "compile_commands.json").read_text())
    command = shlex.split(next(entry["command"] for entry in entries if "axibie-core" in entry["output"]))
    flags = [word for word in command[: command.index("-MD")] if word != f"-include{header}"]
    run(*flags, header, "-o", f"{header}.gch", cwd=build)


def test_subproject(archive, tmp_path):
    source = unpack(archive, tmp_path / "subprojects/axibie")
    for name in ("tests/install/consumer/meson.build", "examples/c/sphere.c", "examples/fortran/sphere.f90"):
        shutil.copy(source / name, tmp_path)
    # These paths and flags are new to ccache, and most of an unoptimized build goes to the standard headers.
    header = source / "scripts/precompiled/standard.hpp"
    environment = os.environ | {"CCACHE_DISABLE": "1", "CXXFLAGS": f"-include{header}"}
    options = ["--buildtype", "plain", "--force-fallback-for", "axibie", "-Daxibie:command=disabled"]
    run("meson", "setup", "build", *options, cwd=tmp_path, env=environment)
    precompile(header, tmp_path / "build")
    run("meson", "compile", "-C", "build", cwd=tmp_path, env=environment)
    assert run("meson", "introspect", "--tests", "build", cwd=tmp_path).strip() == "[]"
    for program in ("sphere_c", "sphere_fortran"):
        assert numbers(run(tmp_path / "build" / program))[0] == pytest.approx(2 / 27, abs=1e-10)
