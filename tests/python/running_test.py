"""Threads, signals and forks. A solve with LONG ends only if it is stopped."""
import os
import signal
import threading

import joblib
import numpy as np
import pytest
import weber

POINTS = np.random.default_rng(1).random((3000, 2))
LONG = dict(time_limit=600, bound=False)


@pytest.fixture
def hears_ctrl_c():
    """A shell starts its background jobs with that signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("options", [LONG, dict(prove=True, effort=0.01), dict(capacity=40, **LONG),
                                     dict(method="dca", mu=1e6, delta=0.9999)])
def test_ctrl_c_stops_a_solve_and_keeps_its_best(hears_ctrl_c, options):
    def interrupt_once(progress, sent=[]):
        if not sent and (progress.lower_bound or "prove" not in options):
            sent.append(threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start())

    with pytest.raises(KeyboardInterrupt) as raised:
        weber.solve(POINTS, 100, progress=interrupt_once, **options)
    result = raised.value.result
    assert "interrupted" in (result.stop_reason, result.proof_end)
    assert result.cost == pytest.approx(np.linalg.norm(POINTS - result.centers[result.labels], axis=1).sum())


def test_other_threads_run_during_a_solve_and_an_exception_in_progress_stops_it():
    inside, answered = threading.Event(), threading.Event()
    errors = []

    def watch(progress):
        inside.set()
        if answered.is_set() and progress.cost:
            raise LookupError(progress)

    def solve():
        try:
            weber.solve(POINTS, 100, progress=watch, **LONG)
        except LookupError as error:
            errors.append(error)

    thread = threading.Thread(target=solve)
    thread.start()
    assert inside.wait(60) and weber.solve([0, 1, 5], 1).cost == pytest.approx(5)
    answered.set()
    thread.join()
    progress = errors[0].args[0]
    assert 0 <= progress.fraction < 1 and progress.seconds > 0


def test_the_progress_line(capsys):
    weber.solve(POINTS, 100, time_limit=0.5, bound=False, progress=True)
    shown = capsys.readouterr()
    assert shown.out == "" and shown.err.startswith("\r") and shown.err.endswith("\n") and " s" in shown.err


@pytest.mark.parametrize("backend", ["loky", "threading", "multiprocessing"])
@pytest.mark.filterwarnings("ignore:.*fork")
def test_under_joblib(backend):
    expected = [weber.solve(POINTS, k, bound=False, threads=2) for k in (2, 3, 4)]
    results = joblib.Parallel(2, backend=backend, timeout=120)(
        joblib.delayed(weber.solve)(POINTS, k, bound=False, threads=2) for k in (2, 3, 4))
    assert [(one.cost, one.map().html) for one in results] == [(one.cost, one.map().html) for one in expected]


def test_after_a_fork_and_beside_scikit_learns_threads(script):
    script("""import os
from sklearn.cluster import KMeans
points = np.random.default_rng(1).random((5000, 30))
first = weber.solve(points, 5, threads=2)
KMeans(5).fit(points @ np.eye(30))
assert weber.solve(points, 5, threads=2).cost == first.cost
if (child := os.fork()) == 0:
    again = weber.solve(points, 5, threads=2)
    os._exit(0 if (again.cost, again.map().html) == (first.cost, first.map().html) else 1)
assert os.waitpid(child, 0)[1] == 0""")


def test_the_interpreter_may_end_during_a_solve(script):
    script("""import threading
inside = threading.Event()
options = dict(time_limit=600, progress=lambda _: inside.set())
points = np.random.default_rng(1).random((3000, 2))
threading.Thread(target=weber.solve, args=(points, 100), kwargs=options, daemon=True).start()
inside.wait()""")


def test_a_solve_leaves_no_descriptor_open():
    before = len(os.listdir("/dev/fd"))
    kept = [pytest.raises(weber.Infeasible, weber.solve, [0, 1, 5], 2, capacity=1) for _ in range(20)]
    assert all(raised.value.proven for raised in kept)
    assert len(os.listdir("/dev/fd")) <= before + 2  # The last pipe may still be closing.
