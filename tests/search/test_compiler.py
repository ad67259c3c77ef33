"""Neither Ctrl-C nor a faulty cache breaks a compiled loop."""

import importlib
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from hoffman_exact.search.compiler import compile_loops, interrupt_deferred, jit

numba = pytest.importorskip("numba")


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Load a function as a new process would. Its cache is in tmp_path/cache."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "a_loop.py").write_text("def share(n):\n    return 12 // n\n")

    def load():
        sys.modules.pop("a_loop", None)
        return importlib.import_module("a_loop").share

    yield load
    sys.modules.pop("a_loop", None)


@pytest.fixture
def ctrl_c():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: signal.raise_signal(signal.SIGINT)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def is_read_from_the_cache(function):
    loop = jit(function)
    assert loop(4) == 3
    return bool(loop.stats.cache_hits)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 40], ids=["empty", "cut short"])
def test_a_damaged_cache_is_mended(fresh, tmp_path, suffix, kept):
    assert not is_read_from_the_cache(fresh())
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(path.read_bytes()[:kept])
    assert not is_read_from_the_cache(fresh())
    assert is_read_from_the_cache(fresh())


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_cache_file_that_cannot_be_read_or_written(fresh, tmp_path, suffix):
    assert not is_read_from_the_cache(fresh())
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.unlink()
    path.mkdir()  # permissions would not stop root
    assert not is_read_from_the_cache(fresh())


def test_a_function_with_no_place_for_a_cache():
    assert not is_read_from_the_cache(eval("lambda n: 12 // n"))


def test_an_error_of_the_loop_is_not_hidden(fresh, ctrl_c):
    with pytest.raises(ZeroDivisionError):
        compile_loops([fresh()], []).share(0)


def test_ctrl_c_in_a_callback_of_llvm_is_not_lost(fresh, ctrl_c, monkeypatch):
    from llvmlite.binding import ExecutionEngine

    find = ExecutionEngine._find_module_ptr  # called from C, when a module has been compiled

    def interrupted(*arguments):
        ctrl_c()
        return find(*arguments)

    loops = compile_loops([fresh()], [])
    with monkeypatch.context() as patch:
        patch.setattr(ExecutionEngine, "_find_module_ptr", interrupted)
        with pytest.raises(KeyboardInterrupt):
            loops.share(4)
    assert loops.share(4) == 3


def test_ctrl_c_waits_for_the_outermost_block(ctrl_c):
    reached = False
    with pytest.raises(KeyboardInterrupt), interrupt_deferred():
        with interrupt_deferred():
            ctrl_c()
        reached = True
    assert reached


def test_an_ignored_ctrl_c_stays_ignored(ctrl_c):
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with interrupt_deferred():
        ctrl_c()
    assert signal.signal(signal.SIGINT, signal.default_int_handler) is signal.SIG_IGN


def test_a_loop_runs_in_another_thread(fresh):
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(compile_loops([fresh()], []).share, 4).result() == 3


def test_a_change_to_an_imported_file_renews_the_cache(fresh, tmp_path):
    (tmp_path / "a_loop.py").write_text("from a_part import N\ndef share(n):\n    return N // n\n")
    for value in (12, 120):
        (tmp_path / "a_part.py").write_text(f"N = {value}\n")
        assert jit(fresh())(4) == value // 4
        del sys.modules["a_part"]
