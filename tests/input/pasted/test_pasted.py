"""Each character of a paste is applied, known to be a label, or refused."""

import io

import numpy as np
import pytest
import sympy

from symeuler import Axes, InputError, Rotation, factor
from symeuler._input.pasted.pastes import read_paste
from symeuler._trusted.syntax.parser import parse

AXES = Axes.from_angle("60deg")
EXACT = sympy.Matrix([[15, 0, 20], [16, 15, -12], [-12, 20, 9]]) / 25
ROWS = [["0.6", "0", "0.8"], ["0.64", "0.6", "-0.48"], ["-0.48", "0.8", "0.36"]]
COLUMNS = list(zip(*ROWS, strict=True))
NEGATED = [[str(-float(x)) for x in row] for row in ROWS]
WHOLE = [[str(x) for x in row] for row in (25 * EXACT).tolist()]


def laid(rows, between=", ", row="[{}]", joint=", ", whole="[{}]"):
    return whole.replace("{}", joint.join(row.replace("{}", between.join(r)) for r in rows), 1)


def table(rows, between=" ", row="{}"):
    return laid(rows, between, row, "\n", "{}")


def matlab(rows):
    return laid(rows, " ", "{}", "; ")


def braces(rows):
    return laid(rows, row="{{}}", whole="{{}}")


def flat(rows, joint=", "):
    return laid(rows, row="{}", joint=joint, whole="{}")


def latex(rows, name="pmatrix"):
    return laid(rows, " & ", "{}", " \\\\\n", rf"\begin{{{name}}} {{}} \end{{{name}}}")


PLAIN, TURNED, CSV = laid(ROWS), laid(COLUMNS), table(ROWS, ",")
ROTATIONS = [
    matlab(COLUMNS) + "'",
    f"R = {matlab(COLUMNS)}.'; % Bob's",
    f"R = {matlab(COLUMNS)}^-1",
    f"R = {matlab(ROWS)}''",
    f"inv({matlab(ROWS)}')",
    f"-{matlab(NEGATED)}",
    f">> R = 1/25 .* {matlab(WHOLE)};",
    f"R = [{table(ROWS)}];",
    "[0.6 0 ...\n 0.8; 0.64 0.6 -0.48; -0.48 0.8 0.36]",
    f"reshape([{flat(COLUMNS)}], 3, 3)",
    f"import numpy as np\nR = np.array({TURNED}, dtype=np.float64).T  # turned\nprint(R)",
    f">>> np.linalg.inv(np.array({PLAIN})).transpose()",
    f"np.matrix({TURNED}).I",
    f"np.matrix({TURNED})**-1",
    f"np.linalg.matrix_power(np.array({TURNED}), -1)",
    f"np.array({PLAIN}) @ np.array({TURNED}) @ np.array({PLAIN})",
    f"np.array({PLAIN}).dot({TURNED}).dot({PLAIN})",
    f"np.array([{flat(ROWS)}]).reshape(3, 3)",
    f"np.array([{flat(COLUMNS)}]).reshape((3, 3), order='F')",
    f"np.array({TURNED})\n  .T",
    f"np.array({laid(WHOLE)}, float)\n/ 25",
    f"np.column_stack({TURNED})",
    f"tensor([{PLAIN}], device='cuda:0', dtype=torch.float64)",
    f"In [1]: R\nOut[1]: \n{np.array(ROWS, dtype=float)!r}",
    laid([[f"np.float64({x})" for x in row] for row in ROWS]),
    f"Rational(1, 25)*Matrix({laid(WHOLE)})",
    f"Matrix(3, 3, [{flat(ROWS)}])",
    repr(EXACT),
    sympy.latex(EXACT),
    sympy.pretty(EXACT, use_unicode=True),
    sympy.pretty(EXACT, use_unicode=False),
    f"Transpose[{braces(COLUMNS)}]",
    f"{braces(COLUMNS)} // Inverse // MatrixForm",
    f"1/25 {braces(WHOLE)} (* whole *)",
    f"{braces(ROWS)}.Transpose[{braces(ROWS)}].{braces(ROWS)}",
    f"m <- matrix(c({flat(COLUMNS)}), 3, 3)",
    "matrix(c(" + flat(COLUMNS, ",\n") + "), ncol = 3)",
    f"matrix(c({flat(ROWS)}), nrow = 3, byrow = TRUE)",
    f"t(matrix(c({flat(ROWS)}), nrow=3))",
    laid(ROWS, row="c({})", whole="rbind({})"),
    laid(ROWS, row="c({})", whole="solve(cbind({}))"),
    "> m\n     [,1] [,2] [,3]\n" + "\n".join(f"[{k + 1},] {' '.join(ROWS[k])}" for k in range(3)),
    "julia> R\n3×3 Matrix{Float64}:\n" + table(ROWS),
    "Float64" + matlab([[f"{x}//25" for x in row] for row in WHOLE]),
    "Eigen::Matrix3d m;\nm << " + flat(ROWS, ", // a row\n") + ";",
    f"auto m = (Eigen::Matrix3d() << {flat(COLUMNS)}).finished().transpose();",
    f"static const double R[3][3] = {braces(ROWS)}; /* by rows */",
    f"float R[3][3] = {{{flat([[f'{float(x)}f' for x in row] for row in ROWS])}}};",
    f"Eigen::Matrix3d m{braces(ROWS)};",
    braces([[f"{float(x)}f" for x in row] for row in ROWS]),
    braces([[f"{4 * int(x)}D-2" for x in row] for row in WHOLE]),
    f"{TURNED}^{{T}}",
    table(ROWS, row='"{}"'),
    laid(COLUMNS, row="({})", joint=",\n", whole="Matrix(({})).transposed()"),
    laid(ROWS, row="({})", joint="\n   ", whole="<Matrix 3x3 {}>"),
    "$$R = \\frac{1}{25}\n" + latex(WHOLE, "bmatrix") + ".$$",
    "\\[\n-" + latex(NEGATED) + "\n\\]",
    latex(COLUMNS) + r"^{\mathsf{T}}",
    latex(COLUMNS) + "^{-1}",
    latex(ROWS) + latex(ROWS) + r"^\top" + latex(ROWS),
    r"\left(\begin{array}{rrr}" + laid(ROWS, "&", "{}", r"\\", "{}") + r"\end{array}\right)",
    f"```\n{PLAIN}\n```",
    f"The rotation is {PLAIN}.",
    f"{TURNED}ᵀ",
    f"inverse = {PLAIN}",
    f"{TURNED}^T",
    "R:\n" + table(ROWS, ", ", "  - [{}]"),
    f'{{"id": 7, "pose": {{"transposed": false, "R": {PLAIN}}}}}',
    "| a | b | c |\n|---|---|---|\n" + table(ROWS, " | ", "| {} |"),
    "Inverse kinematics, 2024-03-05\n" + table(ROWS, row="[{}]") + "\nChecked by Ann.",
    "a,b,c,note\n-,-,-,\n" + table(ROWS, ",", "{},2nd try"),
    table(ROWS, row="{} as it was read off the dial"),
    "R = " + table(ROWS),
    "R = 1/25 *\n" + table(WHOLE),
    "rotation:\n  x: 2\n  y: 2\n  z: 1\n  w: 4",
    '{"w": 0.8, "x": 0.4, "y": 0.4, "z": 0.2}',
    "<Quaternion (w=0.8000, x=0.4000, y=0.4000, z=0.2000)>",
    "qx,qy,qz,qw\n0.4,0.4,0.2,0.8",
    "q = 0.8 + 0.4i + 0.4j + 0.2k",
]
HS = sympy.Matrix([[1, sympy.I], [1, -sympy.I]]) / sympy.sqrt(2)
UNITARIES = [
    "[1 1; -1i 1i]'/sqrt(2)",
    "[1 1; 1i -1i].'/sqrt(2)",
    "[1 im; 1 -im]/√2",
    "1/np.sqrt(2) * np.array([[1, 1], [-1j, 1j]]).conj().T",
    "I*Matrix([[-I, 1], [-I, -1]])/sqrt(2)",
    "ConjugateTranspose[{{1, 1}, {-I, I}}]/Sqrt[2]",
    r"\frac1{\sqrt2}\begin{pmatrix}1 & 1\\ -i & e^{i\pi/2}\end{pmatrix}^\dagger",
    r"\begin{bmatrix}\cos\frac{\pi}{4} & i\sin 45^\circ\\ 1/\sqrt{2} & -i/\sqrt{2}\end{bmatrix}",
    sympy.latex(HS),
    sympy.pretty(HS, use_unicode=True),
    "[[1, e^{i*pi/2}], [1, -i]]/sqrt(2)",
    "np.complex128(1 + 0j)/sqrt(2) * Matrix([[1, I], [1, -I]])",
    "Matrix([[1, 0], [0, -I]] + [[0, I], [1, 0]])/sqrt(2)",
    "[1 1i; 1 -1i]/float(2/sqrt(2))",
    "Matrix([[1, 0], [0, -I]]*[[1, 1], [1, -1]]/sqrt(2))^-1",
    "1/sqrt(2) *\n(1,0) (0,1)\n(1,0) (0,-1)",
    "2×2 Matrix{Complex{Int64}}:\n1/sqrt(2) *\n 1+0im  0+1im\n 1+0im  0-1im",
    "Quantum object: dims = [[2], [2]], shape = (2, 2), type = oper, isherm = False\n"
    "Qobj data =\n[[1.+0.j 0.+1.j]\n [1.+0.j 0. -1.j]]/sqrt(2)",
    "Operator([[1, 1j], [1, -1j]], input_dims=(2,), output_dims=(2,))/2**0.5",
    'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\ncreg c[1];\n'
    "u1(pi/2) q[0]; // first\nbarrier q;\nh q[0];\n",
    "OPENQASM 3;\nqubit q;\ninv @ pow(2) @ tdg q;\nU(π/2, 0, π) q;",
    "s q[0]; h q[0];",
]


@pytest.fixture(params=["typed", "saved"])
def given(request, tmp_path):
    def saved(text):
        (tmp_path / "paste").write_text(text, encoding="utf-8")
        return tmp_path / "paste"

    return saved if request.param == "saved" else str


@pytest.mark.parametrize("text", ROTATIONS)
def test_a_rotation(text, given):
    assert Rotation(given(text)).as_matrix() == EXACT


@pytest.mark.parametrize("text", ROTATIONS + UNITARIES)
def test_the_echo_reads_back_as_the_same_tree(text):
    paste = read_paste(text)
    assert parse(paste.echo) == paste.node


@pytest.mark.parametrize(
    ("text", "echo"),
    [
        ("[1.0f 0; 0 1.D0]'", "adjoint([[1.0, 0], [0, 1.e0]])"),
        (r"\frac1{\sqrt2}{{1, 1}, {1, -1}}", "(1/sqrt(2))*[[1, 1], [1, -1]]"),
        ("[[0.+1.j 0.+0.j]\n [0.+0.j 0.-1.j]]", "[[0. + 1.j, 0. + 0.j], [0. + 0.j, 0. - 1.j]]"),
        ("0,6;0,8\n-0,8;0,6", "[[0.6, 0.8], [-0.8, 0.6]]"),
        ("1 + -2i - -3j + 4E0k", "quat(1, -2, --3, 4E0)"),
        ("qubit q; h q; pow(-2) @ rx(pi/2) q;", "(rx(pi/2))^-2*h"),
    ],
)
def test_the_echo_keeps_the_digits_and_the_brackets(text, echo):
    assert read_paste(text).echo == echo
    assert Rotation(text) * Rotation("I") == Rotation(echo) * Rotation("I")


@pytest.mark.parametrize("text", UNITARIES)
def test_a_unitary_with_its_phase(text, given):
    ours, theirs = (factor(t, AXES, group="su2") for t in (given(text), "H*S"))
    assert np.allclose(*(np.array([*r.angles(), r.phase], dtype=float) for r in (ours, theirs)))


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("R = [1 0; 0 1/(2 - 2)]", "2 - 2"),
        ("R =\n1 0\n0 acos(2)", "acos(2)"),
        (r"\begin{pmatrix}1 & 0\\ 0 & \arccos 2\end{pmatrix}", r"\arccos 2"),
        ("qreg q[1];\nrx(ln(0)) q[0];", "ln(0)"),
        ("w: 0, x: 0, y: 0, z: 0", "w: 0, x: 0, y: 0, z: 0"),
        ("R = [1 1; 1 1]'", "[1 1; 1 1]"),
        ("(1,0) (0,0)\n(0,0) (1,0*)", None),
        ("[0 1; 1 0]\n1e9999999", "1e9999999"),
        ("[0 1; 1 0]" + "'" * 5000, None),
        ("[0 1; 1 0]" + " // Inverse" * 5000, None),
        ("[0 1; 1 " + (r"\sqrt" * 24 + "{") * 24 + "0" + "}" * 24 + "]", None),
        ("qreg q[1];" + "inv @ " * 5000 + "x q[0];", None),
        (f"flipud({matlab(ROWS)})", "flipud"),
        (f"np.array({PLAIN})[::-1]", "[::-1]"),
        (f"np.array({PLAIN}).round(1)", "round"),
        (f"np.array({PLAIN}, dtype=int)", "dtype=int"),
        (f"np.array({PLAIN})**-1", "**"),
        (f"np.array({PLAIN}) * np.array({PLAIN})", "*"),
        (f"{braces(ROWS)}^2", "^"),
        (f"{braces(ROWS)} // Reverse", "Reverse"),
        (f"{matlab(ROWS)}.^2", ".^2"),
        (f"A*{matlab(ROWS)}", "A"),
        (f"Invert the matrix below\n{CSV}", "Invert the matrix below"),
        (table(ROWS, ",", "{},note").replace("0.6", "n/a", 1), "n/a"),
        (f"neg {PLAIN}", "neg"),
        (f"{PLAIN} %% 2", "%% 2"),
        (table(COLUMNS, row="column: {}"), "column:"),
        (f"{PLAIN} transposed", "transposed"),
        (f"inverse of {PLAIN}", "inverse"),
        (f"R *= {PLAIN}", "R *="),
        (f"R' = {matlab(ROWS)}", "R' ="),
        (f"R = {PLAIN}\nR = R.T", "R = R.T"),
        (f"R = {matlab(ROWS)}; R = -R", "R = -R"),
        (f"{matlab(ROWS)}\nans'", "ans'"),
        (f"m << {flat(ROWS)};\nm.transposeInPlace();", "m.transposeInPlace()"),
        (f"glm::mat3 m = {braces(ROWS)};", "glm::mat3 m ="),
        (f"double m[9] = {{{flat(ROWS)}}};", None),
        (f"matrix(c({flat(ROWS)}), 3, byrow = flag)", "byrow = flag"),
        (f"matrix(c({flat(ROWS)}), ncol = 9)", None),
        (laid(ROWS, joint=" "), None),
        (latex(ROWS, "vmatrix"), None),
        (latex(ROWS) + "^*", "*"),
        (f'{{"R": {PLAIN}, "order": "column-major"}}', '"order": "column-major"'),
        (f'{{"R": {PLAIN}, "isTransposed": true}}', '"isTransposed": true'),
        (f"-1\n{CSV}", "-1"),
        (f"-\n{table(ROWS)}", None),
        (f"transpose\n{CSV}", "transpose"),
        (f"Stored column-major\n{CSV}", "Stored column-major"),
        (f"{CSV}\n.T", ".T"),
        (f"{CSV}\n2", "2"),
        (f"{CSV}\n(inverted)", "(inverted)"),
        (f"{table(ROWS)} '", "'"),
        (f"{CSV},^-1", "^-1"),
        (table(ROWS, ",", "{},7"), None),
        ("  ⎡0  1⎤\n- ⎢    ⎥\n  ⎣1  0⎦", "- "),
        ("      T\n⎡0  -1⎤\n⎣1   0⎦", "      T"),
        ("position:\n x: 1\n y: 2\n z: 3\nturn:\n x: 0\n y: 0\n z: 0\n w: 1", "x: 0"),
        ("Quaternion(w=1, x=2, y=3, z=4).inverted()", ".inverted"),
        ("-Quaternion(w=1, x=2, y=3, z=4)", "-Quaternion"),
        ("slerp(Quaternion(w=1, x=2, y=3, z=4))", "slerp"),
        ("qreg q[2];\nh q[0];", "qreg q[2]"),
        ("h q[0];\nx q[1];", "x q[1]"),
        ("qreg q[1];\nh q[0];\nreset q[0];", "reset q[0]"),
    ],
    ids=lambda text: str(text)[:60],
)
def test_what_is_not_applied_is_refused_and_marked(text, marked, given):
    with pytest.raises(InputError) as caught:
        factor(given(text), AXES)
    *_, line, marks = str(caught.value).split("\n")
    assert "^" in marks and marked in (None, line[marks.index("^") : len(marks)])


@pytest.mark.parametrize(
    ("text", "which"),
    [
        (f"A = {PLAIN}\nB = {TURNED}", "'A = .* on line 1 and 'B = .* on line 2"),
        (f"{PLAIN} {TURNED}", r"'\[\[0.6, 0, .* and '\[\[0.6, 0.64"),
        (f"{PLAIN}, {TURNED}", r"'\[\[0.6, 0, .* and '\[\[0.6, 0.64"),
        (f"[{PLAIN}, {TURNED}]", r"'\[\[0.6, 0, .* and '\[\[0.6, 0.64"),
        (f'{{"first": {PLAIN}, "second": {TURNED}}}', "first.*second"),
        (f"{CSV}\n\n{CSV}", "line 1 and .* line 5"),
        (f"A =\n{table(ROWS)}\nB =\n{table(ROWS)}", "line 2 and .* line 6"),
        (f"{PLAIN}\n{table(ROWS)}", "line 1 and .* line 2"),
        ("0 1\n1 0\n\n1 0\n0 1", "line 1 and .* line 4"),
    ],
)
def test_two_matrices_are_named(text, which, given):
    with pytest.raises(InputError, match=f"two matrices.*{which}"):
        factor(given(text), AXES)


def test_a_circuit_without_gates_is_the_identity_if_it_has_a_qubit():
    assert factor("OPENQASM 2.0;\nqreg q[1];", AXES).count == 0
    with pytest.raises(InputError, match="truncated"):
        factor("OPENQASM 2.0;", AXES)


@pytest.mark.skipif(np.dtype(np.longdouble).itemsize == 8, reason="they are doubles here")
def test_long_doubles_are_refused_as_such(tmp_path):
    np.save(tmp_path / "m.npy", np.eye(3, dtype=np.longdouble))
    with pytest.raises(InputError, match="long doubles"):
        factor(tmp_path / "m.npy", AXES)


def test_the_command_line_and_standard_input_apply_a_transpose(cli, monkeypatch):
    text = "[0 -1 0; 1 0 0; 0 0 1]'"
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    for target in (text, "-"):
        status, out, _ = cli("factor", target, "--angle", "90deg")
        assert status == 0 and "R1(3*pi/2)" in out
