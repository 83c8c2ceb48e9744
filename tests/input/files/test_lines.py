"""Every line of a batch ends as a result, an error with its number, a header or a comment."""

import random

import pytest

from symeuler import Axes, BatchError, InputError, batch, factor

AXES = Axes("z", "x")
TURN = "quat(0.8, 0, 0, 0.6)"


def outcomes(text, **options):
    """Return the target of each result, and the line of each error."""
    found = batch(text.split("\n"), AXES, **options)
    return [x.line if isinstance(x, BatchError) else x.to_dict()["target"] for x in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# t qx qy qz qw\n0 nan nan nan nan\n1 nan nan nan nan\n2 0 0 0.6 0.8", [2, 3, TURN]),
        ("# t,w,x,y,z\nstart,,,,\nlost\n2,0.8,0,0,0.6", [2, 3, TURN]),
        ("Run 3\n# t w x y z\n2 0.8 0 0 0.6\n0 1 0", [TURN, 4]),
        ("# t w x y z\n0 1 0\n2 0.8 0 0 0.6", [2, TURN]),
        ("a,1,0,0,0\nid,w,x,y,z\nb,0.8,0,0,0.6", [1, TURN]),
        ('w,x,y,z,note\n1,0,0,0,"lid\n0.8,0,0,0.6,b\n0.8,0,0,0.6,c', [2, TURN, TURN]),
        ('w,x,y,z,note\n1,0,0,0,"lid\n0.8,0,0,0.6,5"', [2, TURN]),
        ('target,note\nX,"lid\nH,5"', [2, "H"]),
        ('w,x,y,z,note\n0.8,0,0,0.6,5" disk\n0.8,0,0,0.6,b', [TURN, TURN]),
        ('w,x,y,z\n# a 5" disk\n0.8,0,0,0.6', [TURN]),
        ("# w x y z\n0.8 0 0 0.6\n# x y z w\n0 0 0.6 0.8", [TURN, TURN]),
        ("# w x y z\n0.8 0 0 0.6\n# order: x y z w\n0 0 0.6 0.8", [TURN, TURN]),
        ("# w x y z\n0.8 0 0 0.6\n# x y z w from here on\n0 0 0.6 0.8", [TURN, 4]),
        ("# w x y z\n0.8 0 0 0.6\n# w x y z have no unit\n0.8 0 0 0.6", [TURN, TURN]),
        ("w,x,y,z\n0.8,0,0,0.6\nx;y;z;w\n0;0;0,6;0,8\ntarget\nH", [TURN, TURN, "H"]),
        ("w,x,y,z\n0.8,0,0,0.6\nt,roll,pitch,yaw\n1,2,3,4", [TURN, 4]),
        ("w,x,y,z\n0.8,0,0,0.6\nx,y,z,w,p,r\n1,2,3,4,5,6", [TURN, 4]),
        ("H\nw,x,y,z\n0.8,0,0,0.6", ["H", TURN]),
        ("target,note\nH,target\nX,b", ["H", "X"]),
        ("H\n#N/A\n# a comment\nX # another", ["H", 2, "X"]),
        ("# rotate x y z by w\nH", ["H"]),
        ("t,x,y,z,w\n# was: t,w,x,y,z\n#t,w,x,y,z\n1,0,0,0.6,0.8", [TURN]),
        ("t,x,y,z,w\n1,0,0,0.6,0.8\n# old header: t,w,x,y,z\n1,0,0,0.6,0.8", [TURN, 4]),
        ("t x y z w\n1 0 0 0.6 0.8\n# not w x y z\n1 0 0 0.6 0.8", [TURN, 4]),
        ("t,x,y,z,w\n1,0,0,0.6,0.8\n# note, it was qw, qx, qy, qz\n1,0,0,0.6,0.8", [TURN, TURN]),
        ("t,x,y,z,w\nERROR: bad qw qx qy qz\n1,0,0,0.6,0.8", [2, TURN]),
        ("# t x y z w\n1 0 0 0.6 0.8\n# t ax ay az temp\n1 1 2 9.8 25", [TURN, 4]),
        ("# t x y z w\n1 0 0 0.6 0.8\n# t is time in seconds\n1 0 0 0.6 0.8", [TURN, TURN]),
        ("t,x,y,z,w\n1,0,0,0.6,0.8\nt,e0,e1,e2,e3\n1,0.8,0,0,0.6", [TURN, 4]),
        ("t,x,y,z,w\n1,0,0,0.6,0.8\n# bias x y z\n1,0,0,0.6,0.8", [TURN, TURN]),
        ('n,x,y,z,w,more\n"a,0,0,0,1,\n5",0,0,0.6,0.8,', [2, TURN]),
        ("w,x,y,z\na,b,c,d\n0.8,0,0,0.6", [2, TURN]),
        ("# Format: x y z w\n0 0 0.6 0.8 7\n0 0 0.6 0.8", [2, TURN]),
        ("# time (s) x y z w\n1 0 0 0.6 0.8\n1 0 0 0.6 0.8 7", [TURN, 3]),
        ("id,x,y,z,w\n#1,0,0,0.6,0.8\n#2,0,0,0\n#end", [TURN, 3]),
        ('x,y,z,w,T\n0,0,0.6,0.8,"1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1"', [TURN]),
        ("x,y,z,w\n2024-05-01,0,0,1", [2]),
        ("H\ntarget\nX # a gate", ["H", 2, "X"]),
        ("w,x,y,z\n0.8,0,0,0.6\ntarget\n\n# more\n0.8,0,0,0.6", [TURN, 3, TURN]),
        ("name,target\na,H\ntarget\nb,X\ntarget", ["H", 3, "X", 5]),
        ("target\nH\ntarget\nX", ["H", "X"]),
        ('w,x,y,z,note\n0.8,0,0,0.6,"5" disk\n"0.8" ,0,0,0.6,b', [TURN, TURN]),
        ('w,x,y,z,note\n0.8,0,0,0.6,"a\nb"\nw;x;y;z;note\n0.8;0;0;0.6;"a\nb"', [TURN, TURN]),
    ],
)
def test_what_becomes_of_each_line(text, expected):
    assert outcomes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("nan,nan,nan,nan\nlost\n0.8,0,0,0.6", [1, 2, TURN]),
        ("Run 3\na,b,c,d\n0.8,0,0,0.6\na,b,c,d\n0.8,0,0,0.6", [TURN, TURN]),
        ("w,x,y,z\n0.8,0,0,0.6\nx,y,z,w\n0,0,0.6,0.8", [TURN, 4]),
    ],
)
def test_what_becomes_of_each_line_under_the_users_columns(text, expected):
    assert outcomes(text, columns="w,x,y,z") == expected


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ('note,qx,qy,qz,qw,more\n"a (b",0,0,0.6,0.8,"c)"', {"note": "a (b", "more": "c)"}),
        ("note,qx,qy,qz,qw,more\na (b,0,0,0.6,0.8,c)", {"note": "a (b", "more": "c)"}),
        (f'a,target,b\n"(",{TURN},")"', {"a": "(", "b": ")"}),
        ('note,w,x,y,z\n"two,\n# lines",0.8,0,0,0.6', {"note": "two,\n# lines"}),
        ("id,w,x,y,z\n7,0.8,0,0,0.6", {"id": "7"}),
        ("w,x,y,z,p,q,r\n0.8,0,0,0.6,1,2,3", {"p": "1", "q": "2", "r": "3"}),
    ],
)
def test_the_cells_of_a_row(text, row):
    [result] = batch(text.split("\n"), AXES)
    assert (result.factors, result.row) == (factor(TURN, AXES).factors, row)


@pytest.mark.parametrize("first", [0, 1])
def test_a_pose_is_read_from_its_upper_left_block(first):
    names = ",".join(f"r{i + first}{j + first}" for i in range(4) for j in range(4))
    [result] = batch([names, "1,0,0,0,0,0,-1,0,0,1,0,0,0,0,0,1"], AXES)
    assert result.factors == factor("Rx(pi/2)", AXES).factors


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("x,y,z,qx,qy,qz,w", "also has qx, qy, qz"),
        ("X (mm),Y (mm),Z (mm),W (deg),P (deg),R (deg)", "has a unit"),
        ("X,Y,Z,W,P,R", "has w, p, r"),
        ("u,v,w,x,y,z", "has u, v, w"),
        ("x,y,z,w,h,l", "has w, h"),
        ("x,y,z,mass,w", "do not stand together"),
        ("r10,r11,r12,r13,r20,r21,r22,r23,r30,r31,r32,r33", "from 0 or from 1"),
    ],
)
def test_a_header_that_could_mean_two_things_is_refused(header, cause):
    with pytest.raises(InputError, match=f"line 1: .*{cause}"):
        outcomes(f"{header}\n1,2,3,4,5,6")


def test_the_user_settles_a_doubt_by_naming_the_columns():
    assert outcomes("x,y,z,qx,qy,qz,w\n1,2,3,0,0,0.6,0.8", columns="_,_,_,x,y,z,w") == [TURN]
    assert outcomes("0,0,0.6,9,0.8", columns="x,y,z,_,w") == [TURN]


def test_a_string_of_several_lines_is_one_target():
    [result] = batch(["# a quarter turn\n[[0, -1, 0], # x\n[1, 0, 0], # y\n[0, 0, 1]] # z"], AXES)
    assert result.factors == factor("Rz(pi/2)", AXES).factors


@pytest.mark.parametrize("columns", [None, "w,x,y,z"])
@pytest.mark.parametrize("text", ["1,2\n3,4,5", "w\rx", "1;2\r3;4"])
def test_a_line_break_inside_a_string_does_not_stop_the_batch(text, columns):
    error, _ = batch([text, "1,0,0,0"], AXES, columns=columns)
    assert isinstance(error, BatchError) and error.line == 1


def generated_file(rng):
    """Return the lines of some logs in a row, and what each line that is a row must give."""
    lines, expected = rng.choice([[], ["Poses of run 3"], ["# made by hand", ""]]), []
    for _ in range(rng.randint(1, 3)):
        separator = rng.choice([",", ";", "\t", " ", "|"])
        names = ["note", *rng.sample(["qw", "qx", "qy", "qz"], 4)]
        if rng.random() < 0.5:
            names.reverse()
        lines.append(rng.choice(["", "# ", "% ", "//"]) + separator.join(names))
        for _ in range(rng.randint(1, 6)):
            parts = {name: str(rng.randint(1, 99)) for name in ("qw", "qx", "qy", "qz")}
            target = f"quat({', '.join(parts.values())})"
            note = rng.choice(["a", '5"', '"b"', "(c", "d)", "#2", '"open', '"two\nlines"'])
            fault = rng.choice([None, None, None, "nan", "#N/A", "oops"])
            if fault:
                parts[rng.choice(list(parts))] = fault
            if "\n" in note and separator == " ":
                note = "a"
            is_bad = fault or note == '"open'
            expected.append(len(lines) + 1 if is_bad else target)
            lines += separator.join((parts | {"note": note})[name] for name in names).split("\n")
            lines += rng.choice([[], [], [""], ['# a 5" remark'], [",,,,"]])
    return lines, expected


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.sampled
def test_no_line_of_a_generated_file_is_lost_or_misread(seed):
    rng = random.Random(seed)
    for _ in range(60):
        lines, expected = generated_file(rng)
        assert outcomes("\n".join(lines)) == expected, lines
