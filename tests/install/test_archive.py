"""The archive of `meson dist`, which holds the last commit, built by itself and as a subproject."""

import os
import shutil

import pytest
from harness import SOURCE, numbers, run, user_environment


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


def test_a_plain_build_needs_only_the_cores_packages(archive, tmp_path):
    source, prefix, packages = unpack(archive, tmp_path / "source"), tmp_path / "prefix", tmp_path / "pkgconfig"
    packages.mkdir()
    for name in ("openblas", "lapacke", "lapack", "blas", "fftw3", "libhwy"):
        shutil.copy(f"{run('pkg-config', '--variable=pcfiledir', name).strip()}/{name}.pc", packages)
    hidden = {"PKG_CONFIG_LIBDIR": str(packages), "FC": "false", "MPICC": "false", "CMAKE": "false"}

    log = run("meson", "setup", "build", "--prefix", prefix, cwd=source, env=os.environ | hidden)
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


def test_subproject(archive, tmp_path):
    source = unpack(archive, tmp_path / "subprojects/axibie")
    for name in ("tests/install/consumer/meson.build", "examples/c/sphere.c", "examples/fortran/sphere.f90"):
        shutil.copy(source / name, tmp_path)
    run("meson", "setup", "build", "--buildtype", "plain", "--force-fallback-for", "axibie", cwd=tmp_path)
    run("meson", "compile", "-C", "build", cwd=tmp_path)
    assert run("meson", "introspect", "--tests", "build", cwd=tmp_path).strip() == "[]"
    for program in ("sphere_c", "sphere_fortran"):
        assert numbers(run(tmp_path / "build" / program))[0] == pytest.approx(2 / 27, abs=1e-10)
