"""Compiling with Numba, so that neither Ctrl-C nor a faulty cache can break a search."""

import hashlib
import inspect
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType, SimpleNamespace
from typing import Any

from ..core.errors import load

Function = Callable[..., Any]


@contextmanager
def interrupt_deferred() -> Iterator[None]:
    """Let Ctrl-C take effect after the block.

    LLVM calls back into Python. A `KeyboardInterrupt` raised there is dropped, and may leave a
    function half compiled.
    """
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    received: list[FrameType | None] = []
    signal.signal(signal.SIGINT, lambda _, frame: received.append(frame))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if received:
            handler(signal.SIGINT, received[0])


class _OptionalCache:
    """Numba's cache of one function, where a failure only costs a compilation."""

    def __init__(self, cache: Any) -> None:
        self._cache = cache

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return self._cache.load_overload(*arguments)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self._cache.flush()  # a new index, so that the next save mends the cache
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):
            self._cache.save_overload(*arguments)


def load_numba() -> Any:
    with interrupt_deferred():
        return load("numba", "search")


def jit(function: Function) -> Any:
    """Compile at the first call, or read from the cache. Call it under `interrupt_deferred`."""
    dispatcher = load_numba().njit(function)
    with suppress(Exception):  # for one, there may be no folder that can be written to
        cache = load("numba.core.caching", "search").FunctionCache(function)
        # Numba watches only the function's own file, but compiles in what that imports beside it.
        sources = sorted(Path(inspect.getfile(function)).parent.glob("*.py"))
        digest = hashlib.sha256(b"".join(map(Path.read_bytes, sources))).digest()
        cache._cache_file._source_stamp = cache._cache_file._source_stamp, digest
        dispatcher._cache = _OptionalCache(cache)
    return dispatcher


def compile_loops(loops: Iterable[Function], helpers: Iterable[Function]) -> SimpleNamespace:
    """Return the loops by name, compiled and safe to call. They may call only the helpers."""
    with interrupt_deferred():
        for helper in helpers:
            load("numba.extending", "search").register_jitable(helper)
        return SimpleNamespace(**{f.__name__: interrupt_deferred()(jit(f)) for f in loops})
