"""Rows of small line plots."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Line:
    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: str  # a Matplotlib format, such as "C0o-"


@dataclass(frozen=True)
class Plot:
    x_label: str
    y_label: str
    lines: Sequence[Line]
    logarithmic: bool = True


def save(path: Path, rows: Sequence[Sequence[Plot]]) -> None:
    # Imported here, since every isolated measurement loads this module and draws nothing.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(min(11, 4.5 * len(rows[0])), 3 * len(rows)), layout="constrained")
    for row, row_of_axes in zip(rows, figure.subplots(len(rows), len(rows[0]), squeeze=False), strict=True):
        for plot, axes in zip(row, row_of_axes, strict=True):
            for line in plot.lines:
                axes.plot(line.x, line.y, line.style, label=line.label, markersize=3.5, linewidth=1.2)
            if plot.logarithmic:
                axes.set(xscale="log", yscale="log")
                ticks = sorted({x for line in plot.lines for x in line.x})
                ticks = ticks[:: 1 if len(ticks) < 6 else 2]
                axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
                axes.set_xticks([], minor=True)
            axes.set(xlabel=plot.x_label, ylabel=plot.y_label)
            axes.grid(alpha=0.3)
            if any(line.label for line in plot.lines):
                axes.legend(fontsize=8)
    figure.savefig(path, dpi=80, pil_kwargs={"optimize": True})
