"""Every result against a closed form on the unit sphere."""

from concurrent.futures import ThreadPoolExecutor
from math import pi

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from axibie import Curve, Solver

TARGETS = np.array([[2.0, 0.5, -1], [0, 0, 3], [-1, 1, 1], [0.3, -1.2, 0.4]])
R = np.linalg.norm(TARGETS, axis=1)


def close(actual, expected):
    assert np.shape(actual) == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=1e-9)


def test_field_gradient_surface_and_flux(solver):
    solution = solver.solve(lambda p: 1 + p.x)
    x = TARGETS[:, 0]
    u, gradient = solution.field_and_gradient(TARGETS)
    close(u, 1 / R + x / R**3)
    close(gradient, np.outer(R**-3, [1, 0, 0]) - TARGETS * (R**-3 + 3 * x / R**5)[:, None])
    close(solution.surface()[0], 1 + solution.grid.x)
    assert_allclose(solution.surface()[1], -1 - 2 * solution.grid.x, atol=1e-8)
    close(solution.flux(), [-4 * pi])


def test_results_take_the_shape_of_the_targets(solver):
    solution = solver.solve(lambda p: p.y)
    exact = TARGETS[:, 1] / R**3
    assert isinstance(solution.field(TARGETS[0]), float)
    close(solution.field(TARGETS.reshape(2, 2, 3)), exact.reshape(2, 2))
    close(solution.field(*TARGETS.T), exact)
    close(solution.field(np.empty((0, 3))), np.empty(0))
    y, z = np.array([[2], [3]]), np.array([0, 1, 2])
    close(solution.field(0, y, z), y / np.hypot(y, z) ** 3)


@pytest.mark.parametrize(
    "disguise", [np.asfortranarray, lambda a: a.astype(">f8"), lambda a: a[::-1].copy()[::-1], np.ndarray.tolist]
)
def test_the_layout_in_memory_does_not_matter(solver, disguise):
    solver.set(n_theta=5)
    p = solver.grid
    solution = solver.solve(disguise(np.array([p.x, p.z])))
    close(solution.field(disguise(TARGETS)), TARGETS.T[[0, 2]] / R**3)


def test_several_functions_share_one_grid(solver):
    source = np.array([0.3, 0.2, 0.1])
    solution = solver.solve([lambda p: 1, lambda p: 1 / np.linalg.norm(p.xyz - source, axis=1)])
    exact = [1 / R, 1 / np.linalg.norm(TARGETS - source, axis=1)]
    close(solution.field(TARGETS), exact)
    close([one.field(TARGETS) for one in solution], exact)
    close(solution.flux(), [[-4 * pi], [-4 * pi]])
    assert solution.field_and_gradient(TARGETS)[1].shape == (2, 4, 3)


def test_refining_by_hand(solver):
    def data():
        return ((solver.grid.x + 1j * solver.grid.y) ** 20).real

    before = len(solver.grid)
    while solver.refine(data()):
        pass
    solution = solver.solve(data())
    assert len(solution.grid) > before
    assert not solver.refine(solution)
    close(solution.field([1.1, 0, 0]), 1.1**-21)


def test_new_data_do_not_alias_on_an_old_grid(solver):
    solver.solve([lambda p: 1, lambda p: p.y])
    close(solver.solve([lambda p: ((p.x + 1j * p.y) ** 20).real]).field([1.1, 0, 0]), [1.1**-21])


def test_labels_and_placed_bodies():
    solver = Solver("laplace-dirichlet-exterior")
    solver.add_body(Curve.sphere(), origin=(1, 2, 3), axis=(1, 0, 0))
    solver.add_body(Curve.sphere(0.5), origin=(4, 2, 3), axis=(1, 0, 0))
    solution = solver.solve(lambda p: np.where(p.body == 0, 1, 1 / np.linalg.norm(p.xyz - (1, 2, 3), axis=1)))
    close(solution.flux(), [-4 * pi, 0])
    assert solver.get("first_point", body=1) == np.count_nonzero(solution.grid.body == 0)


def test_the_grid():
    p = Solver("laplace-dirichlet-exterior", Curve.cylinder(1, 3), n_theta=4).grid
    close(np.bincount(p.segment, p.weights), [pi, 6 * pi, pi])
    close([p.weights @ (p.x * p.nx), p.weights @ (p.y * p.ny), p.weights @ (p.z * p.nz)], [3 * pi] * 3)
    with pytest.raises(ValueError, match="read-only"):
        p.z[0] = 0


def test_complex_values_and_wavenumbers():
    k, source = 2 + 0.5j, np.array([0.1, 0.2, 0.3])

    def wave(xyz):
        distance = np.linalg.norm(xyz - source, axis=1)
        return np.exp(1j * k * distance) / distance

    solver = Solver("helmholtz-dirichlet-exterior", Curve.sphere(), wavenumber=k)
    solution = solver.solve(lambda p: wave(p.xyz))
    u, gradient = solution.field_and_gradient(TARGETS)
    distance = np.linalg.norm(TARGETS - source, axis=1)
    close(u, wave(TARGETS))
    close(gradient, (TARGETS - source) * (u * (1j * k - 1 / distance) / distance)[:, None])
    close(solution.far_field(TARGETS), np.exp(-1j * k * TARGETS @ source / R))
    assert solver.get("wavenumber") == k
    solver.set(wavenumber=3)
    close(solver.solve(np.array(1)).field(TARGETS), np.exp(3j * (R - 1)) / R)


def test_transmission_takes_pairs():
    solver = Solver("laplace-transmission", Curve.sphere(), contrast=4)
    close(solver.solve(lambda p: (-p.z, -p.nz)).field([0, 0, 0.5]), 0.25)
    close(solver.solve(lambda p: (0, -1)).field([0, 0, 2]), 0.5)
    p = solver.grid
    close(solver.solve([[-p.z, -p.nz], [0 * p.z, -1 + 0 * p.z]]).field([0, 0, 0.5]), [0.25, 1])


@pytest.mark.parametrize(("problem", "factor"), [("custom-real", 1), ("custom-complex", 1j)])
def test_custom_kernels(problem, factor):
    def kernel(x, difference, normal_x, normal_y):
        assert_allclose(x - difference, normal_y, atol=1e-12)
        return factor * np.sum(normal_x * normal_y, axis=1)

    solver = Solver(problem, Curve.sphere(), kernel="smooth")
    solver.set_kernel(kernel)
    solution = solver.solve(lambda p: p.x)
    close(solution.density, solution.grid.x / (1 + factor * 4 * pi / 3))


def test_singular_values():
    solver = Solver("custom-real", Curve.sphere(), kernel="smooth")
    solver.set_kernel(lambda *_: 1)
    close(solver.singular_values(0), (1, 1 + 4 * pi))


def test_options_and_queries(solver):
    solver.set(tolerance=1e-6, order=np.int32(8), memory_limit=4e9, method="dense")
    values = [solver.get(key) for key in ("tolerance", "order", "memory_limit", "method", "problem")]
    assert values == [1e-6, 8, 4_000_000_000, "dense", "laplace-dirichlet-exterior"]
    assert isinstance(solver.get("order"), int)
    assert repr(solver) == "<axibie.Solver laplace-dirichlet-exterior, bodies: 1>"
    solver.setup()
    assert solver.get("method_used") == "dense"


def test_vtk(solver, tmp_path):
    solver.solve([lambda p: 1, lambda p: p.z])[1].write_vtk(tmp_path / "u.vtk")
    solver.write_vtk(tmp_path / "grid.vtk")
    mesh = meshio.read(tmp_path / "u.vtk")
    assert_allclose(mesh.point_data["u"].ravel(), mesh.points[:, 2], atol=1e-6)
    assert "u" not in meshio.read(tmp_path / "grid.vtk").point_data


def test_threads_may_share_a_solver(solver):
    solution = solver.solve(lambda p: p.z)
    with ThreadPoolExecutor(3) as pool:
        close(list(pool.map(solution.field, TARGETS)), TARGETS[:, 2] / R**3)
