"""Help, refusals, exit codes and the progress bar."""

import contextlib
import fcntl
import json
import os
import pty
import re
import struct
import subprocess
import termios
from pathlib import Path

import pytest
from cases import BALL, saved
from harness import BUILD, SOURCE, attempt, run_silently

AXIBIE = BUILD / "cli/axibie"
COMMANDS = ["capacitance", "added-mass", "drag", "scatter", "rcs", "check", "solve"]


def test_version_is_the_projects():
    version = re.search(r"\bversion: '(.*)'", (SOURCE / "meson.build").read_text())[1]
    assert run_silently(AXIBIE, "--version") == f"axibie {version}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    assert command in run_silently(AXIBIE, "-h")
    assert run_silently(AXIBIE, command, "--help").startswith(f"usage: axibie {command} ")


def test_help_and_manual_name_every_flag():
    flags = re.findall(r'\{"([\w-]+)", \w+_argument', (SOURCE / "cli/request.cpp").read_text())
    assert "tolerance" in flags
    helps = "".join(run_silently(AXIBIE, command, "--help") for command in COMMANDS)
    for text in (helps, (SOURCE / "docs/command.md").read_text()):
        assert [flag for flag in flags if f"--{flag}" not in text] == []


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "no command"),
        ("capacity sphere.csv", "no command 'capacity'"),
        ("check", "needs a file"),
        ("added-mass sphere.csv disk.csv", "takes one file"),
        ("check sphere.csv --colour", "no option '--colour'"),
        ("check sphere.csv -xy", "no option '-xy'"),
        ("check sphere.csv --c", "no option '--c'"),
        ("check sphere.csv --tolerance", "--tolerance needs a value"),
        ("check sphere.csv --tolerance 1e-6x", "'1e-6x' is not a number"),
        ("check sphere.csv --tolerance nan", "not a number"),
        ("check sphere.csv --tolerance 6", "1e-15 to 0.1"),
        ("check sphere.csv --threads 1.5", "whole number"),
        ("check sphere.csv --vtk ./sphere.csv", "overwrite"),
        ("capacitance sphere.csv --angle 3", "option of scatter"),
        ("scatter sphere.csv --viscosity 2 --wavenumber 1", "option of drag"),
        ("drag sphere.csv --viscosity 0", "not positive"),
        ("scatter sphere.csv", "--wavenumber"),
        ("scatter sphere.csv --wavenumber 0", "not positive"),
        ("scatter sphere.csv --wavenumber 1,,2", "not a number"),
        ("scatter sphere.csv --wavenumber 1:2", "FIRST:LAST:STEP"),
        ("scatter sphere.csv --wavenumber 1 --angle 0:5:180", "FIRST:LAST:STEP"),
        ("scatter sphere.csv --wavenumber 1:2:1e-9", "million"),
        ("scatter sphere.csv --frequency 100", "--sound-speed"),
        ("scatter sphere.csv --wavenumber 1 --boundary hard", "rigid, soft or fluid"),
        ("scatter sphere.csv --wavenumber 1 --boundary fluid", "--density-ratio"),
        ("scatter sphere.csv --wavenumber 1 --speed-ratio 2", "--boundary fluid"),
    ],
)
def test_a_wrong_command_line_gives_2(line, words):
    result = attempt(AXIBIE, *line.split())
    assert (result.returncode, result.stdout) == (2, "")
    assert words in result.stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("check missing.csv", "missing.csv"),
        ("capacitance sphere.csv bad.csv", "bad.csv.*line 3"),
        ("check sphere.csv --columns z,q", "z,q"),
        ("capacitance sphere.csv sphere.csv", "overlap|touch"),
        ("added-mass tube.csv", "--close"),
        ("scatter tube.csv --wavenumber 1", "--close"),
        ("scatter sphere.csv --wavenumber 1e7", "unit"),
    ],
)
def test_a_failure_gives_1(line, words):
    Path("bad.csv").write_text("r,z\n0,0\n1,#REF!\n0,2\n")
    result = attempt(AXIBIE, *line.split())
    assert (result.returncode, result.stdout) == (1, "")
    assert re.search(words, result.stderr)


def test_a_tolerance_out_of_reach_gives_3_and_the_result():
    result = attempt(AXIBIE, "capacitance", "cone.csv", "--tolerance", "1e-15", "--json")
    answer = json.loads(result.stdout)
    assert result.returncode == 3
    usual = json.loads(run_silently(AXIBIE, "capacitance", "cone.csv", "--json"))["capacitance"][0][0]
    assert answer["capacitance"] == [[pytest.approx(usual, rel=1e-6)]]
    assert "tolerance" in answer["warnings"][0]
    assert result.stderr == "".join(f"axibie: warning: {warning}\n" for warning in answer["warnings"])


def test_a_full_disk_under_the_output_gives_1():
    with Path("/dev/full").open("w") as full:
        result = subprocess.run([AXIBIE, "check", "cone.csv"], stdout=full, stderr=subprocess.PIPE, check=False)
    assert result.returncode == 1
    assert b"could not be written" in result.stderr


@pytest.mark.parametrize("name", [b'a "b" \\c\t.csv', "bou\xe9e \U0001f41f.csv".encode(), b"-bou\xe9e.csv"])
def test_json_is_valid_for_any_file_name(name):
    Path("cone.csv").rename(os.fsdecode(name))
    output = subprocess.run([AXIBIE, "check", "--json", "--", name], capture_output=True, check=True).stdout
    assert json.loads(output)["file"] == name.decode("latin-1" if name.startswith(b"-") else "utf-8")


def on_a_terminal(*words, columns=0):
    """What is drawn on the standard error, and the output."""
    controller, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    with subprocess.Popen([AXIBIE, *words], stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        drawn = b""
        with contextlib.suppress(OSError):  # how a terminal says that it has been closed
            while chunk := os.read(controller, 4096):
                drawn += chunk
        output = process.stdout.read().decode()
    os.close(controller)
    return drawn, output


@pytest.mark.parametrize(
    ("columns", "form"), [(80, r"\w+ +\[[# ]{25}\] "), (30, r"\w+ +\[[# ]{9}\] "), (20, r"\w+ +"), (10, "")]
)
def test_the_bar_fits_the_terminal_and_shows_its_place_in_a_sweep(columns, form):
    sweep = BALL.replace("100", '"a"') + "[parameters]\na = 1\n[sweep]\nparameter = 'a'\nvalues = [1, 2]"
    for words in (["solve", saved(sweep)], ["scatter", "sphere.csv", "--wavenumber", "1,2"]):
        lines = on_a_terminal(*words, columns=columns)[0].decode().replace("\x1b[K", "").split("\r")
        assert max(map(len, lines)) < columns
        assert all(re.fullmatch(rf"[12]/2 {form}[ \d]{{3}}%", line) for line in lines if line)
        assert {line[:3] for line in lines if line} == {"1/2", "2/2"}


def test_a_terminal_gets_a_progress_bar_that_is_erased():
    drawn, output = on_a_terminal("capacitance", "sphere.csv")
    assert re.search(rb"\r\w+ +\[#* *\] +\d+%", drawn)
    assert drawn.endswith(b"\r\x1b[K")
    assert output == run_silently(AXIBIE, "capacitance", "sphere.csv")
