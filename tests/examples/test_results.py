"""What each example prints, against closed forms."""

import numpy as np
import pytest
from closed_forms import decibels, prolate_coefficients, prolate_resistances, rigid_spheroid_long_wave_echo, sphere_echo
from harness import BUILD, SOURCE, attempt, numbers, run, run_silently
from scipy import special


def example(name, *arguments):
    return run_silently(BUILD / "examples" / name, *arguments)


def target_strengths(*arguments):
    header, *rows = example("c/target_strength", *arguments).splitlines()
    assert header == "angle_deg,target_strength_db"
    angles, strengths = np.loadtxt(rows, delimiter=",").T
    assert list(angles) == list(range(0, 91, 2))
    return angles, strengths


@pytest.mark.parametrize("language", ["c", "fortran"])
def test_sphere(language):
    if language == "fortran" and not (BUILD / "examples/fortran").exists():
        pytest.skip("built without Fortran")
    assert numbers(example(f"{language}/sphere"))[0] == pytest.approx(2 / 27, abs=1e-10)


def test_cable():
    if not (BUILD / "examples/fortran").exists():
        pytest.skip("built without Fortran")
    lengths, permittivities, eps0 = np.array([1, 2]), np.array([5, 1]), 8.8541878128e-2
    exact = 2 * np.pi * eps0 * lengths @ permittivities / np.log(2)
    assert numbers(example("fortran/cable"))[0] == pytest.approx(exact, abs=1e-8)


def test_ground_plane():
    gaps, capacitances = np.loadtxt(example("c/ground_plane").splitlines()[1:]).T
    assert list(gaps) == [1, 0.5, 0.25]
    alpha = np.arccosh(1 + gaps)
    images = np.sinh(alpha) / np.sinh(np.outer(np.arange(1, 60), alpha))
    assert capacitances == pytest.approx(2.2 * 4 * np.pi * images.sum(axis=0), rel=1e-9)


def test_settling() -> None:
    angles, sideways, down = np.loadtxt(example("c/settling").splitlines()[1:]).T
    assert list(angles) == [0, 30, 60, 90]
    across, _, along = 1 / (2 * prolate_resistances(1, 4)[:3])
    sines, cosines = np.sin(np.radians(angles)), np.cos(np.radians(angles))
    assert sideways == pytest.approx(100 * (along - across) * sines * cosines, abs=1e-8)
    assert down == pytest.approx(100 * (along * cosines**2 + across * sines**2), abs=1e-8)


def test_radar_echo():
    wavenumbers, echoes = np.loadtxt(example("c/radar_echo").splitlines()[1:]).T
    assert list(wavenumbers) == [1, 2, 3]
    n, x = np.arange(1, 20), wavenumbers[:, None]
    hankel, slope = (special.spherical_jn(n, x, d) + 1j * special.spherical_yn(n, x, d) for d in (False, True))
    mie = np.sum((-1) ** n * (2 * n + 1) / (x**2 * hankel * (hankel + x * slope)), axis=1)
    assert echoes == pytest.approx(np.abs(mie) ** 2, abs=1e-8)


def test_largest_problem():
    lines = example("c/largest_problem").splitlines()
    assert numbers(lines[1]) == [320000]
    assert lines[-1].startswith("relative error")
    assert numbers(lines[-1])[0] < 1e-13


def test_added_mass():
    assert numbers(example("c/added_mass")) == pytest.approx(prolate_coefficients(1, 4)[:2], rel=1e-9)


def test_custom_kernel():
    # x z is a spherical harmonic of degree 2, which the operator multiplies by (2 kappa / pi) i_2(kappa) k_2(kappa R).
    def factor(distance, kappa=2):
        return 2 * kappa / np.pi * special.spherical_in(2, kappa) * special.spherical_kn(2, kappa * distance)

    moment, field = (numbers(line)[-1] for line in example("c/custom_kernel").splitlines())
    assert moment == pytest.approx(4 * np.pi / 15 / (1 + factor(1)), rel=1e-9)
    assert field == pytest.approx(0.8 * 0.6 * factor(1.5) / (1 + factor(1)), rel=1e-9)


def test_tilted_bodies():
    charges = np.array([1, -2, 0.5, 3])
    origins = np.array([[0, 0, 0], [2.5, 0, 0.3], [0, 2.5, -0.4], [2.4, 2.6, 1]])
    counts, printed_charges, field = map(numbers, example("c/tilted_bodies").splitlines())
    assert counts[1] > 0
    assert printed_charges == pytest.approx(charges, abs=1e-7)
    assert field[0] == pytest.approx(charges @ (1 / np.linalg.norm(origins - [1.2, 1.3, 0.2], axis=1)), rel=1e-7)


def test_spark_gap(tmp_path):
    # Kelvin's images in the lower sphere, as potential times distance and height above its centre. The upper has their
    # opposites. Each is under half of the one before.
    radius, distance, eps0 = 0.01, 0.03, 8.8541878128e-12
    images = [(1e4 * radius, 0.0)]
    for _ in range(60):
        charge, height = images[-1]
        images.append((charge * radius / (distance - height), radius**2 / (distance - height)))
    charges, heights = np.array(images).T
    attraction = 4 * np.pi * eps0 * charges @ (distance - np.add.outer(heights, heights)) ** -2 @ charges
    field_at_pole = charges @ ((radius - heights) ** -2 + (distance - radius - heights) ** -2)

    force, peak, z = numbers(run_silently(BUILD / "examples/c/spark_gap", cwd=tmp_path))
    assert (force, peak) == pytest.approx((attraction, field_at_pole), rel=1e-9)
    assert z == -0.005
    assert (tmp_path / "spark_gap.solution").exists()


def test_electron():
    nearest, farthest, tilt = 53, 97, 1  # in mm and radians
    mu = 1.75882001076e11 * 100 * 0.05 * 0.1 / (0.1 - 0.05) * 1e-9  # (e / m) V a b / (b - a), in mm^3 / ns^2
    semi_axis, eccentricity = (nearest + farthest) / 2, (farthest - nearest) / (farthest + nearest)
    _, *rows, last = example("c/electron").splitlines()
    times, *positions = np.loadtxt(rows).T
    mean_anomalies = times * np.sqrt(mu / semi_axis**3)
    assert mean_anomalies == pytest.approx(np.pi / 2 * np.arange(1, 13), rel=1e-10)

    # Bessel's solution of Kepler's equation.
    n = np.arange(1, 60)
    anomalies = mean_anomalies + np.sin(np.outer(mean_anomalies, n)) @ (2 / n * special.jv(n, n * eccentricity))
    along, across = semi_axis * (np.cos(anomalies) - eccentricity), np.sqrt(nearest * farthest) * np.sin(anomalies)
    limit = 1e-10 * 3 * 2 * np.pi * semi_axis  # the tolerance, times the length of the path
    assert np.array(positions) == pytest.approx(
        np.array([along, across * np.cos(tilt), across * np.sin(tilt)]), abs=limit
    )
    assert 0 < numbers(last)[0] < limit


def test_target_strength_of_a_sphere():
    _, strengths = target_strengths(1, 1, 3)
    assert strengths == pytest.approx(decibels(sphere_echo(3, "rigid")), abs=2e-6)


def test_target_strength_of_a_spheroid_in_long_waves():
    angles, strengths = target_strengths(1, 3, 0.003)
    assert strengths == pytest.approx(decibels(rigid_spheroid_long_wave_echo(1, 3, 0.003, angles)), abs=1e-3)


def test_target_strength_against_the_published_benchmark():
    # The rigid prolate spheroid at broadside and 38 kHz, of Jech et al. (2015), JASA 138:3742.
    assert target_strengths()[1][-1] == pytest.approx(-30.07, abs=0.02)


@pytest.mark.parametrize("arguments", [["1"], ["1", "1", "x"], ["1", "1", "0"]])
def test_target_strength_refuses_bad_arguments(arguments):
    result = attempt(BUILD / "examples/c/target_strength", *arguments)
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr


@pytest.mark.parametrize("name", ["lens", "target_strength"])
def test_an_example_passes_on_the_warning_of_a_fixed_grid(name, tmp_path):
    source = (SOURCE / f"examples/c/{name}.c").read_text()
    coarse = 'check(axibie_set_int(solver, "panels", 3)); check(axibie_set_int(solver, "order", 4));'
    (tmp_path / "coarse.c").write_text(source.replace("check(axibie_run(", coarse + " check(axibie_run("))
    flags = f"-I{SOURCE}/include", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-laxibie", "-lm"
    run("cc", "coarse.c", *flags, cwd=tmp_path)
    assert "too few panels" in attempt(tmp_path / "a.out").stderr
