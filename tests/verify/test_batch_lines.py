"""`verify` gives each line of a batch a verdict, and the whole one exit status."""

import json
import pickle

import pytest

import symeuler._commands.verify.verify as module
from symeuler import Axes, InputError, Undecided, batch, factor, verify

AXES = Axes.from_angle("60deg")
GOOD = [factor(target, AXES).to_json() for target in ("H", "Rx(1)", "T")]
FORGED = GOOD[1].replace("Rx(1)", "Rx(2)")
ROUGH = factor("H", AXES, decimals=True).to_json()


def test_the_output_of_batch_is_verified(cli, tmp_path):
    (tmp_path / "in.txt").write_text("H\n# a remark\nRx(1)\nT\n")
    cli("batch", tmp_path / "in.txt", "--angle", "60deg", "-o", tmp_path / "out.jsonl")
    status, out, _ = cli("verify", tmp_path / "out.jsonl")
    assert status == 0 and "3 verified" in out and "line 2, Rx(1): verified" in out


@pytest.mark.parametrize(
    ("lines", "verdicts", "status"),
    [
        ([GOOD[0], "", FORGED, GOOD[2]], {1: "verified", 3: "wrong", 4: "verified"}, 1),
        ([GOOD[0][:40], FORGED], {1: "unreadable", 2: "wrong"}, 2),
        (["error: line 1", GOOD[0], "[]"], {1: "unreadable", 2: "verified", 3: "unreadable"}, 2),
        ([ROUGH, GOOD[0]], {1: "unreadable", 2: "verified"}, 2),
    ],
)
def test_each_line_has_its_own_verdict(cli, tmp_path, lines, verdicts, status):
    path = tmp_path / "out.jsonl"
    path.write_bytes("\r\n".join(lines).encode("utf-8-sig"))
    found, out, _ = cli("verify", path, "--format", "json")
    data = json.loads(out)
    assert (found, data["passed"]) == (status, False)
    assert {line["line"]: line["verdict"] for line in data["lines"]} == verdicts
    assert all(bool(line["problems"]) == (line["verdict"] != "verified") for line in data["lines"])


def test_an_undecided_line_does_not_stop_the_rest(monkeypatch):
    examine = module.examine

    def undecided_for_h(record):
        if record.fields.get("target", str) == "H":
            raise Undecided("too hard")
        return examine(record)

    monkeypatch.setattr(module, "examine", undecided_for_h)
    assert (verify(GOOD).status, verify([GOOD[0], FORGED]).status) == (3, 1)
    assert [line.verdict for line in verify(GOOD).lines] == ["undecided", "verified", "verified"]


def test_results_in_python():
    found = verify(batch(["H", "Rx(", "T"], AXES))
    assert [line.verdict for line in found.lines] == ["verified", "unreadable", "verified"]
    assert not found and pickle.loads(pickle.dumps(found)) == found
    assert verify("\n".join(GOOD)).passed and "line 3" in verify(GOOD).latex()
    assert verify(f"[{','.join(GOOD)}]") == verify(GOOD)
    with pytest.raises(InputError, match="no result"):
        verify([])
