"""Lemmas and their proofs are set with or without amsthm, in one column of two."""

import re

import pytest
from places import ROOT
from statement_files import lines_of, parts_of
from symeuler.proofs import CLAIMS
from tex_runs import COLUMNS, compiled, needs_tex

from symeuler import check, derive, prove
from symeuler._document.blocks import Environment, Paragraph, Reference
from symeuler._document.latex import ENDING, Setting, as_latex

pytestmark = pytest.mark.usefixtures("without_z3")

WITH_AMSTHM = COLUMNS.replace("amssymb", "amssymb,amsthm")


def environments(latex):
    return re.findall(r"\\begin\{(lemma|theorem|proof)\}", latex)


@pytest.mark.parametrize(
    "command",
    [("check", "z(k) <= 1", "--proof"), ("derive", "z(k)", "--proof"), ("prove", "eq-15")],
)
def test_the_environments_come_only_when_they_are_asked_for(cli, command):
    assert environments(cli(*command, "--format", "latex")[1]) == []
    assert environments(cli(*command, "--amsthm")[1]) == ["lemma", "proof"]
    whole = cli(*command, "--standalone")[1]
    assert environments(whole) == ["lemma", "proof"] and r"\usepackage{amsthm}" in whole


@needs_tex
def test_the_lemmas_of_a_file_cite_each_other(tmp_path):
    lines = ["define w(0) = 0", "define w(n+1) = w(n)^2 + 1/4", "# 100% \\input{x} $"]
    lines += ["in_a-trap: 0 <= w(k) <= 1/2  # }\\end{lemma}", "bounded: w(k) < 1"]
    (tmp_path / "lemmas.txt").write_text("\n".join(lines))
    latex = check(tmp_path / "lemmas.txt", proof=True).latex(amsthm=True)
    [cited] = re.findall(r"By Lemma~\\ref\{(.*?)\}", latex)
    assert re.findall(r"\\label\{(.*?)\}", latex)[0] == cited and "input" not in latex
    own_lemmas = r"\newtheorem{lemma}{Lemma}[section]"
    compiled(tmp_path, "\n".join([WITH_AMSTHM, own_lemmas, latex, ENDING]))


@needs_tex
def test_a_name_stays_text_and_no_two_share_a_label(tmp_path):
    names = ["a_b", "a/b", "a b", "a:b", r"a}\input{b", "a]%#$&~^", "δ", "+3b4+", "long" * 20]
    document = [Environment("lemma", x, [Paragraph("True.")], key=x, note=x) for x in names]
    document += [Paragraph(Reference(name, name)) for name in names]
    latex = as_latex(document, Setting(amsthm=True))
    labels = re.findall(r"\\label\{([\w:/+.-]*)\}", latex)
    assert len(set(labels)) == len(names) and r"\input" not in latex
    assert re.findall(r"\\ref\{(.*?)\}", latex) == labels
    compiled(tmp_path, "\n".join([WITH_AMSTHM, latex, ENDING]))


@needs_tex
@pytest.mark.slow
def test_no_proof_overfills_one_column_of_two(tmp_path):
    results = [prove(name) for name in CLAIMS]
    results.append(derive("Sum(z(j), (j, 0, k))", proof=True))
    results.append(check(ROOT / "examples" / "lemmas.txt", proof=True))
    for verdict, statement, options in map(parts_of, lines_of("methods.txt")[::8]):
        if verdict == "proved":
            results.append(check(statement, proof=True, **options))
    fragments = [result.latex(amsthm=True) for result in results]
    compiled(tmp_path, "\n\n".join([WITH_AMSTHM, *fragments, ENDING]))
