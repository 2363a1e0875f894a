"""Stokes flow, against closed forms."""

import pickle
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

import axibie
from axibie import ArgumentError, Curve, LinearFlow, Model, PointForce, UniformFlow

SHEAR = [[0, 0, 1], [0, 0, 0], [0, 0, 0]]
SPHERE_RESISTANCE = np.pi * np.diag([6, 6, 6, 8, 8, 8])


def close(found: Any, wanted: Any, tolerance: float = 1e-8) -> None:
    assert np.shape(found) == np.shape(wanted)
    assert_allclose(found, wanted, rtol=0, atol=tolerance * max(1, np.abs(wanted).max()))


def ball(condition: str | None, viscosity: float = 1) -> Model:
    model = Model("stokes", tolerance=1e-9).surface("ball", Curve.sphere(), condition)
    return model.region("oil", viscosity=viscosity)


def test_a_towed_sphere_has_the_fields_of_stokes() -> None:
    solution = ball("velocity", 2).solve({"ball": (0, 0, 1)})
    close(solution.force("ball"), [0, 0, -12 * np.pi])
    close(solution.velocity([[0, 0, 2], [2, 0, 0]]), [[0, 0, 11 / 16], [0, 0, 13 / 32]])
    close(solution.pressure(0, 0, [2, -3]), [3 / 4, -1 / 3])
    close(solution.stress(0, 0, 2), np.diag([-3 / 16, -3 / 16, -15 / 8]))
    faces = solution.faces()
    close(faces.velocity, np.tile([0, 0, 1], (len(faces), 1)))
    close(faces.traction, np.tile([0, 0, -3], (len(faces), 1)))
    close(faces.pressure, 3 * faces.points[:, 2])
    close(np.einsum("pij,pj->pi", faces.stress, faces.normals), faces.traction)


def test_every_form_of_a_spin_gives_the_same_torque() -> None:
    forms = [
        (0, 0, 0, 0, 0, 1),
        {"spin": (0, 0, 1)},
        lambda p: (-p.y, p.x, 0),
        lambda p: np.cross([0, 0, 1], p.xyz),
        {"velocity": lambda p: [p.y, -p.x, 0], "spin": (0, 0, 2)},
    ]
    solution = ball("velocity").solve([{"ball": form} for form in forms])
    close(solution.torque(), np.tile([0, 0, -8 * np.pi], (5, 1, 1)))
    assert solution.stress(np.full((4, 2, 3), 2)).shape == (5, 4, 2, 3, 3)


def test_a_heavy_squirmer_swims_sinks_and_turns() -> None:
    data = {
        "force": (6 * np.pi, 0, 0),
        "torque": (0, 16 * np.pi, 0),
        "slip": lambda p: p.nz[:, None] * p.normals - [0, 0, 1],
    }
    close(ball("free").solve({"ball": data}).motion("ball"), [1, 0, 2 / 3, 0, 2, 0])


def test_sources_carry_a_free_sphere_after_a_move() -> None:
    model = ball("free")
    model.move("ball", (0, 0, 5))
    solution = model.solve([LinearFlow(SHEAR) + UniformFlow((0, 1, 0)), PointForce((3, 0, 5), (1, 0, 0))])
    faxen = 1 / (12 * np.pi) - 1 / (324 * np.pi)
    close(solution.motion(), [[[5, 1, 0, 0, 0.5, 0]], [[faxen, 0, 0, 0, 0, 0]]])
    close(solution[0].velocity(1, 2, 3) - solution[0].scattered(1, 2, 3), [3, 1, 0])


def test_a_drop_rises_as_hadamard_says() -> None:
    model = ball("interface").region("drop", (0, 0, 0), viscosity=3)
    solution = model.solve({"ball": lambda p: p.z[:, None] * p.normals})
    close(solution.velocity(0, 0, 1), [0, 0, 8 / 33])


def test_flows_add_and_are_stored(tmp_path: Path) -> None:
    model = ball("velocity")
    total = 2 * model.solve({"ball": (1, 0, 0)}) - model.solve(UniformFlow((0, 0, 1)))
    total.save(tmp_path / "flow.axibie")
    for copy in (axibie.Solution.load(tmp_path / "flow.axibie"), pickle.loads(pickle.dumps(total))):
        close(copy.force("ball"), [-12 * np.pi, 0, -6 * np.pi])
        close(copy.scattered(0, 0, 2), [13 / 16, 0, 11 / 16])
    total.write_vtk(tmp_path / "flow.vtk")
    traction = meshio.read(tmp_path / "flow.vtk").point_data["traction"]
    close(traction, np.tile([-3, 0, -1.5], (len(traction), 1)), 1e-6)


@pytest.mark.parametrize("condition", ["velocity", "free", "interface"])
def test_the_matrices_of_a_sphere_take_one_setup_and_leave_the_condition(condition: str) -> None:
    model = ball(condition, 3)
    close(model.resistance(), 3 * SPHERE_RESISTANCE)
    assert model.get("setups") == 1
    close(model.mobility("ball"), np.linalg.inv(3 * SPHERE_RESISTANCE))
    assert model.get("ball.condition") == condition


def test_the_matrices_are_about_the_origin() -> None:
    raised = Curve().add_arc(0, 2, 1, 1, -np.pi / 2, np.pi / 2)
    model = Model("stokes", tolerance=1e-9).surface("ball", raised, origin=(1, 2, 3)).region("water")
    to_centre = np.eye(6)
    to_centre[0, 4], to_centre[1, 3] = 2, -2
    close(model.resistance(), to_centre.T @ SPHERE_RESISTANCE @ to_centre)


def test_the_matrices_of_two_bodies_follow_the_names() -> None:
    model = ball("free").surface("big", Curve.sphere(2), "velocity", origin=(0, 0, 100))
    mobility, resistance = model.mobility(["big", "ball"]), model.resistance(["big", "ball"])
    close(mobility @ resistance, np.eye(12), 1e-7)
    # Rotne and Prager's, whose error is of the order of 100^-4.
    assert_allclose(np.diag(mobility)[[2, 8]], [1 / (12 * np.pi), 1 / (6 * np.pi)], rtol=1e-6)
    assert_allclose(mobility[2, 8], (1 - 5 / 3e4) / (400 * np.pi), rtol=1e-6)
    # The other surface stays held, or free.
    close(model.resistance("ball"), resistance[6:, 6:])
    close(model.mobility("big"), mobility[:6, :6])


def test_a_refused_mobility_leaves_the_conditions() -> None:
    model = Model("stokes", tolerance=1e-9).surface("ball", Curve.sphere(0.5), "velocity")
    model.surface("vessel", Curve.sphere(), "velocity").region("oil", (0.7, 0, 0))
    with pytest.raises(axibie.GeometryError, match="nothing resists"):
        model.mobility()
    assert model.get("vessel.condition") == model.get("ball.condition") == "velocity"
    close(model.mobility("ball")[5, 5], 7 / (8 * np.pi))


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"ball": 1}, "3 or 6 numbers"),
        ({"ball": (1j, 0, 0)}, "real"),
        ({"ball": {"spin": (0, 0, 1)}}, '"free" takes force, torque, slip'),
        ({"ball": {"force": (0, 1)}}, r"shape \(3,\)"),
        ({"ball": {"slip": (0, 0, 1)}}, "must be a function"),
        ({"ball": lambda p: p.z}, "three components"),
        ({"ball": lambda p: p.xyz.T}, r"not the shape \(3, "),
        ({"ball": lambda p: (p.xyz, 0, 0)}, "each component"),
        (axibie.UniformGradient((0, 0, 1)), "UniformFlow"),
    ],
)
def test_wrong_data_are_refused(load: Any, words: str) -> None:
    with pytest.raises(ArgumentError, match=words):
        ball("free").solve(load)


def test_other_mistakes_are_refused(solver: axibie.Solver) -> None:
    with pytest.raises(ArgumentError, match="stokes"):
        solver.solve(UniformFlow((0, 0, 1)))
    with pytest.raises(ArgumentError, match=r"\(3, 3\)"):
        LinearFlow(np.zeros(9))
    with pytest.raises(axibie.UnsupportedError, match="stokes"):
        Model("laplace").resistance()
    with pytest.raises(axibie.StateError, match="no surface"):
        Model("stokes").resistance()
    with pytest.raises(ArgumentError, match="different names"):
        ball("free").resistance(["ball", "ball"])
    with pytest.raises(axibie.UnknownKeyError, match="bal"):
        ball("free").mobility("bal")
