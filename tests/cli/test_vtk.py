"""--vtk, read back by meshio."""

import resource
from pathlib import Path

import meshio
import numpy as np
import pytest
from harness import BUILD, attempt, run_silently
from scipy import special

AXIBIE = BUILD / "cli/axibie"


def surface(line):
    run_silently(AXIBIE, *line.split(), "--vtk", "out.vtk")
    return meshio.read("out.vtk")


def field(mesh, name):
    return mesh.point_data[name].ravel()


def area(mesh):
    total = 0
    for block in mesh.cells:
        corners = mesh.points[block.data].astype(float)
        total += np.linalg.norm(np.cross(corners, np.roll(corners, -1, axis=1)).sum(axis=1), axis=1).sum() / 2
    return total


def test_check_writes_the_bare_surface():
    mesh = surface("check sphere.csv")
    assert set(mesh.point_data) == {"normal", "body", "segment"}
    assert np.linalg.norm(mesh.points, axis=1) == pytest.approx(1, abs=1e-6)
    assert mesh.point_data["normal"] == pytest.approx(mesh.points, abs=1e-4)
    assert area(mesh) == pytest.approx(4 * np.pi, rel=0.02)


def test_capacitance_writes_the_first_conductor_at_potential_1():
    assert field(surface("capacitance shell.csv"), "dudn") == pytest.approx(-0.5, abs=1e-3)
    mesh = surface("capacitance sphere.csv upper.csv")
    upper = mesh.points[:, 2] > 1.5
    assert list(field(mesh, "body")) == list(upper)
    assert field(mesh, "u") == pytest.approx(1.0 - upper, abs=1e-5)


def test_the_two_faces_of_a_disk_give_its_charge_density():
    """At potential 1 it is 4 / (pi sqrt(1 - r^2)) over both faces, in units of eps0."""
    mesh = surface("capacitance disk.csv")
    r = np.hypot(mesh.points[:, 0], mesh.points[:, 1]).astype(float)
    inner = r < 0.99  # the density is infinite at the rim
    assert r[inner].min() < 0.1
    assert r[inner].max() > 0.9
    density = field(mesh, "dudn_back") - field(mesh, "dudn")
    assert density[inner] == pytest.approx(4 / (np.pi * np.sqrt(1 - r[inner] ** 2)), rel=1e-5)
    for name in ("u", "u_back"):
        assert field(mesh, name)[inner] == pytest.approx(1, abs=1e-6)


def test_added_mass_writes_the_potential_of_axial_motion():
    mesh = surface("added-mass sphere.csv")
    assert field(mesh, "u") == pytest.approx(-mesh.points[:, 2] / 2, abs=1e-5)


@pytest.mark.parametrize(("k", "angles", "axis"), [(2, "90,0", 0), (2, "0", 2), (16, "90", 0)])
def test_scatter_writes_the_scattered_wave(k, angles, axis):
    mesh = surface(f"scatter sphere.csv --wavenumber {k} --angle {angles}")
    assert area(mesh) == pytest.approx(4 * np.pi, rel=0.02)
    n = np.arange(k + 20)[:, None]
    j, dj = (special.spherical_jn(n, k, derivative) for derivative in (False, True))
    y, dy = (special.spherical_yn(n, k, derivative) for derivative in (False, True))
    terms = -(2 * n + 1) * 1j**n * dj / (dj + 1j * dy) * (j + 1j * y) * special.eval_legendre(n, mesh.points[:, axis])
    assert field(mesh, "u_real") + 1j * field(mesh, "u_imag") == pytest.approx(terms.sum(axis=0), abs=1e-5)


def test_a_body_with_edges_has_finite_fields():
    mesh = surface("capacitance tube.csv --close --tolerance 1e-4")
    assert np.isfinite(field(mesh, "dudn")).all()
    assert area(mesh) == pytest.approx(6 * np.pi, rel=0.02)


def test_a_failed_write_leaves_the_old_file_whole():
    Path("out.vtk").write_text("the old surface")
    before = set(Path().iterdir())
    result = attempt(
        *(AXIBIE, "capacitance", "sphere.csv", "--vtk", "out.vtk"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    assert result.returncode == 1
    assert "out.vtk" in result.stderr
    assert "capacitance" in result.stdout
    assert Path("out.vtk").read_text() == "the old surface"
    assert set(Path().iterdir()) == before


def test_a_missing_folder_is_named():
    result = attempt(AXIBIE, "check", "sphere.csv", "--vtk", "nowhere/out.vtk")
    assert result.returncode == 1
    assert "nowhere/out.vtk" in result.stderr


def test_drag_writes_the_uniform_traction_of_a_sphere() -> None:
    traction = surface("drag sphere.csv --viscosity 2").point_data["traction"]
    assert np.abs(traction - [0, 0, -3]).max() < 1e-3
