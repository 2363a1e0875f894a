"""Units, and the lines that a refusal names."""

from math import pi

import pytest

import axibie
from axibie import Curve


@pytest.fixture
def table(tmp_path):
    def write(head, rows, name="table.csv"):
        path = tmp_path / name
        path.write_text("\n".join([head, *rows.split()]))
        return path

    return write


@pytest.mark.parametrize(
    ("unit", "metres"),
    [
        ("nm", 1e-9),
        ("µm", 1e-6),
        ("mm", 1e-3),
        ("cm", 0.01),
        ("dm", 0.1),
        ("km", 1e3),
        ("mil", 2.54e-5),
        ("inches", 0.0254),
        ("ft", 0.3048),
        ("yd", 0.9144),
    ],
)
def test_each_unit_has_its_size(table, unit, metres):
    cone = Curve().add_file(table(f"r ({unit}),z ({unit})", "0,0 1,0 0,3")).convert("metres")
    assert (cone.get("unit"), cone.get("volume")) == ("m", pytest.approx(pi * metres**3, rel=1e-13, abs=0))


def test_a_second_table_takes_the_unit_of_the_curve(table):
    curve = Curve().add_file(table("r (cm),z (cm)", "0,0 1,0 1,2")).add_file(table("r (mm),z (mm)", "10,20 0,50"))
    assert (curve.get("unit"), curve.get("volume")) == ("cm", pytest.approx(3 * pi, rel=1e-13))
    with pytest.raises(axibie.FileError, match="cannot be converted"):
        curve.add_file(table("r (px),z (px)", "0,50 1,60"))
    assert curve.get("segments") == 2


def test_bodies_need_one_unit(table):
    first = Curve().add_file(table("r (cm),z (cm)", "0,0 1,0"))
    second = Curve().add_file(table("r (mm),z (mm)", "0,10 10,10"))
    solver = axibie.Solver("laplace-dirichlet-exterior", first)
    with pytest.raises(axibie.GeometryError, match=r'unit "mm".*"cm"'):
        solver.add_body(second)
    solver.add_body(second.convert("cm"))
    assert solver.grid.weights.sum() == pytest.approx(2 * pi)


def test_conversion_needs_two_known_units(table):
    with pytest.raises(axibie.StateError, match="names its unit"):
        Curve.sphere().convert("m")
    with pytest.raises(axibie.StateError, match="no known size"):
        Curve().add_file(table("r/L,z/L", "0,0 1,0")).convert("m")
    with pytest.raises(axibie.ArgumentError, match="furlong"):
        Curve().add_file(table("r (m),z (m)", "0,0 1,0")).convert("furlong")


@pytest.mark.parametrize("add", [Curve.add_file, Curve.add_polygon_file])
@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("0,0 #note 1,0 1,2 1,1 0,1", "line 5: .*cusp"),
        ("1,0 3,2 3,0 1,2 1,0", "between line 2 and line 3, and between line 4 and line 5: .*crosses"),
        ("0,0 2,0 2,1 1,0 0,1", "between line 2 and line 3, and line 5: .*touches itself"),
        ("0,0 1,1 1,1 0,2 1,3 0,4", "line 5: .*touches the axis"),
        ("0,0 1,1 -1,2 0,3", "line 4, column 1: the radius is negative"),
        ("0,0 0,1 0,2", "line 2 to line 4: .*along the axis"),
        ("1,1 1,1", "line 2 to line 3: .*two distinct"),
        ("0,0 1,0 1,1e-10 0,1e-10", "line [34]: .*no length"),
        ("0,0 1,1e31 0,2", "line 3: .*1e30"),
    ],
)
def test_a_refusal_names_the_lines(table, add, rows, words):
    with pytest.raises(axibie.AxibieError, match=f"table.csv.*{words}"):
        add(Curve(), table("r,z", rows)).get("area")


def test_a_refusal_to_close_names_the_lines(table):
    with pytest.raises(axibie.GeometryError, match=r"caps.*between line 2 and line 3"):
        Curve().add_file(table("r,z", "0,0 1,2 2,1")).close()


def test_a_fault_away_from_the_table_names_no_line(table):
    curve = Curve().add_file(table("r,z", "0,0 1,0")).add_line(1, 0, 1, 9).add_line(1, 9, 1, 8)
    with pytest.raises(axibie.GeometryError, match=r"^the curve has a cusp"):
        curve.get("area")
