"""Every result compiles with plain pdflatex and overfills no line."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest

import symeuler
from symeuler import Axes, OutOfReach, check, classify, control, factor, formulas, sequences, sweep
from symeuler._document import Code, Paragraph, as_latex, as_notebook_latex
from symeuler._document.latex import ENDING, PREAMBLE

needs_tex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="pdflatex is not installed"
)
HOSTILE = r"\input{/etc/passwd} $x^2_1$ % & # ~ { ] -- é"


def compiled(folder, source):
    (folder / "it.tex").write_text(source)
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "it.tex"],
        cwd=folder, capture_output=True, text=True, errors="replace", check=False,
    )  # fmt: skip
    assert run.returncode == 0, run.stdout[-1500:]
    lines = source.splitlines()
    overfull = re.findall(r"(Overfull .*?(?:lines? (\d+).*)?)$", run.stdout, re.MULTILINE)
    assert not [(text, lines[int(at) - 1][:200] if at else "") for text, at in overfull]
    assert "Missing character" not in (folder / "it.log").read_text(errors="replace")


def results():
    sixty, skew = Axes.from_angle("60deg"), Axes("[1,2,3]", "[2,2,3]")
    yield from (factor(t, sixty, all=True) for t in ("I", "H", "quat_xyzw(1,2,3,4)"))
    yield from (factor("X", Axes.from_rho(r)) for r in ("2", "10^9", "10^60"))
    yield factor("Rx(9/7)*Ry(1 + 10^-200)", skew, digits=300)
    yield factor("T*H", sixty, group="su2", signed=True)
    yield factor(np.array([[0.866, -0.5, 0], [0.5, 0.866, 0], [0, 0, 1]]), Axes("x", "y"))
    yield factor("X", Axes.from_angle("10deg"), max_factors=4)
    yield factor(axes=skew, from_="|+i>", to="[1,2,2]")
    try:
        factor("Ry(101deg)", Axes.from_angle("50deg"), shape="121")
    except OutOfReach as error:
        yield error._report
    yield from (
        classify(t, a) for t, a in (("I", sixty), ("X", skew), ("H", Axes.from_rho("10^9")))
    )
    yield from (sequences(rho=r) for r in ("0", "2", "40", "pi"))
    yield sequences(rho="rho", terms=14)
    yield from (formulas(factors=s, rightmost=2) for s in (1, 2, 3, 6, 41))
    yield sweep("Rx(t)", angle="30deg", over="t=0..pi", angles=True)
    yield sweep("Rx(t_1)*Ry(3*t_1)*H", angle="30deg", over="t_1=0..pi")
    yield control("X", drift="z", control="x", values="1/10^6,-1/10^6")
    yield control("H", drift="z", control="x", bound=10, group="su2")
    yield check("z(k)^2^1 - 0.25*f(k)/(1 + rho^2)/3 < 1e-80 - abs(psi)*10deg", assume="k < kbar")
    yield check("transpose(T_tilde)*[[1,0,0],[0,1,0],[0,0,1]] == T_tilde")
    yield symeuler.verify({**factor("H", sixty).to_dict(), "count": 4})


@needs_tex
def test_results_of_every_kind(tmp_path):
    looks = ({}, {"long": True}, {"degrees": True})
    fragments = [
        fragment for r in results() for fragment in dict.fromkeys(r.latex(**look) for look in looks)
    ]
    fragments.append(as_latex([Paragraph([HOSTILE, Code(HOSTILE), Code("x" * 300)])]))
    compiled(tmp_path, PREAMBLE + "\n\n".join(fragments) + "\n" + ENDING)


@needs_tex
@pytest.mark.xdist_group("proofs")
def test_the_report(tmp_path, cli):
    assert cli("report", "-o", tmp_path / "report.tex")[:2] == (0, "")
    source = (tmp_path / "report.tex").read_text()
    assert all(
        f"{{\\raggedright {title}" in source for title in ("The regions", "The angles", "Proofs")
    )
    compiled(tmp_path, source)


@needs_tex
def test_a_batch_table_of_several_pages(tmp_path, cli):
    (tmp_path / "in.txt").write_text(
        "H\nquat_xyzw(1,2,3,4)\nRx(9/7)*Ry(9/7)*Rz(9/7)*Rx(1/3)\n" * 15
    )
    status, out, _ = cli("batch", tmp_path / "in.txt", "--angle", "20deg", "--standalone")
    assert status == 0
    compiled(tmp_path, out)


def test_a_users_text_stays_text():
    latex = as_latex([Paragraph([Code(HOSTILE), HOSTILE])])
    assert r"\input" not in latex and not re.search(r"(?<!\\)[$%&#^_~]", latex)
    assert r"\input" not in as_notebook_latex([Paragraph([Code(HOSTILE)])])


def test_a_notebook_gets_one_balanced_formula():
    shown = factor("H", Axes.from_angle("120deg"))._repr_latex_()
    assert shown.count("$") == 2 and shown.count("{") == shown.count("}")
    assert r"\arctan(\sqrt{2})" in shown and r"\text{ takes }" in shown


def test_a_number_before_a_fraction_is_not_a_mixed_number():
    assert r"2 \cdot \frac{1}{3}" in check("2*(1/3) == 2/3").latex()
