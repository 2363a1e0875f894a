"""Runs the C, Fortran and shell samples of README.md and docs/ against a fresh installation.

Each page is followed from top to bottom, in a folder of its own that starts with a copy of examples/.
- A block that opens with a comment naming a file is saved under that name.
- A C or Fortran block is a whole program, which is built and run, or an excerpt of an example, which has its own
  test. Any other C block is compiled as the body of a function that has `curve`, `solver` and `check`.
- A shell block is run, and a `text` block straight after it is its output. One that builds, installs or starts another
  language is not run; its syntax, paths and build options are checked.
"""

import re
import shutil

import pytest
from harness import LOCAL_MPI, NUMBER, SOURCE, install_build, numbers, run, run_silently, user_environment

PAGES = sorted([*SOURCE.glob("README.md"), *SOURCE.glob("docs/*.md")])
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:/\*|!|#) ([\w-]+\.\w+)\b")
NOT_RUN = re.compile(
    r"\b(sudo|apt|apt-get|git|meson|ninja|pip3?|python3?|octave|octave-cli|matlab|julia|perf)\b"
    r"|(^|\s)(\./)?(scripts|bench|build[\w-]*|\.ci|\.venv)/|export (PKG_CONFIG_PATH|LD_LIBRARY_PATH)",
    re.MULTILINE,
)
C_FRAME = """#include <axibie.h>
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
void check(int status);
void sample(axibie_curve *curve, axibie_solver *solver) {
%s}
"""
BUILDS = {
    "c": ("sample.c", "cc -std=c99 -Wall -Werror sample.c $(pkg-config --cflags --libs axibie) -lm"),
    "fortran": ("sample.f90", "gfortran -std=f2008 sample.f90 $(pkg-config --cflags --libs axibie-fortran)"),
    "fortranfixed": ("sample.f", "gfortran sample.f $(pkg-config --cflags --libs axibie-fortran)"),
}


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    return user_environment(install_build(tmp_path_factory.mktemp("root"))) | LOCAL_MPI


def squeezed(text):
    return " ".join(text.split())


def is_excerpt(code):
    return any(squeezed(code) in squeezed(path.read_text()) for path in SOURCE.glob("examples/*/*.[cf]*"))


def check_code(language, code, folder, shell):
    name, build = BUILDS[language]
    if re.search(r"\bint main\(|^ *program ", code, re.MULTILINE | re.IGNORECASE):
        (folder / name).write_text(code)
        return shell(build + " && ./a.out")
    if not is_excerpt(code):
        assert language == "c", f"this is neither a program nor part of an example:\n{code}"
        (folder / name).write_text(C_FRAME % code)
        shell("cc -std=c99 -Wall -Wno-unused -Werror -fsyntax-only sample.c $(pkg-config --cflags axibie)")
    return None


def check_without_running(code):
    run("bash", "-n", input=code)
    for path in re.findall(r"(?<!\S)(?:scripts|bench|examples|\.ci)/[\w./-]*\w", code):
        assert (SOURCE / path).exists(), f"there is no {path}"
    options = (SOURCE / "meson_options.txt").read_text() + run("meson", "setup", "--help").replace("-", "_")
    for option in re.findall(r"\s-D(?!b_|\w+_args|CMAKE)(\w+)=", code):
        assert re.search(rf"'{option}'|__{option}\b", options), f"there is no build option {option}"


def check_output(printed, shown):
    assert squeezed(re.sub(NUMBER, "#", printed)) == squeezed(re.sub(NUMBER, "#", shown)), printed
    assert numbers(printed) == pytest.approx(numbers(shown), rel=2e-5, abs=1e-9), printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, environment, tmp_path):
    shutil.copytree(SOURCE / "examples", tmp_path / "examples")

    def shell(code):
        return run_silently("bash", "-euo", "pipefail", "-c", code, cwd=tmp_path, env=environment)

    for language, code, shown in BLOCK.findall(page.read_text()):
        printed = None
        if named := FILE_NAME.match(code):
            (tmp_path / named[1]).write_text(code)
        if language in BUILDS:
            printed = check_code(language, code, tmp_path, shell)
        elif language in ("sh", "bash", "shell"):
            printed = check_without_running(code) if NOT_RUN.search(code) else shell(code)
        if shown and printed is not None:
            check_output(printed, shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_sample_named_after_an_example_is_that_example(page):
    for _, code, _ in BLOCK.findall(page.read_text()):
        named = FILE_NAME.match(code)
        if named and any(SOURCE.glob(f"examples/*/{named[1]}")) and re.search(r"\.(c|f90)$", named[1]):
            assert is_excerpt(code), f"{named[1]} differs from the one in examples/"
