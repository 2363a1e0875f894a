"""The case format: shapes, formulas, sweeps, the files that a solve writes, and the reports of mistakes."""

import csv
import io
import re
import resource
import tarfile
from pathlib import Path

import meshio
import numpy as np
import pytest
from cases import AXIBIE, BALL, EPS0, answer, by_heading, probed, quietly, refusal, reports, saved, solved
from harness import attempt
from numpy import pi

PER_MM = 4e9 * pi * EPS0  # the capacitance of a sphere in pF, over its radius
SWEPT = BALL.replace("100", '"a"') + '[parameters]\na = "20 mm"\n[sweep]\nparameter = "a"\n'
THREE_STEPS = SWEPT + 'from = "1 cm"\nto = "30 mm"\nstep = "10 mm"\n'


def with_shape(shape):
    return BALL.replace("sphere = { radius = 100 }", shape)


def curves(shape):
    return answer("check", saved(with_shape(shape)))["surfaces"][0]["curves"]


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize(
    ("shape", "area", "volume", "corners"),
    [
        ("spheroid = { radius = 2, z = [7, 3] }", 16 * pi, 32 * pi / 3, 0),
        ("cylinder = { radius = 2, z = [0, 3] }", 20 * pi, 12 * pi, 2),
        ("cylinder = { radius = 2, z = [0, 7], fillet = 2 }", 28 * pi, 32 * pi / 3 + 12 * pi, 0),
        ("cone = { radius = [3, 0], z = [0, 4] }", 24 * pi, 12 * pi, 2),
        ("tube = { radius = [1, 2], z = [0, 3] }", 24 * pi, 9 * pi, 4),
        ("tube = { radius = [1, 3], z = [0, 2], fillet = 1 }", 8 * pi**2, 4 * pi**2, 0),
        ("tube = { radius = 2, z = [0, 3] }", 12 * pi, 0, 0),
        ("disk = { radius = [1, 2], z = 5 }", 3 * pi, 0, 0),
        ("torus = { radius = [1, 3] }", 8 * pi**2, 4 * pi**2, 0),
        ("path = [[0, -2], { to = [0, 2], via = [1.2, 1.6] }]", 16 * pi, 32 * pi / 3, 0),
        ("path = [[0, 2], { to = [0, -2], bend = -180 }]", 16 * pi, 32 * pi / 3, 0),
        ("path = [[0, 0], [2, 0], { to = [0, 2], centre = [0, 0] }]", 12 * pi, 16 * pi / 3, 1),
        (
            "path = [[1, 0], [2, 0], { to = [2, 2], bend = 180 }, [1, 2], [1, 0]]",
            10 * pi + 4 * pi**2 + 4 * pi,
            6 * pi + 2 * pi**2 + 4 * pi / 3,
            2,
        ),
    ],
)
def test_shapes(shape, area, volume, corners):
    (curve,) = curves(shape)
    assert (curve["area"], curve["volume"], len(curve["corners"])) == pytest.approx((area, volume, corners), rel=1e-12)


def test_fillets_between_arcs_and_lines():
    """The centre of each lies at its radius from both sides, which gives the angles."""
    (dome,) = curves("path = [[0, 0], { to = [3, 0], fillet = 1 }, { to = [0, 3], centre = [0, 0] }]")
    assert dome["corners"] == []
    assert dome["arc_length"] == pytest.approx(np.sqrt(3) + 2 * pi / 3 + pi)
    (waist,) = curves("path = [[0, -8], { to = [4, 0], via = [5, -3], fillet = 1 }, { to = [0, 8], via = [5, 3] }]")
    assert waist["corners"] == []
    assert waist["arc_length"] == pytest.approx(2 * 5 * (pi / 2 + pi / 6) + pi / 3)


def test_splines_tables_and_lists_of_shapes():
    points = [[round(2 * np.sin(t), 14), round(-2 * np.cos(t), 14)] for t in np.linspace(0, pi, 41)]
    assert curves(f"spline = {np.array(points).tolist()}")[0]["volume"] == pytest.approx(32 * pi / 3)
    Path("parts").mkdir()
    Path("parts/can.csv").write_text("z (cm),d (cm)\n0,2\n3,2\n")
    text = with_shape(
        'table = { file = "can.csv", polygon = true, close = true }\npath = [[[0, 40], [1, 40]], [[0, 50], [2, 50]]]'
    )
    found = answer("check", saved(text, "parts/case.toml"))["surfaces"][0]["curves"]
    assert [curve["area"] for curve in found] == pytest.approx([800 * pi, pi, 4 * pi])
    assert solved(with_shape('table = "sphere.csv"'))["capacitance of ball (pF)"] == pytest.approx(PER_MM)


@pytest.mark.parametrize(
    ("formula", "millimetres"),
    [
        ("2.5", 2.5),
        ("0.1 in", 2.54),
        ("3cm", 30),
        ("500 \u00b5m", 0.5),
        ("a + 1", 21),
        ("-b + a / 2 * 3", 28),
        ("b - -1 mm", 3),
        ("2^9 um", 0.512),
        ("10^-2 m", 10),
        ("sqrt(a^2 + (1.5 cm)^2)", 25),
        ("a * sin(30) + a * cos(pi * 1 rad / 3)", 20),
        ("340 m/s / 10 kHz", 34),
        ("2 L / 1 m\u00b2", 2),
        ("a - b - 1", 17),
    ],
)
def test_formulas(formula, millimetres):
    text = with_shape(f'sphere.radius = "{formula}"') + '[parameters]\nb = 2\na = "b * 1 cm"\n'
    assert answer("check", saved(text))["surfaces"][0]["curves"][0]["r_max"] == pytest.approx(millimetres, rel=1e-14)


def test_the_text_has_names_and_units_and_the_usual_reports():
    assert quietly("solve", saved(BALL)) == "capacitance of ball  11.1265 pF\ncharge on ball       556.325 nC\n"
    named = BALL + reports("capacitance;name = 'C';unit = 'nF'", "field;at = [0, 200];component = 'z';unit = 'V/m'")
    assert (
        quietly("solve", saved(named), "--tolerance", "1e-3")
        == "C                     0.0111 nF\nfield at (0, 200): z  1.25e+05 V/m\n"
    )


@pytest.mark.parametrize(
    ("keys", "heading", "values"),
    [
        ('from = "1 cm"\nto = "30 mm"\nstep = "10 mm"', "a (cm)", [1, 2, 3]),
        ('from = "4 cm"\nto = "1 cm"\npoints = 3\nspacing = "log"', "a (cm)", [4, 2, 1]),
        ('values = ["3 cm", "0.01 m"]', "a (cm)", [3, 1]),
    ],
)
def test_a_sweep_is_csv(keys, heading, values):
    table = rows(quietly("solve", saved(SWEPT + keys), "--csv", "out.csv"))
    assert table == rows(Path("out.csv").read_text())
    assert [float(row[heading]) for row in table] == values
    assert [float(row["capacitance of ball (pF)"]) for row in table] == pytest.approx(
        10 * PER_MM * np.array(values), rel=1e-5
    )


def test_set_refuses_a_parameter_that_is_unknown_or_unused():
    assert "did you mean 'a'" in refusal("solve", saved(THREE_STEPS), "--set", "A=1mm")
    assert "would change nothing" in refusal("solve", saved(BALL + "[parameters]\nb = 1"), "--set", "b=2")


def test_set_solves_one_step_and_a_step_of_degrees_is_a_difference():
    assert solved(THREE_STEPS, "--set", "a = 1 in")["capacitance of ball (pF)"] == pytest.approx(25.4 * PER_MM)
    text = """physics = "heat"\nunits = "m"\nambient = "0 degC"\nparameters.T = "1 K"
        surface.ball = { sphere.radius = 1, condition = "isothermal", temperature = "T" }
        region.ice = { unbounded = true, conductivity = 2 }
        sweep = { parameter = "T", from = "-10 degC", to = "10 degC", step = "10 degC" }"""
    whole = answer("solve", saved(text))
    assert whole["sweep"] == {"name": "T", "values": pytest.approx([-10, 0, 10]), "unit": "degC"}
    assert [step["results"][0]["value"] for step in whole["steps"]] == pytest.approx(
        [-80 * pi, 0, 80 * pi], rel=1e-6, abs=1e-9
    )


def test_probes_in_a_sweep_make_one_table_with_empty_cells_in_the_metal():
    line = "from = [0, 5];to = [0, 45];points = 5"
    text = THREE_STEPS + reports(
        "capacitance",
        f"potential;{line}",
        f"field;{line};component = 'z'",
        "potential;from = [40, 0];to = [50, 0];points = 2",
    )
    table = rows(quietly("solve", saved(text)))
    assert list(table[0]) == [
        "a (cm)",
        "distance (mm)",
        "x (mm)",
        "y (mm)",
        "z (mm)",
        "potential (V)",
        "field: z (kV/mm)",
        "potential #2 (V)",
        "capacitance of ball (pF)",
    ]
    assert len(table) == 21
    for row in table:
        radius, distance = 10 * float(row["a (cm)"]), float(row["x (mm)"]) + float(row["z (mm)"])
        cell = row["potential (V)"] + row["potential #2 (V)"]
        assert cell == "" if distance < radius else float(cell) == pytest.approx(50e3 * radius / distance, rel=1e-5)
    first = probed(answer("solve", "case.toml")["steps"][0]["probes"][0])
    assert first["field: z (kV/mm)"][:2] == [None, pytest.approx(500 / 15**2, rel=1e-5)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BALL + reports("potential;at = [0, 0]"), "outside"),
        (with_shape("disk.radius = 1") + reports("peak-field"), "infinite"),
    ],
)
def test_a_result_that_does_not_exist_draws_a_warning(text, words):
    result = attempt(AXIBIE, "solve", saved(text))
    assert result.returncode == 3
    assert words in result.stderr
    assert re.match(r".* (none|inf kV/mm)\n", result.stdout)


def test_a_force_that_a_junction_makes_doubtful_draws_a_warning():
    coat = "[surface.coat]\npath = [[60, 80], [150, 90], [0, 200]]\ncondition = 'interface'\n"
    stalk = "[surface.stalk]\npath = [[100, 0], [200, 50]]\ncondition = 'electrode'\npotential = '50 kV'\n"
    text = BALL + coat + stalk + "[region.resin]\nat = [0, 150]\npermittivity = 8\n" + reports("force;surface = 'ball'")
    result = attempt(AXIBIE, "solve", saved(text), "--tolerance", "1e-4")
    assert result.returncode == 3
    assert "the stress is infinite" in result.stderr


def test_saved_solutions_serve_other_reports_and_no_other_case():
    first = answer("solve", saved(THREE_STEPS), "--save", "ball.tar")
    assert answer("solve", "case.toml", "--load", "ball.tar") == first
    with tarfile.open("ball.tar") as archive:
        names = [name for name in archive.getnames() if "-field-" in name]
        assert [name[:4] for name in names] == ["0001", "0002", "0003"]
        assert archive.extractfile(names[0]).read(16) == b"\x89AXIBIE\nsolution"
    steps = answer("solve", saved(THREE_STEPS + reports("potential;at = [0, 100]")), "--load", "ball.tar")["steps"]
    assert [step["results"][0]["value"] for step in steps] == pytest.approx([5e3, 10e3, 15e3])

    for old, new in [
        ("50 kV", "51 kV"),
        ("unbounded", "permittivity = 2\nunbounded"),
        ('"a" }', '"a", z = 1 }'),
        ('"mm"', '"mm"\ntolerance = 1e-7'),
    ]:
        assert "holds no solution of this case" in refusal(
            "solve", saved(THREE_STEPS.replace(old, new)), "--load", "ball.tar"
        )
    whole = Path("ball.tar").read_bytes()
    Path("cut.tar").write_bytes(whole[:1500])
    Path("bad.tar").write_bytes(whole[:700] + bytes([whole[700] ^ 1]) + whole[701:])
    for name, words in [("cut.tar", "cut short"), ("bad.tar", "damaged"), ("cone.csv", "not a file that")]:
        assert re.search(f"{name}.*{words}", refusal("solve", saved(THREE_STEPS), "--load", name))


def test_vtk_is_round_and_names_its_units_and_surfaces():
    quietly("solve", saved(BALL.replace("surface.ball", 'surface."big \\"ball\\""')), "--vtk", "ball.vtk")
    mesh = meshio.read("ball.vtk")
    assert [block.type for block in mesh.cells] == ["quad"]
    assert mesh.point_data["dudn"] == pytest.approx(-500, rel=1e-5)
    assert (
        Path("ball.vtk").read_bytes().split(b"\n")[1]
        == rb'axibie: L is 1 mm; u in V, dudn in V/L; surfaces 0 "big \"ball\""'
    )


def test_names_stay_text_in_csv_and_json():
    name = '=1+1, "x"; <b>\u00e9'
    text = BALL + f"[[report]]\nquantity = 'capacitance'\nname = '{name}'\n"
    assert list(rows(quietly("solve", saved(text), "--csv", "-"))[0]) == [f"'{name} (pF)"]
    assert list(by_heading(answer("solve", "case.toml")["results"])) == [f"{name} (pF)"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--csv sphere.csv", "overwrite the table 'sphere.csv'"),
        ("--plot case.toml", "overwrite the case"),
        ("--save cone.csv", "not a file of saved solutions"),
        ("--plot cone.csv", "not an SVG file"),
        ("--csv a.out --vtk ./a.out", "the same file"),
        ("--plot a.png", "writes SVG"),
        ("--units mm", "has its own keys"),
        ("--json --csv -", "cannot share"),
    ],
)
def test_a_wrong_option_changes_no_file(options, words):
    saved(with_shape('table = "sphere.csv"'))
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert words in refusal("solve", "case.toml", *options.split(), status=2)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_failure_leaves_earlier_files_whole():
    Path("out.csv").write_text("earlier")
    Path("out.svg").write_text("earlier")
    before = sorted([*Path().iterdir(), Path("case.toml")])
    buried = attempt(
        AXIBIE, "solve", saved(THREE_STEPS + '[[source]]\nkind = "point"\nat = [0, 25]\ncharge = 0'), "--csv", "out.csv"
    )
    assert (buried.returncode, len(rows(buried.stdout))) == (1, 2)
    assert "with a = 3 cm" in buried.stderr
    full = attempt(
        AXIBIE,
        "solve",
        saved(BALL),
        "--plot",
        "out.svg",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)),
    )
    assert (full.returncode, 'cannot write "out.svg"' in full.stderr) == (1, True)
    assert "cannot write" in refusal("solve", "case.toml", "--plot", "missing/out.svg")
    assert Path("out.csv").read_text() == Path("out.svg").read_text() == "earlier"
    assert sorted(Path().iterdir()) == before


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("potential", "potental", "line 7: surface.ball: there is no key 'potental'; the nearest is 'potential'"),
        ("units", "Units", "line 2: there is no key 'Units'; the nearest is 'units'"),
        ("radius", "raduis", "line 5: .*the nearest is 'radius'"),
        ("[region.air]", "[regions.air]", "line 9: .*the nearest is 'region'"),
        ("electrostatics", "electrostatic", "line 1: .*the nearest is 'electrostatics'"),
        ('"electrode"', '"elektrode"', "line 6: .*the nearest is 'electrode'"),
        ('"electrode"', '"floating"', "line 7: .*does not go with the condition 'floating', which takes charge"),
        ('potential = "50 kV"', "", "line 4: surface.ball: the key 'potential' is missing"),
        ('units = "mm"', "", "'units' is missing"),
        ('"mm"', '"pixels"', "line 2: .*no unit of length 'pixels'"),
        ("50 kV", "50 KV", "line 7: .*did you mean 'kV'"),
        ("50 kV", "50 kPa", "line 7: .*the unit due here is V"),
        ("50 kV", "1,5 kV", "line 7: .*decimal point"),
        ("50 kV", "1 500 V", "line 7: .*out of place"),
        ('"50 kV"', "50 kV", "line 7: .*needs quotes"),
        ('"50 kV"', "\u201c50 kV\u201d", "line 7: .*straight quotes"),
        ("potential =", "potential\u00a0=", "line 7: .*no-break space"),
        ('"50 kV"', '5."\u00e2"', "line 7: a quote is out of place"),
        ('"50 kV"', "nan", "line 7: .*out of range"),
        ('"50 kV"', "true", "line 7: .*a number is due here"),
        ("100", '"1/0"', "line 5: .*not a finite number"),
        ("100", '"gap"', "line 5: .*no parameter 'gap'"),
        ("100", '"1 mm + 1 V"', "line 5: .*units of one kind"),
        ("100", "-1", "line 5: .*must be positive"),
        ("sphere = { radius = 100 }", "cylinder = { radius = 1, z = [0, 9], fillet = 2 }", "line 5: .*too large"),
        ("sphere = { radius = 100 }", "path = [\n[0, 0],\n{ to = [0, 2], centre = [0, 1] }]", "line 7: .*half circle"),
        (
            "sphere = { radius = 100 }",
            "path = [[0, 0], { to = [1, 2], centre = [0, 1] }]",
            "line 5: .*the centre lies 1 from",
        ),
        ("sphere = { radius = 100 }", "path = [[1, 0], [2, 2], [2, 0], [1, 2]]", "line 5: .*cross"),
        ("sphere = { radius = 100 }", "table = 'gone.csv'", "line 5: .*'gone.csv' is missing"),
        ("sphere = { radius = 100 }", "", "line 4: .*has no shape"),
        ("[surface.ball]", "[[surface]]", r"line 4: .*\[surface.NAME\]"),
        ("region.air", "region.ball", "line 9: .*the name 'ball' is taken"),
        ("unbounded = true", "", "line 9: .*say where the region is"),
        ("true", "true\npermittivity = 8.85e-12", "line 11: .*relative"),
        ("true", "true\nunbounded = true", "line 11: .*redefine"),
        (
            "true",
            "true\n[surface.core]\nsphere.radius = 1\ncondition = 'ground'",
            "line 11: surface.core: .*meets none of the regions",
        ),
        ("true", "true" + reports("capacity"), "line 12: .*the nearest is 'capacitance'"),
        ("true", "true" + reports("charge;surface = 'bal'"), "line 13: .*did you mean 'ball'"),
        ("true", "true" + reports("charge;unit = 'pF'"), "line 13: .*the unit due here is nC"),
        ("true", "true" + reports("field"), "line 12: .*needs a point"),
        ("true", "true" + reports("charge;points = 3"), "line 13: .*no meaning in this report"),
        ("true", "true\n[parameters]\nq = 1\n[sweep]\nparameter = 'q'\nvalues = [1]", "line 14: .*nothing depends on"),
        ("true", "true\n[parameters]\ntolerance = 1e-9", "line 12: .*move it above the first heading"),
        ("physics", "format = 2\nphysics", "line 1: .*up to format 1"),
    ],
)
def test_a_mistake_is_reported_with_its_line(old, new, words):
    assert re.search(f"^axibie: case.toml: .*{words}", refusal("solve", saved(BALL.replace(old, new))))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SWEPT + "values = [1, 2]", "units of one kind"),
        (SWEPT + 'values = ["1 cm", 2]', "needs a unit like the cm"),
        (SWEPT + 'values = ["1 cm", "-1 cm"]', "with a = -1 cm: line 5"),
        (SWEPT + 'from = "1 mm"\nto = "1 m"\nstep = "1 nm"', "to 9999 steps"),
        (BALL.replace("100", '"2 h"') + "[parameters]\nh = 3", "the unit or the parameter"),
        (BALL.replace("100", '"' + "(" * 99 + '1"'), "nests at most 32"),
        (BALL + "a" + ".a" * 100000 + " = 1", "at most 16 deep"),
        (BALL + "a = " + "[" * 100000, "at most 16 deep"),
        (BALL + "#" * (1 << 20), "at most 1 MiB"),
    ],
    ids=range(9),
)
def test_sweeps_and_limits_are_refused_before_any_solve(text, words):
    assert words in refusal("solve", saved(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_encodings_line_ends_and_the_letter_case_of_words(encoding, end):
    text = (
        BALL.replace("surface.ball", 'surface."kügel"')
        .replace("100", '"100000 µm"')
        .replace("electro", "ELECTRO")
        .replace("mm", "Millimetres")
    )
    Path("CASE.TOML").write_bytes(text.replace("\n", end).encode(encoding))
    (surface,) = answer("check", "CASE.TOML")["surfaces"]
    assert (surface["name"], surface["curves"][0]["r_max"]) == ("kügel", pytest.approx(100))
