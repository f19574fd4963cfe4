"""Threads, signals and processes. The long calls here would take far longer than any test may."""

import multiprocessing
import os
import select
import signal
import subprocess
import sys
import textwrap
import threading

import dioid
import pytest
from dioid import EventGraph, Matrix, Series, gd

SETUP = """
import dioid, random
rng = random.Random(1)
dioid.set_corner_limit(2**40)
def dense():
    a = dioid.Matrix.from_times([[rng.randint(0, 99) for _ in range(500)] for _ in range(500)])
    return lambda: a ** 2**40
def graph():
    places = [(rng.randrange(30000), rng.randrange(30000), 1, rng.randrange(999)) for _ in range(90000)]
    return dioid.EventGraph(places).slack
"""


def script(code):
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)],
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")
@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("work", ["dense", "graph"])
def test_ctrl_c_stops_a_long_call_while_other_threads_run(work, threads):
    # The signal comes from a thread of Python, which could not send it if the call kept the GIL.
    code = f"""
import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
dioid.set_threads({threads})
work = {work}()
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    work()
except KeyboardInterrupt:
    print("stopped", dioid.gd(1, 2) * dioid.gd(1, 2))
"""
    assert script(SETUP + code) == ["stopped", "g2.d4"]


@pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")
def test_a_signal_handler_may_use_dioid_and_a_daemon_may_outlive_the_program():
    code = """
import signal, threading
stopper, work = dioid.Stopper(), dense()
def handle(*_):
    print(dioid.Series("[g1.d997]*") * dioid.Series("[g2.d1999]*") == dioid.eps)
    stopper.cancel()
signal.signal(signal.SIGALRM, handle)
threading.Thread(target=work, daemon=True).start()
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    with stopper:
        work()
except dioid.StoppedError as error:
    print(error)
"""
    assert script(SETUP + code) == ["False", "otimes:", "cancelled"]


def test_a_time_limit_holds_for_its_block_and_its_thread():
    work, results = Series("g2.d3+g3.d5").star, []
    with dioid.Stopper(seconds=0):
        with pytest.raises(TimeoutError, match="time limit"):
            work()
        other = threading.Thread(target=lambda: results.append(work()))
        other.start()
        other.join()
    assert results == [work()]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_processes_share_values_and_errors(method):
    ring = Matrix.from_entries((40, 40), [((i + 1) % 40, i, gd(1, i)) for i in range(40)])
    star = ring.star()
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(Matrix.star, [ring, ring]) == [star, star]
        with pytest.raises(dioid.DeadlockError) as caught:
            pool.apply(EventGraph.cycle_time, [EventGraph([("a", "a")])])
    assert caught.value.circuit == ["a"]


def test_the_optional_packages_are_optional():
    code = """
        import sys
        sys.modules.update(numpy=None, networkx=None, matplotlib=None, pandas=None)
        import dioid
        print(dioid.Series.from_dates([1]).dates(2) == [1, float("inf")], dioid.Matrix([["d3"]]).dates())
        try:
            dioid.e.plot()
        except ImportError as error:
            print(str(error).split()[-1])
    """
    assert script(code) == ["True", "[[3]]", "matplotlib"]


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_the_prompt_runs_all_lines_that_arrive_together(tmp_path):
    ours, its = os.openpty()
    lines = "".join(f"a{i} = g{i}.d1\n" for i in range(150)) + "a148.a149\nquit\n"
    os.write(ours, lines.encode())
    settings = {**os.environ, "HOME": str(tmp_path), "TERM": "xterm"}
    done = subprocess.run(
        [sys.executable, "-m", "dioid"],
        stdin=its,
        capture_output=True,
        text=True,
        env=settings,
        timeout=60,
        check=True,
    )
    assert all(f"a{i}=g{i}.d1\n" in done.stdout for i in range(150)) and "g297.d2" in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_ctrl_c_at_the_prompt_keeps_the_variables(tmp_path):
    ours, its = os.openpty()
    (tmp_path / "ring.csv").write_text(
        "from,to,tokens,time\n"
        + "".join(f"{i},{j},0,{i * j % 97}\n" for i in range(400) for j in range(400))
    )
    settings = {**os.environ, "HOME": str(tmp_path), "TERM": "xterm"}
    words = [sys.executable, "-m", "dioid", "--graph", tmp_path / "ring.csv"]
    with subprocess.Popen(
        words, stdin=its, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=settings
    ) as prompt:
        os.write(ours, b"a = g1.d2\n?=(A^1000000000000, A)\n")
        assert any("A^1000000000000" in line for line in prompt.stdout)
        # A signal that comes before the work has started does nothing.
        while not select.select([prompt.stdout], [], [], 0.2)[0]:
            prompt.send_signal(signal.SIGINT)
        os.write(ours, b"a.a\nquit\n")
        rest = prompt.stdout.read()
    assert "cancelled" in rest and "g2.d4" in rest
