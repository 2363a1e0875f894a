"""The mode split under mpirun, against the field of Kelvin's image charge, mode by mode."""

import os

import numpy as np
import pytest
from harness import BUILD, LOCAL_MPI, numbers, run

CHARGE, TARGET = np.array([1.5, 0.5, 1]), np.array([1, 1, 0.5])
# The image charge is 1 / d at radius 1 / d, so its field on the sphere is at most d / (d - 1)^2.
EXACT_PEAK = np.linalg.norm(CHARGE) / (np.linalg.norm(CHARGE) - 1) ** 2


def exact_parts(ranks):
    """The field at the target, summed over each rank's modes."""
    count = 128
    angles = np.arctan2(TARGET[1], TARGET[0]) + 2 * np.pi * np.arange(count) / count
    ring = np.c_[np.hypot(*TARGET[:2]) * np.c_[np.cos(angles), np.sin(angles)], np.full(count, TARGET[2])]
    field = -1 / (np.linalg.norm(CHARGE) * np.linalg.norm(ring - CHARGE / (CHARGE @ CHARGE), axis=1))
    modes, terms = np.abs(np.fft.fftfreq(count, 1 / count)), np.fft.fft(field).real / count
    return [terms[modes % ranks == rank].sum() for rank in range(ranks)]


@pytest.mark.parametrize("language", ["c", "fortran"])
def test_ranks_share_one_grid_and_their_parts_add_up_and_merge(language):
    program = BUILD / f"examples/mpi/mode_split_{language}"
    if language == "fortran" and not program.exists():
        pytest.skip("built without MPI for Fortran")
    grids = {}
    for ranks in (1, 2, 3):
        output = run("mpirun", "-n", ranks, program, env=os.environ | LOCAL_MPI, timeout=120)
        rank, points, parts, wholes, peaks = np.array(sorted(map(numbers, output.splitlines()))).T
        assert list(rank) == list(range(ranks))
        assert parts == pytest.approx(exact_parts(ranks), abs=1e-10)
        assert wholes == pytest.approx(sum(exact_parts(1)), abs=1e-10)
        assert peaks == pytest.approx(EXACT_PEAK, rel=1e-9)
        (grids[ranks],) = set(points)
    # A split refines on a few modes, so it aims lower than a single rank, which sees them all.
    assert grids[1] <= grids[2] == grids[3]
