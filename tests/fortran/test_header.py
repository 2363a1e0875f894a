"""Holds the Fortran module against include/axibie.h: functions, arguments, callbacks and statuses."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/axibie.h").read_text(), flags=re.DOTALL)
MODULE = re.sub(r"!.*|&\n", "", "".join(path.read_text() for path in (ROOT / "bindings/fortran").glob("*.f90")))
KINDS = {"double": "real(c_double)", "int": "integer(c_int)", "int64_t": "integer(c_int64_t)"}
KINDS |= {"char": "character(kind=c_char)"}
KINDS |= dict.fromkeys(["axibie_curve*", "axibie_solver*", "axibie_solution*", "axibie_solution*const"], "type(c_ptr)")
RESULTS = {"int": "integer(c_int)", "void": "", "const char *": "pure type(c_ptr)"}


def spellings(c_type):
    """The Fortran declarations that pass this type."""
    bare = c_type.removeprefix("const ").replace(" ", "")
    if bare.endswith("_fn"):
        return {"type(c_funptr), value"}
    if not bare.endswith("*"):
        return {f"{KINDS[bare]}, value"}
    intents = ["in"] if c_type.startswith("const ") else ["out", "inout"]
    by_reference = {f"{KINDS[bare[:-1]]}, intent({intent})" for intent in intents if bare[:-1] in KINDS}
    return by_reference if bare.endswith("**") else by_reference | {"type(c_ptr), value"}


def c_functions(header):
    """Each function's and callback's result, and the name and type of each argument."""
    found = re.findall(
        r"^(?:typedef )?([\w ]+?[ *])(?:\(\*)?(axibie_\w+)\)?\((.*?)\);", header, re.MULTILINE | re.DOTALL
    )
    pattern = r"\s*([^,]*?[ *])(\w+)(\[\d*\])?(?:,|$)"
    return {
        name: (
            result.strip(),
            [(word, kind.strip() + "*" * bool(size)) for kind, word, size in re.findall(pattern, words)],
        )
        for result, name, words in found
    }


def fortran_functions():
    """The same for each bind(c) procedure. A callback of type axibie_x_fn is served by the procedure x_fn."""
    pattern = r"^ *([^\n]*?) ?(?:function|subroutine) (\w+)\(([^)]*)\) +bind\(c, name='(\w*)'\)(.*?)^ *end [fs]"
    functions = {}
    for result, name, words, label, body in re.findall(pattern, MODULE, re.MULTILINE | re.DOTALL):
        declared = {}
        for kind, names in re.findall(r"^ *(.*) :: (.*)", body, re.MULTILINE):
            declared |= dict.fromkeys(re.findall(r"\w+", re.sub(r"\(.*?\)", "", names)), kind)
        functions[label or f"axibie_{name}"] = (result, [(word, declared[word]) for word in re.findall(r"\w+", words)])
    del functions["strlen"]
    return functions


def differences(header):
    c, fortran = c_functions(header), fortran_functions()
    found = set(c) ^ set(fortran)
    for name in set(c) & set(fortran):
        (c_result, c_arguments), (result, arguments) = c[name], fortran[name]
        same_names = [word for word, _ in c_arguments] == [word for word, _ in arguments]
        same_types = same_names and all(kind in spellings(dict(c_arguments)[word]) for word, kind in arguments)
        if RESULTS[c_result] != result or not same_types:
            found.add(name)
    statuses = [set(re.findall(r"(AXIBIE_\w+) = (-?\d+)", text)) for text in (header, MODULE)]
    return found | {name for name, _ in statuses[0] ^ statuses[1]}


def test_the_module_agrees_with_the_header():
    assert set(c_functions(HEADER)) == set(re.findall(r"\b(axibie_\w+)\)?\(", HEADER))
    assert differences(HEADER) == set()


def test_every_function_is_public_and_tested():
    public = set(re.findall(r"\w+", " ".join(re.findall(r"^ *public :: (.*)", MODULE, re.MULTILINE))))
    tests = "".join(path.read_text() for path in Path(__file__).parent.glob("*.f90"))
    for name in re.findall(r"\b(axibie_\w+)\(", HEADER):
        assert name in public
        assert f"c_{name}(" in re.sub(r"(function|subroutine) c_", "", MODULE)
        assert f"{name}(" in tests


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("int axibie_setup(", "int axibie_new(void);\nint axibie_setup(", "axibie_new"),
        ("int axibie_setup(axibie_solver *solver);", "", "axibie_setup"),
        ("int axibie_setup(", "void axibie_setup(", "axibie_setup"),
        ("int64_t mode,", "int mode,", "axibie_get_singular_values"),
        ("int *changed", "int64_t *changed", "axibie_refine"),
        ("double a, double b", "double b, double a", "axibie_curve_add_arc"),
        ("double fraction", "double *fraction", "axibie_progress_fn"),
        ("AXIBIE_ERROR_KEY = -2", "AXIBIE_ERROR_KEY = -20", "AXIBIE_ERROR_KEY"),
    ],
)
def test_a_change_to_the_header_is_noticed(old, new, name):
    assert differences(HEADER.replace(old, new)) == {name}
