"""Every call, member and flag of each release is still there. Never loosen these tests."""

import inspect
import json
import pickle
from functools import reduce

import pytest

import hoffman_exact as hx
import hoffman_exact.symbolic
from tests.support import DATA

RELEASES = {path.stem: json.loads(path.read_text()) for path in DATA.glob("interface-*.json")}


def public(name):
    return reduce(getattr, name.split("."), hx)


@pytest.mark.parametrize(
    ("release", "name"), [(r, name) for r in sorted(RELEASES) for name in RELEASES[r]["calls"]]
)
def test_every_call_still_binds(release, name):
    old, signature = RELEASES[release]["calls"][name], inspect.signature(public(name))
    positional = [key for key, kind, _ in old if kind == "POSITIONAL_OR_KEYWORD"]
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(**{key: None for key, _, _ in old})
    signature.bind(*(None for _, _, has_default in old if not has_default))


@pytest.mark.parametrize("release", sorted(RELEASES))
def test_every_member_and_flag_is_still_there(release, cli):
    for name, members in RELEASES[release]["members"].items():
        assert set(members) <= set(dir(public(name))), name
    for command, flags in RELEASES[release]["flags"].items():
        assert set(flags) <= set(cli(command, "--help")[1].replace(",", " ").split()), command


def test_a_pickled_function_or_class_of_0_3_0_is_found():
    homes = json.loads((DATA / "modules-0.3.0.json").read_text())
    assert len(homes) > 70
    for name, module in homes.items():
        saved = f"c{module}\n{name.removeprefix('symbolic.')}\n.".encode()
        assert pickle.loads(saved) is public(name), name
