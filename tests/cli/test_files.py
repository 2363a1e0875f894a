"""How the command reads its tables, what it says it did to them, and which files it may replace."""

import json
import os
import socket
import subprocess
from pathlib import Path

import numpy as np
import pytest
from harness import BUILD, attempt, run_silently

AXIBIE = BUILD / "cli/axibie"


def text(line, **options):
    return run_silently(AXIBIE, *line.split(), **options)


def answer(line, **options):
    return json.loads(text(line + " --json", **options))


def write(name, r, z, head="r,z"):
    np.savetxt(name, np.c_[r, z], fmt="%.12f", delimiter=",", header=head, comments="")


def write_sphere(name, radius, unit):
    angles = np.linspace(0, np.pi, 81)
    write(name, radius * np.sin(angles), radius * np.cos(angles), f"r ({unit}),z ({unit})" if unit else "r,z")


def test_close_joins_a_ring_and_says_so():
    gap = 0.2
    angles = np.linspace(gap / 2, 2 * np.pi - gap / 2, 101)
    write("ring.csv", 3 + np.sin(angles), np.cos(angles))
    ring = answer("check ring.csv --close")
    # Pappus, for a circle less a segment.
    assert ring["volume"] == pytest.approx(6 * np.pi * (np.pi - (gap - np.sin(gap)) / 2), rel=1e-8)
    assert (ring["closure"], answer("check ring.csv")["closure"]) == ("join", "none")


@pytest.mark.parametrize("command", ["check", "capacitance", "added-mass", "drag", "scatter --wavenumber 0.1"])
@pytest.mark.parametrize(("name", "closure", "words"), [("ring", "join", "joined"), ("tube", "caps", "capped")])
def test_every_command_says_how_it_closed(command, name, closure, words):
    write("ring.csv", [5, 6, 6, 5], [0, 0, 1, 1])
    line = f"{command} {name}.csv --close --tolerance 1e-2"
    result = attempt(AXIBIE, *line.split())
    assert result.returncode == 0
    assert words in (result.stderr if command.startswith("scatter") else result.stdout)
    assert f'"closure": "{closure}"' in text(line + " --json")


def test_units_are_converted_to_the_first():
    write_sphere("a.csv", 12.7, "mm")
    write_sphere("b.csv", 1, "in")
    result = answer("capacitance a.csv b.csv")
    # Concentric spheres: a b / (b - a), and b more for the outer one.
    assert np.ravel(result["capacitance"]) == pytest.approx([25.4, -25.4, -25.4, 50.8], rel=1e-6)
    assert (result["length_unit"], [entry["table_unit"] for entry in result["conductors"]]) == ("mm", ["mm", "in"])
    summary = text("capacitance b.csv a.csv")
    assert "a.csv: closed solid, columns r,z, converted from mm to in" in summary
    assert "eps0), in in:" in summary


def test_a_table_without_a_unit_is_said_to_take_the_only_one():
    write_sphere("a.csv", 2, "mm")
    assert "names no unit and is taken to be in mm" in text("capacitance sphere.csv a.csv")


@pytest.mark.parametrize(
    ("units", "words"), [(["mm", "m", ""], "that of 2.csv cannot be known"), (["px", "m"], "no known size")]
)
def test_units_that_cannot_be_known_are_refused(units, words):
    for i, unit in enumerate(units):
        write_sphere(f"{i}.csv", i + 1, unit)
    result = attempt(AXIBIE, "capacitance", *(f"{i}.csv" for i in range(len(units))))
    assert (result.returncode, result.stdout) == (1, "")
    assert words in result.stderr


def test_a_polygon_has_the_volume_of_its_cones():
    r, z = np.array([0, 1, 1.1, 1.5, 1.6, 2.4, 2.6, 0]), np.array([0, 0, 2, 3, 5, 7, 10, 10])
    write("bore.csv", r, z)
    bore = answer("check bore.csv --polygon")
    assert bore["volume"] == pytest.approx(np.pi / 3 * np.diff(z) @ (r[1:] ** 2 + r[1:] * r[:-1] + r[:-1] ** 2), 1e-13)
    assert (bore["polygon"], len(bore["corners"])) == (True, 6)


def test_unclear_columns_name_the_option():
    Path("krill.csv").write_text("x,y,z,a\n0,0,0,0\n1,0,0.5,0.2\n2,0,0,0\n")
    result = attempt(AXIBIE, "check", "krill.csv")
    assert result.returncode == 1
    assert 'column 4 "a" (0 to 0.2); pass the columns with --columns' in result.stderr


def test_the_standard_input_and_pipes_are_read():
    cone, volume = Path("cone.csv").read_text(), pytest.approx(2 * np.pi / 3)
    assert answer("check -", input=cone)["volume"] == volume
    ours, theirs = socket.socketpair()
    with ours, theirs:
        ours.sendall(cone.encode())
        ours.shutdown(socket.SHUT_WR)
        assert answer("check -", stdin=theirs)["volume"] == volume
    os.mkfifo("pipe")
    with subprocess.Popen([AXIBIE, "check", "pipe", "--json"], stdout=subprocess.PIPE) as process:
        Path("pipe").write_text(cone)
        assert json.load(process.stdout)["volume"] == volume
    assert attempt(AXIBIE, "capacitance", "-", "-", input=cone).returncode == 2


@pytest.mark.parametrize("path", ["disk.csv", "notes", "link.vtk", "table.vtk"])
def test_vtk_replaces_no_input_and_no_other_kind_of_file(path):
    Path("notes").write_text("to keep")
    Path("link.vtk").symlink_to("disk.csv")
    Path("cone.csv").rename("table.vtk")
    before = Path(path).read_bytes()
    with Path("table.vtk").open() as table:
        result = attempt(AXIBIE, "check", "-", "--vtk", path, stdin=table)
    assert (result.returncode, result.stdout, Path(path).read_bytes()) == (2, "", before)
    assert "would overwrite" in result.stderr


def test_vtk_replaces_an_empty_file_and_its_own_kind():
    Path("surface").touch()
    text("check cone.csv --vtk surface")
    first = Path("surface").read_bytes()
    text("check disk.csv --vtk surface")
    assert first.startswith(b"# vtk")
    assert Path("surface").read_bytes() != first
