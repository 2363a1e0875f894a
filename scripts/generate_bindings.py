#!/usr/bin/env python3
"""Writes the low-level declarations of the Python and Julia packages from include/axibie.h."""

import argparse
import re
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
NOTICE = "Written by scripts/generate_bindings.py from include/axibie.h. Do not edit."

# A C type, without `const`, in ctypes and in Julia.
TYPES = {
    "void": ("None", "Cvoid"),
    "int": ("c_int", "Cint"),
    "int64_t": ("c_int64", "Int64"),
    "double": ("c_double", "Float64"),
    "int*": ("POINTER(c_int)", "Ptr{Cint}"),
    "int64_t*": ("POINTER(c_int64)", "Ptr{Int64}"),
    "double*": ("POINTER(c_double)", "Ptr{Float64}"),
    "char*": ("c_char_p", "Ptr{UInt8}"),
    "void*": ("c_void_p", "Ptr{Cvoid}"),
    "axibie_curve*": ("c_void_p", "Ptr{Cvoid}"),
    "axibie_solver*": ("c_void_p", "Ptr{Cvoid}"),
    "axibie_solution*": ("c_void_p", "Ptr{Cvoid}"),
    "axibie_solution**": ("POINTER(c_void_p)", "Ptr{Ptr{Cvoid}}"),
    "axibie_curve**": ("POINTER(c_void_p)", "Ptr{Ptr{Cvoid}}"),
    "axibie_solver**": ("POINTER(c_void_p)", "Ptr{Ptr{Cvoid}}"),
}


class Declaration(NamedTuple):
    name: str
    type: str


class Function(NamedTuple):
    name: str
    result: str
    parameters: list[Declaration]


class Header(NamedTuple):
    statuses: dict[str, int]
    callbacks: list[Function]
    functions: list[Function]


def parse_declaration(text: str) -> Declaration:
    match = re.fullmatch(r"(.*?)(\w+)(\[\d*\])?", text.strip(), re.DOTALL)
    if match is None:
        raise ValueError(f"cannot read the declaration {text!r}")
    const = "const " if "const " in match[1] else ""
    return Declaration(match[2], const + re.sub(r"\bconst\b|\s", "", match[1]) + ("*" if match[3] else ""))


def parse_function(head: str, parameters: str) -> Function:
    declarations = [] if parameters == "void" else [parse_declaration(text) for text in parameters.split(",")]
    return Function(*parse_declaration(head), declarations)


def read_header() -> Header:
    text = re.sub(r"/\*.*?\*/", "", (ROOT / "include/axibie.h").read_text(encoding="utf-8"), flags=re.DOTALL)
    callbacks = re.findall(r"^typedef (\w+) \(\*(\w+)\)\((.*?)\);", text, re.MULTILINE | re.DOTALL)
    functions = re.findall(r"^([\w *]+\baxibie_\w+)\((.*?)\);", text, re.MULTILINE | re.DOTALL)
    return Header(
        {name: int(value) for name, value in re.findall(r"AXIBIE_(\w+) = (-?\d+)", text)},
        [parse_function(f"{result} {name}", parameters) for result, name, parameters in callbacks],
        [parse_function(head, parameters) for head, parameters in functions],
    )


def python_type(c_type: str) -> str:
    return c_type if c_type.endswith("_fn") else TYPES[c_type.removeprefix("const ")][0]


def julia_type(c_type: str) -> str:
    if c_type.endswith("_fn"):
        return "Ptr{Cvoid}"
    return "Cstring" if c_type == "const char*" else TYPES[c_type.removeprefix("const ")][1]


def python_module(header: Header) -> str:
    def types(function: Function) -> str:
        return ", ".join(map(python_type, [function.result, *(parameter.type for parameter in function.parameters)]))

    lines = [f"# {NOTICE}", "# ruff: noqa: E501", "# fmt: off"]
    lines += ["from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_int64, c_void_p"]
    lines += ["from typing import Any", ""]
    lines += [f"{name} = {value}" for name, value in header.statuses.items()] + [""]
    lines += [f"{callback.name} = CFUNCTYPE({types(callback)})" for callback in header.callbacks]
    lines += ["", "# The type of each function's result, then those of its arguments."]
    lines += ["SIGNATURES: dict[str, list[Any]] = {"]
    lines += [f'    "{function.name}": [{types(function)}],' for function in header.functions]
    return "\n".join([*lines, "}", ""])


def julia_module(header: Header) -> str:
    lines = [f"# {NOTICE}", "", "const STATUSES = Dict{Cint,Symbol}("]
    for name, value in header.statuses.items():
        lines += [f"    {value} => :{name.removeprefix('ERROR_').removeprefix('WARNING_').lower()},"]
    lines += [")", "", "# Pointers to the functions in callbacks.jl."]
    for callback in header.callbacks:
        types = ", ".join(julia_type(parameter.type) for parameter in callback.parameters)
        target = "on_" + callback.name.removeprefix("axibie_").removesuffix("_fn")
        lines += [f"{callback.name}() =", f"    @cfunction({target}, {julia_type(callback.result)}, ({types}))"]
    lines += [""]
    for function in header.functions:
        names = ", ".join(parameter.name for parameter in function.parameters)
        typed = ", ".join(f"{parameter.name}::{julia_type(parameter.type)}" for parameter in function.parameters)
        lines += [f"{function.name}({names}) ="]
        lines += [f"    @ccall libaxibie.{function.name}({typed})::{julia_type(function.result)}"]
    return "\n".join([*lines, ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    check = parser.parse_args().check
    header = read_header()
    modules = {
        "bindings/python/axibie/_abi.py": python_module(header),
        "bindings/julia/src/abi.jl": julia_module(header),
    }
    for name, text in modules.items():
        if not check:
            (ROOT / name).write_text(text, encoding="utf-8")
        elif (ROOT / name).read_text(encoding="utf-8") != text:
            sys.exit(f"{name} differs from the header: run scripts/generate_bindings.py")


if __name__ == "__main__":
    main()
