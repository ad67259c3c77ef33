import json
from fractions import Fraction

import pytest

import hoffman_exact as hx
from tests.support import DATA

TEXT = (DATA / "certificate-v1-delsarte.json").read_text()
FIELDS = json.loads(TEXT)
GRAPH, DUAL = FIELDS["graph"], FIELDS["dual"]


def test_version_1_stays_readable():
    assert hx.verify_certificate(TEXT, hx.Hamming(8, 3) ** 3) == Fraction(1539, 11)
    odd = hx.DistanceRegular([4, 3, 3], [1, 1, 2]).distance_graph({1, 3})
    assert hx.verify_certificate((DATA / "certificate-v1-theta.json").read_text(), odd) == 5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_resaved_files(cli, tmp_path, encoding):
    path = tmp_path / "c.json"
    path.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert cli("verify", path) == (0, "verified: α(H(8,3)^3) ≤ 139  (delsarte_lp: 1539/11)\n", "")
    assert hx.verify_certificate("\ufeff" + TEXT) == hx.verify_certificate(path.read_bytes())


@pytest.mark.parametrize(
    "g",
    [
        hx.Grassmann(7, 4, 3) ** 2,
        (hx.Hamming(9, 2) ** 2).distance_graph({1, 3}) ** 2,
        hx.Hamming(4, 10**2000),
    ],
    ids=range(3),
)
def test_round_trip(g):
    result = hx.delsarte_lp(g)
    assert hx.verify_certificate(result.to_json(), g) == result.value
    assert "α" in repr(result)
    assert r"\alpha" in result._repr_latex_()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"value": "139"}, "the value is 139, but the dual solution proves 1539/11"),
        ({"value": 139.9}, "must be a string"),
        ({"value": "1e9"}, "must be a string"),
        ({"value": "1/0"}, "must be a string"),
        ({"value": "1", "dual": ["1"] + ["0"] * 8}, "breaks the constraint of class 4"),
        ({"value": "0", "dual": ["0"] * 9}, "must start with 1"),
        ({"dual": [*DUAL[:-1], "-1"]}, "no negative entry"),
        ({"dual": DUAL[:-1]}, "list of 9 numbers"),
        ({"dual": "123456789"}, "list of 9 numbers"),
        ({"graph": {**GRAPH, "p": "2"}}, "breaks the constraint of class 3"),
        ({"graph": {**GRAPH, "q": "1"}}, "no valid graph: q must be at least 2"),
        ({"graph": {**GRAPH, "q": ["3"]}}, "no valid graph"),
        ({"graph": {**GRAPH, "k": "3"}}, "must have the keys"),
        ({"graph": {**GRAPH, "family": []}}, "no valid graph"),
        ({"graph": {"base": GRAPH, "distances": [["1"]], "p": "1"}}, "no valid graph"),
        ({"graph": {**GRAPH, "n": "9" * 30}}, "must be a list of"),
        ({"graph": {**GRAPH, "n": "90000"}, "dual": ["1"] * 90001}, "too large"),
        ({"program": "lovasz_theta"}, "breaks the constraint"),
        ({"program": "other"}, "program must be"),
        ({"version": 5}, "version 5.*upgrade"),
        ({"version": 2, "matrix": []}, "no other such as 'dual'"),
        ({"assumptions": []}, "no other such as 'assumptions'"),
        ({"version": True}, "version True"),
        ({"format": "other"}, "not a certificate"),
    ],
)
def test_forgeries(changes, message):
    with pytest.raises(hx.CertificateError, match=message):
        hx.verify_certificate(json.dumps(FIELDS | changes))


def test_the_least_possible_violation_is_refused():
    # For Q_2, class 2 has P_2 = (1, −1, 1), so this dual gives the sum 1.
    fields = json.loads(hx.delsarte_lp(hx.Hamming(2, 2)).to_json())
    with pytest.raises(hx.CertificateError, match="constraint of class 2"):
        hx.verify_certificate(json.dumps(fields | {"value": "1", "dual": ["1", "0", "0"]}))


def test_version_1_may_carry_notes():
    assert hx.verify_certificate(json.dumps(FIELDS | {"author": "me"})) == Fraction(1539, 11)


def test_broken_files():
    lacking = json.dumps({key: value for key, value in FIELDS.items() if key != "dual"})
    cases = [(TEXT[:end], "truncated") for end in range(0, len(TEXT) - 2, 7)]
    cases += [("[" * 10**5, "not JSON"), (b"\xff\x00\xfe", "not JSON"), ("[]", "not a certificate")]
    cases += [(lacking, 'lacks "dual"'), (TEXT.replace("{", '{"value": "1",', 1), "repeated")]
    for text, message in cases:
        with pytest.raises(hx.CertificateError, match=message):
            hx.verify_certificate(text)
    with hx.limits(memory=10**5), pytest.raises(hx.CertificateError, match="too large"):
        hx.verify_certificate(TEXT + " " * 10**5)
    with pytest.raises(hx.CertificateError, match=r"about H\(8,3\)\^3, not H\(8,3\)"):
        hx.verify_certificate(TEXT, hx.Hamming(8, 3))


def test_a_value_under_assumptions_needs_them_granted():
    text = (DATA / "certificate-v2-assumptions.json").read_text()
    row, other = ({4: 2, 2: 1, 3: 0}, 3), ({2: 1, 4: 2}, 4)
    for rows in ([], [other]):
        with pytest.raises(hx.CertificateError, match=r"only assuming a_2 \+ 2·a_4 ≤ 3"):
            hx.verify_certificate(text, constraints=rows)
    assert hx.verify_certificate(text, hx.Hamming(4, 2), constraints=[other, row]) == 6
    assert hx.verify_certificate(TEXT, constraints=[row]) == Fraction(1539, 11)
    with pytest.raises(TypeError, match="each constraint must be a pair"):
        hx.verify_certificate(text, constraints=row)


def test_a_caller_can_insist_on_the_claim():
    text = (DATA / "certificate-v2-chi.json").read_text()
    value = hx.verify_certificate(text, hx.Hamming(8, 2) ** 2, claim="chi>=")
    assert (value, type(value), type(value.numerator)) == (13, Fraction, int)
    with pytest.raises(hx.CertificateError, match='claims "chi>=", not "alpha<="'):
        hx.verify_certificate(text, claim="alpha<=")
    with pytest.raises(hx.ParameterError, match="claim must be one of"):
        hx.verify_certificate(text, claim="chi")
    with hx.limits(seconds=1e-4), pytest.raises(hx.CertificateError, match=r"too large.*limits"):
        hx.verify_certificate(text)


def test_the_command_states_what_version_2_proves(cli):
    def verify(name):
        path = DATA / f"certificate-v2-{name}.json"
        fields = json.loads(cli("verify --json", path)[1])
        del fields["graph"], fields["parameters"]
        return *cli("verify", path)[:2], fields

    assert verify("chi") == (0, "verified: χ(H(8,2)^2) ≥ 13\n", {"claim": "chi>=", "value": "13"})
    assert verify("alpha")[1] == "verified: α(J(11,3)) ≤ 17\n"
    assert verify("assumptions") == (
        0,
        "verified: an independent set of H(4,2) with a_2 + 2·a_4 ≤ 3 has size ≤ 6  (delsarte_lp: 6)"
        "\n  for a member of the set, on average a_i members differ from it in i coordinates\n",
        {
            "name": "delsarte_lp",
            "assumptions": [{"coefficients": {"2": "1", "4": "2"}, "limit": "3"}],
            "meaning": "for a member of the set, on average a_i members "
            "differ from it in i coordinates",
            "conditional_value": "6",
        },
    )


def test_a_file_is_given_by_its_path(tmp_path):
    path = tmp_path / "petersen.json"
    path.write_text(hx.delsarte_lp(hx.Kneser(5, 2)).to_json())
    assert hx.verify_certificate(path) == 4
    with pytest.raises(hx.CertificateError, match="pass a file as pathlib"):
        hx.verify_certificate(str(path))
