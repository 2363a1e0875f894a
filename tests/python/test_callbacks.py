"""Exceptions and signals cross the library, and nothing is left behind."""

import copy
import ctypes
import gc
import itertools
import signal
import weakref

import numpy as np
import pytest

import axibie
from axibie import Curve, Solver, _abi
from axibie._library import library
from axibie._operation import begin_operation, callback


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


def test_exceptions_propagate(solver):
    custom = Solver("custom-real", Curve.sphere())
    custom.set_kernel(stop)
    for work in (lambda: Curve().add_function(stop, 0, 1), lambda: solver.solve(stop), custom.setup):
        with pytest.raises(Stop):
            work()
    assert solver.solve(1).field([0, 0, 2]) == pytest.approx(0.5)


def test_a_complex_kernel_is_refused_for_a_real_problem():
    solver = Solver("custom-real", Curve.sphere())
    solver.set_kernel(lambda x, *_: 1j * x[:, 0])
    with pytest.raises(axibie.ArgumentError, match="complex"):
        solver.setup()


def test_progress_reports_and_cancels(solver):
    solver.set_progress(stop)
    with pytest.raises(Stop):
        solver.solve(1)
    reports = []
    solver.set_progress(lambda *report: reports.append(report) or True)
    assert solver.solve(1).field([0, 0, 2]) == pytest.approx(0.5)
    assert {"factor", "evaluate"} <= {phase for phase, _ in reports}
    assert all(0 <= fraction <= 1 for _, fraction in reports)


def test_a_callback_may_query_but_not_change_its_solver(solver):
    assert solver.solve(lambda p: solver.get("bodies")).field([0, 0, 2]) == pytest.approx(0.5)
    for form in (lambda f: f, lambda f: [f]):
        with pytest.raises(axibie.StateError, match="only query"):
            solver.solve(form(lambda p: solver.set(order=4)))


def test_a_callback_may_use_another_solver(solver):
    inner = Solver("laplace-dirichlet-exterior", Curve.sphere(0.5)).solve(2)
    assert solver.solve(lambda p: inner.field(p.xyz)).field([0, 0, 2]) == pytest.approx(0.5)


def test_ctrl_c_in_the_users_code_stops_it_at_once(solver):
    def data(p):
        signal.raise_signal(signal.SIGINT)
        pytest.fail("the callback went on")

    with pytest.raises(KeyboardInterrupt):
        solver.solve(data)


@pytest.fixture
def alarm():
    """Ctrl-C's own handler, on a timer that counts only while the process computes."""
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)


def test_a_signal_inside_the_library_cancels_the_work(solver, alarm):
    solver.set(panels=100, n_theta=200, method="dense")
    assert len(solver.grid) > 0
    with pytest.raises(KeyboardInterrupt):
        alarm(0.02)
        solver.setup()
    with pytest.raises(axibie.StateError):
        solver.get("method_used")
    solver.set(panels=4, n_theta=1)
    assert solver.solve(1).field([0, 0, 2]) == pytest.approx(0.5)


def test_a_signal_cancels_a_long_evaluation(solver, alarm):
    solution = solver.solve(1)
    targets = np.outer(np.linspace(1.001, 1.1, 1_000_000), [0.6, 0, 0.8])
    fractions = [0]
    solution.set_progress(lambda phase, fraction: fractions.append(fraction))
    with pytest.raises(KeyboardInterrupt):
        alarm(0.1)
        solution.field(targets)
    assert max(fractions) < 0.5
    solution.set_progress(None)
    with pytest.raises(KeyboardInterrupt) as caught:
        alarm(0.1)
        solution.field(targets)
    assert "call" in [entry.name for entry in caught.traceback]  # the library returned an error, and did not finish
    assert solution.field([0, 0, 2]) == pytest.approx(0.5)


def test_solutions_report_to_their_solvers_present_function(solver):
    solution = 2 * solver.solve(1)
    solver.set_progress(stop)
    for work in (lambda: solution.field(0, 0, 2), solution.surface, lambda: solution.faces().field):
        with pytest.raises(Stop):
            work()
    solver.set_progress(None)
    assert solution.field(0, 0, 2) == pytest.approx(1)


def test_a_solution_keeps_its_kernel_and_no_data_function():
    """With the kernel 1, the density is 1 / (1 + 4 pi) and the field is its integral."""

    def kernel(*_):
        return 1

    def data(_):
        return 1

    solver = Solver("custom-real", Curve.sphere(), kernel="smooth")
    solver.set_kernel(kernel)
    solution = copy.deepcopy(2 * solver.solve(data))
    kept, dropped = weakref.ref(kernel), weakref.ref(data)
    solver.set_kernel(stop)
    del kernel, data
    gc.collect()
    assert kept() is not None
    assert dropped() is None
    assert solution.field(0, 0, 2) == pytest.approx(8 * np.pi / (1 + 4 * np.pi))
    del solution
    gc.collect()
    assert kept() is None


def test_a_signal_that_waits_at_a_callbacks_door_is_not_lost():
    """C raises the signal and then calls back, with no Python instruction between the two."""
    sampler = callback(_abi.axibie_curve_fn, lambda t, out: pytest.fail("the callback ran"))
    curve = Curve()
    steps = [
        (ctypes.CDLL(None)["raise"], signal.SIGINT),
        (library.axibie_curve_add_function, curve._pointer, sampler, None, 0, 1),
    ]
    statuses = []
    with pytest.raises(KeyboardInterrupt), begin_operation():
        statuses.extend(itertools.starmap(ctypes._CFuncPtr.__call__, steps))
    assert statuses == [0, _abi.ERROR_CANCELLED]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_solver_is_freed_with_its_last_reference():
    gc.disable()
    try:
        solver = Solver("laplace-dirichlet-exterior", Curve.sphere())
        try:
            solver.solve(stop)
        except Stop:
            solution = solver.solve(1)
        alive = weakref.ref(solver)
        del solver
        assert alive() is None
        assert solution.field([0, 0, 2]) == pytest.approx(0.5)
        alive = weakref.ref(solution._handle)
        del solution
        assert alive() is None
    finally:
        gc.enable()


def test_kernel_calls_leave_no_array_types_behind():
    """The batches have many sizes. The single layer is 1 on constants, so the density is 1 / 2."""
    solver = Solver("custom-real", Curve.sphere(), tolerance=1e-6)
    solver.set_kernel(lambda x, difference, *_: 1 / (4 * np.pi * np.linalg.norm(difference, axis=1)))
    before = set(ctypes.Array.__subclasses__())
    assert solver.solve(1).density == pytest.approx(0.5)
    gc.collect()
    assert set(ctypes.Array.__subclasses__()) <= before


def test_a_moved_body_meets_the_kernel_of_its_new_place():
    """With the kernel z, the density is 1 - z times its integral, which is 4 pi / (1 + 4 pi height)."""
    solver = Solver("custom-real", Curve.sphere(), kernel="smooth", tolerance=1e-8)
    solver.set_kernel(lambda x, *_: x[:, 2])
    for height in (0, 2):
        solver.move(0, (0, 0, height))
        density = solver.solve(1).density
        assert density == pytest.approx(1 - solver.grid.z * 4 * np.pi / (1 + 4 * np.pi * height), abs=1e-7)
