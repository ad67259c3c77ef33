"""Stdout and stderr, which may be closed, full, or in an encoding that has no Greek letters."""

import codecs
import errno
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from ..core.errors import HoffmanError
from ..core.text import LAYOUT, visible

_ASCII = {
    **{"α": "alpha", "θ": "theta", "ϑ": "theta", "λ": "lambda", "μ": "mu", "π": "pi", "χ": "chi"},
    **{"ω": "omega", "Σ": "sum", "á": "a", "ö": "o", "½": "1/2"},
    **{"≥": ">=", "≤": "<=", "≠": "!=", "−": "-", "–": "-", "·": "*", "×": "x"},
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = "".join(_ASCII.get(c, c) for c in error.object[error.start : error.end])
    return text.encode("ascii", "backslashreplace").decode(), error.end


def drop(stream: TextIO) -> None:
    """Python flushes a stream once more at exit; give that somewhere to go."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


class Stream:
    """Spells out control characters. If it is `optional`, a failure is noted and not raised."""

    def __init__(self, stream: TextIO | None, optional: bool) -> None:
        # Python gives None for a closed stream. Its stand-in fails too, as it is only for reading.
        self._stream = stream or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w", closefd=False)
        if isinstance(self._stream, io.TextIOWrapper):
            self._stream.reconfigure(errors="hoffman_exact")
        self.optional = optional
        self.failure: Exception | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _attempt(self, action: Callable[..., object], *text: str) -> None:
        try:
            action(*text)
        except OSError as error:
            drop(self._stream)
            if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows has EINVAL for a closed pipe
                self.failure = BrokenPipeError()
            else:
                reason = "it is closed" if error.errno == errno.EBADF else error.strerror
                self.failure = HoffmanError(f"cannot write to stdout: {reason}")
            if not self.optional:
                raise self.failure from None

    def write(self, text: str) -> int:
        self._attempt(self._stream.write, visible(text, LAYOUT))
        if self.optional:
            self.flush()
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)


@contextmanager
def guarded_streams() -> Iterator[Stream]:
    """Stand in for both streams, and give stdout. A failure of stderr has nowhere to be told."""
    codecs.register_error("hoffman_exact", _spell_out)
    out, err = Stream(sys.stdout, optional=False), Stream(sys.stderr, optional=True)
    with redirect_stdout(out), redirect_stderr(err):
        yield out
