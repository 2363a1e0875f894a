"""Every condition, source and quantity of a case, with its unit, against a closed form. No case is in metres."""

import numpy as np
import pytest
from cases import BALL, EPS0, answer, probed, refusal, reports, saved, solved, vector
from closed_forms import decibels, sphere_echo
from numpy import pi
from references import MieSphere
from scipy import special


def close(value, **options):
    """The absolute tolerance of pytest would pass any force in newtons on a grain."""
    return pytest.approx(value, **{"rel": 1e-5, "abs": 1e-6 * np.max(np.abs(value))} | options)


def case(physics, top="", **tables):
    text = f'physics = "{physics}"\nunits = "mm"\n{top}\n'
    for name, keys in tables.items():
        heading = "[[source]]" if name.startswith("source") else f"[{name.replace('_', '.')}]"
        text += f"{heading}\n{keys}\n"
    return text.replace(";", "\n")


def sphere(radius, condition, keys=""):
    return f'sphere = {{ radius = {radius} }}; condition = "{condition}"; {keys}'


def test_a_charged_sphere():
    results = solved(
        BALL + reports("capacitance", "charge", "peak-field", "potential;at = [0, 200]", "field;at = [120, 0, 160]")
    )
    assert results["capacitance of ball (pF)"] == close(11.1265)
    assert results["charge on ball (nC)"] == close(4 * pi * EPS0 * 0.1 * 50e3 * 1e9)
    assert results["peak field on ball (kV/mm)"] == close(0.5)
    assert np.linalg.norm(vector(results, "peak field on ball", "mm")) == close(100)
    assert results["potential at (0, 200) (V)"] == close(25e3)
    assert vector(results, "field at (120, 0, 160)", "kV/mm") == close([0.075, 0, 0.1])


def test_a_sphere_over_the_ground_by_kelvins_images():
    text = BALL.replace("radius = 100", "radius = 100, z = 150") + '[plane]\ncondition = "ground"\n'
    results = solved(text + reports("capacitance", "mutual-capacitance", "force", "charge", "peak-field"))

    def capacitance(height):
        u = np.arccosh(height / 0.1)
        return 4 * pi * EPS0 * 0.1 * np.sum(np.sinh(u) / np.sinh(u * np.arange(1, 60)))

    assert results["capacitance of ball (pF)"] == close(1e12 * capacitance(0.15))
    assert results["mutual capacitance of ball and plane (pF)"] == close(1e12 * capacitance(0.15))
    assert results["charge on plane (nC)"] == close(-1e9 * 50e3 * capacitance(0.15))
    assert vector(results, "force on ball", "N") == close(
        [0, 0, 50e3**2 / 2 * (capacitance(0.15001) - capacitance(0.14999)) / 2e-5]
    )
    assert vector(results, "peak field on ball", "mm") == close([0, 0, 50], abs=0.2)


def test_a_coated_capacitor_with_a_floating_shell_and_a_charged_interface():
    text = case(
        "electrostatics",
        surface_core=sphere(10, "electrode", "potential = 0"),
        surface_coat=sphere(20, "interface", 'charge_density = "2 uC/m^2"'),
        surface_shell=sphere(30, "floating", 'charge = "3 nC"'),
        surface_tank=sphere(40, "ground"),
        region_resin="at = [15, 0]; permittivity = 4",
        region_gas="at = [[25, 0], [35, 0]]",
    )
    results = solved(text + reports("mutual-capacitance", "charge;surface = 'core'", "potential;surface = 'shell'"))
    layers = np.array([(100 - 50) / 4, 50 - 100 / 3, 100 / 3 - 25]) / (4 * pi * EPS0)
    enclosed = np.cumsum([0, 2e-6 * 4 * pi * 0.02**2, 3e-9])
    charge = -layers @ enclosed / layers.sum()
    assert results["mutual capacitance of core and tank (pF)"] == close(1e12 / layers.sum())
    assert results["charge on core (nC)"] == close(1e9 * charge)
    assert results["potential of shell (V)"] == close(layers[2] * (charge + enclosed[2]))


def test_electric_sources_beside_a_grounded_sphere():
    ball = {"surface_ball": sphere(10, "ground"), "region_oil": "unbounded = true; permittivity = 2"}
    point = solved(
        case("electrostatics", **ball, source='kind = "point"; at = [20, 0, 0]; charge = "4 nC"')
        + reports("charge", "force")
    )
    assert point["charge on ball (nC)"] == close(-2)
    assert vector(point, "force on ball", "N") == close([4e-9 * 2e-9 / (4 * pi * 2 * EPS0 * 0.015**2), 0, 0])
    uniform = solved(
        case("electrostatics", **ball, source='kind = "uniform"; field = ["1 kV/cm", 0, 0]')
        + reports("peak-field", "field;at = [20, 0]")
    )
    assert uniform["peak field on ball (kV/mm)"] == close(0.3)
    assert vector(uniform, "field at (20, 0)", "kV/mm") == close([0.1 * (1 + 2 / 8), 0, 0])


def test_an_earthing_disk_has_the_resistance_of_maxwell():
    text = case(
        "currents",
        plane='condition = "insulating"',
        surface_plate='disk = { radius = 250 }; condition = "electrode"; potential = "230 V"',
        region_soil='unbounded = true; resistivity = "100 ohm m"',
    )
    assert solved(text) == {"resistance of plate (ohm)": close(100), "current of plate (A)": close(2.3)}


def test_currents_into_a_floating_sphere_and_from_a_point():
    text = case(
        "currents",
        surface_probe=sphere(10, "floating", 'current = "2 mA"'),
        region_brine='unbounded = true; conductivity = "50 mS/cm"',
        source='kind = "point"; at = [0, 40]; current = "1 mA"',
    )
    assert solved(text) == {"potential of probe (V)": close((2e-3 / 0.01 + 1e-3 / 0.04) / (4 * pi * 5))}


def test_heat_through_two_shells_finds_the_material_at_each_surface():
    shells = {
        "surface_joint": sphere(20, "interface"),
        "surface_skin": sphere(30, "convection", 'film_coefficient = "25 W/(m^2 K)"; temperature = "-10 degC"'),
        "region_steel": 'at = [15, 0]; conductivity = "15 W/m K"',
        "region_foam": "at = [25, 0]; conductivity = 0.05",
    }
    film, foam, steel = 1 / (25 * 4 * pi * 0.03**2), (50 - 100 / 3) / (4 * pi * 0.05), 50 / (4 * pi * 15)
    heated = solved(
        case("heat", 'ambient = "20 degC"', surface_core=sphere(10, "heated", 'heat_flux = "0.1 W/cm^2"'), **shells)
    )
    power = 1000 * 4 * pi * 0.01**2
    assert heated["heat flow of skin (W)"] == close(-power)
    assert heated["temperature of core (degC)"] == close(-10 + power * (film + foam + steel))
    held = solved(
        case("heat", 'ambient = "0 K"', surface_core=sphere(10, "isothermal", 'temperature = "212 degF"'), **shells)
    )
    assert held["heat flow of core (W)"] == close(110 / (film + foam + steel))


def test_heat_sources_in_an_unbounded_solid():
    text = case(
        "heat",
        'ambient = "10 degC"',
        surface_heater=sphere(10, "floating", 'power = "5 W"'),
        surface_film=sphere(20, "interface", 'heat_flux = "100 W/m^2"'),
        region_rock="unbounded = true; at = [15, 0]; conductivity = 2",
        source='kind = "point"; at = [0, 50]; power = "1 W"',
    )
    results = solved(text + reports("temperature;surface = 'heater';unit = 'K'"))
    assert results["temperature of heater (K)"] == close(283.15 + (5 / 0.01 + 1 / 0.05) / (8 * pi) + 100 * 0.02 / 2)
    void = case(
        "heat",
        'ambient = "10 degC"',
        surface_void=sphere(10, "insulating"),
        region_rock="unbounded = true; conductivity = 2",
        source='kind = "uniform"; gradient = [0, 0, "30 K/m"]',
    )
    results = solved(void + reports("peak-gradient", "temperature;at = [0, 20]", "gradient;at = [0, 20]"))
    assert results["peak gradient on void (K/m)"] == close(45)
    assert results["temperature at (0, 20) (degC)"] - 10 == close(30 * 0.02 * (1 + 1 / 16))
    assert results["gradient at (0, 20) (K/m)"] == close(30 * (1 - 1 / 8))


WATER = "unbounded = true; density = 1000"


def test_a_sphere_in_an_ideal_stream():
    text = case(
        "potential-flow",
        surface_ball=sphere(100, "wall"),
        region_water=WATER,
        source='kind = "uniform"; velocity = [0, 0, 2]',
    )
    results = solved(text + reports("added-mass", "peak-speed", "velocity;at = [0, 200]", "pressure;at = [100, 0]"))
    assert vector(results, "added mass of ball", "kg") == close([2 / 3 * pi] * 3)
    assert results["peak speed on ball (m/s)"] == close(3)
    assert vector(results, "velocity at (0, 200)", "m/s") == close([0, 0, 1.75])
    assert results["pressure at (100, 0) (Pa)"] == close(500 * (4 - 9))


def test_a_source_attracts_a_sphere_and_moving_walls_drive_a_flow():
    text = case(
        "potential-flow",
        surface_ball=sphere(100, "wall"),
        region_water=WATER,
        source='kind = "point"; at = [0, 200]; flow_rate = "3 L/s"',
    )
    results = solved(text + reports("force", "velocity;at = [0, 200.001]"))
    assert vector(results, "force on ball", "N") == close(
        [0, 0, 1000 * 3e-3**2 * 0.1**3 / (4 * pi * 0.2 * (0.04 - 0.01) ** 2)]
    )
    assert results["velocity at (0, 200.001): z (m/s)"] == close(3e-3 / (4 * pi * 1e-12))

    # A sphere on an arm of 300 mm that turns about y moves along x.
    swung = 'sphere = { radius = 100, z = 300 }; condition = "wall"; spin = [0, "10 rad/s", 0]; velocity = [1, 0, 0]'
    results = solved(
        case("potential-flow", surface_ball=swung, region_water=WATER) + reports("velocity;at = [200, 300]")
    )
    assert vector(results, "velocity at (200, 300)", "m/s") == close([4 / 8, 0, 0])
    results = solved(
        case(
            "potential-flow",
            surface_well=sphere(100, "inlet", "normal_velocity = 2"),
            surface_sea=sphere(300, "open"),
            region_water="at = [200, 0]; density = 1000",
        )
    )
    assert results == {"flow rate of well (m^3/s)": close(0.08 * pi), "flow rate of sea (m^3/s)": close(-0.08 * pi)}


AIR = "unbounded = true; density = 1.2; sound_speed = 340"


def test_a_piston_in_a_baffle():
    text = case(
        "acoustics",
        'frequency = "3 kHz"',
        plane='condition = "rigid"',
        surface_piston='disk = { radius = 50 }; condition = "vibrating"; normal_velocity = "10 mm/s"; phase_lag = 30',
        region_air=AIR,
    )
    text += reports(
        "pressure;at = [0, 200]", "level;at = [0, 200]", "power", "far-level;distance = '2 m';angles = [20, 45, 90]"
    )
    whole = answer("solve", saved(text))
    results, pattern = solved(text), probed(whole["probes"][0])
    k, impedance = 2 * pi * 3000 / 340, 1.2 * 340
    pressure = impedance * 0.01 * np.exp(1j * pi / 6) * (np.exp(0.2j * k) - np.exp(1j * k * np.hypot(0.2, 0.05)))
    assert results["pressure at (0, 200) (Pa)"] == close(abs(pressure))
    assert results["pressure at (0, 200): phase lag (deg)"] == close(np.degrees(np.angle(pressure)))
    assert results["level at (0, 200) (dB re 20 uPa)"] == pytest.approx(
        decibels(pressure / np.sqrt(2) / 20e-6), abs=1e-4
    )
    assert results["power of piston (W)"] == close(
        impedance * pi * 0.05**2 * 0.01**2 / 2 * (1 - special.j1(0.1 * k) / (0.05 * k))
    )
    across = 0.05 * k * np.sin(np.radians(pattern["angle (deg)"]))
    far = impedance * 0.01 * k * 0.05**2 / 2 * special.j1(across) / across
    assert pattern["far level (dB re 20 uPa)"] == pytest.approx(decibels(far / np.sqrt(2) / 20e-6), abs=1e-4)


@pytest.mark.parametrize("boundary", ["rigid", "soft", "fluid"])
def test_the_target_strength_of_a_sphere_in_millimetres(boundary):
    tables = {
        "surface_ball": sphere(19, boundary.replace("fluid", "interface")),
        "region_sea": f"{WATER}; sound_speed = 1500",
    }
    if boundary == "fluid":
        tables["region_oil"] = 'at = [0, 0]; density = "0.9 g/cm3"; sound_speed = "1.2 km/s"'
    text = case(
        "acoustics", 'frequency = "38 kHz"', **tables, source='kind = "plane-wave"; angle = 30; pressure = "7 kPa"'
    )
    expected = decibels(0.019 * sphere_echo(2 * pi * 38e3 / 1500 * 0.019, boundary, 0.9, 0.8))
    assert solved(text) == {"target strength (dB re 1 m^2)": pytest.approx(expected, abs=1e-4)}


def test_an_absorbing_sphere_by_its_partial_waves():
    text = case(
        "acoustics",
        "frequency = 1000",
        surface_ball=sphere(50, "impedance", 'resistance = "300 rayl"; reactance = "-500 Pa s/m"'),
        region_air=AIR,
        source='kind = "plane-wave"; direction = [0, 0, 2]; pressure = 3',
    )
    results = solved(
        text
        + reports(
            "scattering-cross-section",
            "extinction-cross-section",
            "power",
            "scattered-pressure;at = [0, 100]",
            "target-strength;angle = 0",
        )
    )
    k, n = 2 * pi * 1000 / 340, np.arange(20)

    def hankel(x, derivative=False):
        return special.spherical_jn(n, x, derivative) + 1j * special.spherical_yn(n, x, derivative)

    # A negative reactance is a spring, whose impedance is +i K / omega for the time factor exp(-i omega t).
    condition = hankel(0.05 * k, True) + 1j * 1.2 * 340 / (300 + 500j) * hankel(0.05 * k)
    plain = hankel(0.05 * k, True).real + 1j * 1.2 * 340 / (300 + 500j) * hankel(0.05 * k).real
    amplitudes = -plain / condition
    scattering, extinction = 4 * pi / k**2 * (2 * n + 1) @ np.c_[abs(amplitudes) ** 2, -amplitudes.real]
    assert results["scattering cross section (m^2)"] == close(scattering)
    assert results["extinction cross section (m^2)"] == close(extinction)
    assert results["power of ball (W)"] == close((scattering - extinction) * 9 / (2 * 1.2 * 340))
    assert results["scattered pressure at (0, 100) (Pa)"] == close(
        3 * abs(np.sum(1j**n * (2 * n + 1) * amplitudes * hankel(0.1 * k)))
    )
    assert results["target strength at 0 deg (dB re 1 m^2)"] == pytest.approx(
        decibels((2 * n + 1) @ amplitudes / k), abs=1e-4
    )


def test_a_point_source_and_a_shaken_sphere_add_with_their_phases():
    lossy = AIR + "; attenuation_db_per_m = 6"
    top = 'frequency = 500; reference_pressure = "1 uPa"'
    k, omega = 2 * pi * 500 / 340 + 6j * np.log(10) / 20, 2 * pi * 500
    tables = {
        "surface_ball": sphere(50, "vibrating", 'velocity = [0, 0, "2 mm/s"]'),
        "region_air": lossy,
        "source": 'kind = "point"; at = [0, 300]; volume_velocity = "0.01 L/s"; phase_lag = "90 deg"',
    }
    results = solved(case("acoustics", top, **tables) + reports("pressure", "level;at = [0, 300.001]"))
    # The mean over the sphere takes only the monopole of the source's field, and nothing of the shaking.
    source = -1j * omega * 1.2 * 1e-5 * 1j / (4 * pi)
    mean = source * np.exp(0.25j * k) / 0.3 / (1 - 0.05j * k)
    assert results["pressure on ball (Pa)"] == close(abs(mean))
    assert results["pressure on ball: phase lag (deg)"] == close(np.degrees(np.angle(mean)))
    assert results["level at (0, 300.001) (dB re 1 uPa)"] == pytest.approx(
        decibels(source / 1e-6 / np.sqrt(2) / 1e-6), abs=1e-3
    )

    del tables["source"]
    results = solved(case("acoustics", top, **tables) + reports("pressure;at = [0, 200]"))
    dipole = np.exp(0.15j * k) * (1j * k / 0.2 - 1 / 0.04) / (2 / 0.05**3 - 2j * k / 0.05**2 - k**2 / 0.05)
    assert results["pressure at (0, 200) (Pa)"] == close(abs(omega * 1.2 * 2e-3 * dipole))


OIL = 'unbounded = true; viscosity = "50 cP"; density = 900'


def test_stokes_drag_and_torque():
    text = case(
        "stokes-flow",
        surface_ball=sphere(2, "wall", 'velocity = [0, 0, "3 mm/s"]; spin = ["60 rpm", 0, 0]'),
        region_oil=OIL,
    )
    results = solved(
        text
        + reports("force", "torque", "resistance", "spin-resistance", "pressure;at = [0, 4]", "velocity;at = [0, 4]")
    )
    assert vector(results, "force on ball", "N") == close([0, 0, -6 * pi * 0.05 * 2e-3 * 3e-3])
    assert vector(results, "torque on ball", "N m") == close([-8 * pi * 0.05 * 8e-9 * 2 * pi, 0, 0])
    assert vector(results, "resistance of ball", "N s/m") == close([6 * pi * 0.05 * 2e-3] * 3)
    assert vector(results, "spin resistance of ball", "N m s") == close([8 * pi * 0.05 * 8e-9] * 3)
    assert results["pressure at (0, 4) (Pa)"] == close(1.5 * 0.05 * 2e-3 * 3e-3 / 4e-3**2)
    assert vector(results, "velocity at (0, 4)", "m/s") == close([0, -2 * pi * 4e-3 / 8, 3e-3 * (3 / 4 - 1 / 16)])


def test_a_free_sphere_far_from_its_origin_settles_in_a_shear_without_turning_more():
    text = case(
        "stokes-flow",
        "gravity = [-9.81, 0, 0]",
        surface_ball='sphere = { radius = 2, z = 5 }; condition = "free"; density = 2500; '
        'torque = [0, 0, "1 nN m"]; force = [0, 0, "1 uN"]',
        region_oil=OIL,
        source='kind = "linear"; gradient = [[0, 0, 0], ["4 1/s", 0, 0], [0, 0, 0]]',
    )
    results = solved(text)
    assert vector(results, "velocity of ball", "m/s") == close(
        [-2 / 9 * 1600 * 9.81 * 4e-6 / 0.05, 0, 1e-6 / (6 * pi * 0.05 * 2e-3)]
    )
    assert vector(results, "spin of ball", "rad/s") == close([0, 0, 2 + 1e-9 / (8 * pi * 0.05 * 8e-9)], abs=1e-4)


def test_faxens_law_for_a_point_force_in_a_stream():
    text = case(
        "stokes-flow",
        surface_ball=sphere(2, "wall"),
        region_oil=OIL,
        source='kind = "point"; at = [0, 4]; force = [0, 0, "8 uN"]',
        source2='kind = "uniform"; velocity = ["1 mm/s", 0, 0]',
    )
    assert vector(solved(text), "force on ball", "N") == close([6 * pi * 0.05 * 2e-6, 0, 8e-6 * (3 / 4 - 1 / 16)])


def lit_ball(condition="interface", inside="permittivity = [4, 0.5]", top="wavelength = 20", **sources):
    """Its radius is 5 mm."""
    regions = {"region_air": "unbounded = true"}
    if condition == "interface":
        regions["region_ball"] = "at = [0, 0];" + inside
    sources = sources or {"source": 'kind = "plane-wave"; angle = 90; field = [0, 0, "2 V/m"]'}
    return case("light", top, surface_skin=sphere(5, condition), **regions, **sources)


@pytest.mark.parametrize(
    ("text", "material"),
    [
        (lit_ball("conductor", top='frequency = "14.9896229 GHz"'), ()),
        (lit_ball(inside="permittivity = [4, 0.5]; permeability = 2"), (4 + 0.5j, 2)),
        (lit_ball(inside="refractive_index = [[10, 1, 0], [18, 1.4, 0], [28, 1.9, 0.5]]"), ((1.5 + 0.1j) ** 2,)),
        (lit_ball(inside='conductivity = "1 S/m"'), (1 + 1j / (2 * pi * 14.9896229e9 * EPS0),)),
        (
            lit_ball(
                source1='kind = "plane-wave"; angle = 0; field = [3, 0, 0]',
                source2='kind = "plane-wave"; direction = [0, 0, 2]; field = [0, 1, 0]; phase_lag = 90',
            ),
            (4 + 0.5j,),
        ),
    ],
    ids=["conductor", "magnetic", "table", "conductivity", "elliptical"],
)
def test_light_on_a_ball_follows_mie(text, material):
    names = ["extinction", "scattering", "absorption", "radar"]
    results = solved(text + reports(*(name + "-cross-section" for name in names)))
    mie = MieSphere(pi / 2, *material)
    expected = [mie.extinction, mie.scattering, mie.extinction - mie.scattering, 4 * pi * abs(mie.echo) ** 2]
    assert [results[name + " cross section (m^2)"] for name in names] == close(25e-6 * np.array(expected))


def test_the_fields_of_a_dipole_beside_a_ball_of_air():
    dipole = 'kind = "dipole"; at = [0, 10]; moment = [0, 0, "1 pC mm"]; phase_lag = 30'
    names = ["field", "field-z", "magnetic-field", "scattered-field"]
    results = solved(lit_ball(inside="", source=dipole) + reports(*(name + ";at = [8, 10]" for name in names)))
    k, r = 2 * pi / 0.02, 0.008
    wave = 1e-15 * np.exp(1j * (k * r + pi / 6)) / (4 * pi * r)
    field = wave * (k**2 + 1j * k / r - 1 / r**2) / EPS0
    assert results["field at (8, 10) (V/m)"] == close(abs(field))
    assert results["field z at (8, 10): phase lag (deg)"] == close(np.angle(field, deg=True))
    assert results["magnetic field at (8, 10) (A/m)"] == close(abs(299792458 * wave * (k**2 + 1j * k / r)))
    assert results["scattered field at (8, 10) (V/m)"] < 1e-6 * abs(field)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lit_ball(top=""), "'wavelength'"),
        (lit_ball(inside="permittivity = [4, -1]"), "gain"),
        (lit_ball(inside="permittivity = 3.5e-11"), "relative"),
        (lit_ball(inside="refractive_index = [[30, 1, 0], [40, 2, 0]]"), "outside this table"),
        (lit_ball(inside="refractive_index = [[30, 1, 0], [10, 2, 0]]"), "must rise"),
        (lit_ball(source='kind = "plane-wave"; angle = 0; field = [1, 0, 1]'), "across"),
        (lit_ball(source='kind = "dipole"; at = [0, 9]; moment = [1, 0, 0]') + reports("radar-cross-section"), "waves"),
    ],
    ids=["wavelength", "gain", "absolute", "outside", "falling", "polarisation", "dipole"],
)
def test_mistakes_about_light(text, words):
    assert words in refusal("solve", saved(text))
