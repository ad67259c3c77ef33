"""The comparison of two records of answers."""

import json

from tools import record


def test_a_wider_interval_or_a_lost_certificate_is_worse(tmp_path, capsys):
    row = record.answers("H(8,2)^2")
    assert (row["chi lower"], row["chi certified"], row["words"]) == (13, True, 20)

    def status(**changes):
        for name, content in ("old", row), ("new", row | changes):
            (tmp_path / name).write_text(json.dumps(content))
        return record.main(["compare", str(tmp_path / "old"), str(tmp_path / "new")])

    assert status() == status(words=21) == status(colors=12) == 0
    assert status(**{"chi lower": 12}) == status(**{"chi certified": None}) == status(words=19) == 1
    assert "worse: H(8,2)^2, words: 20 -> 19" in capsys.readouterr().out
