"""Sources, and the quantities that describe what is scattered, against closed forms."""

import pickle

import numpy as np
import pytest
from pytest import approx
from scipy import special

import axibie
from axibie import Curve, Model, PlaneWave, PointSource, Solver, UniformGradient

TOLERANCE = 1e-7


def close_to(expected):
    return approx(np.array(expected), rel=10 * TOLERANCE, abs=10 * TOLERANCE)


def conductor():
    return Solver("laplace-dirichlet-exterior", Curve.sphere(), tolerance=TOLERANCE)


def cross_sections(k, condition):
    """Extinction and scattering of a unit sphere, whose condition is a function of u and du/dn."""
    n = np.arange(20)
    j, y = (condition(f(n, k), k * f(n, k, True)) for f in (special.spherical_jn, special.spherical_yn))
    amplitudes, weights = j / (j + 1j * y), 4 * np.pi / k**2 * (2 * n + 1)
    return weights @ amplitudes.real, weights @ abs(amplitudes) ** 2


def test_a_conductor_in_uniform_fields():
    solution = conductor().solve([UniformGradient((0, 0, 1)), UniformGradient((2, 0, 0))])
    assert solution.field(0, 0, 2) == close_to([1.75, 0])
    assert solution.scattered([[0, 0, 2], [2, 0, 0]]) == close_to([[-0.25, 0], [0, -0.5]])
    assert solution.dipole() == close_to(-4 * np.pi * np.array([[0, 0, 1], [2, 0, 0]]))
    assert solution[0].dipole(0) == close_to([0, 0, -4 * np.pi])


def test_sources_add_to_each_other_and_to_data():
    near, far = PointSource((0, 0, 2), 6), PointSource((0, 4, 0))
    loads = [near, near + far, sum([near, far, far]), near + 1, {0: 2} + near, (lambda p: 3) + far, np.float64(1) + far]
    expected = [-3, -3.25, -3.5, 4 * np.pi - 3, 8 * np.pi - 3, 12 * np.pi - 0.25, 4 * np.pi - 0.25]
    assert conductor().solve(loads).charge(0) == close_to(expected)


def test_a_source_keeps_its_own_numbers_and_can_be_pickled():
    gradient = np.array([0.0, 0.0, 1.0])
    load = UniformGradient(gradient) + {0: 2}
    gradient[2] = 5
    assert repr(pickle.loads(pickle.dumps(load))) == "<axibie.Source uniform (0.0, 0.0, 1.0) + {0: 2}>"


def test_a_dielectric_sphere_as_a_model_and_ready_made():
    model = Model("laplace", tolerance=TOLERANCE).surface("skin", Curve.sphere()).region("air")
    model.region("glass", (0, 0, 0), coefficient=4)
    for problem in model, Solver("laplace-transmission", Curve.sphere(), contrast=4, tolerance=TOLERANCE):
        solution = problem.solve(UniformGradient((0, 0, 1)))
        assert solution.field(0, 0, 0.5) == close_to(0.25)
        assert (2 * pickle.loads(pickle.dumps(solution))).field(0, 0, 2) == close_to(3.75)
        assert solution.dipole() == close_to([0, 0, -2 * np.pi])


def test_a_point_charge_beside_an_electrode_in_oil():
    model = Model("laplace", tolerance=TOLERANCE).surface("ball", Curve.sphere(), "dirichlet")
    solution = model.region("oil", coefficient=2).solve(PointSource((0, 0, 3), 6) + {"ball": 1})
    assert solution.charge("ball") == close_to(8 * np.pi - 2)


def test_cross_sections_of_a_soft_sphere():
    solver = Solver("helmholtz-dirichlet-exterior", Curve.sphere(), wavenumber=1, tolerance=TOLERANCE)
    solution = solver.solve([PlaneWave((0, 0, 2)), PlaneWave((1, 0, 0))])
    extinction, scattering = cross_sections(1, lambda u, dudn: u)
    assert solution.extinction() == close_to([extinction] * 2)
    assert solution.scattering() == close_to([scattering] * 2)
    assert solution.extinction().dtype == solution.scattering().dtype == float
    assert solution[0].scattered(0, 0, 1) == close_to(-np.exp(1j))


def test_cross_sections_of_an_absorbing_sphere():
    model = Model("helmholtz", wavenumber=1.5, tolerance=TOLERANCE).region("air")
    solution = model.surface("foam", Curve.sphere(), "robin", robin=1.5j).solve(PlaneWave((0, 0, 1)))
    expected = cross_sections(1.5, lambda u, dudn: dudn + 1.5j * u)
    assert np.array([solution.extinction(), solution.scattering()]) == close_to(expected)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda s: PointSource((0, 0)), "shape"),
        (lambda s: PointSource((0, 0, 2), 1j), "real"),
        (lambda s: PointSource((0, 0, 2)) + {0: 1} + {0: 2}, "once"),
        (lambda s: s.solve(PointSource((0, 0, 0))), "source"),
        (lambda s: s.solve(PointSource((0, 0, np.nan))), "NaN"),
        (lambda s: s.solve(PlaneWave((0, 0, 1))), "plane-wave"),
        (lambda s: s.solve(1).extinction(), "Helmholtz"),
    ],
)
def test_a_mistake_is_explained_and_leaves_no_source_behind(mistake, words):
    solver = conductor()
    with pytest.raises(axibie.AxibieError, match=words):
        mistake(solver)
    assert solver.solve(1).charge(0) == close_to(4 * np.pi)
