import io
import json
import pickle

import numpy as np
import pytest

from symeuler import Axes, InputError, factor

AXES = Axes.from_angle("60deg")
MATRIX = np.array([[0.36, 0.48, -0.8], [-0.8, 0.6, 0], [0.48, 0.64, 0.6]])
CSV = "0.36,0.48,-0.8\n-0.8,0.6,0\n0.48,0.64,0.6\n"
UNITARY = np.array([[0.6, -0.8j], [-0.8j, 0.6]])


def saved(array, **options):
    np.save(buffer := io.BytesIO(), array, **options)
    return buffer.getvalue()


def written(array):
    np.savetxt(buffer := io.BytesIO(), array)
    return buffer.getvalue()


ROTATIONS = {
    "language": "# a comment\nquat(4, 1, -2, -2)\n",
    "repr": repr(MATRIX),
    "print": str(MATRIX),
    "savetxt": written(MATRIX),
    "npy": saved(MATRIX),
    "npy by columns, big-endian": saved(np.asfortranarray(MATRIX).astype(">f8")),
    "matlab display": (
        "R =\n\n    0.3600    0.4800   -0.8000\n   -0.8000    0.6000         "
        "0\n    0.4800    0.6400    0.6000\n"
    ),
    "matlab factor": "ans =\n\n   1.0e-01 *\n\n 3.6 4.8 -8.0\n -8.0 6.0 0\n 4.8 6.4 6.0\n",
    "matlab literal": "R = [0.36 0.48 -0.8; -0.8 0.6 0; 0.48 0.64 0.6];",
    "matlab commas": "[0.36, 0.48, -0.8; -0.8, 0.6, 0; 0.48, 0.64, 0.6]",
    "mathematica": (
        "Out[3]= {{9/25, 0.48`, -8.*^-1}, {-4/5, Sqrt[9/25], 0}, {12/25, 16/25, Cos[ArcCos[3/5]]}}"
    ),
    "json": json.dumps(MATRIX.tolist(), indent=2),
    "json object": json.dumps({"name": "R", "matrix": MATRIX.tolist()}),
    "csv": CSV,
    "tabs": CSV.replace(",", "\t"),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": CSV.replace(",", " ").replace(".", ","),
    "quoted decimal commas": '"0,36","0,48","-0,8"\n"-0,8","0,6",0\n"0,48","0,64","0,6"\n',
    "bom and crlf": CSV.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": CSV.encode("utf-16"),
    "utf-16 without a mark": CSV.encode("utf-16-le"),
    "minus sign": CSV.replace("-", "−"),
    "title, header and empty rows": "Rotation 2 of run 7\nx,y,z\n,,\n" + CSV.replace("\n", "\n\n"),
    "pandas": ",0,1,2\n" + "".join(f"{k},{line}\n" for k, line in enumerate(CSV.split())),
    "labels and an empty column": "".join(
        f"{k},,{line},\n" for k, line in zip("xyz", CSV.split(), strict=True)
    ),
    "pose": CSV.replace("\n", ",0\n") + "0,0,0,1\n",
}
UNITARIES = {
    "repr": repr(UNITARY),
    "print": str(UNITARY),
    "savetxt": written(UNITARY),
    "npy": saved(UNITARY),
    "matlab display": (
        "U =\n   0.6000 + 0.0000i   0.0000 - 0.8000i\n   0.0000 - 0.8000i   0.6000 + 0.0000i\n"
    ),
    "matlab literal": "[0.6 -0.8i; -0.8i 0.6]",
    "mathematica": "{{3/5, -0.8 I}, {(-4 I)/5, 0.6}}",
}


def factored(tmp_path, content, **options):
    path = tmp_path / "matrix"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return factor(f"@{path}", AXES, **options)


def angles(result):
    return [
        (f.axis, round(float(a), 12)) for f, a in zip(result.factors, result.angles(), strict=True)
    ]


@pytest.mark.parametrize("name", ROTATIONS)
def test_each_form_gives_the_result_of_the_clean_matrix(tmp_path, name):
    result = factored(tmp_path, ROTATIONS[name])
    assert angles(result) == angles(factor(str(MATRIX.tolist()), AXES))
    assert angles(factor(result.to_dict()["target"], AXES)) == angles(result)


@pytest.mark.parametrize("name", UNITARIES)
def test_each_form_of_a_unitary(tmp_path, name):
    assert angles(factored(tmp_path, UNITARIES[name], group="su2")) == angles(
        factor("quat(3,4,0,0)", AXES, group="su2")
    )


def test_rows_that_begin_with_a_minus_are_not_subtracted(tmp_path):
    for content in ("[[ 0 -1]\n [ 1  0]]", "0,-1\n+1,0\n", "0 -1\n1 0"):
        assert angles(factored(tmp_path, content)) == angles(factor("Y", AXES))


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(CSV.encode("utf-16"))))
    status, out, _ = cli("factor", "-", "--angle", "60deg", "--format", "json")
    assert status == 0 and json.loads(out)["target"].startswith("[[0.36, 0.48, -0.8], ")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("# only this\n", "comments"),
        (bytes(range(256)), "binary"),
        (pickle.dumps(MATRIX), "binary"),
        (saved(np.array([[1, None], [0, 1]]), allow_pickle=True), "pickled objects are never read"),
        (saved(MATRIX)[:-5], "truncated"),
        (saved(MATRIX)[:20], "damaged"),
        (saved(MATRIX).replace(b"(3, 3)", b"(3, 3 "), "damaged"),
        (saved(MATRIX.astype(str)), "save it as floats"),
        (saved(np.zeros((2, 3, 3))), "wrong shape"),
        (CSV.replace(".", ","), "ambiguous"),
        (CSV.replace("-0.8", "(0.8)"), "ambiguous"),
        (CSV.replace(",0\n", "\n"), "ragged"),
        (CSV.replace("0.64", "NaN"), "NaN"),
        (CSV.replace("0.64", "n/a"), "row 3 holds 'n/a'"),
        (CSV.replace("0.64", ""), "empty cell"),
        (CSV.replace("\n", ",1.5\n") + "0,0,0,1\n", "translation"),
        (json.dumps({"R": MATRIX.tolist()})[:-9], "truncated"),
        (json.dumps(MATRIX.tolist())[:-9], "truncated"),
        ("Rx(1\n", "expected"),
    ],
)
def test_bad_files(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        factored(tmp_path, content)
