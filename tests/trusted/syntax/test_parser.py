import pytest

from symeuler import InputError, sign


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("0.3", "3/10"), ("1e-30", "1/10^30"), (".5E+1", "5"), ("2pi", "2*pi"), ("π", "pi"),
        ("60deg", "pi/3"), ("60°", "pi/3"), ("60 deg", "pi/3"), ("(1/2)deg", "pi/360"),
        ("-2^2", "-4"), ("2**3**2", "512"), ("2^-1", "1/2"), ("3pi/2", "(3*pi)/2"),
        ("2pi^2", "2*(pi^2)"), ("2sqrt(3)", "sqrt(12)"), ("1 - 2 - 3", "-4"), ("8/4/2", "1"),
        ("−3", "-3"), ("--3", "3"), ("2*-3", "-6"), ("cot(pi/4)", "1"), ("Abs(-E)", "exp(1)"),
        ("asin(1/2)", "30deg"), ("atan2(1, -1)", "135deg"), ("2*30deg", "pi/3"), ("0^0", "1"),
    ],
)  # fmt: skip
def test_spellings(text, same):
    assert sign(f"({text}) - ({same})") == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/2pi", r"write \(1/2\)\*pi or 1/\(2\*pi\)"),
        ("2^3pi", r"write \(2\^3\)\*pi or 2\^\(3\*pi\)"),
        ("1/2deg", "ambiguous"),
        ("sqr(2)", "did you mean 'sqrt'"),
        ("arccos(0)", "did you mean 'acos'"),
        ("Pi", "did you mean 'pi'"),
        ("", "expected a value"),
        ("(1 + 2", r"or '\)'"),
        ("1 2", "expected an operator"),
        ("sin", "is a function"),
        ("sin(1, 2)", "takes 1 argument"),
        ("[1, 2]", "found a list"),
        ("2*i", "real number"),
        ("1/(sqrt(2)*sqrt(3) - sqrt(6))", "division by zero"),
        ("0*(1/0)", "division by zero"),
        ("0^-1", "base is exactly 0"),
        ("acos(2)", r"outside \[-1, 1\]"),
        ("asin(1 + 10^-300)", r"outside \[-1, 1\]"),
        ("sqrt(-1)", "negative"),
        ("tan(pi/2)", "pole"),
        ("cot(4*atan(1))", "pole"),
        ("log(0)", "positive"),
        ("atan2(0, 0)", "no value"),
        ("(-2)^pi", "base must be positive"),
        ("CRootOf(x^2 + 1, 0)", "0 real roots"),
        ("CRootOf(sin(x), 0)", "needs a polynomial"),
        ("__import__('os').system('true')", "not Python"),
        ("lambda: 1", "not Python"),
        ("(1).real", "not Python"),
    ],
)
def test_errors_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        sign(text)


def test_an_error_points_at_the_place():
    with pytest.raises(InputError) as caught:
        sign("1 + sqrt(2 * ) + 3")
    _, source, marks = str(caught.value).splitlines()
    assert source[marks.index("^")] == ")"


@pytest.mark.parametrize(
    "arguments",
    [
        ("factor", "R({1,2,2}, pi/3)", "--angle", "60deg"),
        ("factor", "H*{{0,1},{1,0}}", "--angle", "60deg"),
        ("factor", "R({1,0,0}, 1)*{{0,-1,0},{1,0,0},{0,0,1}}", "--angle", "60deg"),
        ("factor", "H", "--axis1", "{0,0,1}", "--axis2", "{1,0,1}"),
        ("factor", "--from", "{0,0,1}", "--to", "{1,0,0}", "--angle", "60deg"),
        ("sweep", "R({1,0,0}, t)", "--angle", "90deg", "--over", "t=0..1"),
        ("sweep", "{{cos(t),-sin(t)},{sin(t),cos(t)}}", "--angle", "90deg", "--over", "t=0..1"),
        ("check", "Rx(0) == {{1,0,0},{0,1,0},{0,0,1}}"),
        ("sign", "Subs(x - y, {x, y}, {2, 1})"),
    ],
)
def test_braces_are_read_as_square_brackets_are(arguments, cli):
    as_square = str.maketrans("{}", "[]")
    status, out, _ = cli(*arguments)
    _, expected, _ = cli(*(argument.translate(as_square) for argument in arguments))
    assert status == 0
    assert out.translate(as_square) == expected.translate(as_square)


def test_a_brace_is_closed_by_a_brace():
    with pytest.raises(InputError, match="or '}'"):
        sign("{1, 2]")
