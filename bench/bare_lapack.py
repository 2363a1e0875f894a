"""The yardstick: getrf and getrs on every mode's matrix and nothing else, in the OpenBLAS that the library uses."""

import ctypes
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
from exact import Array
from measure import Record, checked_error, least, timed

blas = ctypes.CDLL("libopenblas.so.0")


def version() -> str:
    blas.openblas_get_config.restype = blas.openblas_get_corename.restype = ctypes.c_char_p
    name = " ".join(blas.openblas_get_config().decode().split()[:2])
    return f"{name} ({blas.openblas_get_corename().decode()} kernels)"


def _address(array: Array) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


@cache
def seconds(nodes: int, angles: int, threads: int, letter: str = "d", right_hand_sides: int = 1) -> Record:
    """Modes n and -n share a matrix. Threads go across modes, with one BLAS thread each, and no page is new."""
    modes, columns = angles // 2 + 1, 2 * right_hand_sides
    model = (np.eye(nodes) + np.random.default_rng(0).random((nodes, nodes)) / nodes) * {"d": 1, "z": 1 + 1j}[letter]
    # One spare matrix and one spare block of columns, since zgemv in OpenBLAS 0.3.21 reads past the end.
    matrices = np.empty((modes + 1, nodes, nodes), model.dtype)
    vectors = np.empty((modes + 1, columns, nodes), model.dtype)
    pivots = np.empty((modes, nodes), np.int32)
    n, n_rhs = ctypes.byref(ctypes.c_int(nodes)), ctypes.byref(ctypes.c_int(columns))

    def getrf(mode: int) -> None:
        blas[f"{letter}getrf_"](n, n, _address(matrices[mode]), n, _address(pivots[mode]), ctypes.byref(ctypes.c_int()))

    def getrs(mode: int) -> None:
        arrays = _address(matrices[mode]), n, _address(pivots[mode]), _address(vectors[mode]), n
        blas[f"{letter}getrs_"](b"N", n, n_rhs, *arrays, ctypes.byref(ctypes.c_int()), ctypes.c_size_t(1))

    def on_all_modes(call: Callable[[int], None]) -> float:
        def share(first: int) -> None:
            for mode in range(first, modes, threads):
                call(mode)

        return timed(lambda: list(pool.map(share, range(threads))))[0]

    def solve() -> Record:
        vectors[:] = model.sum(axis=0)  # LAPACK sees the transpose, so the solution is all ones
        elapsed = on_all_modes(getrs)
        checked_error(vectors[:modes], 1, 1e-12)
        return {"getrs": elapsed}

    def factor() -> Record:
        matrices[:] = model
        return {"getrf": on_all_modes(getrf)}

    blas_threads = blas.openblas_get_num_threads()
    blas.openblas_set_num_threads(1)
    try:
        with ThreadPoolExecutor(threads) as pool:
            return least(factor) | least(solve)
    finally:
        blas.openblas_set_num_threads(blas_threads)
