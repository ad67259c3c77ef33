"""The same calls in this tree and in another git revision, in one run."""

import io
import json
import subprocess
import sys
import tarfile
import tempfile
from contextlib import contextmanager
from pathlib import Path

from .measure import agree

ROOT = Path(__file__).parent.parent
_TIMER = Path(__file__).with_name("timer.py")


@contextmanager
def unpacked(revision: str | None):
    """Give a temporary folder with the package as it was in a revision, or None for none."""
    with tempfile.TemporaryDirectory() as folder:
        if revision:
            command = ["git", "-C", ROOT, "archive", "--end-of-options", revision, "hoffman_exact"]
            with tarfile.open(fileobj=io.BytesIO(subprocess.check_output(command))) as archive:
                archive.extractall(folder, filter="data")
        yield folder if revision else None


def timed(expression: str, options, tree=ROOT) -> dict:
    """Measure an expression in `hx` in a fresh process, on the package in `tree`."""
    budget = 0.05 if options.quick else 1.0
    command = [sys.executable, "-P", _TIMER, tree, expression, str(budget)]
    return json.loads(subprocess.check_output(command))


def gains(cases, options):
    """Yield a row for each expression. With --against, it has the gain over that revision."""
    with unpacked(options.against) as folder:
        for case in cases:
            new = timed(case, options)
            row = {"case": case, "seconds": new["seconds"], "peak_MB": new["peak_MB"]}
            if options.against:
                old = timed(case, options, folder)
                agree(case, [new["digest"], old["digest"]])
                row |= {"old_seconds": old["seconds"], "gain": old["seconds"] / new["seconds"]}
            yield row
