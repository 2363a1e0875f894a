"""Builds the gateway as a user does, in a copy of the package, and runs the checks and the samples under Octave."""

import math
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
LIBRARY, SEALED = Path(os.environ["AXIBIE_LIBRARY"]), Path(os.environ["AXIBIE_SEALED_LIBRARY"])
OCTAVE = ["octave-cli", "--norc", "--no-history", "--quiet"]
BLOCK = re.compile(r"^```(?:matlab|octave)\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [page for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text())]


def octave(package, code, folder):
    command = [*OCTAVE, "--path", package, "--path", HERE, "--eval", code]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def copy_package(checkout):
    shutil.copytree(ROOT / "include", checkout / "include")
    return shutil.copytree(
        ROOT / "bindings/matlab", checkout / "bindings/matlab", ignore=shutil.ignore_patterns("*.mex*")
    )


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """On the library that MATLAB would use."""
    checkout = tmp_path_factory.mktemp("matlab") / "a checkout"
    folder = copy_package(checkout)
    (checkout / "build").mkdir()
    shutil.copy(SEALED, checkout / "build")
    octave(folder, "axibie.build", checkout.parent)
    return folder


@pytest.mark.parametrize("check", sorted(path.stem for path in HERE.glob("check_*.m")))
def test_checks(package, check, tmp_path):
    octave(package, check, tmp_path)


def test_nothing_needs_a_cpp_runtime_from_the_host(package):
    """MATLAB's may be older than the compiler's."""
    for library in (package / "axibie_mex.mex", SEALED):
        needs = subprocess.check_output(["readelf", "--version-info", library], text=True)
        assert "GLIBC_" in needs
        assert re.findall(r"(?:CXXABI|GLIBCXX)_[\d.]+", needs) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(package, page, tmp_path):
    code = "\n".join(BLOCK.findall(page.read_text()))
    result = octave(package, code, tmp_path)
    assert [line for line in re.findall(r"% prints (.*)", code) if line not in result.stdout.splitlines()] == []
    assert "warning" not in result.stderr


def test_examples(package, tmp_path):
    examples = ROOT / "examples/matlab"
    result = octave(package, f"run('{examples}/charged_sphere.m'); run('{examples}/target_strength.m')", tmp_path)
    assert result.stdout.startswith("u(0, 0, 2) = 0.2500000000\n")
    assert result.stdout.count(" dB\n") == 7
    assert "warning" not in result.stderr


def test_the_capacitor_example_matches_the_closed_forms(package, tmp_path):
    result = octave(package, f"run('{ROOT}/examples/matlab/spherical_capacitor.m')", tmp_path)
    assert result.stdout.splitlines() == ["C / (4 pi eps0) = 2.000000", "peak field = 200.0000", "u(1.5) = 13.3333"]
    assert "warning" not in result.stderr


def test_the_model_example_matches_the_closed_forms(package, tmp_path):
    result = octave(package, f"run('{ROOT}/examples/matlab/cable_spacer.m')", tmp_path)
    capacitance, field = 2 * math.pi * 8.8541878128e-3 * 120 / math.log(2.5), 5 / math.log(2.5)
    assert result.stdout.splitlines() == [f"C = {capacitance:.5f} pF", f"E at the wire = {field:.4f} kV/mm"]
    assert "warning" not in result.stderr


def interrupted(package, code, folder):
    """What the code prints after a Ctrl-C, which comes soon after it has printed "started"."""
    command = [*OCTAVE, "--path", package, "--path", HERE, "--eval", code]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "started\n"
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        return process.stdout.read().strip()


def test_ctrl_c_cancels_and_leaves_the_solver_working(package, tmp_path):
    code = """
        solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'panels', 200, 'n_theta', 100, ...
                               'method', 'dense', 'threads', 1);
        unwind_protect
            disp('started'); fflush(stdout);
            solver.setup();
        unwind_protect_cleanup
            expect_error('axibie:state', @() solver.get('method_used'));
            solver.set('panels', 4, 'n_theta', 1);
            solution = solver.solve(1);
            fprintf('%.8f', solution.field([0, 0, 2]));
        end_unwind_protect
    """
    assert interrupted(package, code, tmp_path) == "0.50000000"


def test_ctrl_c_cancels_an_evaluation(package, tmp_path):
    code = """
        solution = solve(axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'threads', 1), 1);
        targets = [zeros(2e6, 2), linspace(1.0001, 1.001, 2e6)'] + [0.01, 0, 0];
        unwind_protect
            disp('started'); fflush(stdout);
            solution.field(targets);
            disp('finished');
        unwind_protect_cleanup
            fprintf('%.8f', solution.field([0, 0, 2]));
        end_unwind_protect
    """
    assert interrupted(package, code, tmp_path) == "0.50000000"


def test_before_the_build(tmp_path):
    code = f"""
        expect_error('axibie:state', @() axibie.Curve());
        expect_error('axibie:file', @() axibie.build());
        fprintf('%d', axibie.internal.hidesBlas('{SEALED}'), axibie.internal.hidesBlas('{LIBRARY}'));
    """
    is_dynamic = "libopenblas" in subprocess.check_output(["ldd", LIBRARY], text=True)
    assert octave(copy_package(tmp_path), code, tmp_path).stdout == ("10" if is_dynamic else "11")


def test_the_syntax_is_matlabs():
    """Octave accepts more than MATLAB does, and MISS_HIT parses only what MATLAB would."""
    folders = [ROOT / "bindings/matlab", ROOT / "examples/matlab", HERE]
    subprocess.run([sys.executable, "-m", "miss_hit.mh_lint", "--single", *folders], check=True)
