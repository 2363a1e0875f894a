"""Mistakes end in an error or a warning, and leave the solver working."""

import copy
import pickle
import warnings

import numpy as np
import pytest

import axibie
from axibie import Curve, Solver


@pytest.mark.parametrize(
    "data",
    [
        lambda p: 1j * p.z,
        lambda p: p.z[:, None],
        lambda p: p.z[1:],
        lambda p: p.xyz[2],
        lambda p: np.ones((len(p), 2)),
        lambda p: None,
        lambda p: "1",
        lambda p: p.z * np.nan,
        lambda p: np.ma.masked_greater(p.z, 0),
        lambda p: [p.z, 1],
    ],
)
def test_bad_data(solver, data):
    earlier = solver.solve(1)
    for form in (data, [data], data(solver.grid)):
        with pytest.raises(axibie.ArgumentError):
            solver.solve(form)
    assert earlier.field([0, 0, 2]) == pytest.approx(0.5)


@pytest.mark.parametrize("data", [lambda p: 1, lambda p: p.z, lambda p: np.c_[p.z, p.z], lambda p: np.r_[p.z, p.z]])
def test_transmission_needs_both_jumps(data):
    solver = Solver("laplace-transmission", Curve.sphere())
    for form in (data, data(solver.grid)):
        with pytest.raises(axibie.ArgumentError):
            solver.solve(form)


@pytest.mark.parametrize(
    "targets", [(np.ones((3, 4)),), (np.ones(6),), (2,), ([2j, 0, 0],), ([2, 3], [2, 3, 4], 0), (2, 2), (np.nan, 0, 0)]
)
def test_bad_targets(solver, targets):
    with pytest.raises(axibie.ArgumentError):
        solver.solve(1).field(*targets)


@pytest.mark.parametrize(
    "change",
    [
        lambda solver: solver.set(formulation="single-layer"),
        lambda solver: solver.add_body(Curve.sphere(), origin=(0, 0, 9)),
        lambda solver: solver.solve(lambda p: np.cos(20 * p.x)),
        lambda solver: solver.refine(np.cos(40 * solver.grid.z)),
    ],
)
def test_a_solution_outlives_a_change(solver, change, tmp_path):
    solution = solver.solve(1)
    change(solver)
    assert solution.flux() == pytest.approx([-4 * np.pi])
    solution.write_vtk(tmp_path / "u.vtk")
    assert (tmp_path / "u.vtk").read_bytes().startswith(b"# vtk")


def test_a_solution_cannot_refine_another_grid(solver):
    solution = solver.solve(1)
    solver.solve(lambda p: np.cos(20 * p.x))
    with pytest.raises(axibie.StateError, match="grid has changed"):
        solver.refine(solution)


def test_a_solution_outlives_what_changes_nothing(solver):
    solution = solver.solve(1)
    solver.solve(2)
    solver.set_progress(lambda phase, fraction: None)
    with pytest.raises(axibie.UnknownKeyError, match="tolerance"):
        solver.set(tolerence=1e-6)
    assert solution.field([0, 0, 2]) == pytest.approx(0.5)


def test_a_solution_belongs_to_one_solver(solver):
    other = Solver("laplace-dirichlet-interior", Curve.sphere())
    with pytest.raises(axibie.ArgumentError, match="another solver"):
        other.refine(solver.solve(1))


@pytest.mark.parametrize(
    "options",
    [
        {"tolerance": 1e-6j},
        {"tolerance": None},
        {"order": 2**64 + 8},
        {"wavenumber": 2 - 1j},
        {"wavenumber": np.nan + 2j},
        {"wavenumber_imag": 1},
    ],
)
def test_bad_options(options):
    solver = Solver("helmholtz-dirichlet-exterior", Curve.sphere(), wavenumber=1 + 1j)
    with pytest.raises((axibie.ArgumentError, axibie.UnknownKeyError)):
        solver.set(**options)
    assert solver.get("wavenumber") == 1 + 1j


def test_statuses_become_exceptions(solver):
    with pytest.raises(axibie.UnknownKeyError):
        Solver("laplace")
    with pytest.raises(axibie.UnknownKeyError, match="points"):
        solver.get("pionts")
    with pytest.raises(axibie.ArgumentError, match="Curve"):
        solver.add_body([0, 1])
    with pytest.raises(axibie.UnsupportedError):
        solver.solve(1).far_field([0, 0, 1])
    with pytest.raises(axibie.ArgumentError, match="one right-hand side"):
        solver.solve([lambda p: 1, lambda p: 2]).write_vtk("unwritten.vtk")
    solver.set(memory_limit=1000)
    with pytest.raises(MemoryError):
        solver.setup()


def test_warnings_point_at_the_caller(solver):
    with pytest.warns(axibie.OutsideDomainWarning) as caught:
        inside, outside = solver.solve(1).field([[0, 0, 0], [0, 0, 2]])
    assert np.isnan(inside)
    assert outside == pytest.approx(0.5)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("wrap", [lambda f: f, lambda f: [f]])
def test_unresolved_data_warn_once(solver, wrap):
    solver.set(panels=2, n_theta=4)
    with pytest.warns(axibie.UnresolvedWarning) as caught:
        solver.solve(wrap(lambda p: np.cos(20 * p.x)))
    assert len(caught) == 1


@pytest.mark.parametrize("wrap", [lambda f: f, lambda f: [f]])
def test_a_warning_names_the_limit_and_the_place(solver, wrap):
    """No grid resolves a jump inside a segment."""
    solver.set(n_theta=1)
    with pytest.warns(axibie.UnresolvedWarning, match=r"stopped at its limit.*z = 0\.3\)") as caught:
        solver.solve(wrap(lambda p: np.sign(p.z - 0.3)))
    assert [str(warning.message).count("too few panels") for warning in caught] == [1]


def test_a_warning_raised_as_an_error_leaves_the_solver_working(solver):
    solver.set(n_theta=4)
    solution = solver.solve(1)
    with warnings.catch_warnings(), pytest.raises(axibie.UnresolvedWarning):
        warnings.simplefilter("error")
        solver.solve(lambda p: np.cos(40 * p.z + 3 * p.x))
    assert solution.flux() == pytest.approx([-4 * np.pi])
    assert solver.solve(np.ones(len(solver.grid))).flux() == pytest.approx([-4 * np.pi])


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_a_solver_is_not_copied(solver, duplicate):
    with pytest.raises(TypeError, match="cannot be copied"):
        duplicate(solver)
