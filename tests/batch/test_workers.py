"""A pool of processes and a Dask cluster give the bytes that one process does, even when a worker dies."""

import multiprocessing
import shutil
import sys

import pytest

from calcdoc.batch import program
from calcdoc.batch.shelf import Shelf
from tests.batch.tables import built

pytestmark = pytest.mark.usefixtures("no_pango")
NAMES = [f"T{number}" for number in range(5)]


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
    job.rows(*(f"{name},{10 + number}" for number, name in enumerate(NAMES)))
    alone, earlier = notes(job), set(multiprocessing.active_children())
    after_first_note(monkeypatch, lambda: (set(multiprocessing.active_children()) - earlier).pop().kill())
    assert notes(job, "--jobs", "2") == alone
    assert set(multiprocessing.active_children()) <= earlier


@pytest.mark.usefixtures("pango")
def test_a_cluster_that_loses_a_worker_gives_every_note(job, monkeypatch, tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    job.rows(*(f"{name},{10 + number}" for number, name in enumerate(NAMES)))
    options = ("--format", "pdf,json", "--detail", "summary")
    alone = notes(job, *options)
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        protocol="tcp",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    ) as two:

        def lose_one():
            nanny = next(iter(two.workers.values()))
            two.sync(nanny.close)
            # With the project gone from the disk, the rest can only have come over the wire.
            for name in ("project.yaml", "bar.md"):
                (job.root / name).rename(job.root / f"{name}.away")

        after_first_note(monkeypatch, lose_one)
        assert notes(job, *options, "--jobs", "4", "--scheduler", two.scheduler_address) == alone
        assert len(two.scheduler.workers) == 1

        for away in job.root.glob("*.away"):
            away.rename(away.with_suffix(""))
        older = program.versions() | {"weasyprint": "1"}
        monkeypatch.setattr(program, "versions", lambda: older)
        outcome = job.run("--scheduler", two.scheduler_address)
        assert outcome.status == 2 and "this command has weasyprint 1" in outcome.err


def test_without_a_cluster_nothing_is_moved(job, monkeypatch):
    job.run()
    job.rows("A,15")
    assert job.run("--scheduler", " ").status == 2
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = job.run("--scheduler", "anywhere")
    assert outcome.status == 2 and "calcdoc[dask]" in outcome.err
    assert job.files() == ["A.json", "B.json"]
