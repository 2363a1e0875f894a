"""What --plot draws, read back from the SVG."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from cases import BALL, EXAMPLES, quietly, reports, saved
from matplotlib.path import Path as Outline


class Picture:
    def __init__(self, *words):
        quietly(*words, "--plot", "picture.svg")
        self.root = ElementTree.parse("picture.svg").getroot()
        self.texts = [element.text for element in self.all("text")]

    def all(self, tag):
        return list(self.root.iter(f"{{http://www.w3.org/2000/svg}}{tag}"))

    def placed(self, points):
        """From pixels to the numbers on the axes of the first frame."""
        ticks = next(path for path in self.all("path") if path.get("stroke") == "#555")
        starts = np.array([line[0] for line in self.pixels(ticks)])
        following = list(self.root)[: list(self.root).index(ticks)]
        labels = np.array(
            [float(own.text) for own in following if own.tag.endswith("text") and re.fullmatch(r"-?[\d.]+", own.text)]
        )
        is_across = np.array([line[0, 0] == line[1, 0] for line in self.pixels(ticks)])
        return np.column_stack(
            [
                np.polyval(np.polyfit(starts[own, k], labels[own], 1), points[:, k])
                for k, own in enumerate([is_across, ~is_across])
            ]
        )

    @staticmethod
    def pixels(path):
        return [
            np.array([point.split(",") for point in part.strip("Z").split()], float)
            for part in path.get("d").split("M")[1:]
        ]

    def lines(self, **attributes):
        paths = [
            path
            for path in self.all("path")
            if all(path.get(key.replace("_", "-")) == value for key, value in attributes.items())
        ]
        return [[self.placed(line) for line in self.pixels(path)] for path in paths]


def test_contours_lie_where_the_potential_has_their_level():
    picture = Picture("solve", saved(BALL + "[plot]\nunit = 'kV'\nrange = [33, 48]\n"))
    assert {"potential (kV)", "x (mm)", "z (mm)", "air", "ball (electrode)", "no field", "40"} <= set(picture.texts)
    contours = picture.lines(stroke="#543")
    assert len(contours) == 16
    for level, loops in zip(range(33, 49), contours, strict=True):
        assert np.hypot(*max(loops, key=np.ptp).T) == pytest.approx(5000 / level, abs=0.3)


def test_check_fills_each_region_and_keeps_names_as_text():
    name = "</text><script>a & b</script>"
    text = (
        (EXAMPLES / "bushing.toml")
        .read_text()
        .replace("region.porcelain", f"region.'{name}'")
        .replace("A high-voltage", "<&\\u0001")
    )
    picture = Picture("check", saved(text))
    assert picture.all("script") == []
    assert name in "".join(picture.texts)
    assert "<&  bushing" in picture.texts
    (porcelain,) = picture.lines(fill="#fbe7b8")
    inside = [
        sum(Outline(loop).contains_point(point) for loop in porcelain) % 2
        for point in [(30, 0), (-55, 100), (10, 0), (52, 0), (70, 100)]
    ]
    assert inside == [1, 1, 0, 0, 0]


def test_check_marks_the_corners_of_a_table():
    picture = Picture("check", "cone.csv")
    marks = [circle for circle in picture.all("circle") if len(circle)]
    places = picture.placed(np.array([[circle.get("cx"), circle.get("cy")] for circle in marks], float))
    assert places == pytest.approx(np.array([[1, 0], [-1, 0], [0, 2]]), abs=2e-3)
    assert marks[2][0].text.startswith("53.13 degrees")
    (outline,) = Picture("check", "sphere.csv").lines(stroke_width="2.4")[:1]
    assert np.hypot(*np.concatenate(outline).T) == pytest.approx(1, abs=2e-3)


@pytest.mark.parametrize("axis", ["0, 0, 1", "1, 1, 1", "0, 1, 0"])
def test_a_sphere_beside_the_plane_of_the_section_is_cut_in_a_circle(axis):
    text = BALL.replace("condition", f"origin = [10, 60, 20]\naxis = [{axis}]\ncondition")
    points = np.concatenate(Picture("check", saved(text)).lines(stroke_width="2.4")[0])
    assert np.hypot(*(points - [10, 20]).T) == pytest.approx(80, abs=0.3)
    assert np.ptp(points, axis=0) == pytest.approx([160, 160], abs=0.5)


def test_the_curve_of_scatter_is_its_table():
    words = ["scatter", "sphere.csv", "--wavenumber", "0.5:2:0.5", "--angle", "0", "--tolerance", "1e-4"]
    table = np.loadtxt(quietly(*words).splitlines()[1:], delimiter=",")
    picture = Picture(*words)
    assert picture.lines(stroke_width="1.8")[0][0] == pytest.approx(table[:, [0, 2]], abs=0.02)
    assert {"wavenumber (1/L)", "target strength (dB re 1 L^2)", "0 deg"} <= set(picture.texts)


def test_a_sweep_and_a_probe_get_charts():
    text = (
        BALL.replace('"50 kV"', '"U"')
        + '[parameters]\nU = "2 kV"\n[sweep]\nparameter = "U"\nvalues = ["1 kV", "2 kV"]\n'
    )
    picture = Picture("solve", saved(text + reports("charge", "potential;from = [0, 0];to = [0, 300];points = 9")))
    assert {"U (kV)", "charge (nC)", "for U = 2 kV", "U = 1 kV", "probe line"} <= set(picture.texts)
    assert not re.search(r"\b(nan|inf)\b", Path("picture.svg").read_text())
