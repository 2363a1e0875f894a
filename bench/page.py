"""Markdown tables, and the blocks of the page that hold them."""

import re
from collections.abc import Iterable, Sequence

Blocks = dict[str, str]


def number(value: float) -> str:
    """Two or three significant digits, with no exponent."""
    rounded = float(f"{value:.{3 if value >= 100 else 2}g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def milliseconds(seconds: float) -> str:
    return number(1000 * seconds)


def error(value: float) -> str:
    return f"{value:.0e}".replace("e-0", "e-") if value else "0"


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def fill(text: str, blocks: Blocks) -> str:
    """Replaces what stands between <!-- begin NAME --> and <!-- end NAME --> for each block."""
    for name, content in blocks.items():
        found = re.search(f"<!-- begin {name} -->\n(.*)<!-- end {name} -->", text, re.DOTALL)
        if not found:
            raise LookupError(f"the page has no block named {name}")
        text = f"{text[: found.start(1)]}\n{content}\n\n{text[found.end(1) :]}"
    return text
