"""What can be known of the Julia package without Julia, and its own tests where Julia is installed."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
import tree_sitter
import tree_sitter_julia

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
    for text in (CODE["runtests.jl"], (ROOT / "docs/julia.md").read_text()):
        assert exported - set(re.findall(r"\w+!?", text)) == set()


@pytest.mark.skipif(shutil.which("julia") is None, reason="Julia is not installed")
def test_in_julia():
    subprocess.run(["julia", "--threads=2", f"--project={PACKAGE}", PACKAGE / "test/runtests.jl"], check=True)
