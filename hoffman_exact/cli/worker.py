"""A worker process: pickled tasks come on stdin, and their outcomes leave on stdout."""

import os
import pickle
import sys
import threading
import traceback
from collections.abc import Callable
from queue import SimpleQueue

READY = b"hoffman-exact worker\n"  # what precedes this line is the noise of start-up scripts


def command() -> list[str]:
    """Return the command line of a worker that imports what this process does."""
    code = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
    return [sys.executable, "-c", code, *map(str, sys.path)]


def _receive(pipe: int, tasks: SimpleQueue[Callable[[], object]]) -> None:
    try:
        with open(pipe, "rb") as file:
            while True:
                tasks.put(pickle.load(file))
    finally:
        os._exit(1)  # the parent is gone, so the row at hand is of no use


def _outcome(task: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return task(), None
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return None, error


def serve() -> None:
    tasks: SimpleQueue[Callable[[], object]] = SimpleQueue()
    # On Windows, loading NumPy's libraries waits for any read of stdin, so the pipe moves away.
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    threading.Thread(target=_receive, args=(pipe, tasks), daemon=True).start()
    try:
        sys.stdout.flush()
        with open(sys.stdout.fileno(), "wb", closefd=False) as outcomes:
            sys.stdout = sys.stderr  # a print must not land among the outcomes
            outcomes.write(READY)
            while True:
                outcomes.flush()
                pickle.dump(_outcome(tasks.get()), outcomes)
    finally:
        os._exit(1)  # a parent that is still there reports it
