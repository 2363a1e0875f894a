"""The command's numbers, against closed forms. The tables are fine enough for the default tolerance of 1e-6."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from closed_forms import decibels, prolate_coefficients, prolate_resistances, rigid_spheroid_long_wave_echo, sphere_echo
from harness import BUILD, numbers, run_silently


def text(line):
    return run_silently(BUILD / "cli/axibie", *line.split())


def answer(line):
    result = json.loads(text(line + " --json"))
    assert result["warnings"] == []
    return result


def capacitance(line):
    return np.array(answer("capacitance " + line)["capacitance"])


def echoes(line):
    return [complex(row["far_field_real"], row["far_field_imag"]) for row in answer("scatter " + line)["results"]]


def test_check_describes_a_cone():
    cone = answer("check cone.csv")
    assert (cone["columns"], cone["rows"], cone["closed"]) == ("r,z", 3, True)
    assert (cone["r_max"], cone["z_min"], cone["z_max"]) == pytest.approx((1, 0, 2))
    assert (cone["area"], cone["volume"]) == pytest.approx((np.pi * (1 + 5**0.5), 2 * np.pi / 3))
    corners = sorted((corner["z"], corner["r"], corner["angle_deg"]) for corner in cone["corners"])
    assert np.ravel(corners) == pytest.approx([0, 1, np.degrees(np.arctan(2)), 2, 0, 2 * np.degrees(np.arctan(0.5))])
    summary = text("check cone.csv")
    assert all(words in summary for words in ("closed solid", "2.0944", "63.43 degrees"))


def test_close_makes_a_tube_a_cylinder():
    tube, cylinder = answer("check tube.csv"), answer("check tube.csv --close")
    assert (tube["closed"], tube["area"], tube["volume"]) == (False, pytest.approx(4 * np.pi), 0)
    assert cylinder["closed"]
    assert (cylinder["area"], cylinder["volume"]) == pytest.approx((6 * np.pi, 2 * np.pi))


def test_columns_override_the_header():
    assert answer("check cone.csv --columns d,z")["volume"] == pytest.approx(np.pi / 6)


@pytest.mark.parametrize(
    ("line", "exact", "tolerance"),
    [
        ("sphere.csv", 1, 1e-6),
        ("spheroid.csv", 3**0.5 / np.arccosh(2), 1e-6),
        ("disk.csv --tolerance 1e-10", 2 / np.pi, 1e-10),
        ("tube.csv --close", 1.1915, 1e-4),  # Smythe (1962), J. Appl. Phys. 33:2966
    ],
)
def test_capacitance(line, exact, tolerance):
    assert capacitance(line).item() == pytest.approx(exact, rel=tolerance)


def test_capacitance_of_a_disk_to_eleven_digits():
    assert capacitance("disk.csv --tolerance 1e-11").item() == pytest.approx(2 / np.pi, rel=1e-10)


def test_capacitance_matrix_of_two_spheres():
    # Maxwell's series for equal spheres, with cosh beta = distance / diameter.
    beta, n = np.arccosh(1.5), np.arange(1, 40)
    own, mutual = np.sinh(beta) * np.sum(1 / np.sinh([(2 * n - 1) * beta, -2 * n * beta]), axis=1)
    assert capacitance("sphere.csv upper.csv").ravel() == pytest.approx([own, mutual, mutual, own], rel=1e-6)
    summary = text("capacitance sphere.csv upper.csv")
    assert "C / (4 pi eps0)" in summary
    assert numbers(summary)[-4:] == pytest.approx([own, mutual, mutual, own], rel=1e-5)


def test_capacitance_matrix_of_concentric_shells():
    # Shells of radii a and b make a capacitor of a b / (b - a), and the outermost has its radius to infinity.
    exact = np.array([[2 + 4, -2, -4], [-2, 2, 0], [-4, 0, 4 + 4]])
    assert capacitance("shell.csv sphere.csv outer_shell.csv") == pytest.approx(exact, abs=1e-5)


def test_capacitance_of_a_sheet_inside_a_shell():
    # A small conductor at the centre of a grounded sphere has 1 / C = 1 / C_alone - 1 / R, up to (size / R)^5.
    Path("speck.csv").write_text("r,z\n0,0\n0.1,0\n")
    exact = 1 / (np.pi / 0.2 - 1 / 4)
    assert capacitance("speck.csv outer_shell.csv").ravel() == pytest.approx(
        [exact, -exact, -exact, 4 + exact], rel=1e-5
    )


def test_added_mass_of_a_sphere():
    sphere = answer("added-mass upper.csv")
    assert (sphere["axial"], sphere["transverse"]) == pytest.approx((2 * np.pi / 3, 2 * np.pi / 3), rel=1e-6)
    assert (sphere["rotational"], sphere["coupling"], sphere["centroid_z"]) == pytest.approx((0, 0, 3), abs=1e-5)


def test_added_mass_of_a_spheroid():
    axial, transverse, turning = prolate_coefficients(1, 2)
    volume = 8 * np.pi / 3
    expected = [axial * volume, transverse * volume, turning * volume * (1 + 2**2) / 5, 0, axial, transverse, volume, 5]
    assert list(answer("added-mass spheroid.csv").values())[2:10] == pytest.approx(expected, rel=1e-5, abs=1e-6)
    rows = text("added-mass spheroid.csv").splitlines()[2:]
    assert [numbers(row)[0] for row in rows] == pytest.approx(expected, rel=1e-5)


def test_added_mass_of_a_cone_and_its_mirror_image():
    up, down = answer("added-mass cone.csv"), answer("added-mass flipped_cone.csv")
    assert (up["centroid_z"], down["centroid_z"]) == pytest.approx((0.5, -0.5))
    assert abs(up["coupling"]) > 0.01
    for key, sign in {"axial": 1, "transverse": 1, "rotational": 1, "coupling": -1}.items():
        assert up[key] == pytest.approx(sign * down[key], rel=1e-5)


@pytest.mark.parametrize(
    ("flags", "body"),
    [
        ("", ("rigid",)),
        ("--boundary soft", ("soft",)),
        ("--boundary fluid --density-ratio 1.5 --speed-ratio 1.2", ("fluid", 1.5, 1.2)),
    ],
)
def test_echo_of_a_sphere(flags, body):
    exact = [sphere_echo(k, *body) for k in (0.5, 0.5, 2, 2)]
    assert echoes(f"sphere.csv --wavenumber 0.5,2 --angle 0,70 {flags}") == pytest.approx(exact, rel=1e-5)


def test_phase_of_the_echo_shows_which_way_the_wave_travels():
    exact = sphere_echo(1, "soft") * np.exp(2j * 3 * np.cos(np.radians([30, 180])))
    assert echoes("upper.csv --wavenumber 1 --angle 30,180 --boundary soft") == pytest.approx(exact, rel=1e-5)


def test_echo_of_a_soft_disk_in_long_waves_is_its_capacitance():
    assert echoes("disk.csv --wavenumber 1e-4 --boundary soft") == pytest.approx([-2 / np.pi], rel=1e-4)


def test_sweep_of_angles_as_csv():
    rows = list(csv.DictReader(text("scatter spheroid.csv --wavenumber 0.005 --angle 0:180:4.5").splitlines()))
    angles = [float(row["angle_deg"]) for row in rows]
    assert angles == list(np.linspace(0, 180, 41))
    exact = decibels(rigid_spheroid_long_wave_echo(1, 2, 0.005, angles))
    assert [float(row["target_strength_db"]) for row in rows] == pytest.approx(exact, abs=2e-3)


def test_sweep_of_frequencies_keeps_its_last_value():
    rows = list(csv.DictReader(text("scatter sphere.csv --frequency 0.1:0.3:0.1 --sound-speed 1.5").splitlines()))
    assert [row["frequency_hz"] for row in rows] == ["0.1", "0.2", "0.3"]
    exact = [decibels(sphere_echo(2 * np.pi * frequency / 1.5, "rigid")) for frequency in (0.1, 0.2, 0.3)]
    assert [float(row["target_strength_db"]) for row in rows] == pytest.approx(exact, abs=1e-4)


def principal_resistances(result: dict[str, float]) -> list[float]:
    return [result[key] for key in ("transverse", "transverse", "axial", "tumbling", "tumbling", "spinning")]


def test_drag_of_a_spheroid_away_from_the_origin() -> None:
    result, exact = answer("drag spheroid.csv --viscosity 3"), 3 * prolate_resistances(1, 2)
    assert principal_resistances(result) == pytest.approx(exact, rel=1e-6)
    assert result["centre_z"] == pytest.approx(5, abs=1e-6)
    # Perrin's mean radius of a prolate spheroid.
    assert result["stokes_radius"] == pytest.approx(np.sqrt(3) / np.arccosh(2), rel=1e-6)
    to_centre = np.eye(6)
    to_centre[0, 4], to_centre[1, 3] = 5, -5
    matrix = to_centre.T @ np.diag(exact) @ to_centre
    assert np.array(result["resistance"]) == pytest.approx(matrix, rel=1e-6)
    assert np.loadtxt(text("drag spheroid.csv --viscosity 3").splitlines()[-6:]) == pytest.approx(matrix, rel=1e-5)


def test_drag_of_a_disk_far_up_the_axis() -> None:
    Path("far.csv").write_text("r,z\n0,1000\n1,1000\n")
    result = answer("drag far.csv --tolerance 1e-9")
    assert principal_resistances(result) == pytest.approx(np.array([2, 2, 3, 2, 2, 2]) * 16 / 3, rel=1e-8)
    assert result["stokes_radius"] == pytest.approx(2 / np.pi, rel=1e-8)


def test_drag_of_a_hemispherical_cup() -> None:
    """The closed form is 6 a + 8 sin a + sin 2a for a cap of half-angle a."""
    angles = np.linspace(0, np.pi / 2, 81)
    np.savetxt("cup.csv", np.c_[np.sin(angles), np.cos(angles)], delimiter=",", header="r,z", comments="")
    result = answer("drag cup.csv")
    assert result["axial"] == pytest.approx(3 * np.pi + 8, rel=1e-6)


def test_the_centre_of_resistance_of_a_cone_follows_the_cone() -> None:
    Path("raised.csv").write_text("r,z\n0,7\n1,7\n0,9\n")
    cone, flipped, raised = (answer(f"drag {name}.csv") for name in ("cone", "flipped_cone", "raised"))
    assert 0 < cone["centre_z"] < 1
    assert [-flipped["centre_z"], raised["centre_z"] - 7] == pytest.approx([cone["centre_z"]] * 2, abs=1e-6)
    assert principal_resistances(flipped) == pytest.approx(principal_resistances(cone), rel=1e-6)
