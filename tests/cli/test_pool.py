"""The worker processes of --jobs."""

import os

import pytest

from hoffman_exact.cli.executors import Pool


@pytest.mark.parametrize(("given", "threads"), [(None, "1"), ("3", "3")])
def test_a_worker_has_one_thread_unless_the_user_chose(given, threads, monkeypatch):
    monkeypatch.delenv("OMP_NUM_THREADS")
    if given:
        monkeypatch.setenv("OMP_NUM_THREADS", given)
    with Pool(1) as pool:
        assert pool.submit(os.getenv, "OMP_NUM_THREADS").result() == threads


def test_no_thread_of_a_worker_waits_on_stdin():
    # On Windows, that would hold up the import of NumPy for ever.
    with Pool(1) as pool:
        assert pool.submit(os.read, 0, 1).result(timeout=60) == b""
