"""Models against closed forms, and what they refuse."""

import copy
import pickle

import numpy as np
import pytest
from pytest import approx
from scipy import special

import axibie
from axibie import Curve, Model

TOLERANCE = 1e-7
DISK = Curve().add_line(0, 0, 1, 0)


def close_to(expected):
    return approx(np.array(expected), rel=10 * TOLERANCE, abs=10 * TOLERANCE)


def coated_sphere(coefficient=3):
    model = Model("laplace", tolerance=TOLERANCE).surface("core", Curve.sphere(1), "dirichlet")
    return model.surface("skin", Curve.sphere(2)).region("air").region("coat", (0, 0, 1.5), coefficient=coefficient)


def coated_capacitance(coefficient):
    return 4 * np.pi / (0.5 / coefficient + 0.5)


def sphere_over_plane(height):
    angle, n = np.arccosh(height), np.arange(1, 40)
    return 4 * np.pi * np.sinh(angle) * np.sum(1 / np.sinh(n * angle))


@pytest.fixture(scope="module")
def coated():
    return coated_sphere().solve({"core": 2})


def test_results_take_the_names_of_surfaces(coated):
    charge = 2 * coated_capacitance(3)
    assert coated.surfaces == ("core", "skin")
    assert coated.charge("core") == close_to(charge)
    assert coated.charge() == close_to([charge, 0])
    assert coated.mean(["skin", "core"]) == close_to([charge / (8 * np.pi), 2])
    assert coated.flux("core") == close_to(-charge / 3)
    assert coated.force() == close_to(np.zeros((2, 3)))
    assert coated.peak_gradient("skin").size == close_to(charge / (16 * np.pi))
    assert coated.peak_gradient().size == close_to(charge / (12 * np.pi))
    assert coated.faces("skin").weights.sum() == close_to(2 * 16 * np.pi)
    assert coated.faces().weights.sum() == close_to(36 * np.pi)
    assert coated.grid.weights.sum() == close_to(20 * np.pi)


def test_printing_shows_the_names(coated):
    assert repr(coated).endswith("; surfaces: core, skin>")
    shown = "<axibie.Model laplace, surfaces: core (dirichlet), skin (interface); regions: air, coat>"
    assert repr(coated_sphere()) == shown


def test_solutions_add_scale_and_keep_their_names(coated, tmp_path):
    coated.save(tmp_path / "coated")
    for twin in pickle.loads(pickle.dumps(coated)), copy.copy(coated), axibie.Solution.load(tmp_path / "coated"):
        assert (3 * twin - coated / 2).charge("core") == close_to(5 * coated_capacitance(3))


def test_a_property_changes_later_and_may_be_complex():
    model = coated_sphere()
    before = model.solve({"core": 1})
    for coefficient in 2 - 0.5j, 5:
        model.set("coat", coefficient=coefficient)
        assert model.get("coat.coefficient") == coefficient
        charge = model.solve({"core": lambda p, value=coefficient: value}).charge("core")
        assert charge == close_to(coefficient * coated_capacitance(coefficient))
        assert np.iscomplexobj(charge) == np.iscomplexobj(coefficient)
    assert before.charge("core") == close_to(coated_capacitance(3))
    model.set("core", condition="floating")
    assert model.solve({"core": 1}).mean("core") == close_to(1 / coated_capacitance(5))
    assert (model.get("core.condition"), model.get("walls"), model.get("regions")) == ("floating", 2, 3)


def test_several_loads():
    solution = coated_sphere(1).solve([{"core": 1}, {"core": lambda p: p.z}, {"skin": 1}, {}])
    assert solution.field(0, 0, 4) == close_to([1 / 4, 1 / 16, 1 / 2, 0])
    assert solution.charge().shape == (4, 2)
    assert solution.combine([1, 1, 0, 0]).field(0, 0, 4) == close_to(5 / 16)
    assert coated_sphere().solve([{"core": 1}]).charge("core").shape == (1,)


def test_a_function_gets_both_faces_of_a_sheet():
    """The added mass of a disk is 8 / 3."""
    model = Model("laplace", tolerance=TOLERANCE).surface("plate", DISK, "neumann").region("water")
    faces = model.solve({"plate": lambda p: p.nz}).faces("plate")
    with pytest.warns(axibie.NearCornerWarning):
        assert faces.field @ (faces.weights * faces.normals[:, 2]) == close_to(-8 / 3)


def test_a_robin_condition():
    model = Model("laplace", tolerance=TOLERANCE).surface("ball", Curve.sphere(), robin=-2 + 1j).region("air")
    assert model.solve({"ball": 1j}).mean("ball") == close_to(1j / (-3 + 1j))


def test_a_sphere_moves_over_a_plane():
    model = Model("laplace", tolerance=TOLERANCE).plane("ground", 0, "dirichlet").region("air")
    model.surface("ball", Curve.sphere(), "dirichlet", origin=(0, 0, 2))
    for height in 2, 3:
        model.move("ball", (0, 0, height))
        solution = model.solve({"ball": 1})
        assert solution.charge() == close_to(sphere_over_plane(height) * np.array([1, -1]))
    assert solution.surfaces == ("ball", "ground")
    assert solution.mean() == close_to([1])


def test_a_body_of_a_ready_made_problem_moves():
    solver = axibie.Solver("laplace-dirichlet-exterior", Curve.sphere(), tolerance=TOLERANCE)
    assert abs(solver.grid.z).max() < 1
    solver.move(0, (0, 0, 5), (1, 0, 0))
    assert solver.grid.z.min() > 3.99
    solution = solver.solve(1)
    assert solution.field(0, 0, 1) == close_to(1 / 4)
    assert solution.charge("0") == solution.charge(0)


def test_a_baffled_piston():
    model = Model("helmholtz", tolerance=TOLERANCE).plane("baffle", 0, "neumann").region("air", wavenumber=2)
    mean = model.surface("piston", DISK, "neumann").solve({"piston": 2j}).mean("piston")
    assert mean == close_to(1 - (special.j1(4) + 1j * special.struve(1, 4)) / 2)


def test_names_may_be_long_and_need_not_be_ascii():
    names = [f"électrode.{number}".ljust(200, "x") for number in range(22)]
    model = Model("laplace", tolerance=1e-2).region("air")
    for number, name in enumerate(names):
        model.surface(name, Curve.sphere(), "dirichlet", origin=(0, 0, 10 * number))
    solution = model.solve({names[-1]: 1})
    assert solution.get("surfaces").split("\n") == list(solution.surfaces) == names


def test_an_exception_in_a_function_reaches_the_caller():
    model = coated_sphere()
    with pytest.raises(ZeroDivisionError):
        model.solve({"core": lambda p: 1 / 0})
    with pytest.raises(axibie.StateError):
        model.solve({"core": lambda p: model.region("oil")})
    assert model.solve({"core": 1}).charge("core") == close_to(coated_capacitance(3))


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda m: Model("laplace-dirichlet-exterior"), "Solver"),
        (lambda m: axibie.Solver("laplace"), "Model"),
        (lambda m: m.surface("ring", Curve.torus(4, 1), "dirichet"), "dirichlet"),
        (lambda m: m.surface("ring", Curve.torus(4, 1), "neumann", robin=1), "robin"),
        (lambda m: m.surface("ring", [1, 2]), "Curve"),
        (lambda m: m.surface(1, Curve.torus(4, 1)), "name"),
        (lambda m: m.plane("ground", -3, "earthed"), "dirichlet"),
        (lambda m: m.region("hole", (0, 0, 0), wavenumber=1), "laplace"),
        (lambda m: m.region("hole", (0, 0)), "x, y, z"),
        (lambda m: m.set("coat", coefficient=complex(1, np.nan)), "finite"),
        (lambda m: m.set("coat", coefficient_imag=1), "complex value"),
        (lambda m: m.set("cot", coefficient=1), "coat"),
        (lambda m: m.move("cor", (0, 0, 1)), "core"),
        (lambda m: m.solve({"cor": 1}), "core"),
        (lambda m: m.solve({0: 1}), "name"),
        (lambda m: m.solve({"core": 1j}), "complex"),
        (lambda m: m.solve({"core": lambda p: p.xyz}), "shape"),
        (lambda m: m.solve(1), "dict"),
        (lambda m: m.solve([]), "empty"),
        (lambda m: m.solve({}).charge("cor"), "core"),
        (lambda m: m.solve({}).charge(0), "core"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(mistake, words):
    model = coated_sphere()
    with pytest.raises(axibie.AxibieError, match=words):
        mistake(model)
    assert model.solve({"core": 1}).charge() == close_to([coated_capacitance(3), 0])
