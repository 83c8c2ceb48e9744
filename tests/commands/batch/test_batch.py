import csv
import io
import itertools
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from symeuler import Axes, BatchError, InputError, batch, factor, sign
from symeuler._commands.batch import parallel

AXES = Axes.from_angle("60deg")
TARGETS = [f"quat({k}, 1, {k % 5}, 2)" for k in range(60)]


def test_processes_and_threads_keep_the_order():
    expected = [factor(target, AXES).angles() for target in TARGETS]
    assert [r.angles() for r in batch(TARGETS, AXES, jobs=2)] == expected
    with ThreadPoolExecutor(3) as pool:
        assert [r.angles() for r in batch(TARGETS, AXES, executor=pool)] == expected


@pytest.mark.slow
def test_a_dask_cluster_serves_as_the_executor():
    from distributed import Client, LocalCluster

    settings = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "dashboard_address": None,
        "host": "127.0.0.1",
    }
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        for _ in range(3):  # an abandoned batch must not take the next one with it
            abandoned = batch([*TARGETS[:20], "Rx("], AXES, executor=client.get_executor())
            next(abandoned)
            abandoned.close()
        results = list(batch([*TARGETS[:20], "Rx("], AXES, executor=client.get_executor()))
    assert results[:20] == [factor(target, AXES) for target in TARGETS[:20]]
    assert (type(results[20]), results[20].line) == (BatchError, 21)


@pytest.mark.parametrize("jobs", [None, 2])
def test_an_endless_stream_is_read_only_a_little_ahead(jobs):
    read = itertools.count()
    results = batch((f"Rx({next(read)})" for _ in itertools.repeat(0)), AXES, jobs=jobs)
    assert len(list(itertools.islice(results, 50))) == 50
    results.close()
    assert next(read) < 400


def test_a_bad_line_is_reported_and_the_rest_still_run(cli, tmp_path):
    path = tmp_path / "gates.txt"
    path.write_text("# gates\nH\n\nHadamard\n@gates.txt\n-X  # with a sign\n", encoding="utf-16")
    status, out, err = cli("batch", path, "--angle", "60deg")
    records = list(map(json.loads, out.splitlines()))
    assert status == 2 and [(r["line"], r["target"], r["kind"]) for r in records] == [
        (2, "H", "factor"),
        (6, "-X", "factor"),
    ]
    assert "line 4: unknown target" in err and "line 5: " in err
    rows = list(
        csv.DictReader(io.StringIO(cli("batch", path, "--angle", "60deg", "--format", "csv")[1]))
    )
    assert [(row["target"], row["count"], row["axes"]) for row in rows] == [
        ("H", "3", "[2, 1, 2]"),
        ("'-X", "3", "[2, 1, 2]"),
    ]
    assert (
        cli("batch", path, "--angle", "60deg", "--format", "latex")[1].count(r"\begin{tabular}")
        == 1
    )


def test_bad_options_and_files_fail_at_once(tmp_path):
    with pytest.raises(InputError, match="negative"):
        batch(TARGETS, AXES, tolerance=-1)
    with pytest.raises(InputError, match="cannot read"):
        batch(tmp_path / "missing", AXES)
    (tmp_path / "binary").write_bytes(b"\x7fELF\x02\x01\x00\x00")
    with pytest.raises(InputError, match="binary"):
        batch(tmp_path / "binary", AXES)


def test_a_dict_is_refused_rather_than_read_by_its_keys():
    gates = {"X": "H", "Y": "T"}
    with pytest.raises(InputError, match="keys or the values of a dict"):
        batch(gates, AXES)
    assert list(batch(gates.values(), AXES)) == [factor("H", AXES), factor("T", AXES)]


def test_a_data_frame_is_refused_rather_than_read_by_its_column_names(monkeypatch):
    class DataFrame:
        def __iter__(self):
            return iter("wxyz")

    monkeypatch.setitem(sys.modules, "pandas", SimpleNamespace(DataFrame=DataFrame))
    with pytest.raises(InputError, match="names of its columns"):
        batch(DataFrame(), AXES)


def test_an_inexact_row_shows_its_error(cli, tmp_path):
    (tmp_path / "in").write_text("H\n")
    args = "batch", tmp_path / "in", "--angle", "90deg", "--format"
    for style in ("text", "latex", "csv"):
        assert "1.5708" in cli(*args, style, "--max-factors", "1", "--digits", "5")[1]
        assert cli(*args, style, "--all", "--degrees")[1].count("270") == 6


def test_a_pool_on_windows_has_at_most_61_workers(monkeypatch):
    asked = []

    def threads(count):
        asked.append(count)
        return ThreadPoolExecutor(2)

    monkeypatch.setattr(parallel, "_processes", threads)
    monkeypatch.setattr(parallel, "_cores", lambda: 128)
    monkeypatch.setattr(parallel, "sys", SimpleNamespace(platform="win32"))
    for jobs in (0, 100, 8):
        assert len(list(batch(["H", "T"], AXES, jobs=jobs))) == 2
    assert asked == [61, 61, 8]


def test_an_exact_value_in_csv_is_inert_and_reads_back(cli, tmp_path):
    [turn] = csv.DictReader(factor("Rz(-1/2)", AXES, signed=True).csv().splitlines())
    assert (turn["angle"], turn["time"]) == ("(-1/2)", "(-1/2)")
    assert float(turn["angle_decimal"]) == -0.5 and sign(f"{turn['angle']} + 1/2") == 0
    (file := tmp_path / "gates.csv").write_text("note,target\n-1/2,Tdg\n")
    out = cli("batch", file, "--angle", "1", "--group", "su2", "--format", "csv")[1]
    [row] = csv.DictReader(out.splitlines())
    assert (row["phase"], row["note"]) == ("(-pi/8)", "'-1/2")


def test_no_character_of_a_label_becomes_a_question_mark(cli, tmp_path):
    (file := tmp_path / "gates.csv").write_text("note,target\nŁ\u200d,H\n", encoding="utf-8")
    assert cli("batch", file, "--angle", "1", "--format", "text")[1].startswith(r"Ł\u200d, H")
    assert "U+0141" in cli("batch", file, "--angle", "1", "--format", "latex")[1]
