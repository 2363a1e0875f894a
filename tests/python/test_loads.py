"""The forms that a load takes, against closed forms."""

from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose

import axibie
from axibie import Curve, Solver


@pytest.fixture
def shell():
    """Between the radii 1 and 2."""
    return Solver("laplace-dirichlet-interior", Curve.sphere(1), Curve.sphere(2))


def test_loads_by_body(shell):
    def on_outer(p):
        assert set(p.body) == {1}
        return p.z

    solutions = shell.solve([{0: 1}, {0: 1.0, 1: on_outer}, 3, lambda p: p.z, {}])
    radial, dipolar = 2 / 1.5 - 1, 8 / 7 * (1.5 - 1.5**-2)
    assert_allclose(solutions.field(0, 0, 1.5), [radial, radial + dipolar, 3, 1.5, 0], atol=1e-9)
    assert shell.solve({np.int64(1): on_outer}).field(0, 0, 1.5) == pytest.approx(dipolar)


def test_pairs_by_body():
    """A jump of -1 in the flux is a charge of 4 pi, and a jump in u shifts the inside."""
    solver = Solver("laplace-transmission", Curve.sphere(), contrast=4)
    solutions = solver.solve([(0, -1), {0: (2, -1)}, {0: lambda p: (-p.z, -p.nz)}])
    assert_allclose(solutions.field(0, 0, 0.5), [1, -1, 0.25], atol=1e-9)
    assert solver.solve((0, -1)).field(0, 0, 2) == pytest.approx(0.5)


def test_complex_loads_by_body():
    solver = Solver("helmholtz-dirichlet-exterior", Curve.sphere(), wavenumber=2)
    solutions = solver.solve([{0: 1j}, {0: lambda p: 2 - 1j}])
    assert_allclose(solutions.field(0, 0, 2), np.array([1j, 2 - 1j]) * np.exp(2j) / 2, atol=1e-9)


@pytest.mark.parametrize(
    "data",
    [{2: 1}, {-1: 1}, {"top": 1}, {0.0: 1}, {0: 1j}, {0: [1, 2]}, {0: None}, {0: np.nan}, [{0: 1}, "1"], {0: {0: 1}}],
)
def test_a_bad_load_leaves_nothing_behind(shell, data):
    with pytest.raises(axibie.ArgumentError):
        shell.solve(data)
    assert shell.solve({1: 1}).field(0, 0, 1.6) == pytest.approx(0.75)


def test_all_loads_share_each_grid_and_the_scout_can_be_turned_off(solver):
    seen = []
    loads = [lambda p: seen.append(p) or p.z] * 3
    solver.solve(loads)
    assert max(map(len, seen)) > 20_000
    assert all(seen[i] is seen[i + 1] is seen[i + 2] for i in range(0, len(seen), 3))
    seen.clear()
    solver.set(scout_points=0)
    assert_allclose(solver.solve(loads).field(0, 0, 2), [0.25] * 3)
    assert max(map(len, seen)) < 5_000


def test_a_time_loop_keeps_its_grid_and_factors(solver):
    solver.solve(lambda p: 1 + p.z)
    grid, setups, solves = solver.grid, solver.get("setups"), solver.get("solves")
    for volts in (2, 3):
        solution = solver.solve(lambda p, volts=volts: volts + p.z)
        assert solution.charge(0) == pytest.approx(4 * pi * volts)
        assert solution.grid is solver.grid is grid
    assert (solver.get("setups"), solver.get("solves")) == (setups, solves + 2)


def test_a_solution_for_a_load_asks_for_no_more_refinement():
    solver = Solver("laplace-dirichlet-exterior", Curve.cylinder(1, 2), tolerance=1e-6)
    assert not solver.refine(solver.solve(1))
    assert not solver.refine(solver.solve([{0: 1}, 2])[1])


@pytest.mark.parametrize(
    ("problem", "options", "data"),
    [
        ("laplace-transmission", {"contrast": 3}, lambda p: (p.z, 1 + p.x)),
        ("helmholtz-neumann-exterior", {"wavenumber": 4}, lambda p: p.z + 1j * p.x),
    ],
)
def test_loads_and_arrays_give_one_density(problem, options, data):
    solver = Solver(problem, Curve.sphere(), **options)
    solution = solver.solve([data])
    density = solver.solve(np.array([data(solver.grid)])).density
    assert solution.density.shape == density.shape
    assert_allclose(solution.density, density, atol=1e-8)


@pytest.mark.parametrize("tolerance", [1e-6, 1e-9, 1e-12])
def test_the_first_grid_of_a_cylinder_serves_its_gradients(tolerance):
    solver = Solver("laplace-dirichlet-exterior", Curve.cylinder(1, 2), tolerance=tolerance, n_theta=1)
    solution = solver.solve(1)
    assert solver.get("setups") == 1
    # The field meets a conductor at right angles. The tightest tolerance is past what rounding leaves of a gradient.
    if tolerance > 1e-12:
        z = np.linspace(-0.97, 0.97, 300)
        gradient = solution.gradient(np.c_[np.ones_like(z), np.zeros_like(z), z])
        assert np.abs(gradient[:, 2]).max() < 10 * tolerance * np.abs(gradient).max()


def test_bodies_on_different_axes_are_solved_once():
    # Off the centre, the charge needs more panels for its gradient than for its values.
    centres = np.array([[0.0, 0, 0], [3, 0, 0]])
    charge = np.array([0.239, 0, 0.074])
    solver = Solver("laplace-dirichlet-exterior", tolerance=1e-8)
    for centre in centres:
        solver.add_body(Curve.spheroid(0.7, 1), centre)
    solution = solver.solve(lambda grid: 1 / np.linalg.norm(grid.xyz - charge, axis=1))
    assert solver.get("solves") == 1
    angle = np.linspace(0.1, 3, 100)
    points = np.c_[0.7 * np.sin(angle), 0 * angle, np.cos(angle)]
    exact = (charge - points) / np.linalg.norm(points - charge, axis=1, keepdims=True) ** 3
    assert np.abs(solution.gradient(points) - exact).max() < 1e-7 * np.abs(exact).max()


def test_a_sweep_starts_from_the_cuts_of_earlier_frequencies():
    # A source close under a rigid sphere's surface makes refinement cut there. Its field is the exact solution.
    solver = Solver("helmholtz-neumann-exterior", Curve.sphere(1), tolerance=1e-8, n_theta=1)
    nodes = []
    for k in (2.0, 2.1, 2.2, 2.0, 0.5):
        solver.set(wavenumber=k)
        nodes.append(solver.get("nodes"))

        def flux(p, k=k):
            distance = np.hypot(np.hypot(p.x, p.y), p.z - 0.95)
            return (1j * k * distance - 1) * np.exp(1j * k * distance) * (1 - 0.95 * p.z) / distance**3

        assert solver.solve(flux).field([0, 0, 2.95]) == pytest.approx(np.exp(2j * k) / 2, rel=1e-7)
    assert nodes[1] > 1.5 * nodes[0]
    assert max(nodes[2:4]) < 1.3 * nodes[1]
    assert nodes[4] <= nodes[0]
