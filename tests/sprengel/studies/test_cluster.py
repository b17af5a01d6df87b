"""A real Dask cluster of two processes on loopback."""

import os
import signal
import socket
import sys

import pytest
from distributed import Client, LocalCluster

from results.studies.fleet import fleet_files
from sprengel.studies.fleet import assess_fleet
from sprengel.studies.running import cluster as running
from sprengel.studies.sweep import sweep
from structures.errors import InputError
from tests.sprengel.studies.cranes import girder, model, write


def local_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=50,
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as started:
        yield started


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path / "plant", {f"{load}.toml": girder(load) for load in range(5, 65, 8)})


def test_a_sweep_is_the_same_on_a_cluster(cluster):
    vary = {"span": [8, 12, -1]}
    assert sweep(model(), vary, scheduler=cluster.scheduler_address) == sweep(model(), vary, workers=0)


def test_a_worker_of_another_version_is_refused(cluster, folder, monkeypatch):
    monkeypatch.setattr(running, "__version__", "0.0.0")
    with pytest.raises(InputError, match=r"this computer has 0\.0\.0"):
        assess_fleet(folder, scheduler=cluster.scheduler_address)


def test_a_worker_killed_midway_loses_no_crane(cluster, folder):
    with Client(cluster, set_as_default=False) as client:
        victim, pid = min(client.run(os.getpid).items())

        def kill_midway(done, _):
            if done == 3:
                os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))

        fleet = assess_fleet(folder, scheduler=cluster.scheduler_address, progress=kill_midway)
        assert victim not in client.nthreads()
    assert {crane.verdict for crane in fleet.cranes} == {"pass", "fail"}
    assert fleet_files(fleet, "ru", False) == fleet_files(assess_fleet(folder, workers=0), "ru", False)


def test_a_scheduler_without_workers_is_named(folder, monkeypatch):
    monkeypatch.setattr(running, "NO_WORKER_SECONDS", 0.2)
    with local_cluster(0) as empty, pytest.raises(InputError, match="has no workers"):
        assess_fleet(folder, scheduler=empty.scheduler_address)


def test_an_address_where_nothing_answers_is_named(folder, monkeypatch):
    monkeypatch.setattr(running, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for address in (f"tcp://127.0.0.1:{deaf.getsockname()[1]}", " "):
            with pytest.raises(InputError, match="no Dask scheduler answers"):
                assess_fleet(folder, scheduler=address)


def test_a_missing_extra_is_named(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\.\[cluster\]"):
        assess_fleet(folder, scheduler="")
