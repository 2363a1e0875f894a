"""The cases of examples/cases, each against a closed form or an independent method."""

import runpy

import numpy as np
import pytest
import tomllib
from cases import EPS0, EXAMPLES, answer, by_heading, probed, vector
from closed_forms import decibels, prolate_resistances
from harness import SOURCE
from references import MieSphere, RingCharges, arc, line, nested_spheroids_echo
from scipy import integrate, special

PICOFARADS_PER_MM = EPS0 * 1e9


def example(name, *options):
    whole = answer("solve", EXAMPLES / f"{name}.toml", *options)
    return by_heading(whole["results"]), [probed(probe) for probe in whole["probes"]]


def test_every_example_is_tested_here_and_shown_in_the_gallery():
    gallery = (SOURCE / "docs/gallery.md").read_text()
    names = [path.stem for path in EXAMPLES.glob("*.toml")]
    assert len(names) >= 6
    for name in names:
        assert f"test_{name.replace('-', '_')}" in globals()
        assert f"examples/cases/{name}.toml" in gallery
        assert f"(images/case-{name}.svg)" in gallery
        assert (SOURCE / f"docs/images/case-{name}.svg").exists()


def test_bushing():
    results, (along_sleeve,) = example("bushing")
    rod = [(arc(-230j, 20, -90, 0), 1), (line(20 - 230j, 20 - 150j), 1), (line(20 - 150j, 20), 6)]
    flange = [
        (arc(55, 10, 180, 270), 6),
        (line(55 - 10j, 60 - 10j), 6),
        (line(60 - 10j, 120 - 10j), 1),
        (arc(120, 10, -90, 0), 1),
    ]
    sleeve = [line(20 - 150j, 45 - 150j), arc(45 - 135j, 15, -90, 0), line(60 - 135j, 60 - 10j)]
    lower = (
        [(piece, 100, eps) for piece, eps in rod]
        + [(piece, 0, eps) for piece, eps in flange]
        + [(piece, None, (6, 1)) for piece in sleeve]
    )
    upper = [(lambda t, piece=piece: np.conj(piece(1 - t)), *rest) for piece, *rest in lower]
    reference = RingCharges(lower + upper, spacing=0.03)

    charge = 2 * reference.charge(range(3, 7))
    assert results["mutual capacitance of rod and flange (pF)"] == pytest.approx(
        -PICOFARADS_PER_MM * charge / 100, rel=3e-3
    )
    assert results["peak field on rod (kV/mm)"] == pytest.approx(reference.peak(range(3)), rel=3e-3)
    assert results["peak field on flange (kV/mm)"] == pytest.approx(reference.peak(range(3, 7)), rel=3e-3)
    assert along_sleeve["field (kV/mm)"] == pytest.approx(
        reference.field(61 + 1j * np.array(along_sleeve["z (mm)"])), rel=1e-2
    )


def test_insulator():
    results, _ = example("insulator")
    cap = [
        (line(300j, 35 + 300j), 4),
        (line(35 + 300j, 45 + 300j), 1),
        (arc(45 + 315j, 15, -90, 0), 1),
        (line(60 + 315j, 60 + 325j), 1),
        (arc(45 + 325j, 15, 0, 90), 1),
        (line(45 + 340j, 340j), 1),
        (arc(110 + 280j, 20, -90, 90), 1),
        (arc(110 + 280j, 20, 90, 270), 1),
    ]
    post, foot = [], 0j
    for z in (42j, 102j, 162j, 222j):
        post += [
            line(35 + foot, 35 + z - 8j),
            arc(43 + z - 8j, 8, 180, 90),
            line(43 + z, 65 + z),
            arc(65 + z + 6j, 6, -90, 90),
            line(65 + z + 12j, 43 + z + 12j),
            arc(43 + z + 20j, 8, 270, 180),
        ]
        foot = z + 20j
    post.append(line(35 + foot, 35 + 300j))
    reference = RingCharges(
        [(piece, 145, eps) for piece, eps in cap] + [(piece, None, (4, 1)) for piece in post],
        spacing=0.08,
        grounded_plane=True,
    )
    assert results["capacitance of top (pF)"] == pytest.approx(
        PICOFARADS_PER_MM * reference.charge(range(8)) / 145, rel=3e-3
    )
    assert results["peak field on top (kV/mm)"] == pytest.approx(reference.peak(range(8)), rel=3e-3)
    place = reference.points[np.argmax(np.abs(reference.density))]
    assert vector(results, "peak field on top", "mm") == pytest.approx([place.real, 0, place.imag], abs=2)


def test_einzel_lens():
    """The series of the C example's test is for the same lens with a bore of 1."""
    results, (axis,) = example("einzel-lens")
    lens = runpy.run_path(SOURCE / "tests/examples/test_lens.py")
    coefficients = lens["cosine_coefficients"]()[:, :, 1]
    t = np.pi * (np.arange(200) + 0.5) / 200
    charges = (coefficients @ np.cos(np.outer(np.arange(lens["TERMS"]), t)) * np.pi / 200).ravel()
    offsets = np.array(axis["z (mm)"])[:, None] / 10 - np.add.outer(lens["CENTRES"], np.cos(t)).ravel()
    assert results["capacitance of centre (pF)"] == pytest.approx(
        4 * np.pi * PICOFARADS_PER_MM * 10 * np.pi * coefficients[1, 0], rel=1e-6
    )
    assert axis["potential (kV)"] == pytest.approx(5 * (1 + offsets**2) ** -0.5 @ charges, abs=1e-5)
    assert axis["field: z (kV/mm)"] == pytest.approx(0.5 * (offsets * (1 + offsets**2) ** -1.5) @ charges, abs=1e-5)


def test_horn():
    """All the piston's power reaches the far field, and a horn of no length leaves Rayleigh's piston."""
    results, (pattern,) = example("horn")
    impedance, k, angles = 1.204 * 343, 2 * np.pi * 4000 / 343, np.radians(pattern["angle (deg)"])
    intensity = (20e-6 * 10 ** (np.array(pattern["far level (dB re 20 uPa)"]) / 20)) ** 2 / impedance
    assert results["power of piston (uW)"] == pytest.approx(
        2e6 * np.pi * integrate.simpson(intensity * np.sin(angles), x=angles), rel=2e-5
    )

    results, (pattern,) = example("horn", "--set", "length=0")
    across = k * 0.025 * np.sin(angles[1:])
    far = impedance * 0.01 * k * 0.025**2 * special.j1(across) / across
    on_axis = 2 * impedance * 0.01 * np.sin(k * (np.hypot(1, 0.025) - 1) / 2)
    assert pattern["far level (dB re 20 uPa)"][1:] == pytest.approx(decibels(far / np.sqrt(2) / 20e-6), abs=1e-4)
    assert results["level at (0, 1 m) (dB re 20 uPa)"] == pytest.approx(
        decibels(on_axis / np.sqrt(2) / 20e-6), abs=1e-3
    )


def test_fish():
    whole = answer("solve", EXAMPLES / "fish.toml")
    frequencies = whole["sweep"]["values"]
    strengths = [by_heading(step["results"])["target strength (dB re 1 m^2)"] for step in whole["steps"]]
    assert frequencies == pytest.approx(np.geomspace(0.2, 20, 41))
    for step in (0, np.argmax(strengths), 40):
        echo = nested_spheroids_echo(
            [(0.022, 0.1, 0), (0.008, 0.03, 0.02)], [(1026, 1490), (1070, 1570), (6.2, 340)], 1000 * frequencies[step]
        )
        assert strengths[step] == pytest.approx(decibels(echo), abs=0.01)


def test_grain():
    results, _ = example("grain")
    across, _, along = 1.002e-3 * prolate_resistances(10e-6, 30e-6)[:3]
    weight = (2650 - 998) * 9.81 * 4 / 3 * np.pi * 10e-6**2 * 30e-6
    expected = -1000 * weight / 2 * np.array([1 / along - 1 / across, 0, 1 / along + 1 / across])
    assert vector(results, "velocity of grain", "mm/s") == pytest.approx(expected, abs=1e-6)
    assert results["force on grain: z (N)"] == pytest.approx(weight, rel=1e-6, abs=0)


def test_nanorod():
    """With no side it is a sphere. The table's row for 525 nm is used."""
    case = tomllib.loads((EXAMPLES / "nanorod.toml").read_text())
    wavelength, n, k = case["region"]["gold"]["refractive_index"][3]
    results, _ = example("nanorod", "--set", "radius=30", "--set", f"lambda={wavelength}")
    mie = MieSphere(2 * np.pi * 1.33 * 30 / wavelength, ((n + 1j * k) / 1.33) ** 2)
    assert results["extinction cross section (nm^2)"] == pytest.approx(900 * mie.extinction, rel=1e-4)
    assert results["scattering cross section (nm^2)"] == pytest.approx(900 * mie.scattering, rel=1e-4)
