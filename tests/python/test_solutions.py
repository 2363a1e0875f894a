"""Solutions that are kept, summed and stored, against closed forms."""

import copy
import multiprocessing
import operator
import pickle
from concurrent.futures import ThreadPoolExecutor
from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import axibie
from axibie import Curve, Solution, Solver

TARGETS = np.array([[2.0, 0.5, -1], [0, 0, 3], [-1, 1, 1], [0.3, -1.2, 0.4]])
R = np.linalg.norm(TARGETS, axis=1)
MONOPOLE, DIPOLE = 1 / R, TARGETS[:, 0] / R**3
DUPLICATES = [copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))]


def close(actual, expected, limit=1e-9):
    assert np.shape(actual) == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=limit)


@pytest.fixture(scope="module")
def both():
    """u = 1 and u = x on the unit sphere, whose solver is gone."""
    return Solver("laplace-dirichlet-exterior", Curve.sphere()).solve([1, lambda p: p.x])


def test_it_describes_itself(both):
    assert repr(both).startswith("<axibie.Solution laplace-dirichlet-exterior, 1 body, 2 loads")
    assert (both.get("loads"), both.get("tolerance"), both.warning) == (2, 1e-10, None)
    assert 0 <= both.error_estimate < 1e-10


def test_totals(both):
    """For u = 1 + x, du/dn = -(1 + 2 x) and the tangential gradient has the size sin t, with x = cos t."""
    close(both.charge(), [[4 * pi], [0]])
    close(both.mean(), [[1], [0]])
    close(both.force(), np.zeros((2, 1, 3)))
    close(both.peak_gradient().size, [1, 2], 1e-8)
    whole = both.combine([1, 1])
    assert isinstance(whole.charge(0), float)
    size, point = whole.peak_gradient(0)
    close(size, 3, 1e-8)
    close(point, [1, 0, 0], 1e-4)


def test_coulombs_force():
    """The data are those of charges of 4 pi and 8 pi at the centres."""
    solver = Solver("laplace-dirichlet-exterior", Curve.sphere())
    solver.add_body(Curve.sphere(), origin=(0, 0, 4))
    solution = solver.solve(lambda p: 1 / np.linalg.norm(p.xyz, axis=1) + 2 / np.linalg.norm(p.xyz - (0, 0, 4), axis=1))
    close(solution.charge(), [4 * pi, 8 * pi], 1e-8)
    close(solution.force(), [[0, 0, -pi / 2], [0, 0, pi / 2]], 1e-8)
    close(solution.force(1), [0, 0, pi / 2], 1e-8)
    assert len(solution.faces()) == len(solution.faces(0)) + len(solution.faces(1)) == len(solution.grid)


def test_both_faces():
    """A dielectric sphere in the potential z has u = z / 2 inside, and -z / (2 R^3) is scattered."""
    solver = Solver("laplace-transmission", Curve.sphere(), contrast=4)
    faces = solver.solve([lambda p: (-p.z, -p.nz)]).faces()
    z, is_outer = faces.points[:, 2], np.sum(faces.points * faces.normals, axis=1) > 0
    close([faces.weights @ is_outer, faces.weights @ ~is_outer], [4 * pi, 4 * pi])
    close(faces.field, [np.where(is_outer, -z / 2, z / 2)])
    close(faces.normal_derivative, [np.where(is_outer, z, -z / 2)], 1e-8)
    close(faces.gradient[0, ~is_outer], np.tile([0, 0, 0.5], (len(faces) // 2, 1)), 1e-8)


@pytest.mark.parametrize(
    "point", [([0, 0, 2],), (0, 0.0, 2), (np.float32(0), 0, 2), (np.broadcast_to([0.0, 0, 2], 3),)]
)
def test_one_point(both, point):
    close(both.gradient(*point), [[0, 0, -0.25], [0.125, 0, 0]])
    close(both.field_and_gradient(*point)[0], [0.5, 0])


@pytest.mark.parametrize("count", [1, 100])
def test_a_field_with_its_gradient_warns_once(both, count):
    with pytest.warns(axibie.OutsideDomainWarning) as caught:
        assert np.isnan(both.field_and_gradient(np.zeros((count, 3)))[1]).all()
    assert [(warning.filename, "also" in str(warning.message)) for warning in caught] == [(__file__, False)]


def test_the_surface_margin(solver):
    solver.set(surface_margin=1e-3)
    solution = solver.solve(1)
    for duplicate in DUPLICATES:
        twin = duplicate(solution)
        close(twin.field(0, 0, 0.9995), 1)
        twin.set(surface_margin=0, threads=1)
        with pytest.warns(axibie.OutsideDomainWarning):
            twin.field(0, 0, 0.9995)
    close(solution.field(0, 0, 0.9995), 1)


def test_arithmetic(both):
    one, x = both
    close((one - x).field(TARGETS), MONOPOLE - DIPOLE)
    close((np.float64(2) * one + -x / np.float32(3)).field(TARGETS), 2 * MONOPOLE - DIPOLE / 3)
    close(sum(both).field(TARGETS), MONOPOLE + DIPOLE)
    close((both * np.int32(3)).field(TARGETS), [3 * MONOPOLE, 3 * DIPOLE])
    close(both[-1].field(TARGETS), DIPOLE)
    close(both[::-1].field(TARGETS), [DIPOLE, MONOPOLE])
    close(both[1:].field(TARGETS), [DIPOLE])
    assert len(both) == 2
    assert one


def test_solutions_on_different_grids_add(both):
    fine = Solver("laplace-dirichlet-exterior", Curve.sphere()).solve(lambda p: ((p.x + 1j * p.y) ** 12).real)
    assert len(fine.grid) != len(both.grid)
    total = both[1] + fine
    close(total.field(1.1, 0, 0), 1.1**-2 + 1.1**-13)
    close(total.surface()[0], total.grid.x + ((total.grid.x + 1j * total.grid.y) ** 12).real)


def test_complex_factors():
    wave = Solver("helmholtz-dirichlet-exterior", Curve.sphere(), wavenumber=2).solve([1, {0: 2}])
    close((1j * wave[0] + wave.combine([1, 1j]) / 2j).field(TARGETS), (1 + 0.5j) * np.exp(2j * (R - 1)) / R)


def test_meaningless_requests_are_refused(both):
    other = Solver("laplace-dirichlet-exterior", Curve.sphere(2)).solve(1)
    for wrong in (lambda: both[0] + 1, lambda: both * both, lambda: np.ones(2) * both, lambda: list(other)):
        with pytest.raises(TypeError):
            wrong()
    for wrong in (
        lambda: both * 1j,
        lambda: both * np.nan,
        lambda: both + both[0],
        lambda: both[0] + other,
        lambda: both.combine([1]),
        lambda: both.charge(1),
        lambda: both.faces(-1),
        lambda: Solution.merge([]),
    ):
        with pytest.raises(axibie.ArgumentError):
            wrong()
    for index in (2, -3, slice(2, None)):
        with pytest.raises(IndexError):
            both[index]


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_copies_of_solutions(both, duplicate):
    close(duplicate(both).field(TARGETS), [MONOPOLE, DIPOLE])
    close(duplicate(both[1]).field(TARGETS), DIPOLE)
    for name in ("xyz", "normals", "weights", "body", "segment"):
        assert_array_equal(getattr(duplicate(both).grid, name), getattr(both.grid, name), strict=True)


@pytest.mark.parametrize("duplicate", DUPLICATES)
def test_copies_of_curves(duplicate):
    tube = duplicate(Curve()).add_function(lambda t: (1, t, 0, 1), 0, 3)
    close(duplicate(tube).close().get("volume"), 3 * pi)
    assert tube.get("closed") == 0


def test_another_process(both):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        close(pool.apply(operator.neg, (both,)).field(TARGETS), [-MONOPOLE, -DIPOLE])
        close(pool.apply(Curve.close, (Curve().add_line(1, 0, 1, 2),)).get("volume"), 2 * pi)


def test_files(both, tmp_path):
    path = tmp_path / "u.axibie"
    for solution, exact in ((both, [MONOPOLE, DIPOLE]), (both[1], DIPOLE)):
        solution.save(path)
        close(Solution.load(path).field(TARGETS), exact)
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(axibie.FileError, match="damaged"):
        Solution.load(path)


@pytest.mark.parametrize("as_array", [False, True])
def test_a_solution_remembers_its_warning(solver, tmp_path, as_array):
    solver.set(panels=2, n_theta=4)
    with pytest.warns(axibie.UnresolvedWarning):
        solution = solver.solve(np.cos(20 * solver.grid.x) if as_array else lambda p: np.cos(20 * p.x))
    assert isinstance(pickle.loads(pickle.dumps(2 * solution)).warning, axibie.UnresolvedWarning)
    solution.save(tmp_path / "u.axibie")
    with pytest.warns(axibie.UnresolvedWarning):
        Solution.load(tmp_path / "u.axibie")


def test_shares_merge():
    shares = [
        Solver("laplace-dirichlet-exterior", Curve.sphere(), mode_offset=offset, mode_stride=2).solve(lambda p: 1 + p.x)
        for offset in (1, 0)
    ]
    close(shares[0].field(TARGETS), DIPOLE)
    close(Solution.merge(shares).field(TARGETS), MONOPOLE + DIPOLE)
    with pytest.raises(axibie.UnsupportedError, match="merge"):
        shares[0].force()


def test_threads_mix_single_points_and_batches(both):
    def work(task):
        repeats = 20 if task % 5 == 0 else 1
        return both.field(np.tile(TARGETS, (repeats, 1)))[:, :4]

    with ThreadPoolExecutor(4) as pool:
        close(list(pool.map(work, range(200))), [[MONOPOLE, DIPOLE]] * 200)
