import numpy as np
import pytest


def spheroid(radius=1.0, half_length=1.0, centre=0.0):
    angles = np.linspace(0, np.pi, 81)
    return zip(radius * np.sin(angles), centre - half_length * np.cos(angles), strict=True)


# Rows of r and z.
SHAPES = {
    "sphere": spheroid(),
    "upper": spheroid(centre=3),
    "shell": spheroid(2, 2),
    "outer_shell": spheroid(4, 4),
    "spheroid": spheroid(1, 2, centre=5),
    "disk": [(0, 0), (1, 0)],
    "tube": [(1, -1), (1, 1)],
    "cone": [(0, 0), (1, 0), (0, 2)],
    "flipped_cone": [(0, 0), (1, 0), (0, -2)],
}
TABLES = {name: "r,z\n" + "".join(f"{r:.17g},{z:.17g}\n" for r, z in rows) for name, rows in SHAPES.items()}


@pytest.fixture(autouse=True)
def _in_a_folder_of_tables(tmp_path, monkeypatch):
    for name, text in TABLES.items():
        (tmp_path / f"{name}.csv").write_text(text)
    monkeypatch.chdir(tmp_path)
