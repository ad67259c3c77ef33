"""The counting numbers against the plain ones, saved runs, and the proved bounds against counts."""

import copy
import json
import math
import numbers
import operator
import pickle
import random
from fractions import Fraction
from itertools import product

import gmpy2
import pytest

import hoffman_exact as hx
from hoffman_exact.complexity import Meter, growth
from hoffman_exact.core.counting import take_arithmetic
from hoffman_exact.graphs.base import scheme_and_classes
from hoffman_exact.spectra.methods import METHODS
from tests.support import DATA

NAMES = "add sub mul truediv floordiv mod pow and_ or_ xor lshift rshift lt le eq ne gt ge iadd"
BINARY = [
    *(getattr(operator, name) for name in NAMES.split()),
    divmod,
    min,
    max,
    math.gcd,
    Fraction,
]
BINARY += [round, math.comb, lambda x, y: sum([x, y]), lambda x, y: {x: 1}.get(y), math.lcm]
UNARY = [operator.neg, operator.pos, operator.invert, operator.index, operator.not_, abs, round]
UNARY += [bool, int, float, complex, hash, str, repr, Fraction, math.floor, math.ceil, math.trunc]
UNARY += [math.isqrt, hex, "{:>8}".format, copy.copy, lambda x: [0, 1, 2][x], lambda x: "ab" * x]
UNARY += [lambda x: (x.numerator, x.denominator), lambda x: x.bit_length(), lambda x: pow(x, 5, 7)]
UNARY += [lambda x: isinstance(x, numbers.Integral), lambda x: x.as_integer_ratio()]


def outcome(function, *operands):
    try:
        return function(*operands)
    except (ArithmeticError, TypeError, ValueError, AttributeError, IndexError) as error:
        return type(error)


def test_random_expressions_are_those_of_the_plain_numbers():
    rng, meter, compared = random.Random(0), Meter(), 0
    starts = [0, 1, -1, 2, 6, -7, Fraction(0), Fraction(3, 7), Fraction(-5, 2), Fraction(4)]
    for _ in range(60):
        pool = [(x, meter.number(x)) for x in starts]
        for _ in range(200):
            function = rng.choice(BINARY + UNARY)
            plain, counted = map(
                list, zip(*rng.sample(pool, 1 + (function in BINARY)), strict=True)
            )
            if len(plain) == 2 and rng.random() < 0.5:
                side = rng.randrange(2)
                plain[side] = counted[side] = rng.choice([plain[side], plain[side], 0.5])
            expected, found = outcome(function, *plain), outcome(function, *counted)
            assert (found, repr(found)) == (expected, repr(expected)), (function, plain)
            if type(expected) in (int, Fraction) and abs(expected) < 40 > expected.denominator:
                pool.append((expected, found if hasattr(found, "meter") else meter.number(found)))
                compared += 1
    assert meter.operations > compared > 1000


def test_the_model_of_cost():
    def cost(work):
        meter = Meter()
        work(meter, meter.number(2**99))
        return meter.operations, meter.largest_bits, meter.bit_cost

    assert cost(lambda _, a: a * 7 + 1) == (2, 102, 100 * 2 + 102)
    assert cost(lambda _, a: 7 % a == 0) == (2, 100, 100 * 2 + 3)
    assert cost(lambda _, a: Fraction(3, 7) + a) == (1, 100, 100 * 3)
    assert cost(lambda _, a: a**2) == (1, 199, 199 * 8**2)
    assert (
        cost(lambda meter, a: meter.gcd(a, 6))
        == cost(lambda meter, a: meter.ratio(6, a))
        == (1, 100, 400)
    )
    assert cost(lambda _, a: (int(a) * 7, math.gcd(a, 6) + 1, Fraction(a, 3) * 2)) == (0, 0, 0)
    for value in 0.5, "1", True:
        with pytest.raises(TypeError):
            Meter().number(value)


GRAPHS = (
    "H(9,3)^4 J(11,5)^2 K(9,4)^3 Gr(6,3,2) H(6,2)[2,5] H(5,2)^0 Bil(2,3,2) C_7^2 C_6 Lee(2,5)^2"
)
GRAPHS += " CW(5,3,3,3) Strong(C_5,K_3) Cartesian(H(2,2),J(4,2))^2 srg(10,3,0,1)"


@pytest.mark.parametrize("name", GRAPHS.split())
def test_each_kernel_takes_a_meter_and_returns_plain_numbers(name):
    g = hx.parse(name)
    for method in METHODS:
        meter = Meter()
        for function in (
            hx.hoffman_bound,
            hx.spectrum,
            lambda g, **more: [*hx.eigenvalues(g, **more)],
        ):
            found = function(g, method=method, arithmetic=meter)
            assert found == function(g) == function(g, method=method, arithmetic="fraction")
            assert b"counting" not in pickle.dumps(found)
        assert meter.operations or not name.startswith(("H(9", "J", "K", "Gr", "Bil"))


@pytest.mark.parametrize("name", ["H(3000,3)^900", "K(4001,2000)^501", "J(10^9,10^8)^3"])
def test_the_search_counts_the_same_at_each_call(name):
    g, meters = hx.parse(name), [Meter(), Meter()]
    assert {hx.hoffman_bound(g, arithmetic=meter) for meter in meters} == {hx.hoffman_bound(g)}
    assert vars(meters[0]) == vars(meters[1]) != vars(Meter())


def bits(x):
    return int(x).bit_length()


def counted(g, method):
    meter = Meter()
    list(hx.eigenvalues(g, method=method, arithmetic=meter))
    return meter


def sample():
    for n, q in product((1, 2, 7, 30), (2, 3, 10**9)):
        yield from ((hx.Hamming(n, q) ** p, n * q, 2 * n * q) for p in {1, (n + 2) // 3, n})
    for k, extra in product((1, 4, 15), (0, 1, 20, 10**9)):
        n = 2 * k + extra
        yield from ((hx.Johnson(n, k) ** p, 2 * k * n, 3 * n**4) for p in {1, (k + 1) // 2, k})
        yield from ((hx.Kneser(n, k) ** p, 2 * k * n, None) for p in (1, 2, 3))


def test_the_proved_bounds_against_the_counts():
    """docs/proofs/bit-complexity.md, Theorems 2 to 4."""
    nearest = 0
    for g, coefficient, of_the_scan in sample():
        scheme, runs = scheme_and_classes(g)
        d, p, valencies = scheme.classes, runs[-1][1], hx.eigenmatrix(g)[0]
        b, w = bits(sum(valencies[: p + 1])), bits(coefficient)
        size, updates = b + 2 * w, (d + 1) * (p + 1)
        fractions, integers = counted(g, "recurrence"), counted(g, "integer_recurrence")
        assert fractions.operations <= 6 * updates and integers.operations <= 5 * updates
        assert max(fractions.largest_bits, integers.largest_bits) <= size
        assert fractions.bit_cost <= updates * (4 * size * bits(size) + 2 * w * bits(w) ** 2)
        assert integers.bit_cost <= updates * size * (3 * bits(w) + 2)
        nearest = max(nearest, integers.bit_cost / (updates * size * (3 * bits(w) + 2)))
        for meter in fractions, integers:
            assert meter.largest_bits >= bits(valencies[p])
            assert meter.bit_cost >= sum(map(bits, valencies[1 : p + 1]))
        if of_the_scan and p < d:
            scan, start, w = counted(g, "lloyd"), Meter(), bits(of_the_scan)
            scheme.size(runs, take_arithmetic(start))
            scheme.lloyd_scheme.valency(p, take_arithmetic(start))
            assert scan.operations - start.operations <= 5 * d
            assert scan.bit_cost - start.bit_cost <= d * (b + w + 1) * (3 * bits(w) + 2)
    assert nearest > 0.25


@pytest.mark.parametrize("family", [lambda x: hx.Hamming(12, x), lambda x: hx.Johnson(x, 12)])
def test_the_operations_do_not_depend_on_q_or_n_and_the_bits_do(family):
    small, large = (counted(family(x) ** 6, "recurrence") for x in (10**2, 10**20))
    assert small.operations == large.operations
    assert large.bit_cost > 10 * small.bit_cost


def fibonacci(n, meter, extra=0):
    a, b = meter.number(0), meter.number(1)
    for _ in range(n + extra):
        a, b = b, a + b


def test_a_run_and_its_regressions(tmp_path):
    run, path = growth(fibonacci, [400, 100, 200]), tmp_path / "run.json"
    assert run.counts["operations"] == run.sizes == (400, 100, 200)
    assert [*run.exponents.values()] == pytest.approx([1, 1, 2], abs=0.03)
    sizes = [bits(gmpy2.fib(i)) for i in range(1, 103)]  # of the larger term of each sum
    assert run.table()[1] == {"size": 100, "operations": 100} | {
        "largest_bits": sizes[99],
        "bit_cost": sum(sizes[:100]),
    }
    assert pickle.loads(pickle.dumps(run)) == run and len(run.plot().lines) == 3
    run.save(path)
    assert run.regressions(path) == run.regressions(DATA / "complexity-v1.json") == []
    slower = growth(lambda n, meter: fibonacci(n, meter, extra=2), [100, 400, 50])
    assert slower.regressions(path) == [
        "size 200 is missing from this run",
        f"size 100: bit_cost grew from {sum(sizes[:100])} to {sum(sizes)}",
        "size 50 is missing from the saved run",
    ]
    assert len(slower.regressions(path, tolerance=0)) == 8
    assert math.isnan(growth(fibonacci, [5]).exponents["bit_cost"])


def test_bad_input(tmp_path):
    run, path = growth(fibonacci, [3, 4]), tmp_path / "run.json"
    newer = json.dumps(json.loads(run.to_json()) | {"version": 2})
    for text, message in (
        (run.to_json()[:-9], "whole file"),
        ("[]", "whole file"),
        (newer, "version 2"),
    ):
        path.write_text(text)
        with pytest.raises(hx.ParameterError, match=message):
            run.regressions(path)
    for sizes in [], [2, 2], [0]:
        with pytest.raises(hx.ParameterError, match="sizes"):
            growth(fibonacci, sizes)
    with pytest.raises(hx.ParameterError, match="no arithmetic"):
        growth(lambda n, meter: n * n, [1, 2])
    with pytest.raises(hx.ParameterError, match="tolerance"):
        run.regressions(path, tolerance=-1)


def test_the_command(cli, tmp_path):
    line, path = "complexity H(4m,3)^m --at m=2,4,8 --method", tmp_path / "run.json"
    status, out, _ = cli(f"{line} recurrence --save", path)
    assert (status, out.split()[:5]) == (0, ["size", "operations", "largest_bits", "bit_cost", "2"])
    assert cli(f"{line} recurrence --check", path)[::2] == (0, "")
    assert cli(f"{line} recurrence --save", path)[0] == 2
    assert cli(f"{line} lloyd --check", path)[0] == 1
    saved = json.loads(path.read_text())
    saved["rows"][0]["bit_cost"] = "100"
    path.write_text(json.dumps(saved))
    status, _, error = cli(f"{line} recurrence --check", path)
    assert status == 1 and "size 2: bit_cost grew from 100" in error
    assert "must use the variable k" in cli("complexity H(4,3) --at k=1,2")[2]
    assert cli("complexity K(2k+1,k)^(k/2) --at k=2,4 --plot", tmp_path / "plot.png")[0] == 0
