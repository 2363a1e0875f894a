"""--units for the commands that take a table."""

import pytest
from cases import EPS0, answer, quietly, refusal, saved
from closed_forms import decibels, prolate_coefficients, sphere_echo
from numpy import pi


def test_capacitance_in_picofarads():
    assert quietly("capacitance", "sphere.csv", "--units", "cm").endswith("in vacuum, in pF:\n       1.11265\n")
    whole = answer("capacitance", saved("r (in),z (in)\n0,0\n1,0\n", "inch.csv"), "--units", "mm")
    assert (whole["capacitance"], whole["units"]) == ([[pytest.approx(8e12 * EPS0 * 0.0254)]], "pF")
    assert "converted from in to mm" in quietly("capacitance", "inch.csv", "--units", "mm")


def test_added_mass_in_kilograms():
    whole = answer("added-mass", "spheroid.csv", "--units", "dm", "--fluid-density", "1025")
    axial, _, turning = prolate_coefficients(1, 2)
    mass = 1025 * 8e-3 * pi / 3
    assert [
        whole[key] for key in ("axial", "rotational", "axial_coefficient", "volume", "centroid_z")
    ] == pytest.approx([axial * mass, turning * mass * 0.05 / 5, axial, mass / 1025, 0.5], rel=1e-5)
    assert " kg m^2\n" in quietly("added-mass", "spheroid.csv", "--units", "dm", "--fluid-density", "1025")
    assert "axial                   2.0944e-09 m^3\n" in quietly("added-mass", "sphere.csv", "--units", "mm")


def test_drag_in_newtons():
    whole = answer("drag", "upper.csv", "--units", "mm", "--viscosity", "0.001")
    assert [whole[key] for key in ("axial", "spinning", "centre_z", "stokes_radius")] == pytest.approx(
        [6e-6 * pi, 8e-12 * pi, 3e-3, 1e-3], rel=1e-5, abs=0
    )
    assert whole["resistance"][0][4] == pytest.approx(6e-6 * pi * 3e-3, rel=1e-5, abs=0)
    assert "1.88496e-05 N s/m\n" in quietly("drag", "upper.csv", "--units", "mm", "--viscosity", "0.001")


@pytest.mark.parametrize("wave", [("--wavenumber", 2000), ("--frequency", 1500e3 / pi, "--sound-speed", 1500)])
def test_target_strength_is_re_one_square_metre(wave):
    (row,) = answer("scatter", "sphere.csv", "--units", "mm", *wave)["results"]
    assert row["target_strength_db"] == pytest.approx(decibels(1e-3 * sphere_echo(2, "rigid")), abs=1e-4)
    assert row["wavenumber"] == pytest.approx(2000)


def test_check_names_the_unit():
    assert "volume                  2.0944 in^3\n" in quietly("check", "cone.csv", "--units", "inches")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("drag sphere.csv --units mm", "needs --viscosity"),
        ("added-mass sphere.csv --fluid-density 1000", "needs --units"),
        ("check sphere.csv --units kg", "no unit of length 'kg'"),
        ("check sphere.csv --axis y", "not an option for a table"),
        ("drag sphere.csv --plot a.svg", "option of check, solve, scatter and rcs"),
        ("solve sphere.csv", "takes a case file"),
    ],
)
def test_options_that_do_not_go_together(line, words):
    assert words in refusal(*line.split(), status=2)


def test_abbreviations_keep_their_meaning_beside_newer_flags():
    words = ["scatter", "cone.csv", "--sound-speed", "9", "--tolerance", "0.01"]
    assert quietly(*words, "--p", "--f", "1", "--a", "0", "--j") == quietly(
        *words, "--polygon", "--frequency", "1", "--angle", "0", "--json"
    )
