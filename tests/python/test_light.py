"""Maxwell's equations, against Mie's series as treams sums it, and against the closed form of a dipole."""

import pickle

import numpy as np
import pytest
import treams
from scipy import special

import axibie
from axibie import Curve, Dipole, Model, PlaneWave

K, RADIUS, HOST, LOSSY = 0.9, 0.8, 1.77, 3 + 0.5j
ALONG_Z = PlaneWave((0, 0, 1), (1, 0, 0))


def bead(condition="interface", **material):
    model = Model("maxwell", wavenumber=K, tolerance=1e-8).surface("skin", Curve.sphere(RADIUS), condition)
    model.region("water", permittivity=HOST)
    return model.region("bead", (0, 0, 0), **material) if material else model


def dipole_fields(points, place, moment):
    """E and H in the host."""
    k, step = K * HOST**0.5, points - place
    distance = np.linalg.norm(step, axis=-1, keepdims=True)
    heading, green = step / distance, np.exp(1j * k * distance) / (4 * np.pi * distance)
    along = heading * (heading @ moment)[..., None]
    electric = green * (k**2 * (moment - along) + (3 * along - moment) * (1 / distance - 1j * k) / distance) / HOST
    return electric, green * K * (k + 1j / distance) * np.cross(heading, moment)


@pytest.mark.parametrize(
    ("material", "inside"),
    [({"permittivity": LOSSY, "permeability": 1.2 + 0.1j}, (LOSSY, 1.2 + 0.1j)), ({"refractive_index": 1 + 1j}, (2j,))],
)
def test_cross_sections_of_a_sphere(material, inside):
    mie = treams.TMatrix.sphere(12, K, RADIUS, [treams.Material(*inside), HOST])
    exact = mie.xs_ext_avg, mie.xs_sca_avg, mie.xs_ext_avg - mie.xs_sca_avg
    model = bead(**material)
    solution = model.solve([ALONG_Z, PlaneWave((0, 3, 4), (5, 4j, -3j)), PlaneWave((1, 0, 0), (0, 2j, 0))])
    found = solution.extinction(), solution.scattering(), solution.absorption()
    assert np.transpose(found) == pytest.approx(np.tile(exact, (3, 1)), rel=1e-8)
    assert model.average_cross_sections() == pytest.approx(exact, rel=1e-8)


def test_complex_sources_pass_through_a_sphere_of_the_host():
    model, points = bead(permittivity=HOST), np.array([[0.1, 0.2, 0.3], [1, -2, 0.5]])
    circular, place, moment = np.array([1, 1j, 0]), np.array([0, 0, 3]), np.array([1j, 2, 1 - 1j])
    solution = model.solve([PlaneWave((0, 0, 2), circular) + Dipole(place, moment), ALONG_Z])
    phases = np.exp(1j * K * HOST**0.5 * points[:, 2:])
    electric, magnetic = dipole_fields(points, place, moment)
    restored = pickle.loads(pickle.dumps(solution))
    assert restored.electric(points) == pytest.approx(
        np.array([phases * circular + electric, phases * [1, 0, 0]]), abs=1e-7
    )
    assert solution[0].magnetic(points) == pytest.approx(-1j * HOST**0.5 * phases * circular + magnetic, abs=1e-7)
    assert solution.scattered(*points[1]) == pytest.approx(np.zeros((2, 3)), abs=1e-7)


def test_rounding_in_a_polarisation_is_no_part_of_it():
    solution = bead(permittivity=HOST).solve(PlaneWave((0, 0, 1), (1j, 0, 1e-17)))
    assert solution.electric(0, 0, 0) == pytest.approx([1j, 0, 0], abs=1e-7)


def test_a_conductor_that_is_given_the_field_of_a_dipole_radiates_it():
    place, moment, points = np.array([0.1, 0, 0.1]), np.array([1, 1j, 2]), np.array([[0, 1, 1], [2, 0, -1]])
    solution = bead("conductor").solve({"skin": lambda p: dipole_fields(p.xyz, place, moment)[0]})
    assert solution.electric(points) == pytest.approx(dipole_fields(points, place, moment)[0], abs=1e-7)
    assert solution.far_field(0, 0, 1) == pytest.approx(
        K**2 / (4 * np.pi) * np.exp(-0.1j * K * HOST**0.5) * np.array([1, 1j, 0]), abs=1e-8
    )
    faces = solution.faces("skin")
    electric, magnetic = dipole_fields(faces.points, place, moment)
    assert np.abs(faces.electric - electric).max() < 1e-6
    assert np.abs(faces.magnetic - magnetic).max() < 1e-6
    assert np.abs(faces.current - np.cross(faces.normals, magnetic)).max() < 1e-6


def test_a_constant_field_on_a_sphere_radiates_as_a_dipole():
    """On the equator a dipole's E is along its moment."""
    up, loads = np.array([0, 0, 1]), [{"skin": (0, 0, 2j)}, {"skin": lambda p: (0, 0, 2j + 0 * p.z)}]
    on_equator, outside = (dipole_fields(np.array(point), 0, up)[0] for point in ([RADIUS, 0, 0], [1, 1, 1]))
    exact = 2j / on_equator[2] * outside
    assert bead("conductor").solve(loads).electric(1, 1, 1) == pytest.approx(np.array([exact, exact]), abs=1e-7)


def test_radar_cross_section_of_a_conducting_sphere():
    k, n = K * HOST**0.5, np.arange(1, 15)
    x = k * RADIUS
    hankel, slope = (special.spherical_jn(n, x, d) + 1j * special.spherical_yn(n, x, d) for d in (False, True))
    exact = np.pi / k**2 * abs(np.sum((-1) ** n * (2 * n + 1) / (x * hankel * (hankel + x * slope)))) ** 2
    model = bead("conductor")
    assert model.radar_cross_section([ALONG_Z, PlaneWave((3, 0, 4), (4, 5j, -3))]) == pytest.approx([exact] * 2, 1e-8)
    assert isinstance(model.radar_cross_section(ALONG_Z), float)


def test_materials_change_whole_or_not_at_all():
    model = bead(permittivity=LOSSY, permeability=2)
    with pytest.raises(axibie.ArgumentError, match="gain"):
        model.set("bead", permittivity=5 - 1j)
    assert model.get("bead.permittivity") == LOSSY
    model.set("bead", refractive_index=2 + 1j)
    assert (model.get("bead.permittivity"), model.get("bead.permeability")) == (3 + 4j, 1)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: bead(refractive_index=1.5, permeability=2), "not both"),
        (lambda: bead(refractive_index=-1.5), "neither part negative"),
        (lambda: bead(refractive_index=1.5 - 0.1j), "a loss is positive"),
        (lambda: bead("conductor").solve(PlaneWave((0, 0, 1))), "polarisation"),
        (lambda: bead("conductor").solve(PlaneWave((0, 0, 1), (1, 0, 1j))), "not across"),
        (lambda: bead("conductor").solve(PlaneWave((0, 0, 1), (0, 0, 0))), "zero vector"),
        (lambda: bead("conductor").solve(axibie.PointSource((0, 0, 3))), "sources of light"),
        (lambda: bead("conductor").solve({"skin": np.ones(6)}), r"shape \(3,\)"),
        (lambda: bead("conductor").solve({"skin": lambda p: p.z}), "a conductor must return"),
        (lambda: bead("conductor").radar_cross_section(ALONG_Z + ALONG_Z), "that of a PlaneWave"),
        (lambda: bead(permittivity=2).solve({"skin": (1, 0, 0)}), "interface"),
        (lambda: Dipole((0, 0, 3), (1j, np.nan, 0)), "finite"),
        (lambda: axibie.Solver("helmholtz-dirichlet-exterior", Curve.sphere()).solve(ALONG_Z), '"maxwell" alone'),
    ],
)
def test_mistakes(mistake, words):
    with pytest.raises(axibie.ArgumentError, match=words):
        mistake()


def test_a_lossy_host_has_no_radar_cross_section():
    model = bead("conductor")
    model.set("water", permittivity=LOSSY)
    with pytest.raises(axibie.UnsupportedError, match="no cross sections"):
        model.radar_cross_section(ALONG_Z)
