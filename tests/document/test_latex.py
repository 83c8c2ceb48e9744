"""Every result compiles with plain pdflatex and overfills no line."""

import re

import pytest
from samples import HOSTILE, results
from tex_runs import COLUMNS, compiled, needs_tex

from symeuler import check
from symeuler._document.blocks import Code, Formulas, Paragraph
from symeuler._document.latex import ENDING, Setting, as_latex
from symeuler._document.layout import digits_of, exact, written
from symeuler._document.plain_text import math_text
from symeuler._document.typesetting import inline_latex, mathtext
from symeuler._input.values.sources import Source
from symeuler._trusted.exact import rational


@needs_tex
@pytest.mark.slow
def test_results_of_every_kind(tmp_path):
    looks = ({}, {"long": True}, {"degrees": True})
    fragments = [
        fragment for r in results() for fragment in dict.fromkeys(r.latex(**look) for look in looks)
    ]
    fragments.append(as_latex([Paragraph([HOSTILE, Code(HOSTILE), Code("x" * 300)])], Setting()))
    assert not re.search(r"-\{\}-|--[a-z]|\(long\)|\^\{1/2\}|symeuler ", "".join(fragments[:-1]))
    compiled(tmp_path, "\n\n".join([COLUMNS, *fragments, ENDING]))


@needs_tex
def test_a_wider_page_bare_formulas_and_labels(tmp_path, cli):
    command = "factor", "Rx(1)*Ry(2)*Rx(3)*Rz(4)", "--angle", "50deg"
    narrow, wide = (cli(*command, "--width", width)[1] for width in ("221", "6in"))
    assert narrow == cli(*command, "--format", "latex")[1] and narrow.count("\n") > wide.count("\n")
    bare, labelled = cli(*command, "--bare")[1], cli(*command, "--label", "eq:x")[1]
    assert not re.sub(r"\\begin\{(\S+)\}.*?\\end\{\1\}", "", bare, flags=re.DOTALL).strip()
    labels = re.findall(r"\\label\{eq:x:(\d+)\}", labelled)
    assert labels == [str(n + 1) for n in range(len(labels))] and len(labels) > 4
    compiled(tmp_path, "\n\n".join([COLUMNS, bare, labelled, ENDING]))
    compiled(tmp_path, cli(*command, "--standalone", "--width", "6in")[1])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--width", "wide"], "is no width"),
        (["--width", "3cm"], "one column"),
        (["--label", r"a}\input{b"], "a label may have"),
        (["--bare", "--format", "json"], "--bare is for LaTeX"),
    ],
)
def test_bad_options_for_latex(cli, options, cause):
    status, out, error = cli("factor", "H", "--angle", "1", *options)
    assert (status, out) == (2, "") and cause in error


@needs_tex
@pytest.mark.slow
@pytest.mark.xdist_group("proofs")
def test_the_report(tmp_path, cli):
    assert cli("report", "-o", tmp_path / "report.tex")[:2] == (0, "")
    source = (tmp_path / "report.tex").read_text()
    body, _ = source.split(r"\appendix")
    assert all(
        f"\\section{{{title}}}" in body for title in ("Definitions", "The regions", "The angles")
    )
    formulas = (
        r"\$.*?\$|\\begin\{((?:align|equation)\*)\}.*?\\end\{\1\}|\\texttt\{(?:[^{}]|\{[^{}]*\})*\}"
    )
    text = re.sub(r"\\char\d+\{\}", "", source.partition("\\allowdisplaybreaks")[2])
    text = re.sub(r"\\(label|ref)\{.*?\}|\[\{.*?\}\]", "", text)  # the names of lemmas
    prose = re.sub(formulas, "", text, flags=re.DOTALL)
    assert not re.findall(r".{9}(?:[=<>^_]|\b(?:rho|theta|pi|beta|Z[12]|cos|exp)\b).{9}", prose)
    assert re.findall(r"(\S*) ?\\delta &?=", body) == [r"\cot"]  # it is defined once
    in_all = compiled(tmp_path, source)
    before_the_appendix = compiled(tmp_path, source.replace(r"\appendix", ENDING))
    assert 8 <= before_the_appendix <= 12 and in_all - before_the_appendix <= 17


@needs_tex
@pytest.mark.slow
def test_a_batch_table_of_several_pages(tmp_path, cli):
    (tmp_path / "in.txt").write_text(
        "H\nquat_xyzw(1,2,3,4)\nRx(9/7)*Ry(9/7)*Rz(9/7)*Rx(1/3)\n" * 15
    )
    status, out, _ = cli("batch", tmp_path / "in.txt", "--angle", "20deg", "--standalone")
    assert status == 0
    compiled(tmp_path, out)


def test_a_users_text_stays_text():
    latex = as_latex([Paragraph([Code(HOSTILE), HOSTILE])], Setting())
    assert r"\input" not in latex and not re.search(r"(?<!\\)[$%&#^_~]", latex)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("pi - acos(1/3)", r"\pi - \arccos \frac{1}{3}"),
        ("3*sqrt(2)/4", r"\frac{3 \sqrt{2}}{4}"),
        ("sin(1)^2*cos(2)/cos(1)^2", r"\cos 2 \tan^2 1"),
        ("sqrt(1 + sin(1/2))", r"\sqrt{1 + \sin \frac{1}{2}}"),
        ("pi/sqrt(5/4)", r"\frac{2 \pi}{\sqrt{5}}"),
    ],
)
def test_a_number(text, latex):
    assert inline_latex(exact(Source(text).number())) == latex


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("-1*cos(k*beta)*x", r"-1 \cos(k \beta) x"),
        ("sin(x)^2 + sin(x^2)", r"\sin^2 x + \sin(x^2)"),
        ("(a^2)^3 - (b - c)", r"(a^2)^3 - (b - c)"),
        ("exp(a/(b*c))", r"e^{a/(b c)}"),
        ("Product(j, (j, 1, 3))*t", r"\left(\prod_{j=1}^3 j\right) t"),
        ("a/b/c*d", r"\frac{a}{b c} d"),
        ("(-a)^2 + b*(-c)", r"(-a)^2 + b (-c)"),
    ],
)
def test_a_statement_keeps_its_meaning(text, latex):
    assert inline_latex(written(text)) == latex


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("factorial(k + 1)/factorial(k)^2", r"\frac{(k + 1)!}{(k!)^2}"),
        ("factorial(2*k)", "(2 k)!"),
        ("binomial(n, k + 1)", r"\binom{n}{k + 1}"),
        ("Integer(2) + Rational(-1, 3)^2", r"2 + \bigl(-\frac{1}{3}\bigr)^2"),
        ("inv(A*B)*adjoint(A)*conj(B)", r"(A B)^{-1} A^{\dagger} \overline{B}"),
        ("coth(x)^2 - asinh(x)", r"\coth^2 x - \operatorname{arsinh} x"),
    ],
)
def test_a_function_has_its_customary_notation(text, latex):
    assert inline_latex(written(text)) == latex


def test_what_is_too_wide_is_broken_at_its_signs_or_has_its_parts_named():
    total = " + ".join(f"sin({n}*x)" for n in range(2, 20))
    broken, named = (
        as_latex([Formulas([written(f"y == {x}")])], Setting()) for x in (total, f"sqrt({total})/x")
    )
    assert broken.count(r"&\quad  + \sin") >= 2 and "u_1" not in broken
    assert r"\frac{\sqrt{u_1}}{x}" in named and r"u_1 &= \sin 2 x" in named


def test_a_number_before_a_fraction_is_not_a_mixed_number():
    assert r"2 \cdot \frac{1}{3}" in check("2*(1/3) == 2/3").latex()


@pytest.mark.parametrize(
    ("text", "plain", "latex"),
    [
        ("0", "0", "0"),
        ("-1/2", "-0.500", "-0.500"),
        ("pi/10^9", "3.14e-9", r"3.14 \cdot 10^{-9}"),
        ("-1234", "-1.23e+3", r"-1.23 \cdot 10^3"),
    ],
)
def test_a_rounded_decimal_keeps_its_digits_in_each_writer(text, plain, latex):
    node = digits_of(Source(text).number(), 3)
    assert math_text(node) == plain
    assert inline_latex(node) == latex


def test_rounded_decimals_are_equal_only_if_their_digits_are():
    assert digits_of(rational(1, 3), 3) == digits_of(rational(333, 1000), 3)
    assert digits_of(rational(1, 3), 3) != digits_of(rational(2, 3), 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("abs(x)", "|x|"),
        ("abs(x + 1/2)", r"|x + \frac{1}{2}|"),
        ("abs(sqrt(1/2))", r"\left|\sqrt{\frac{1}{2}}\right|"),
        ("atan2((a + b)*c, 2)", r"\operatorname{atan2}((a + b) c, 2)"),
    ],
)
def test_mathtext_has_only_the_brackets_that_matplotlib_knows(text, expected):
    assert mathtext(written(text)) == expected
