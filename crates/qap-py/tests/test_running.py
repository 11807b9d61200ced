"""Progress, interruption and other threads. A search here ends only if what is tested works."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import qaprs

INSTANCE = qaprs.qaplib("tai50a")


def solve(**arguments):
    return qaprs.solve(INSTANCE.flow, INSTANCE.distance, threads=1, **arguments)


def test_progress_falls_to_the_result_on_the_calling_thread():
    calls = []
    result = solve(iterations=2000, progress=lambda best: calls.append((best.cost, threading.get_ident())))
    costs, threads = zip(*calls, strict=True)
    assert list(costs) == sorted(set(costs), reverse=True)
    assert costs[-1] == result.cost
    assert set(threads) == {threading.get_ident()}


def test_progress_may_stop_the_search():
    def stop(best):
        raise StopIteration

    assert solve(time_limit=float("inf"), progress=stop).stop == "interrupted"


def test_an_error_in_progress_is_raised():
    with pytest.raises(ZeroDivisionError):
        solve(time_limit=float("inf"), progress=lambda best: best.cost / 0)


def test_ctrl_c_from_a_thread_that_needs_the_gil():
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        solve(time_limit=float("inf"))


def test_solves_off_the_main_thread():
    with ThreadPoolExecutor(3) as pool:
        costs = set(pool.map(lambda _: solve(iterations=500).cost, range(6)))
    assert costs == {solve(iterations=500).cost}
