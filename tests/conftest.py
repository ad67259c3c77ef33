import os

import matplotlib
import pytest
from hypothesis import settings

from hoffman_exact.cli import main
from hoffman_exact.intervals import scheduler as search
from hoffman_exact.intervals.theorems import load_rules

load_rules()
os.environ.setdefault("OMP_NUM_THREADS", "1")  # for the workers of xdist, which share the cores
matplotlib.use("agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def without_schrijver(monkeypatch):
    """For tests that take many intervals."""
    monkeypatch.setattr(search, "SEMIDEFINITE_SECONDS", 1e-9)


@pytest.fixture
def cli(capsys):
    """Run a command line in this process; return its status, stdout and stderr."""

    def run(line, *more):
        try:
            status = main([*line.split(), *map(str, more)])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
