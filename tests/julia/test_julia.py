"""What can be known of the Julia package without Julia, and its tests, examples and samples where there is one."""

import math
import os
import re
import shutil
from pathlib import Path

import pytest
import tree_sitter
import tree_sitter_julia
from harness import numbers, run

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "bindings/julia"
SOURCES = sorted((PACKAGE / "src").glob("*.jl"))
PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_julia.language()))
BLOCK = re.compile(r"^```julia\n(.*?)^```", re.DOTALL | re.MULTILINE)
CODE = {path.name: path.read_text() for path in [*PACKAGE.rglob("*.jl"), *ROOT.glob("examples/julia/*.jl")]} | {
    page.name: "\n".join(BLOCK.findall(page.read_text()))
    for page in [*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")]
    if BLOCK.search(page.read_text())
}

# The helpers that call a C function for their caller: where it stands in their arguments, and how many they add.
FORWARDERS = {"extend!": (1, 1), "change!": (1, 1)}
# Solutions and loads do the work of these.
UNUSED = {"axibie_adapt", "axibie_eval", "axibie_eval_surface", "axibie_eval_flux", "axibie_eval_far_field"}
# Every number in an example's output, those of its labels too.
PRINTED = {
    "sphere.jl": [0, 0, 2, 1 / 4],
    "spherical_capacitor.jl": [4, 2, 200, 1.5, 200 / 1.5 - 120],
    "piston.jl": [value for z in (1, 2, 4) for value in (z, 2 * abs(math.sin(5 * (math.hypot(1, z) - z) / 2)))],
}


def nodes(node):
    yield node
    for child in node.children:
        yield from nodes(child)


def calls(text):
    """The name and the positional arguments of each call, or definition, in the text."""
    for node in nodes(PARSER.parse(text.encode()).root_node):
        if node.type == "call_expression":
            name, arguments = node.named_children[:2]
            yield name.text.decode(), [argument.text.decode() for argument in arguments.named_children]


def header_arities():
    header = re.sub(r"/\*.*?\*/", "", (ROOT / "include/axibie.h").read_text(), flags=re.DOTALL)
    declarations = re.findall(r"\b(axibie_\w+)\)?\(([^)]*)\);", header)
    return {name: 0 if parameters == "void" else parameters.count(",") + 1 for name, parameters in declarations}


@pytest.mark.parametrize("name", sorted(CODE))
def test_syntax(name):
    tree = PARSER.parse(CODE[name].encode())
    assert [node.start_point for node in nodes(tree.root_node) if node.is_error or node.is_missing] == []


def test_calls_and_callbacks_have_as_many_arguments_as_the_header():
    arities, found = header_arities(), set()
    for path in SOURCES:
        for name, arguments in calls(path.read_text()) if path.name != "abi.jl" else []:
            position, added = FORWARDERS.get(name, (0, 0))
            if name in FORWARDERS and arguments[position] in arities:
                found.add((arguments[position], len(arguments) - position - 1 + added))
            elif name in arities and not name.endswith("_fn"):
                found.add((name, len(arguments)))
            elif name.startswith("on_"):
                found.add((f"axibie_{name.removeprefix('on_')}_fn", len(arguments)))
    assert found <= set(arities.items())
    # Handle and lookup take these as values, and call them alike for curves, solvers and solutions.
    indirect = re.compile(r"axibie_(curve_|solution_)?(create|destroy|get_(int|real|string))")
    assert {name for name in arities if not indirect.fullmatch(name)} - {name for name, _ in found} == UNUSED


def test_exports_are_defined_tested_and_documented():
    exported = set(re.findall(r"[\w!]+", " ".join(re.findall(r"^export (.*)", CODE["Axibie.jl"], re.MULTILINE))))
    source = "\n".join(path.read_text() for path in SOURCES)
    assert exported <= set(re.findall(r"^(?:function |(?:mutable )?struct )?([\w!]+)[({ \n]", source, re.MULTILINE))
    tests = "\n".join(path.read_text() for path in (PACKAGE / "test").glob("*.jl"))
    for text in (tests, (ROOT / "docs/julia.md").read_text()):
        assert exported - set(re.findall(r"\w+!?", text)) == set()


def julia(*arguments: str | Path, library: str = "AXIBIE_LIBRARY", cwd: Path | None = None) -> str:
    if shutil.which("julia") is None:
        pytest.skip("Julia is not installed")
    environment = os.environ | {"AXIBIE_LIBRARY": os.environ.get(library, os.environ["AXIBIE_LIBRARY"])}
    command = ["julia", "--startup-file=no", "--threads=2", f"--project={PACKAGE}", *arguments]
    return run(*command, env=environment, cwd=cwd)


def test_in_julia() -> None:
    julia(PACKAGE / "test/runtests.jl", library="AXIBIE_SEALED_LIBRARY")


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/julia/*.jl")), ids=lambda path: path.name)
def test_example(path: Path) -> None:
    assert numbers(julia(path)) == pytest.approx(PRINTED[path.name], rel=1e-8)


@pytest.mark.parametrize("page", sorted(name for name in CODE if name.endswith(".md")))
def test_samples(page: str, tmp_path: Path) -> None:
    julia("-e", CODE[page], cwd=tmp_path)
