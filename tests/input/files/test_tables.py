"""Tables of rotations, for `batch`."""

import csv
import io
import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from symeuler import Axes, BatchError, InputError, batch, factor, verify
from symeuler._trusted import limits

AXES = Axes.from_angle("50deg")
WORD = factor("quat(0.5, 0.1, -0.7, 0.5)", AXES).angles()


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("w,x,y,z\n0.5,0.1,-0.7,0.5", {}),
        ("Poses of run 3\n\nTime;QX;QY;QZ;QW\n1,5;0,1;-0,7;0,5;0,5\n;;;;\n", {"Time": "1,5"}),
        ("# ground truth\n# t qx qy qz qw\n7  0.1 -0.7 0.5 0.5", {"t": "7"}),
        ("#t, q_w [], q_x [], q_y [], q_z []\n7,0.5,0.1,-0.7,0.5", {"t": "7"}),
        ("% w x y z\n0.5, 0.1, -0.7, 0.5", {}),
        ('sep=,\nid,w,x,y,z\n"a, ""b""","0,5","0,1","-0,7","0,5"', {"id": 'a, "b"'}),
        ("x\ty\tz\tqw\tqx\tqy\tqz\n1\t2\t\t1/2\t.1\t−.7\t5e-1", {"x": "1", "y": "2", "z": ""}),
        ("name,Target,note\na,quat(0.5,0.1,-0.7,0.5),#1", {"name": "a", "note": "#1"}),
        ("```\nt,w,x,y,z\n#DIV/0!,0.5,0.1,-0.7,0.5\n```", {"t": "#DIV/0!"}),
        ("id,w,x,y,z\n# a remark\n#2,0.5,0.1,-0.7,0.5", {"id": "#2"}),
        (
            "#t [ns],p_RS_R_x [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []\n1,2,.5,.1,-.7,.5",
            {"t [ns]": "1", "p_RS_R_x [m]": "2"},
        ),
        ("| w | x | y | z |\n|---|---|---|--:|\n| 0.5 | 0.1 | -0.7 | 0.5 |", {"1": ""}),
        ("target,a,b\nI * quat(0.5,0.1,-0.7,0.5),,", {"a": "", "b": ""}),
        ("w = 0.5 x = 0.1 y = -0.7 z = 0.5", None),
        ("target\nquat(0.5, 0.1, -0.7, 0.5)", {}),
        ("# gates, target\nquat(0.5,0.1,-0.7,0.5)", None),
    ],
)
def test_a_table_is_read_by_its_header(text, row):
    [result] = batch(text.splitlines(), AXES)
    assert (result.angles(), result.row) == (WORD, row) and verify(result)


def test_a_title_that_says_target_is_no_header():
    error, result = batch(["target gates today", "H * T"], AXES)
    assert error.line == 1 and result == factor("H * T", AXES)


def test_columns_without_a_header_or_in_place_of_one():
    for lines in (["7 8 0.1 -0.7 0.5 0.5"], ["a,b,q1,q2,q3,q0", "7,8,0.1,-0.7,0.5,0.5"]):
        [result] = batch(lines, AXES, columns="t,_,qx,qy,qz,qw")
        assert (result.angles(), result.row) == (WORD, {"t": "7", "2": "8"})


def test_rounded_quaternions_and_matrices_are_measured():
    turn = Rotation.from_euler("ZX", [0.3, 0.5])
    names = [f"R{i}{j}" for j in "123" for i in "123"]
    for header, numbers in ((list("xyzw"), turn.as_quat()), (names, turn.as_matrix().T.ravel())):
        [result] = batch([",".join(header), ",".join(f"{x:.6f}" for x in numbers)], Axes("z", "x"))
        assert list(map(float, result.angles())) == pytest.approx([0.3, 0.5], abs=1e-5)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["0.5,0.1,-0.7,0.5"], "--columns"),
        (["1 0 0 0 1 0 0 0 1"], "--columns"),
        (["w,x,y,z", "1,(2),3,4"], "column x is no number"),
        (["w,x,y,z", "1,2,3"], "3 cells, for 4 columns"),
        (["t,x,y,z,w", "1,2,3,4,"], "none in the column w"),
        (["w,x,y,z", "1,2,3,0.6-"], "column z is no number"),
        (["w,x,y,z", "-,-,-,-"], "column w is no number"),
        (["w,x,y,z", "1,2,3,4,5"], "5 cells"),
        (["w,x,y,z,t", "1,,3,4,5"], "column x is no number"),
        (["w;x;y;z", "1;2) * H * quat(1;3;4"], "cell"),
    ],
)
def test_a_bad_row_is_reported(lines, cause):
    [error] = batch(lines, AXES)
    assert isinstance(error, BatchError) and cause in error.message and error.line == len(lines)


@pytest.mark.parametrize(
    ("header", "columns", "cause"),
    [
        ("w,x,y,z,w", None, "two columns"),
        ("target,w,x,y,z", None, "twice"),
        ("", "a,b", "must include"),
    ],
)
def test_bad_columns(header, columns, cause):
    with pytest.raises(InputError, match=cause):
        list(batch([header], AXES, columns=columns))


@pytest.mark.parametrize("order", "CF")
def test_a_stack_in_a_file(tmp_path, order):
    rotations = Rotation.random(4, random_state=0)
    expected = [factor(m, AXES).angles(12) for m in rotations.as_matrix()]
    for array, columns in ((rotations.as_matrix(), None), (rotations.as_quat(), "x,y,z,w")):
        np.save(tmp_path / "stack.npy", np.asarray(array, order=order))
        assert [
            r.angles(12) for r in batch(tmp_path / "stack.npy", AXES, columns=columns)
        ] == expected
    with pytest.raises(InputError, match="--columns"):
        list(batch(tmp_path / "stack.npy", AXES))


def test_a_large_stack_is_mapped_and_one_in_a_pipe_is_read(tmp_path, monkeypatch):
    stack = np.asfortranarray(Rotation.random(3, random_state=0).as_matrix())
    expected = [factor(matrix, AXES).angles(12) for matrix in stack]
    np.save(tmp_path / "stack.npy", stack)
    np.save(tmp_path / "objects.npy", stack.astype(object), allow_pickle=True)
    modes = []
    load = np.load

    def noting_load(file, **options):
        modes.append(options.get("mmap_mode"))
        return load(file, **options)

    monkeypatch.setattr(np, "load", noting_load)
    monkeypatch.setattr(limits, "FILE_SIZE", 100)
    piped = io.BytesIO((tmp_path / "stack.npy").read_bytes())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(piped))
    for name in (tmp_path / "stack.npy", "-"):
        assert [result.angles(12) for result in batch(name, AXES)] == expected
    assert modes == ["r", None]
    with pytest.raises(InputError, match="pickled objects are never read"):
        list(batch(tmp_path / "objects.npy", AXES))


def test_a_bad_row_of_an_array_names_its_column(tmp_path):
    np.save(tmp_path / "rows.npy", [[7, 1, 0, np.nan, 0], [8, 0.8, 0, 0, 0.6]])
    error, result = batch(tmp_path / "rows.npy", AXES, columns="t,w,x,y,z")
    assert "'nan' in the column y" in error.message
    assert (result.to_dict()["target"], result.row) == ("quat(0.8, 0.0, 0.0, 0.6)", {"t": "8.0"})


def test_the_rows_of_a_table_go_to_other_processes():
    lines = ["w,x,y,z", "1/2,0.1,-0.7,sqrt(1/4)", "1,x,0,0"]
    result, error = batch(lines, AXES, jobs=2)
    assert (result.angles(), error.line) == (WORD, 3)


def test_no_cell_comes_back_under_the_name_of_another(cli, tmp_path):
    (file := tmp_path / "gates.csv").write_text("a,target\n1,H\nline,row.line,target\n2,3,T\n")
    lines = cli("batch", file, "--angle", "1", "--format", "csv")[1].splitlines()
    first, second = csv.DictReader(lines[:2]), csv.DictReader(lines[2:])
    assert [row["a"] for row in first] == ["1"]
    assert [(row["row.line"], row["row.row.line"]) for row in second] == [("2", "3")]


def test_the_other_cells_come_back(cli, tmp_path):
    (file := tmp_path / "gates.csv").write_text("line,target\n=1+1,H\n-2.5,T\n")
    status, out, _ = cli(
        "batch", "--jobs", file, "--angle", "1", "--all", "--degrees", "--format", "csv"
    )
    rows = list(csv.DictReader(out.splitlines()))
    assert status == 0 and {row["row.line"] for row in rows} == {"'=1+1", "-2.5"}
    assert [row["solution"] for row in rows] == ["1", "2", "3", "4", "1"]
    assert rows[-1]["angles_degrees"] == "[45.0000000000000]"
    data = json.loads(cli("batch", file, "--angle", "1", "--degrees")[1].splitlines()[1])
    assert data["row"] == {"line": "-2.5"} and float(data["factors"][0]["angle_degrees"]) == 45
