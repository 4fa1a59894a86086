"""Sweeps on a real Dask scheduler and worker processes, on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from distributed import Client, LocalCluster

from gal.kernel.experiments import cluster
from gal.kernel.language.errors import GalError
from support import KernelDriver

SETUP = """
declare precision: 40; declare order: y, x;
F := x^3 - c*x + 0.1$
newton(p, z) := z - p(z)/sub(x = z, df(p, x));
"""
SWEEP = """sweep(begin print(c); [dka(F), newton(F, efloat(2.0)), sqrt(interval(c)), x + y,
  sweep(c/k, k = [3.0, 7])] end, c = slider(1, 6))"""
SQUARES, ENDLESS = "sweep(k^2, k = [2, 3])", "sweep(while true do 1, k = [1, 2])"
NESTED = "deeper(n) := if n > 50 then 1/0 else sweep(deeper(k + 1), k = [n])$ deeper(1)"


@pytest.fixture(autouse=True)
def disconnected():
    yield
    cluster.disconnect()


@pytest.fixture
def scheduler():
    """A scheduler's address, and its two worker processes. The second has two threads."""
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, host="127.0.0.1", protocol="tcp", scheduler_kwargs=quiet) as hub:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", hub.scheduler_address]
        command += [
            "--host=127.0.0.1",
            "--dashboard-address=127.0.0.1:0",
            "--no-dashboard",
            "--no-nanny",
        ]
        workers = [
            subprocess.Popen([*command, f"--nthreads={n}"], stderr=subprocess.DEVNULL)
            for n in (1, 2)
        ]
        try:
            with Client(hub) as client:
                client.wait_for_workers(2, timeout=120)
            yield hub, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def have_ended(processes):
    def is_running(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE
        return False

    deadline = time.monotonic() + 30
    while any(map(is_running, processes)) and time.monotonic() < deadline:
        time.sleep(0.05)
    return not any(map(is_running, processes))


def test_an_error_names_only_the_outer_sweeps(gal):
    assert gal.error(NESTED).startswith("at k = 1: at k = 2: at k = 3: …: division by zero")


@pytest.mark.slow
def test_an_endless_recursion_has_a_short_error(gal):
    message = gal.error("f(n) := sweep(f(k + 1), k = [n])$ f(1)")
    assert "recursion" in message
    assert len(message) < 300


@pytest.mark.slow
def test_local_workers_give_the_same_output_and_errors(gal):
    failing = "sweep(1/(k - 2), k = slider(1, 5))"
    expected = gal(SETUP + SWEEP), gal.error(NESTED), gal.error(failing)
    found = gal(f"declare workers: 2; {SWEEP}"), gal.error(NESTED), gal.error(failing)
    assert found == expected


@pytest.mark.slow
def test_workers_through_the_life_of_a_kernel(kernelspec):
    kernel = KernelDriver()

    def workers():
        return psutil.Process(kernel.manager.provisioner.pid).children(recursive=True)

    def stop(code):
        request = kernel.start(f'print("go"); {code}')
        while kernel.client.get_iopub_msg(timeout=60)["msg_type"] != "stream":
            pass
        time.sleep(1)
        kernel.manager.interrupt_kernel()
        said = [m for m in kernel.collect(request) if m["msg_type"] in ("error", "stream")]
        assert [m["content"].get("ename") for m in said] == ["Interrupted"]

    try:
        assert kernel.text(f"declare workers: 1; {SQUARES}") == "[4, 9]"
        first = workers()
        stop("while true do 1")
        assert [m["msg_type"] for m in kernel.execute(SQUARES)][-1] == "execute_result"
        assert workers() == first
        stop(ENDLESS)
        assert have_ended(first)

        assert kernel.text(SQUARES) == "[4, 9]"
        second = workers()
        kernel.execute("declare workers: off")
        assert have_ended(second)

        assert kernel.text(f"declare workers: 1; {SQUARES}") == "[4, 9]"
        third = workers()
    finally:
        kernel.stop()  # with SIGKILL
    assert all([first, second, third])
    assert have_ended(third)


@pytest.mark.slow
def test_local_workers_that_died_are_replaced(gal):
    before = set(psutil.Process().children(recursive=True))
    gal(f"declare workers: 1; {SQUARES}")
    started = set(psutil.Process().children(recursive=True)) - before
    for process in started:
        process.kill()
    assert have_ended(started)
    assert gal(SQUARES) == "[4, 9]"


@pytest.mark.slow
def test_local_workers_use_keys_of_their_own(gal):
    pytest.importorskip("cryptography")
    gal(f"declare workers: 1; {SQUARES}")
    address = cluster._links[1]._client.scheduler.address
    assert address.startswith("tls://127.0.0.1:")


@pytest.mark.slow
@pytest.mark.parametrize("fate", ["SIGKILL", "SIGSTOP"])
def test_a_scheduler_that_is_lost_midway(gal, monkeypatch, fate):
    script = (
        "import distributed, time\n"
        "quiet = {'dashboard': False, 'dashboard_address': '127.0.0.1:0'}\n"
        "hub = distributed.LocalCluster(n_workers=0, host='127.0.0.1', scheduler_kwargs=quiet)\n"
        "print(hub.scheduler_address, flush=True); time.sleep(120)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as hub:
        try:
            address = hub.stdout.readline().strip()

            def lose_it(report):
                monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 1)
                os.kill(hub.pid, getattr(signal, fate))

            gal.progress = lose_it
            message = gal.error(f'declare cluster: "{address}"; {SQUARES}')
        finally:
            hub.kill()
    assert message.startswith(f"the connection to the scheduler at {address} was lost")


def test_a_job_from_another_version():
    with pytest.raises(GalError, match="install this version of GAL"):
        cluster.run_batch(b"cgal.kernel.of_another_version\njob\n.")


def test_the_workers_are_counted(gal):
    """Not marked slow, so that the lowest version of Dask is tried."""
    reports = []

    def stop_at_the_first(report):
        if "workers: " in report:
            reports.append(report)
            raise KeyboardInterrupt

    gal.progress = stop_at_the_first
    with pytest.raises(KeyboardInterrupt):
        gal(f"declare workers: 1; {ENDLESS}")
    assert reports == ["sweep: 0% done; workers: 1"]


@pytest.mark.slow
def test_a_cluster_gives_the_same_even_when_a_worker_is_killed(gal, scheduler):
    hub, workers = scheduler
    slow = "sweep(for j := 1:400 sum sqrt(k + j), k = slider(1, 40))"
    expected = gal(SETUP + SWEEP), gal(slow)
    assert gal(f'declare cluster: "{hub.scheduler_address}"; {SWEEP}') == expected[0]
    work_lost = []

    def kill_midway(report):
        if report == "sweep: 3 of 40 values":
            busiest = max(hub.scheduler.workers.values(), key=lambda worker: len(worker.processing))
            work_lost.append(len(busiest.processing))
            workers[busiest.nthreads - 1].kill()

    gal.progress = kill_midway
    assert gal(slow) == expected[1]
    assert work_lost[0] > 0
    assert len(hub.scheduler.workers) == 1


def test_a_scheduler_that_does_not_answer(gal, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        message = gal.error(f'declare cluster: "{address}"; sweep(k, k = [1])')
    assert f"cannot reach a scheduler at {address}" in message


def test_without_dask(gal, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    advice = gal.error("declare workers: 2; sweep(k, k = [1])")
    assert 'pip install "dask[distributed]" cryptography' in advice
