from math import cos, pi, sin

import numpy as np
import pytest

import axibie
from axibie import Curve


@pytest.mark.parametrize(
    ("make", "area", "volume"),
    [
        (lambda: Curve.sphere(2), 16 * pi, 32 * pi / 3),
        (lambda: Curve.spheroid(1, 2), 2 * pi * (1 + 4 * pi / 27**0.5), 8 * pi / 3),
        (lambda: Curve.torus(2, 0.5), 4 * pi**2, pi**2),
        (lambda: Curve.cylinder(1, 3), 8 * pi, 3 * pi),
        (lambda: Curve().add_line(0, 0, 2, 0), 4 * pi, 0),
        (lambda: Curve().add_function(lambda t: (sin(t), cos(t), cos(t), -sin(t)), 0, pi), 4 * pi, 4 * pi / 3),
        (lambda: Curve().add_points([0, 3, 0], [0, 0, 4], 0), 24 * pi, 12 * pi),
        (lambda: Curve().add_line(1, 0, 1, 3).close(), 8 * pi, 3 * pi),
    ],
)
def test_shapes_have_their_area_and_volume(make, area, volume):
    curve = make()
    assert (curve.get("area"), curve.get("volume")) == pytest.approx((area, volume), rel=1e-12)
    assert curve.get("closed") == (volume > 0)


def test_points_may_be_columns_of_a_table():
    table = np.array([[0, 0], [3, 0], [0, 4]], dtype=np.float32)
    assert Curve().add_points(table[:, 0], table[:, 1], 0).get("volume") == pytest.approx(12 * pi)


def test_corners():
    r, z, angles = Curve.cylinder(1, 3).corners()
    assert [*r, *sorted(z), *angles] == pytest.approx([1, 1, -1.5, 1.5, pi / 2, pi / 2])
    assert Curve.sphere().corners().r.size == 0


def test_files(tmp_path):
    path = tmp_path / "tubo più lungo.csv"
    path.write_text("z,r\n0,1\n1,1\n2,1\n")
    curve = Curve().add_file(path)
    assert (curve.get("columns"), curve.get("table_rows"), curve.get("area")) == ("z,r", 3, pytest.approx(4 * pi))
    assert Curve().add_file(str(path), "z,d").get("area") == pytest.approx(2 * pi)
    with pytest.raises(OSError, match="absent"):
        Curve().add_file(tmp_path / "absent.csv")


def test_a_polygon_in_another_unit(tmp_path):
    path = tmp_path / "cones.csv"
    path.write_text("z (cm),r (cm)\n0,0\n3,1\n6,1\n9,0\n")
    curve = Curve().add_polygon_file(path).convert("mm")
    assert (curve.get("unit"), curve.get("volume")) == ("mm", pytest.approx(5000 * pi, rel=1e-13))


@pytest.mark.parametrize(
    "misuse",
    [
        lambda curve: curve.add_line(0, 0, 1j, 0),
        lambda curve: curve.add_line(0, 0, np.complex128(1 + 1j), 0),
        lambda curve: curve.add_line(0, 0, "1", 0),
        lambda curve: curve.add_line(0, 0, [1, 2], 0),
        lambda curve: curve.add_points([0, 1, 0], [0, 1], 0),
        lambda curve: curve.add_points(np.ones((2, 2)), np.ones((2, 2)), 0),
        lambda curve: curve.add_function(lambda t: (sin(t), cos(t)), 0, pi),
        lambda curve: curve.cylinder(1, -2),
        lambda curve: curve.add_file("a.csv\0b"),
    ],
)
def test_bad_arguments_leave_the_curve_as_it_was(misuse):
    curve = Curve.sphere()
    with pytest.raises(axibie.ArgumentError):
        misuse(curve)
    assert curve.get("segments") == 1


def test_a_gap_is_a_geometry_error():
    with pytest.raises(axibie.GeometryError):
        Curve().add_line(0, 0, 1, 0).add_line(1, 1, 0, 1).get("area")


def test_points_know_their_distance_from_the_axis():
    grid = axibie.Solver("laplace-dirichlet-exterior", axibie.Curve.torus(2, 0.5)).grid
    assert np.hypot(grid.r - 2, grid.z) == pytest.approx(0.5)
