"""A pool of processes and a Dask cluster give the bytes that one process does, even when a process dies."""

import multiprocessing
import shutil
import subprocess
import sys
from collections import Counter

import pytest

from calcdoc.batch import program, workers
from calcdoc.batch.shelf import Shelf
from tests.batch.tables import built
from tests.support.commands import process

pytestmark = pytest.mark.usefixtures("no_pango")
NAMES = [f"T{number}" for number in range(5)]
ROWS = [f"{name},{10 + number}" for number, name in enumerate(NAMES)]
WORKER = "--no-nanny --nthreads 1 --host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --local-directory ."
# The command, which signals itself while it writes its third note. Each note is two files, with its stamp.
SIGNALLED = """
import itertools, os, signal, sys
from calcdoc.cli import main

signal.signal(signal.SIGINT, signal.default_int_handler)
number, writes = signal.Signals[sys.argv.pop(1)], itertools.count(1)
os.fsync = lambda _file: next(writes) == 5 and signal.raise_signal(number)
main()
"""


def notes(job, *options):
    shutil.rmtree(job.out, ignore_errors=True)
    outcome = job.run(*options)
    assert outcome.status == 0 and built(outcome) == NAMES, outcome.err
    return {path.name: path.read_bytes() for path in job.out.iterdir() if path.is_file()}


def after_first_note(monkeypatch, act):
    put, waiting = Shelf.put, [act]

    def shelved(*arguments):
        put(*arguments)
        while waiting:
            waiting.pop()()

    monkeypatch.setattr(Shelf, "put", shelved)


def test_a_pool_outlives_one_of_its_processes(job, monkeypatch):
    job.rows(*ROWS)
    alone, earlier = notes(job), set(multiprocessing.active_children())
    after_first_note(monkeypatch, lambda: (set(multiprocessing.active_children()) - earlier).pop().kill())
    assert notes(job, "--jobs", "2") == alone
    assert set(multiprocessing.active_children()) <= earlier


def test_a_process_is_replaced_before_its_memory_grows(job, monkeypatch):
    monkeypatch.setattr(workers, "LIFETIME", 3)
    put, earlier, builders = Shelf.put, set(multiprocessing.active_children()), []

    def shelved(*arguments):
        builders.extend(each.pid for each in set(multiprocessing.active_children()) - earlier)
        put(*arguments)

    monkeypatch.setattr(Shelf, "put", shelved)
    job.rows(*ROWS)
    notes(job)
    assert list(Counter(builders).values()) == [3, 2]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_signal_in_the_middle_of_a_write_loses_nothing(job, name, status):
    job.rows(*ROWS)
    whole = notes(job)
    shutil.rmtree(job.out)
    # This returns only when the workers, which hold its pipes too, have ended as well.
    stopped = process(sys.executable, "-c", SIGNALLED, name, *job.arguments("--jobs", "2"))
    assert stopped.status == status and "Traceback" not in stopped.err
    finished = built(stopped)
    assert len(finished) == 2 and job.files("*.json") == [f"{each}.json" for each in finished]
    assert sorted(finished + built(job.run())) == NAMES
    assert job.files("*") == [".calcdoc", *sorted(whole)]
    assert {name: (job.out / name).read_bytes() for name in whole} == whole


@pytest.fixture
def cluster(tmp_path_factory):
    """A scheduler on loopback, and two workers that are processes of their own in an empty folder."""
    distributed = pytest.importorskip("distributed")
    folder, quiet = tmp_path_factory.mktemp("dask"), {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", protocol="tcp", scheduler_port=0, dashboard_address=None, scheduler_kwargs=quiet
    ) as local:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", local.scheduler_address, *WORKER.split()]
        started = {name: subprocess.Popen([*command, "--name", name], cwd=folder) for name in ("one", "two")}
        try:
            local.wait_for_workers(2, timeout=300)
            yield local, started
        finally:
            for worker in started.values():
                worker.kill()
                worker.wait()


@pytest.mark.usefixtures("pango")
def test_a_cluster_that_loses_a_worker_gives_every_note(job, monkeypatch, cluster):
    local, started = cluster
    job.rows(*ROWS)
    options = ("--format", "pdf,json", "--detail", "summary")
    remote = (*options, "--scheduler", local.scheduler_address)
    alone = notes(job, *options)

    def lose_one():
        busiest = max(local.scheduler.workers.values(), key=lambda worker: len(worker.processing))
        started[busiest.name].kill()
        # With the project gone from the disk, the rest can only have come over the wire.
        for name in ("project.yaml", "bar.md"):
            (job.root / name).rename(job.root / f"{name}.away")

    after_first_note(monkeypatch, lose_one)
    assert notes(job, *remote) == alone
    (left,) = [worker for worker in started.values() if worker.poll() is None]
    for away in job.root.glob("*.away"):
        away.rename(away.with_suffix(""))

    with monkeypatch.context() as patch:
        older = program.versions() | {"weasyprint": "1"}
        patch.setattr(program, "versions", lambda: older)
        outcome = job.run(*remote)
    assert outcome.status == 2 and "this command has weasyprint 1" in outcome.err

    def lose_the_last():
        left.kill()
        left.wait()
        monkeypatch.setattr("calcdoc.batch.cluster.PATIENCE", 0)

    after_first_note(monkeypatch, lose_the_last)
    outcome = job.run(*remote, "--jobs", "1")
    assert outcome.status == 2 and "has no workers" in outcome.err and job.files("*.pdf") == ["T0.pdf"]


def test_without_a_cluster_nothing_is_moved(job, monkeypatch):
    job.run()
    job.rows("A,15")
    assert job.run("--scheduler", " ").status == 2
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = job.run("--scheduler", "anywhere")
    assert outcome.status == 2 and "calcdoc[dask]" in outcome.err
    assert job.files() == ["A.json", "B.json"]
