"""DXF files that ezdxf writes, held against closed forms and against ezdxf's own points of each curve."""

import json
import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from cases import AXIBIE, BALL, EPS0, answer, refusal, reports, saved, solved
from closed_forms import decibels, sphere_echo
from harness import attempt
from numpy import pi

QUARTER = np.tan(pi / 8)  # the bulge of a quarter circle
ROUNDED = [(0, 0, 0), (8, 0, QUARTER), (10, 2, 0), (10, 18, QUARTER), (8, 20, 0), (0, 20, 0)]
# By Pappus: each fillet takes away a square less a quarter circle.
ROUNDED_VOLUME = 2000 * pi - 2 * 2 * pi * (4 * 9 - pi * (8 + 8 / (3 * pi)))


def drawing(draw, version="R2010", units=4, name="part.dxf", **options):
    document = ezdxf.new(version)
    document.header["$INSUNITS"] = units
    draw(document.modelspace())
    document.saveas(name, **options)
    return name


def on(layer):
    return {"dxfattribs": {"layer": layer}}


def layers(name="part.dxf", *options, axis="y"):
    return {layer["name"]: layer["curves"] for layer in answer("check", name, "--axis", axis, *options)["layers"]}


def only_curve(*arguments, **options):
    ((curve,),) = layers(*arguments, **options).values()
    return curve


def bare(*entities):
    """A file with no header, as FEMM and small scripts write them. An entity is its type, and then codes and values."""
    words = [
        0,
        "SECTION",
        2,
        "ENTITIES",
        *(word for entity in entities for word in (0, *entity)),
        0,
        "ENDSEC",
        0,
        "EOF",
    ]
    return saved("".join(f"{word}\n" for word in words), "part.dxf")


def line(x0, y0, x1, y1, layer="0"):
    return ("LINE", 8, layer, 10, x0, 20, y0, 11, x1, 21, y1)


def measures(points):
    """Of the solid that a dense polygon from axis to axis makes."""
    r, z = np.array([(point[0], point[1]) for point in points]).T
    return {
        "arc_length": np.hypot(np.diff(r), np.diff(z)).sum(),
        "volume": abs(pi / 3 * (r[1:] ** 2 + r[1:] * r[:-1] + r[:-1] ** 2) @ np.diff(z)),
    }


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2013", "R2018"])
def test_each_version_as_text_and_in_binary(version, form):
    def draw(space):
        space.add_polyline2d(ROUNDED, format="xyb", **on("Gehäuse"))
        space.add_circle((30, 5), 4, **on("кольцо"))
        space.add_arc((0, 50), 6, 270, 90, **on("ball"))
        space.add_text("skipped")

    found = layers(drawing(draw, version, fmt=form))
    assert list(found) == ["Gehäuse", "кольцо", "ball"]
    assert [curve["volume"] for (curve,) in found.values()] == pytest.approx(
        [ROUNDED_VOLUME, 2 * pi**2 * 30 * 16, 288 * pi], rel=1e-12
    )
    assert [curve["corners"] for (curve,) in found.values()] == [[], [], []]


@pytest.mark.parametrize("seed", range(4))
def test_any_order_direction_side_and_axis(seed):
    random = np.random.default_rng(seed)
    side, is_x = (1, -1)[seed % 2], seed >= 2

    def draw(space):
        parts = list(space.add_lwpolyline(ROUNDED, format="xyb").explode())
        for number in random.permutation(len(parts)):
            part = parts[number].copy()
            if part.dxftype() == "LINE" and random.random() < 0.5:
                part.dxf.start, part.dxf.end = part.dxf.end, part.dxf.start
            part.scale(side, 1, 1)  # a mirrored arc has a plane of its own
            space.add_entity(part.rotate_z(-pi / 2 if is_x else 0).translate(100, 200, 0))
        for part in parts:
            space.delete_entity(part)

    curve = only_curve(drawing(draw), "--origin", "100,200", axis="x" if is_x else "y")
    assert (curve["volume"], curve["z_min"], curve["z_max"]) == pytest.approx((ROUNDED_VOLUME, 0, 20), abs=1e-8)
    assert curve["corners"] == []


@pytest.mark.parametrize("mirror", [1, -1])
def test_ellipses_and_mirrored_polylines(mirror):
    def draw(space):
        space.add_ellipse((0, 0), (0, 6), 0.5, pi, 2 * pi, **on("spheroid")).scale(mirror, 1, 1)
        space.add_ellipse((20, 0), (3, 4), 0.4, **on("tilted")).scale(mirror, 1, 1)
        space.add_lwpolyline([(x, y + 30, bulge) for x, y, bulge in ROUNDED], format="xyb", **on("rounded")).scale(
            mirror, 1, 1
        )

    found = layers(drawing(draw))
    assert [curve["volume"] for (curve,) in found.values()] == pytest.approx(
        [72 * pi, 40 * pi * 10 * pi, ROUNDED_VOLUME], rel=1e-12
    )


FRAME = [(0, 0), (4, 0), (9, 3), (5, 8), (7, 12), (3, 16), (0, 16)]


@pytest.mark.parametrize(
    "make",
    [
        lambda space: space.add_open_spline(FRAME, degree=1),
        lambda space: space.add_open_spline(FRAME, degree=3, knots=[0, 0, 0, 0, 1, 1.5, 4, 5, 5, 5, 5]),
        lambda space: space.add_open_spline(FRAME, degree=5),
        lambda space: space.add_open_spline([FRAME[0], *FRAME, FRAME[-1]]),
        lambda space: space.add_rational_spline(FRAME, [1, 2, 0.5, 1, 3, 1, 1], degree=2),
    ],
)
def test_splines_by_control_points(make):
    curve = only_curve(drawing(make))
    expected = measures(ezdxf.readfile("part.dxf").modelspace()[0].construction_tool().approximate(1200))
    assert {key: curve[key] for key in expected} == pytest.approx(expected, rel=2e-5)


def test_splines_by_fit_points_are_cubics_in_the_length_of_their_chords():
    from scipy.interpolate import CubicSpline

    def expected(points, ends):
        t = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
        return measures(CubicSpline(t, points, bc_type=ends)(np.linspace(0, t[-1], 20000)))

    def with_tangents(space):
        spline = space.add_spline(FRAME)
        spline.dxf.start_tangent, spline.dxf.end_tangent = (1, 0, 0), (-1, 0, 0)

    loop = [(10, 0), (14, 2), (13, 7), (9, 4)]
    for draw, reference in [
        (lambda space: space.add_spline(FRAME), expected(FRAME, "natural")),
        (with_tangents, expected(FRAME, ((1, (1, 0)), (1, (-1, 0))))),
        (lambda space: setattr(space.add_spline(loop), "closed", True), expected([*loop, loop[0]], "periodic")),
    ]:
        curve = only_curve(drawing(draw))
        assert {key: curve[key] for key in reference} == pytest.approx(reference, rel=1e-6)
    assert "fit points" in attempt(AXIBIE, "check", "part.dxf", "--axis", "y").stderr


def test_blocks_are_scaled_turned_nested_and_repeated():
    def draw(space):
        space.doc.blocks.new("round", base_point=(1, 1)).add_circle((3, 1), 1)
        space.doc.blocks.new("outer").add_blockref(
            "round", (10, 0), dxfattribs={"xscale": 2, "yscale": 3, "rotation": 90}
        )
        space.add_blockref("outer", (5, 0), **on("rings")).grid(size=(2, 1), spacing=(10, 1))

    rings = layers(drawing(draw))["rings"]
    assert [(ring["r_max"], ring["z_min"], ring["z_max"]) for ring in rings] == [
        pytest.approx((18, 2, 6)),
        pytest.approx((18, 12, 16)),
    ]


def test_what_was_skipped_is_said():
    def draw(space):
        space.add_lwpolyline(ROUNDED, format="xyb", close=True)
        space.add_text("a")
        space.add_hatch()
        space.add_line((5, 5), (5, 5))
        space.doc.layers.add("old").freeze()
        space.add_circle((5, 5), 3, **on("old"))
        space.add_line((0, 0), (297, 0)).dxf.paperspace = 1
        space.add_arc((5, 9), 1, 30, 30)
        space.doc.blocks.new("stamp").add_circle((5, 9), 1, **on("ink"))
        space.add_blockref("stamp", (0, 0), **on("old"))

    whole = answer("check", drawing(draw), "--axis", "y")
    assert [layer["name"] for layer in whole["layers"]] == ["0"]
    for words in (
        "1 'HATCH'",
        "1 'TEXT'",
        "in paper space",
        "'old' (hidden)",
        "1 line along the axis",
        "2 pieces of no length",
    ):
        assert words in " ".join(whole["notes"])
    assert list(layers("part.dxf", "--layer", "OLD")) == ["old"]


def test_units_come_from_the_header_unless_they_are_given():
    name = drawing(lambda space: space.add_arc((0, 0), 2, 270, 90), units=1)

    def capacitance(*options):
        return answer("capacitance", name, "--axis", "y", *options)["capacitance"][0][0]

    assert capacitance() == pytest.approx(2)
    assert capacitance("--units", "mm") == pytest.approx(4e12 * pi * EPS0 * 0.0508)
    assert capacitance("--units", "m", "--drawing-units", "cm") == pytest.approx(4e12 * pi * EPS0 * 0.02)
    assert (
        "drawn in in, and was converted to mm" in attempt(AXIBIE, "check", name, "--axis", "y", "--units", "mm").stderr
    )


def test_the_target_strength_of_a_sphere_drawn_in_millimetres():
    name = drawing(lambda space: space.add_circle((0, 0), 19.05, **on("Ball")))
    assert re.search("both sides of the axis.*--side", refusal("check", name, "--axis", "x"))
    expected = pytest.approx(decibels(0.01905 * sphere_echo(2 * pi * 38e3 / 1490 * 0.01905, "rigid")), abs=1e-4)
    text = """physics = "acoustics"\nunits = "m"\nfrequency = "38 kHz"
        drawing = { file = "part.dxf", axis = "x", side = "negative" }
        surface.ball.condition = "rigid"
        region.sea = { unbounded = true, density = 1026, sound_speed = 1490 }
        source = { kind = "plane-wave", angle = 0 }"""
    assert solved(text) == {"target strength (dB re 1 m^2)": expected}
    rows = answer(
        "scatter",
        name,
        *["--axis", "y", "--side", "positive", "--units", "mm", "--frequency", "38000", "--sound-speed", "1490"],
    )["results"]
    assert rows[0]["target_strength_db"] == expected


def case_for(surfaces, drawing_keys=""):
    text = f'physics = "electrostatics"\nunits = "mm"\n[drawing]\nfile = "part.dxf"\naxis = "y"\n{drawing_keys}\n'
    return (
        text
        + "".join(f"[surface.{name}]\n{keys}\n" for name, keys in surfaces.items())
        + "[region.air]\nunbounded = true\n"
    )


ELECTRODE = 'condition = "electrode"\npotential = "50 kV"'


def test_rounded_numbers_make_no_corners_and_so_no_infinite_peak():
    """A cone with round ends, whose tangent points are irrational."""
    slope = np.arcsin(0.2)
    low, high = 10 * np.exp(1j * slope), 30j + 4 * np.exp(1j * slope)

    def peak(decimals):
        angle, *ends = np.round([np.degrees(slope), low.real, low.imag, high.real, high.imag], decimals)
        bare(
            ("ARC", 10, 0, 20, 0, 40, 10, 50, 270, 51, angle),
            line(*ends),
            ("ARC", 10, 0, 20, 30, 40, 4, 50, angle, 51, 90),
        )
        return solved(case_for({"0": ELECTRODE}) + reports("peak-field"))["peak field on 0 (kV/mm)"]

    assert peak(4) == pytest.approx(peak(15), rel=1e-4)


@pytest.mark.parametrize(
    ("ends", "words"),
    [
        ((10, 0.02, 10, 20), r"at \(10, 0(\.02)?\) leaves a gap or an overshoot of 0.02 mm to layer '0'"),
        ((10, -0.02, 10, 20), r"at \(10, -0.02\) leaves a gap or an overshoot of 0.02 mm"),
    ],
)
def test_a_gap_or_an_overshoot_is_reported_with_its_place(ends, words):
    bare(line(0, 0, 10, 0), line(*ends), line(10, 20, 0, 20))
    assert re.search(words, refusal("solve", saved(case_for({"0": ELECTRODE}))))
    checked = attempt(AXIBIE, "check", "part.dxf", "--axis", "y", "--units", "mm", "--plot", "gap.svg")
    assert checked.returncode == 3
    assert re.search(words, checked.stderr)
    assert "gap or overlap" in Path("gap.svg").read_text()
    assert only_curve("part.dxf", "--join", "0.05")["volume"] == pytest.approx(2000 * pi, rel=3e-3)
    assert not any(curve["closed"] for curve in layers("part.dxf", "--smallest-gap", "0.01")["0"] if ends[1] > 0)


def test_a_gap_to_the_axis_is_reported_and_a_finely_drawn_sheet_has_none():
    bare(line(0.01, 0, 10, 0), line(10, 0, 0, 20))
    assert re.search(
        r"\(0.01, 0\) leaves a gap or an overshoot of 0.01 to the axis",
        refusal("capacitance", "part.dxf", "--axis", "y"),
    )
    bare(*(line(10 + (i / 2000) ** 2, i / 100, 10 + ((i + 1) / 2000) ** 2, (i + 1) / 100) for i in range(2000)))
    assert only_curve()["arc_length"] == pytest.approx(20.033, abs=1e-3)


def test_overlaps_are_reported_with_their_place():
    bare(line(0, 0, 10, 0), line(10, 0, 10, 12), line(10, 20, 10, 7), line(10, 20, 0, 20))
    whole = answer("check", "part.dxf", "--axis", "y")
    assert whole["layers"][0]["curves"][0]["volume"] == pytest.approx(2000 * pi)
    assert any("overlaps itself from (10, 12) to (10, 7)" in note for note in whole["notes"])


def test_parts_drawn_as_whole_outlines_share_their_edges():
    """A disk of permittivity 3 fills the space between two plates, in a wall of symmetry."""

    def draw(space):
        for layer, r, low, high in [("slab", 10, 0, 2), ("top", 12, 2, 3), ("base", 12, -1, 0)]:
            space.add_lwpolyline([(0, low), (r, low), (r, high), (0, high)], close=True, **on(layer))

    drawing(draw)
    surfaces = {"top": ELECTRODE, "base": 'condition = "ground"', "slab": 'condition = "interface"'}
    text = case_for(surfaces) + "[region.mica]\nat = [5, 1]\npermittivity = 3\n"
    whole = answer("check", saved(text))
    assert [curve["arc_length"] for curve in whole["surfaces"][2]["curves"]] == pytest.approx([2])
    assert sum("the stretch goes to" in note for note in whole["notes"]) == 2
    assert re.search(
        r"'slab' and layer 'top' overlap|'top' and layer 'slab' overlap",
        refusal("solve", saved(text.replace("interface", "symmetry"))),
    )


def test_layers_must_be_used_or_ignored():
    bare(line(0, 0, 10, 0, "Plate"), line(0, 5, 10, 5, "DIM"))
    assert "no surface uses the layer 'DIM'" in refusal("solve", saved(case_for({"plate": ELECTRODE})))
    assert "the nearest is 'Plate'" in refusal("solve", saved(case_for({"plat": ELECTRODE})))
    assert solved(case_for({"plate": ELECTRODE}, 'ignore = ["dim", "text"]'))[
        "capacitance of plate (pF)"
    ] == pytest.approx(8e12 * EPS0 * 0.01)
    assert "choose one with --layer" in refusal("drag", "part.dxf", "--axis", "y")
    assert "--axis x or --axis y" in refusal("check", "part.dxf", status=2)
    assert "a layer needs a [drawing]" in refusal(
        "solve", saved(BALL.replace("sphere = { radius = 100 }", 'layer = "0"'))
    )


VARIANTS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "marked": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.encode("cp1252"),
    "lower case": lambda text: text.lower().encode(),
    "decimal commas": lambda text: text.replace(".", ",").encode(),
    "padded": lambda text: ("\n999\nmade by hand\n" + text.replace("\n", " \t\n") + "\x1a").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_usual_variants_of_a_file(variant):
    bare(("ARC", 8, "hülle", 10, 0.0, 20, 1.5, 40, 2.5, 50, 270.0, 51, 90.0))
    Path("PART.DXF").write_bytes(VARIANTS[variant](Path("part.dxf").read_text(encoding="utf-8")))
    (curve,) = layers("PART.DXF")["hülle"]
    assert (curve["z_min"], curve["z_max"]) == pytest.approx((-1, 4))


def test_a_code_page_and_a_pipe():
    def draw(space):
        space.doc.encoding = "cp1251"
        space.add_circle((30, 5), 4, **on("кольцо"))

    assert "кольцо".encode("cp1251") in Path(drawing(draw, "R2000")).read_bytes()
    assert list(layers()) == ["кольцо"]
    piped = attempt(AXIBIE, "check", "-", "--axis", "y", "--json", input=Path(bare(line(0, 0, 3, 0))).read_text())
    assert json.loads(piped.stdout)["layers"][0]["curves"][0]["r_max"] == 3


SPLINE = ("SPLINE", 71, 1, 10, 0, 20, 0, 10, 1, 20, 1)


@pytest.mark.parametrize(
    ("entity", "words"),
    [
        (line(0, 0, "1O.5", 0), "line 14: '1O.5' is not a number"),
        (line(0, 0, "nan", 0), "out of range"),
        (line(0, 0, 1, 0)[:-2], "line 5: this 'LINE' lacks its group 21"),
        ((*line(0, 0, 1, 0), 11, 2), "group 11 twice"),
        ((*line(0, 0, 1, 0), 31, 2), "plane of x and y"),
        (("CIRCLE", 10, 5, 20, 0, 40, 1, 210, 1, 230, 0), "plane of x and y"),
        (("LWPOLYLINE", 90, 2**30, 10, 0, 20, 0, 10, 1, 20, 0), "lacks some of its vertices"),
        ((*SPLINE, 40, 0, 40, 1), "do not fit its degree"),
        ((*SPLINE, 40, 0, 40, 2, 40, 1, 40, 3), "do not rise"),
        (("INSERT", 2, "gone", 10, 0, 20, 0), "'gone' is not in this file"),
        (("LINE", "x", 1), "line 7: a group code"),
        (("TEXT", 1, "only words"), "there is no line"),
    ],
)
def test_a_damaged_drawing_is_refused(entity, words):
    assert words in refusal("check", bare(entity), "--axis", "y")


def test_a_cut_file_and_other_formats_are_refused():
    for form in ("asc", "bin"):
        whole = Path(drawing(lambda space: space.add_lwpolyline(ROUNDED, format="xyb"), fmt=form)).read_bytes()
        Path("part.dxf").write_bytes(whole[: whole.index(b"AcDbPolyline") + 60])
        assert "cut short" in refusal("check", "part.dxf", "--axis", "y")
    assert "save the drawing as DXF" in refusal("check", saved("AC1032\0\0\0", "part.dwg"), "--axis", "y")


def test_the_limits_of_a_drawing():
    def nested(space, copies):
        space.doc.blocks.new("loop").add_blockref("loop", (0, 0))
        space.doc.blocks.new("none")
        space.add_blockref("none" if copies > 1 else "loop", (0, 0)).grid(size=(copies, copies))

    assert "at most 16 blocks inside each other" in refusal(
        "check", drawing(lambda space: nested(space, 1)), "--axis", "y"
    )
    assert "at most 200000 entities" in refusal("check", drawing(lambda space: nested(space, 30000)), "--axis", "y")
    assert "at most 10000 pieces" in refusal("check", bare(*(line(1, i, 2, i) for i in range(10001))), "--axis", "y")
    with Path("part.dxf").open("wb") as file:
        file.truncate(65 << 20)
    assert "at most 64 MiB" in refusal("check", "part.dxf", "--axis", "y")
